/* Integers of any size, for the counter values that the Chinese remainder theorem produces. A number never
 * changes, and all zero is 0. */
#pragma once

#include "core/base/vec.h"

typedef struct {
    const uint32_t *limbs; /* In base 10^9, lowest first; the last one is not 0. */
    Id count;
    bool negative;
} Number;

typedef VEC(Number) Numbers;

Number number_of(Arena *arena, int64_t value);
Number number_copy(Arena *arena, Number n);
Number number_add(Arena *arena, Number a, Number b);
Number number_subtract(Arena *arena, Number a, Number b);
Number number_multiply(Arena *arena, Number a, Number b);
Number number_plus(Arena *arena, Number a, int64_t b);
Number number_times(Arena *arena, Number a, int64_t b);

/* Both require n >= 0, and a divisor from 1 to 10^18. */
Number number_quotient(Arena *arena, Number n, int64_t divisor);
int64_t number_rest(Number n, int64_t divisor);

/* Rounded down. Requires n >= 0 and a divisor of at least 1. */
Number number_divide(Arena *arena, Number n, Number divisor);

/* Negative, zero or positive as a is below, at or above b. */
int number_order(Number a, Number b);

/* The value, or the nearer of ±INT64_MAX if it lies beyond. */
int64_t number_clamped(Number n);

/* In decimal, with all its digits. */
const char *number_text(Arena *arena, Number n);
