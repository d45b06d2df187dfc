/* The counter values that runs have before they test an open parameter, as linear sets. Where meshes need a
 * case for each remainder of a loop, one such set holds the sums of any loops that climb. It need not come to
 * an end. */
#pragma once

#include "core/solve/problem/problem.h"

/* The base plus any multiple of each step. */
typedef struct {
    int64_t base;
    Values steps; /* Positive and ascending. */
} LinearSet;

typedef VEC(LinearSet) LinearSets;

/* By state: exactly the values with which a `reach` problem's runs get there without such a test. */
const LinearSets *sums_before_tests(Arena *arena, const Problem *problem);
