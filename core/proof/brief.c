#include "core/proof/brief.h"

#include <string.h>

#include "core/proof/wording.h"
#include "core/ranges/instance.h"
#include "core/solve/timed/zone_graph.h"
#include "core/syntax/print.h"

enum { LONGEST_BRIEF = 190, MOST_TRANSITIONS = 200, MOST_BEFORE_A_REDUCTION = 16, WORK_FOR_ZONES = 20000 };

static const char *states_words(Arena *arena, const Automaton *a, Ids states) {
    Strings names = {0};
    EACH(i, states)
        PUSH(arena, names, state_text(arena, a, states.at[i]));
    return joined(arena, names, " and ", names.count);
}

static const char *transitions_words(Arena *arena, const Automaton *a, Ids transitions, const char *last) {
    Strings lines = {0};
    EACH(i, transitions)
        PUSH(arena, lines,
             format(arena, "`%s`", transition_text(arena, a, &a->transitions.at[transitions.at[i]])));
    return joined(arena, lines, last, lines.count);
}

static const char *by_invariant(Arena *arena, const Question *question) {
    Proof proof = proof_at_a_glance(arena, question);
    if (!proof.conditions) return NULL;
    const Automaton *a = proof.question.automaton;
    Ids blocked = proof_blocked(arena, &proof);
    if (!blocked.count && question->formula) return NULL;
    if (!blocked.count)
        return format(arena, "no path of transitions leads from %s to %s",
                      state_text(arena, a, question->automaton->init), proof.goal);
    ProofRows rows = proof_rows(arena, &proof);
    Strings facts = {0};
    for (Id i = 0; i + 1 < rows.count; i++)
        PUSH(arena, facts,
             format(arena, "in %s %s", states_words(arena, a, rows.at[i].states),
                    claim_words(arena, &proof, rows.at[i].condition)));
    return format(arena, "%s%s, so %s %s never taken%s%s",
                  question->formula ? "in the product of Lemma 4.3, " : "",
                  facts.count ? joined(arena, facts, ", and ", facts.count) : "the counter is never below 0",
                  transitions_words(arena, a, blocked, " and "), blocked.count == 1 ? "is" : "are",
                  question->ask == ASK_REACH ? "" : ", and no run gets to ",
                  question->ask == ASK_REACH ? "" : proof.goal);
}

typedef struct {
    Arena *arena;
    const Question *question;
    Ids blocked;
} Zones;

/* An instance has the pta's own locations and edges, and loses no run. */
static void find_blocked_edges(void *context) {
    Zones *z = context;
    Arena *arena = z->arena;
    const Question *question = z->question;
    const Automaton *a = question->automaton;
    PtaInstance instance = question->ranges.count || !has_one_parametric_clock(arena, question)
                               ? instance_over(arena, question, question_box(arena, question), true, NONE)
                               : instance_stretched(arena, question);
    bool *reached = NEW(arena, bool, a->states.count);
    if (!zones_apply(arena, &instance.question) || !zones_reached(arena, &instance.question, reached)) return;
    Graph graph = automaton_graph(arena, a);
    const bool *useful = graph_leading_to(arena, &graph, ids_as_flags(arena, question->targets, graph.count));
    EACH(i, a->transitions) {
        const Transition *t = &a->transitions.at[i];
        if (reached[t->from] && !reached[t->to] && useful[t->to]) PUSH(arena, z->blocked, i);
    }
}

static const char *by_zones(Arena *arena, const Question *question) {
    Zones z = {arena, question, {0}};
    if (!attempt_within(arena->budget, WORK_FOR_ZONES, find_blocked_edges, &z) || !z.blocked.count)
        return NULL;
    return format(arena, "every way there needs %s, which the clocks never allow",
                  transitions_words(arena, question->automaton, z.blocked, " or "));
}

const char *brief_reason(Arena *arena, const Question *question) {
    bool timed = question->automaton->kind == KIND_PTA;
    if (question->automaton->transitions.count >
        (timed || question->formula ? MOST_BEFORE_A_REDUCTION : MOST_TRANSITIONS))
        return NULL;
    const char *reason = timed ? by_zones(arena, question) : by_invariant(arena, question);
    return reason && strlen(reason) <= LONGEST_BRIEF ? reason : NULL;
}
