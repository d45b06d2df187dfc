/* An update by z becomes |z| updates by 1. */
#include <stdlib.h>

#include "core/reduce/record/reduction.h"

static void add_chain(Stage *s, Id replaced) {
    Transition t = s->all->transitions.at[replaced];
    int64_t length = stage_omits(s, "chain") ? 1 : llabs(t.op.value);
    Op unit = op_update(t.op.value > 0 ? 1 : -1);
    STEP(s, "unfolding an update", "The transition %s becomes a chain of %" PRId64 " transitions with %s. %s",
         old_transition(s, replaced), length, unit.value > 0 ? "+1" : "-1",
         unit.value > 0 ? "The new states have no other way out, so a run that enters the chain adds it all."
                        : "If the counter is too small the run gets stuck on the way, just as the transition "
                          "was blocked before.");
    stage_remove(s, replaced);
    Id here = t.from, chain = s->steps.count;
    for (int64_t i = 1; i < length; i++) {
        Id there = stage_state(s, FROM_TRANSITION(replaced), NAMED(s, "u%u_%" PRId64, chain, i));
        stage_op(s, FROM_TRANSITION(replaced), here, unit, there);
        here = there;
    }
    stage_op(s, COMPLETING(replaced), here, unit, t.to);
}

static void build(Stage *s) {
    stage_begin_copy(s);
    const Automaton *a = s->parent->question.automaton;
    double added = 0;
    EACH(t, a->transitions)
        if (op_is_large(a->transitions.at[t].op)) added += (double)llabs(a->transitions.at[t].op.value) - 1;
    stage_predict(s, a->states.count + added, a->transitions.count + added);
    EACH(t, a->transitions)
        if (op_is_large(a->transitions.at[t].op)) add_chain(s, t);
    STEP(s, "unfolding an update",
         "Every update is now +1, 0 or -1. The old states are reached with the same counter values as "
         "before.");
}

static void narrate(Arena *arena, const Lockstep *l, Beat *beat) {
    if (beat->kind == BEAT_END)
        beat->text =
            "A chain has no way out but its end, so the two runs are in the old states with the same "
            "values. Either is a witness exactly if the other is.";
    if (beat->kind != BEAT_MOVE) return;
    int64_t z = l->stage->parent->question.automaton->transitions.at[beat->origin.transition].op.value;
    beat->part = "an ordinary move";
    if (!op_is_large(l->stage->all->transitions.at[beat->origin.transition].op)) return;
    const char *old = beat_old_move(arena, l, beat);
    int64_t link = beat->after.state - l->stage->parent->question.automaton->states.count + 1;
    for (Id t = 0; t < beat->origin.transition; t++)
        if (op_is_large(l->stage->all->transitions.at[t].op))
            link -= llabs(l->stage->all->transitions.at[t].op.value) - 1;
    if (beat->origin.completes) link = l->stage->omitted ? 1 : llabs(z);
    beat->part = beat->origin.completes ? "the end of a chain" : "inside a chain";
    beat->gist = format(arena, "%" PRId64 " of %lld", link, llabs(z));
    beat->band = format(arena, "%+" PRId64, z);
    beat->text =
        beat->origin.completes
            ? format(arena, "The chain ends with link %" PRId64 ", and the old run takes %s in one move.",
                     link, old)
            : format(arena, "Link %s in the chain for %s. The old run waits until the chain is through.",
                     beat->gist, old);
}

static const ConstructionPart parts[] = {
    {"chain", "has a link for each unit of the update", "A large update now changes the counter by 1 only.",
     "oca Tiny\np -> q : +3\nq -> r : =1", .query = "reach Tiny r"},
    {0},
};

static bool applies(Arena *arena, Forecast *f) {
    (void)arena;
    if (!f->succinct) return false;
    f->succinct = false;
    return true;
}

const Reduction unary_reduction = {
    .name = "unary",
    .paper = "",
    .title = "large updates become chains",
    .purpose =
        "The proof works with updates of at most 1. With no formula to do the counting, a large update is "
        "spelled out as a chain. This stage is floe's own, and it is exponential in the number of digits.",
    .applies = applies,
    .proof_only = true,
    .build = build,
    .narrate = narrate,
    .parts = parts,
};
