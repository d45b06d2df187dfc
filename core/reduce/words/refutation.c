/* Theorem 3.8 has no certificate for a no. What proves one is that the tables of Lemma 3.5 are a closed set.
 */
#include "core/reduce/record/reductions.h"

const Stage *reduce_refutation(Arena *arena, const Stage *words) {
    Stage *s = stage_begin(arena, STAGE_CERTIFICATE, words, KIND_DIAGRAM);
    const Automaton *a = words->question.automaton;
    Graph graph = automaton_graph(arena, a);
    stage_step(
        s, "a closed set of tables",
        "No run reaches the target, so there is none to guess, and Theorem 3.8 promises no short proof. What "
        "proves it is a set of tables that has the first one, that no letter leads out of, and in "
        "which the target is never reached. These are the tables of the stage words.");
    EACH(q, a->states) {
        stage_state(s, FROM_STATE(q), a->states.at[q].name);
        s->all->states.at[q].note = a->states.at[q].note;
    }
    EACH(q, a->states) {
        Id letters = graph.first[q + 1] - graph.first[q];
        if (letters)
            stage_step(s, "a closed set of tables",
                       "From %s, %s to a state of the set again, and not to accept.", own_state(s, q),
                       letters == 1   ? "the only letter leads"
                       : letters == 2 ? "both letters lead"
                                      : format(arena, "all %u letters lead", letters));
        EACH_ARC(arc, &graph, q)
            stage_add(s, FROM_TRANSITION(arc->tag), a->transitions.at[arc->tag]);
    }
    stage_step(s, "a closed set of tables",
               "Every word stays within this set of %s. So the target is out of reach%s.",
               counted(arena, a->states.count, "state"), for_which_values(words->parent));
    return stage_finish(s);
}
