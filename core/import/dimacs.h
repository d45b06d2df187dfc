/* Reads propositional formulas in the DIMACS format. */
#pragma once

#include "core/base/text.h"

typedef VEC(int32_t) Clause; /* Variable i, from 1, is i; its negation is -i. */

typedef struct {
    Id variables;
    VEC(Clause) clauses;
} Cnf;

/* The span of an error is in `text`. */
Cnf read_dimacs(Arena *arena, const char *text);
