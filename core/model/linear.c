#include "core/model/linear.h"

#include "core/model/clock_uses.h"

Linear linear_variable(Arena *arena, Id variable) {
    LinearTerm term = {variable, WHOLE(1)};
    return (Linear){WHOLE(0), COPY(arena, LinearTerm, &term, 1), 1};
}

Linear linear_add(Arena *arena, Linear a, Fraction factor, Linear b) {
    Budget *budget = arena->budget;
    a.constant = fraction_add(budget, a.constant, fraction_multiply(budget, factor, b.constant));
    if (!b.count) return a;
    if (!a.count && fraction_equal(factor, WHOLE(1))) return (Linear){a.constant, b.at, b.count};
    spend(budget, a.count + b.count);
    LinearTerm *terms = NEW(arena, LinearTerm, a.count + b.count);
    Id count = 0;
    for (Id i = 0, j = 0; i < a.count || j < b.count;) {
        LinearTerm term = {
            LESSER(i < a.count ? a.at[i].variable : NONE, j < b.count ? b.at[j].variable : NONE), WHOLE(0)};
        if (i < a.count && a.at[i].variable == term.variable) term.factor = a.at[i++].factor;
        if (j < b.count && b.at[j].variable == term.variable)
            term.factor =
                fraction_add(budget, term.factor, fraction_multiply(budget, factor, b.at[j++].factor));
        if (term.factor.numerator) terms[count++] = term;
    }
    return (Linear){a.constant, terms, count};
}

Linear linear_times(Arena *arena, Fraction factor, Linear a) {
    return linear_add(arena, linear_constant(WHOLE(0)), factor, a);
}

bool linear_equal(Linear a, Linear b) {
    bool equal = a.count == b.count && fraction_equal(a.constant, b.constant);
    for (Id i = 0; equal && i < a.count; i++)
        equal = a.at[i].variable == b.at[i].variable && fraction_equal(a.at[i].factor, b.at[i].factor);
    return equal;
}

int64_t linear_denominator(Budget *budget, Linear a, int64_t so_far) {
    for (Id i = 0; i <= a.count; i++) {
        int64_t next = (i < a.count ? a.at[i].factor : a.constant).denominator;
        so_far = checked_multiply(budget, so_far, next / greatest_common_divisor(so_far, next));
    }
    return so_far;
}

void linear_key(Arena *arena, Linear a, Ids *key) {
    for (Id i = 0; i <= a.count; i++) {
        LinearTerm term = i < a.count ? a.at[i] : (LinearTerm){NONE, a.constant};
        PUSH(arena, *key, term.variable);
        for (unsigned shift = 0; shift < 64; shift += 32) {
            PUSH(arena, *key, (Id)((uint64_t)term.factor.numerator >> shift));
            PUSH(arena, *key, (Id)((uint64_t)term.factor.denominator >> shift));
        }
    }
}

ClockTest test_against(Arena *arena, Id clock, Relation relation, Linear bound) {
    if (bound.constant.denominator == 1 &&
        (!bound.count || (bound.count == 1 && fraction_equal(bound.at[0].factor, WHOLE(1)))))
        return (ClockTest){clock, bound.count ? bound.at[0].variable : NONE, relation,
                           bound.constant.numerator, NULL};
    if (bound.count) bound.at = COPY(arena, LinearTerm, bound.at, bound.count);
    return (ClockTest){clock, NONE, relation, 0, COPY(arena, Linear, &bound, 1)};
}

Linear test_linear(Arena *arena, ClockTest test) {
    if (test.linear) return *test.linear;
    Linear bound = test.param == NONE ? (Linear){0} : linear_variable(arena, test.param);
    bound.constant = WHOLE(test.offset);
    return bound;
}

Fraction test_value(Budget *budget, ClockTest test, Values params) {
    if (!test.linear)
        return WHOLE(checked_add(budget, test.offset, test.param == NONE ? 0 : params.at[test.param]));
    Fraction sum = test.linear->constant;
    EACH(i, *test.linear) {
        LinearTerm term = test.linear->at[i];
        sum = fraction_add(budget, sum,
                           fraction_multiply(budget, term.factor, WHOLE(params.at[term.variable])));
    }
    return sum;
}

static Guard changed(Arena *arena, Guard old, TestChange *change, const void *context) {
    Guard guard = {NEW(arena, ClockTest, 2 * (size_t)old.count), 0, 2 * old.count};
    spend(arena->budget, 1 + 4 * (uint64_t)old.count);
    EACH(i, old)
        change(arena, old.at[i], context, &guard);
    return guard;
}

Automaton *pta_with_tests(Arena *arena, const Automaton *pta, TestChange *change, const void *context) {
    Automaton *a = COPY(arena, Automaton, pta, 1);
    OWN(arena, a->states);
    OWN(arena, a->transitions);
    EACH(q, a->states)
        a->states.at[q].invariant = changed(arena, a->states.at[q].invariant, change, context);
    Timing *timings = NEW(arena, Timing, a->transitions.count);
    EACH(i, a->transitions) {
        Transition *t = &a->transitions.at[i];
        timings[i] = (Timing){changed(arena, t->timing->guard, change, context), t->timing->resets};
        t->timing = &timings[i];
    }
    return a;
}

static void with_values(Arena *arena, ClockTest test, const void *context, Guard *guard) {
    const Values *values = context;
    Linear bound = linear_constant(test.linear ? test.linear->constant : WHOLE(0));
    for (Id i = 0; test.linear && i < test.linear->count; i++) {
        Id x = test.linear->at[i].variable;
        bound = linear_add(arena, bound, test.linear->at[i].factor,
                           values->at[x] == OPEN ? linear_variable(arena, x)
                                                 : linear_constant(WHOLE(values->at[x])));
    }
    PUSH(arena, *guard, test.linear ? test_against(arena, test.clock, test.relation, bound) : test);
}

const Automaton *pta_with_values(Arena *arena, const Automaton *pta, Values values) {
    return pta_linear_test(pta) ? pta_with_tests(arena, pta, with_values, &values) : pta;
}

static const ClockTest *linear_test_in(Guard guard) {
    EACH(i, guard)
        if (guard.at[i].linear) return &guard.at[i];
    return NULL;
}

const ClockTest *pta_linear_test(const Automaton *pta) {
    const ClockTest *found = NULL;
    for (Id i = 0; !found && pta->kind == KIND_PTA && i < pta->transitions.count; i++)
        found = linear_test_in(pta->transitions.at[i].timing->guard);
    for (Id q = 0; !found && q < pta->states.count; q++)
        found = linear_test_in(pta->states.at[q].invariant);
    return found;
}

int64_t pta_denominator(Arena *arena, const Automaton *pta) {
    if (!pta_linear_test(pta)) return 1;
    ClockUses uses = clock_uses(arena, pta);
    int64_t ticks = 1;
    EACH(i, uses)
        if (uses.at[i].test.linear) ticks = linear_denominator(arena->budget, *uses.at[i].test.linear, ticks);
    return ticks;
}
