/* Writes the set of a diagram as a condition of comparisons and residues. */
#pragma once

#include "core/sets/conditions/condition.h"

/* As short as could be found, and proved equal to the set; NULL if even the long form is too long.
 * `set` is a diagram, its complement, or has no diagram; `count` is the number of parameters. */
const Condition *describe(Arena *arena, const Condition *set, Id count);
