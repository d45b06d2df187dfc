/* Both directions of Appendix A, move by move. */
#include "core/reduce/words/branches.h"

#include "core/reduce/record/trail.h"
#include "core/syntax/print.h"
#include "core/trees/tree_words.h"

typedef struct {
    Arena *arena;
    Lockstep *l;
    const Automaton *old;
    const Run *run; /* As the main branch has it. Backwards, it may be blocked. */
    Branches b;
} Narration;

/* The leaves of the side branches that are sent off at this moment. */
static Ids checks_at(const Narration *n, Id moment) {
    Ids leaves = {0};
    EACH(i, n->b.tree->order) {
        const TreeVertex *v = &n->b.tree->vertices.at[n->b.tree->order.at[i]];
        if (v->moment == moment && !v->at.main && !v->children)
            PUSH(n->arena, leaves, n->b.tree->order.at[i]);
    }
    return leaves;
}

static const char *findings(const Narration *n, Ids leaves, Beat *beat) {
    Strings found = {0};
    EACH(i, leaves) {
        bool fails = branch_fails(n->b.tree->vertices.at[leaves.at[i]].end);
        const char *end = tree_end_text(n->arena, n->b.tree, leaves.at[i]);
        if (fails) beat->wrong = true;
        if (fails)
            return beat->gist = n->b.tree->vertices.at[leaves.at[i]].note
                                    ? end
                                    : "it goes on for ever, and is never accepting";
        PUSH(n->arena, found, end);
    }
    beat->gist = found.count > 1 ? format(n->arena, "%u side branches succeed", found.count)
                 : found.count   ? found.at[0]
                                 : NULL;
    return joined(n->arena, found, " and ", 4);
}

static void tell_start(const Narration *n, Beat *beat) {
    Arena *arena = n->arena;
    const char *word = shortened(arena, word_text(arena, n->b.tree->a, &n->b.tree->word), 60),
               *values = shortened(arena, values_text(arena, &n->old->params, n->run->params), 60);
    Ids checks = checks_at(n, 0);
    const char *found = findings(n, checks, beat);
    beat->part = "Lemma 3.3, the start";
    beat->text =
        format(arena, "The word is `%s`%s%s. The main branch starts on the first _, for the value 0.%s", word,
               *values && !beat->wrong ? ", which says " : "", beat->wrong ? "" : values,
               !checks.count ? ""
               : beat->wrong ? format(arena, " But a side branch fails: %s.", found)
                             : format(arena, " Side branches find that %s.", found));
}

static const char *head_text(Op op) {
    if (op.relation)
        return op.relation == REL_EQUAL ? "the head is on the first letter" : "there is a letter to the left";
    return !op.value      ? "the head stays where it is"
           : op.value > 0 ? "the head walks right to the next _"
                          : "the head walks left to the previous _";
}

static void tell_move(const Narration *n, Id moment, Beat *beat) {
    Arena *arena = n->arena;
    Id visit = beat->before.visit;
    Op op = n->old->transitions.at[beat->before.transition].op;
    const char *move = beat_old_move(arena, n->l, beat),
               *obstacle = move_obstacle(arena, n->old, n->run->params, n->run->visits.at[visit - 1].value,
                                         beat->before.transition);
    Ids checks = checks_at(n, moment);
    const char *found = findings(n, checks, beat);
    beat->part = format(arena, "Lemma 3.3, %s",
                        op.relation ? op.param == NONE ? "zero test" : "parameter test"
                        : op.value  ? op.value > 0 ? "increment" : "decrement"
                                    : "no change");
    if (obstacle && visit == n->l->before.run->visits.count) {
        beat->wrong = true;
        beat->text = format(arena, "The main branch goes on, as %s. But %s.",
                            checks.count ? format(arena, "a side branch finds that %s", found)
                                         : "nothing checks this test",
                            obstacle);
    } else if (checks.count && beat->wrong) {
        beat->text = format(arena, "For %s a side branch goes to look, and fails: %s.", move, found);
    } else if (checks.count) {
        beat->text =
            n->l->forwards
                ? format(arena,
                         "The test of %s splits the run: one branch goes on, and the other finds that %s.",
                         move, found)
                : format(arena, "The side branch succeeds, so %s. That is the test of %s.", found, move);
    } else if (op.relation && n->l->stage->omitted && (op.param != NONE || op.relation != REL_EQUAL)) {
        beat->text = format(arena, "Nothing checks the test of %s, but it holds.", move);
    } else {
        beat->text = n->l->forwards ? format(arena, "For %s, %s.", move, head_text(op))
                                    : format(arena, "Here %s, which is what %s does.", head_text(op), move);
    }
}

