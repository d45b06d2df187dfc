/* Searches configurations one by one, breadth first. An open parameter is kept as the interval that the tests
 * so far allow. It finds every witness sooner or later, but says no only if the configurations run out. */
#pragma once

#include "core/solve/search/leaps.h"

typedef struct Search Search;

/* `values` may fix more parameters than the problem does. */
Search *search_begin(Arena *arena, const Problem *problem, Values values);

/* A search that goes on where a target is nearest in the graph, unless it has been in that state too often.
 * Its witness need not be short, but in a long automaton it turns up in about linear time. */
Search *search_best_first(Arena *arena, const Problem *problem);

/* A search that keeps to the islands and leaps between them. It never says no, but it finds a witness, if
 * there is one, once the shores are wide enough. */
Search *search_among(Arena *arena, Islands *islands);

/* Goes on for about `allowance` units of work; unknown if that did not settle it. */
Verdict search_continue(Search *search, uint64_t allowance);

/* After yes; the second is for a search among islands. */
Run *search_witness(Arena *arena, Search *search);
LongRun *search_long_witness(Arena *arena, const Search *search);

Id search_size(const Search *search);
