/* Where a pta tests its clocks, and up to which value a clock matters in each location. */
#pragma once

#include "core/model/question.h"

typedef struct {
    ClockTest test;
    Id location, edge; /* The edge is NONE in an invariant. */
} ClockUse;

typedef VEC(ClockUse) ClockUses;

ClockUses clock_uses(Arena *arena, const Automaton *pta);

/* Whether the test has a parameter that the question does not fix. */
bool test_is_open(const Question *question, ClockTest test);

/* The clocks that are compared with open parameters, ascending. */
Ids parametric_clocks(Arena *arena, const Question *question);

/* The number that the clock is compared with; an open parameter counts as 0. */
int64_t test_bound(const Question *question, ClockTest test);

#define UNTESTED INT64_C(-1)

/* At [location * clocks + clock]: the largest number, from 0, that the clock can be compared with before its
 * next reset; or UNTESTED. Tests that allow the outcome `ignored` do not count: with REL_LESS, these are the
 * lower bounds. */
int64_t *clock_ceilings(Arena *arena, const Question *question, Relation ignored);
