/* Decides whether a condition can hold. Every question about sets comes down to this one. */
#pragma once

#include "core/sets/conditions/condition.h"

/* Low values for `count` parameters; NULL if there are none. Fails with STATUS_TOO_LARGE if neither counting
 * (levels.h) nor arithmetic (arithmetic.h) settles it. */
int64_t *satisfy(Arena *arena, const Condition *c, Id count);
