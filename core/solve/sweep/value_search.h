/* Searches the sweep's nodes, breadth first, for good values of the parameters. */
#pragma once

#include "core/solve/sweep/sweep.h"

typedef struct ValueSearch ValueSearch;

ValueSearch *values_begin(Arena *arena, const Machine *machine);

/* Goes on for about `allowance` units of work; unknown if that did not settle it. */
Verdict values_continue(ValueSearch *search, uint64_t allowance);

/* After yes: good levels, by parameter of the machine. */
Numbers values_found(Arena *arena, const ValueSearch *search);

/* How many tables it has met, and the level that it has got to. */
Id values_tables(const ValueSearch *search);
Id values_depth(const ValueSearch *search);
