/* The finitely many ways in which the clocks of a pta can stand, apart from the whole part of the one clock
 * that the counter takes over. In dense time a shape is a region; in integer time, simply the clocks' values.
 */
#pragma once

#include "core/model/clock_uses.h"

#define ABOVE INT64_C(-1) /* Beyond all that it can be compared with before its next reset. */

typedef struct {
    int64_t whole; /* Always 0 for the counter's clock. */
    int64_t rank;  /* 0 for a whole number; otherwise the place of its fraction among the clocks', from 1. */
} ClockReading;

typedef struct {
    Arena *arena;
    const Question *question;
    const Automaton *a;
    Id counter;              /* The clock, or NONE if no clock is ever tested. */
    const int64_t *ceilings; /* As clock_ceilings gives them. */
    const ClockTest *strict; /* A test that makes dense time necessary; NULL in integer time. */
} Clocks;

/* Rejects a question in which two clocks are compared with open parameters. */
Clocks clocks_of(Arena *arena, const Question *question);

/* Brings the readings, one for each clock, into the form that they have in this location. */
void shape_settle(const Clocks *clocks, Id location, ClockReading shape[]);

/* Lets time pass to the next shape, which still has to be settled. True if the counter's clock reaches the
 * next number. */
bool shape_delay(const Clocks *clocks, ClockReading shape[]);

/* What a guard comes to in a shape. If it can hold, `tests` gets what is left to ask of the counter. */
bool shape_guard(Arena *arena, const Clocks *clocks, const ClockReading shape[], Guard guard, Guard *tests);

static inline int64_t shape_ceiling(const Clocks *clocks, Id location, Id clock) {
    return clocks->ceilings[(size_t)location * clocks->a->clocks.count + clock];
}
