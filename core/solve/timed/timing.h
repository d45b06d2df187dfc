/* Finds the times at which a timed automaton takes a given sequence of edges. */
#pragma once

#include "core/model/run.h"

/* The earliest times, in small fractions of a unit. Some times must fit. */
TimedRun *time_edges(Arena *arena, const Automaton *pta, Values params, Ids edges);

/* The same, or NULL if none do. */
TimedRun *try_to_time_edges(Arena *arena, const Automaton *pta, Values params, Ids edges);
