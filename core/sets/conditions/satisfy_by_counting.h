/* Seeks values for a condition by counting upwards. Offsets and moduli cost their size, constants do not. */
#pragma once

#include "core/sets/conditions/condition.h"

/* Sets the parameters that it mentions, on the lowest level that settles the condition. False if no values
 * satisfy it. Fails with STATUS_TOO_LARGE where there is too much to count through. */
bool search_levels(Arena *arena, const Condition *c, int64_t values[]);