static void add_beat(const Narration *n, Beat beat, Id moment) {
    beat.figure = COPY(n->arena, Figure, (&(Figure){.tree = n->b.tree, .moment = moment}), 1);
    PUSH(n->arena, n->l->beats, beat);
}

static Beat beat_at(const Narration *n, Id moment) {
    Arena *arena = n->arena;
    Id visit = n->b.visits.at[moment];
    const TreeVertex *v = &n->b.tree->vertices.at[n->b.main.at[moment]];
    Visit at = n->run->visits.at[visit];
    return (Beat){
        .kind = moment ? BEAT_MOVE : BEAT_START,
        .before = {visit, at.state, at.transition, number_of(arena, at.value),
                   visit < n->l->before.run->visits.count ? v->margin : "blocked"},
        .after = {visit, at.state, NONE, number_of(arena, at.value),
                  format(arena, "%s at position %d", state_text(arena, n->old, at.state), v->at.position)},
        .origin = COMPLETING(at.transition),
        .move = number_of(arena, visit),
        .leaps = v->leaps};
}

static const char *end_text(const Narration *n) {
    const Lockstep *l = n->l;
    bool fails = tree_failure(n->b.tree) != NONE;
    if (!l->before.reason && !fails)
        return l->forwards ? "The main branch ends in the target, and every side branch succeeds: the word "
                             "is accepted."
                           : "The main branch, read from the top, is a run to the target with the values "
                             "that the word spells.";
    if (!l->before.reason) return "The run reaches the target, but a branch of its tree fails.";
    if (!fails)
        return format(n->arena, "Every branch succeeds, so the word is accepted. But %s.",
                      n->run->visits.count > l->before.run->visits.count
                          ? "the main branch is no run of the counter automaton"
                          : format(n->arena, "its run is no witness: %s", l->before.reason));
    if (!l->forwards) return "No run tree on this word is accepting, so it gives no witness.";
    return format(n->arena, "The run is no witness, as %s. So a branch of its tree fails%s.",
                  l->before.reason, l->after.reason ? "" : ", though another tree on this word is accepting");
}

void branches_add_beats(Arena *arena, Lockstep *l) {
    Narration n = {arena,
                   l,
                   l->stage->parent->question.automaton,
                   l->forwards ? l->before.run : branches_pull_back(arena, l->stage, l->after).run,
                   {0}};
    n.b = branches_of(arena, l->stage, l->after.word, n.run, l->before.run->visits.count);
    Beat beat = {.kind = BEAT_START,
                 .before = {.text = ""},
                 .after = {.text = ""},
                 .part = "Lemma 3.3, the start",
                 .text = "The word does not start with _, so s_in has no rule.",
                 .wrong = true};
    if (!n.b.main.count) add_beat(&n, beat, 0);
    EACH(moment, n.b.main) {
        beat = beat_at(&n, moment);
        if (!moment) {
            tell_start(&n, &beat);
        } else if (beat.leaps) {
            beat.part = "Lemma 3.3, and so on";
            beat.text = "Many moves later, the head still stands on the _ of the counter's value.";
        } else {
            tell_move(&n, moment, &beat);
        }
        add_beat(&n, beat, moment);
    }
    add_beat(&n,
             (Beat){.kind = BEAT_END,
                    .before = beat.before,
                    .after = beat.after,
                    .move = beat.move,
                    .wrong = l->before.reason || l->after.reason,
                    .part = "Lemma 3.3",
                    .text = end_text(&n)},
             NONE);
}
