/* With all values known, a run needs single steps only near the marks. Marks that lie close together form an
 * island, with a shore on either side; from one shore to the next, a run leaps by repeating a loop.
 * The islands are moved to evenly spaced places, so that a search can count in 64 bits. */
#pragma once

#include "core/solve/problem/problem.h"

typedef struct Islands Islands;

/* `values` has every parameter. Each shore is `width` wide, which must be at least the largest update. */
Islands *islands_of(Arena *arena, const Problem *problem, Numbers values, int64_t width);

/* The same transitions, with each test against the place of its mark. */
const Problem *islands_problem(const Islands *islands);

/* 0 between an island's outermost marks. Otherwise 1 on its upper shore and 2 beyond; -1 and -2 below. */
int islands_zone(const Islands *islands, int64_t place);

/* Whether a loop that works higher up too may be trusted at this place. */
bool islands_may_climb(const Islands *islands, int64_t place);

/* Repeats a loop that ends at *place and has stayed on that shore, heading out, until it is on the next one.
 * Gives a number for this leap that is no transition's; NONE if no island lies that way. */
Id islands_leap(Islands *islands, Ids loop, int64_t *place);

/* The run that takes these transitions and leaps. */
LongRun *islands_run(Arena *arena, const Islands *islands, Ids prefix, Ids loop);
