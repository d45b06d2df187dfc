/* Conjunctions of bounds and congruences on the differences of natural numbers. Variable 0 is the number 0.
 */
#pragma once

#include "core/model/automaton.h"

__extension__ typedef __int128 CheckInt __attribute__((aligned(8))); /* As an arena aligns. */

/* Variable i minus variable j, compared with the constant; with a modulus, "equal" means congruent. */
typedef struct {
    Id i, j;
    Relation relation;
    CheckInt constant;
    int64_t modulus;
} DifferenceAtom;

/* What is known of one difference: it is at most `most`, and `rest` modulo `modulus`. */
typedef struct {
    CheckInt most;
    int64_t modulus, rest;
} DifferenceFact;

typedef struct {
    Id size;
    DifferenceFact *facts; /* By pair of variables. */
} Differences;

Differences differences_new(Arena *arena, Id size);
Differences differences_copy(Arena *arena, Differences d);

/* Adds an atom whose relation is not "less or greater". Both are false if they meet a contradiction, but they
 * need not meet every one. */
bool differences_add(Budget *budget, Differences d, DifferenceAtom atom);
bool differences_close(Budget *budget, Differences d);

/* The outcomes that the atom's comparison may have. A remainder that differs is "less or greater". */
Relation differences_outcomes(Differences d, DifferenceAtom atom);

/* Exact: whether a closed conjunction has a solution, and a low one. */
bool differences_solve(Arena *arena, Differences d, CheckInt solution[]);
