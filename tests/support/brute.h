/* Seeded random automata and formulas, and brute force to hold the answers against. It uses no part of the
 * solver. */
#pragma once

#include "core/base/text.h"
#include "core/model/question.h"

typedef struct {
    uint64_t state;
} Random;

/* From 0 up to bound - 1. */
unsigned random_below(Random *random, unsigned bound);

typedef struct {
    unsigned states, params; /* q0, q1, ...; at most x, y and z. */
    bool succinct, constants;
} OcaShape;

/* The script that defines an oca A, with the labels a and b. */
const char *random_oca(Arena *arena, Random *random, OcaShape shape);

/* A sentence over a and b, which uses the same register names again and again. */
const char *random_sentence(Arena *arena, Random *random, unsigned size, bool flat);

/* Counts through all values up to `most`, from all zero. False after the last. */
bool next_values(Values values, int64_t most);
Values zero_values(Arena *arena, const Automaton *a);

/* For reach and buchi. True is certain; false holds for runs that stay within 40 of the largest tested value.
 */
bool brute_force(Arena *arena, const Question *question, Values values);

/* Whether some lasso of at most `length` steps satisfies the question's formula. */
bool brute_force_lasso(Arena *arena, const Question *question, Values values, unsigned length);
