/* Runs too long to list, condensed into loops with their counts. Their values can be of any size. */
#pragma once

#include "core/base/number.h"
#include "core/model/run.h"

/* A witness of more steps than this may come condensed. */
enum { MOST_LISTED_STEPS = 100000 };

/* At least one transition, taken `times` times in a row, which is at least once. */
typedef struct {
    Ids transitions;
    Number times;
} Leg;

/* It starts in the initial configuration. An infinite run repeats its legs from `loop` on; if that takes it
 * higher, the loop is a single leg taken once. */
typedef struct {
    Numbers params;
    Numbers frozen; /* Values that a formula's registers hold, as a hint for the checker. */
    VEC(Leg) legs;
    Id loop; /* NONE in a finite run. */
} LongRun;

static inline bool leg_repeats(Leg leg) {
    return number_clamped(leg.times) > 1;
}

/* What one pass through a leg adds to the counter. */
Number leg_effect(Arena *arena, const Automaton *a, Leg leg);

/* Appends all its passes, which must be few enough to list. */
void leg_unroll(Arena *arena, Leg leg, Ids *steps);

/* The number of steps, counting an infinite run's loop once; and how much higher each pass of that ends. */
Number long_run_steps(Arena *arena, const LongRun *run);
Number long_run_drift(Arena *arena, const Automaton *a, const LongRun *run);

/* The different sizes, from 2 upwards, of the effects of the loops on the way to and from the tests `=param`.
 * The parameter's value is good because of its remainders modulo these. */
Values long_run_moduli(Arena *arena, const Automaton *a, const LongRun *run, Id param);

/* The same run without empty legs, in which each leg that repeats starts as early and lasts as long as it
 * can. `run` may have empty legs. */
LongRun *long_run_tidied(Arena *arena, const LongRun *run);

/* The run with all its visits; NULL if it has over `most` steps, a parameter beyond 10^18, or a counter value
 * beyond 8 * 10^18. */
Run *long_run_listed(Arena *arena, const Automaton *a, const LongRun *run, int64_t most);

LongRun *long_run_copy(Arena *arena, const LongRun *run);
