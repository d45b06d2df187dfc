/* The last touches to a description. */
#pragma once

#include "core/sets/conditions/condition.h"

/* The same condition, with its parts in the order of the parameters, its bounds in round numbers, and two
 * bounds that meet, or two remainders, as one atom. Requires a condition without a diagram. */
const Condition *tidied(Arena *arena, const Condition *c);
