/* An update by z becomes |z| updates by 1. */
#include <stdlib.h>

#include "core/reduce/record/reduction.h"

static void add_chain(Stage *s, Id replaced) {
    Transition t = s->all->transitions.at[replaced];
    int64_t length = llabs(t.op.value);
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
};
