/* Conditions as meshes, and meshes as conditions. Large numbers cost nothing here, but many cases do. Each
 * function fails with STATUS_TOO_LARGE rather than give a number beyond 2 * 10^18. */
#pragma once

#include "core/sets/conditions/condition.h"
#include "core/solve/accelerate/mesh.h"

/* As search_levels, for a condition without a diagram. The values are low, but not always the lowest. */
bool search_meshes(Arena *arena, const Condition *c, int64_t values[]);

/* Their union. Variable i + 1 is params.at[i]. */
const Condition *condition_of_meshes(Arena *arena, Meshes meshes, Ids params);
