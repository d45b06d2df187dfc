/* Decides a machine in time that does not grow with the distances between its marks. It pays instead for each
 * order of the parameters. */
#pragma once

#include "core/solve/sweep/machine.h"

typedef struct {
    bool found;
    Numbers levels; /* Good levels, by parameter of the machine. */
    uint64_t cases; /* How many were looked at. */
} PeriodicAnswer;

PeriodicAnswer periodic_solve(Arena *arena, const Machine *machine);
