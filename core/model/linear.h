/* Linear bounds, such as 2*p + q - 1/2. The paper's are *plain*: a whole number, or a parameter plus one. */
#pragma once

#include "core/base/fraction.h"
#include "core/model/run.h"

typedef struct {
    Id variable;
    Fraction factor; /* Not 0. */
} LinearTerm;

/* It never changes, so sums share their terms. These are in the order of their variables. */
typedef struct Linear {
    Fraction constant;
    const LinearTerm *at;
    Id count;
} Linear;

static inline Linear linear_constant(Fraction value) {
    return (Linear){.constant = value};
}

Linear linear_variable(Arena *arena, Id variable);

/* a + factor * b */
Linear linear_add(Arena *arena, Linear a, Fraction factor, Linear b);
Linear linear_times(Arena *arena, Fraction factor, Linear a);
bool linear_equal(Linear a, Linear b);

/* The least multiple of `so_far` that all its denominators divide. */
int64_t linear_denominator(Budget *budget, Linear a, int64_t so_far);

/* Appends numbers that tell it from any other. */
void linear_key(Arena *arena, Linear a, Ids *key);

/* The test of a clock against a bound, in the plain form if it has one; and back. */
ClockTest test_against(Arena *arena, Id clock, Relation relation, Linear bound);
Linear test_linear(Arena *arena, ClockTest test);

/* The bound of a test. Each parameter in it must have a value. */
Fraction test_value(Budget *budget, ClockTest test, Values params);

/* Adds to `guard` the tests that stand for `test`: at most two. */
typedef void TestChange(Arena *arena, ClockTest test, const void *context, Guard *guard);

/* A pta with the same states and edges, and with changed tests. It shares the rest with the original. */
Automaton *pta_with_tests(Arena *arena, const Automaton *pta, TestChange *change, const void *context);

/* With the values that are not OPEN put into the bounds that are not plain. */
const Automaton *pta_with_values(Arena *arena, const Automaton *pta, Values values);

/* A test that is not plain, or NULL. */
const ClockTest *pta_linear_test(const Automaton *pta);

/* The least number of ticks to the unit with which every bound is whole. */
int64_t pta_denominator(Arena *arena, const Automaton *pta);
