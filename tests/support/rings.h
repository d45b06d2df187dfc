/* Random automata whose answers turn on remainders and on the distances between marks. */
#pragma once

#include "tests/support/brute.h"

typedef struct {
    unsigned stops, params; /* The states s0 up to s(stops); the parameters x0, x1, ... */
    unsigned constants;     /* Tests are against constants below this. With 0, only `=0` is. */
} RingShape;

/* The script that defines an oca A, with the labels a and b: stops joined by loops that climb or sink. */
const char *random_rings(Arena *arena, Random *random, RingShape shape);

/* Transitions from `s(stop)` at 0 to the next stop at 0, which can be taken if `param mod modulus = rest`. */
const char *remainder_test(Arena *arena, unsigned stop, const char *param, unsigned modulus, unsigned rest);

/* An oca A and a question about it: a path with loops on it, updates of up to 14, and tests of x and y. */
const char *random_strides(Arena *arena, Random *random, const char *ask);
