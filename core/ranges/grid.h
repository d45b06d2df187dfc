/* A short condition for the good values in a box, which may say anything of the values outside. */
#pragma once

#include "core/model/question.h"
#include "core/sets/conditions/condition.h"

enum { MOST_GRID_POINTS = 1 << 18 };

typedef struct {
    const Condition *brief;
    const int64_t *member, *outsider; /* The first of each in the box, or NULL. */
} GridSummary;

/* The box has a range for each of `count` parameters, and at most MOST_GRID_POINTS points. `good` has no
 * diagram. */
GridSummary grid_summary(Arena *arena, const Condition *good, const ParamRange box[], Id count);

/* About its length in print. */
size_t condition_weight(const Condition *c);
