/* Decides whether a condition can hold. Every question about sets comes down to this one. */
#pragma once

#include "core/sets/condition.h"

/* Values for `count` parameters, found on the lowest level that settles the condition; NULL if there are
 * none. Fails with STATUS_TOO_LARGE where offsets or moduli are too large to count through. */
int64_t *satisfy(Arena *arena, const Condition *c, Id count);
