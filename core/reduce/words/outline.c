#include "core/reduce/words/outline.h"

#include <stdlib.h>

enum { LONGEST_OUTLINE = 10000000 };

static Values marks_of(Arena *arena, const RunOutline *o) {
    Values marks = o->params;
    OWN(arena, marks);
    int64_t bound = 0;
    EACH(i, o->visits)
        bound = GREATER(bound, o->visits.at[i].value);
    EACH(x, o->params)
        bound = GREATER(bound, o->params.at[x]);
    PUSH(arena, marks, 0);
    PUSH(arena, marks, LAST(o->visits).value);
    PUSH(arena, marks, bound);
    values_sort(&marks);
    return marks;
}

/* What one pass through a leg does to the counter. */
typedef struct {
    int64_t effect, stray; /* No value of the pass lies further from its first than `stray`. */
} Pass;

static Pass pass_of(const Automaton *a, Leg leg) {
    Pass pass = {0};
    EACH(i, leg.transitions) {
        Op op = a->transitions.at[leg.transitions.at[i]].op;
        pass.effect += op_effect(op);
        pass.stray = GREATER(pass.stray, llabs(pass.effect));
    }
    return pass;
}

/* How many passes from `value` on can be left out, so that the ones before and after still stay clear of all
 * marks. */
static int64_t clear_passes(Values marks, int64_t value, Pass pass) {
    int64_t passes = INT64_MAX, margin = pass.stray + llabs(pass.effect) + 1;
    EACH(i, marks) {
        int64_t ahead = pass.effect < 0 ? value - marks.at[i] : marks.at[i] - value;
        if (llabs(ahead) <= margin) return 0;
        if (pass.effect && ahead > 0) passes = LESSER(passes, (ahead - margin) / llabs(pass.effect));
    }
    return passes;
}

static void add_leg(Arena *arena, const Automaton *a, Leg leg, RunOutline *o) {
    Budget *budget = arena->budget;
    Pass one = pass_of(a, leg);
    int64_t length = leg.transitions.count, times = number_clamped(leg.times);
    int64_t value = LAST(o->visits).value, step = LAST(o->steps);
    for (int64_t pass = 0; pass < times; pass++) {
        int64_t clear = pass ? clear_passes(o->marks, value, one) : 0,
                skipped = LESSER(clear, times - 1 - pass);
        pass += skipped;
        value = checked_add(budget, value, checked_multiply(budget, skipped, one.effect));
        step = checked_add(budget, step, checked_multiply(budget, skipped, length));
        if (o->visits.count + length > LONGEST_OUTLINE)
            give_up(budget, STATUS_TOO_LARGE,
                    "the stage certificate would have to cut up over 10,000,000 steps of the run, which is "
                    "the limit");
        EACH(i, leg.transitions) {
            const Transition *t = &a->transitions.at[leg.transitions.at[i]];
            value = checked_add(budget, value, op_effect(t->op));
            step = checked_add(budget, step, 1);
            PUSH(arena, o->visits, (Visit){leg.transitions.at[i], t->to, value});
            PUSH(arena, o->steps, step);
        }
    }
}

static void follow(Arena *arena, const Automaton *a, const Answer *witness, RunOutline *o) {
    o->visits.count = o->steps.count = 0;
    PUSH(arena, o->visits, (Visit){NONE, a->init, 0});
    PUSH(arena, o->steps, 0);
    for (Id i = 1; witness->run && i < witness->run->visits.count; i++) {
        PUSH(arena, o->visits, witness->run->visits.at[i]);
        PUSH(arena, o->steps, i);
    }
    for (Id i = 0; witness->long_run && i < witness->long_run->legs.count; i++)
        add_leg(arena, a, witness->long_run->legs.at[i], o);
}

/* A loop is highest in its first or its last pass, so without marks the outline still has the bound. */
RunOutline outline_of(Arena *arena, const Automaton *a, const Answer *witness) {
    RunOutline o = {0};
    EACH(x, a->params) {
        int64_t value = number_clamped(answer_value(arena, witness, x));
        if (value == INT64_MAX)
            give_up(arena->budget, STATUS_TOO_LARGE, "the certificate would have a value beyond 2^63");
        PUSH(arena, o.params, value);
    }
    follow(arena, a, witness, &o);
    o.marks = marks_of(arena, &o);
    follow(arena, a, witness, &o);
    return o;
}
