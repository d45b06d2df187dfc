/* As much of a finite witness as its certificate needs: the marks, and the run wherever it comes near one.
 * What is left out are passes of a loop that lie between two marks, with a listed pass on either side. */
#pragma once

#include "core/model/question.h"

typedef struct {
    Values params;
    Values
        marks; /* The paper's D, ascending: 0, the parameters, the last value, and a bound on all of these. */
    VEC(Visit) visits;
    Values steps; /* By visit: its position in the whole run. */
} RunOutline;

/* Requires updates of at most 1. Fails with STATUS_TOO_LARGE if a value or the run's length is beyond 2^63,
 * or too much of the run lies near marks. */
RunOutline outline_of(Arena *arena, const Automaton *a, const Answer *witness);
