/* Sets of parameter values as text. */
#pragma once

#include "core/sets/set.h"

/* Text that reads back as the set, and an SMT-LIB term. Both are NULL if the set is not `written`. */
const char *set_text(Arena *arena, const ValueSet *set);
const char *set_smtlib(Arena *arena, const ValueSet *set);

/* "x = 2, y = 0", for values in the order of the set's parameters. Of many, only those that matter. */
const char *set_values_text(Arena *arena, const ValueSet *set, const int64_t values[]);
