/* Runs of counter automata and of timed automata. */
#pragma once

#include "core/model/automaton.h"

typedef VEC(int64_t) Values;
#define OPEN INT64_C(-1) /* A parameter that has no value yet. */

int value_order(const void *a, const void *b); /* For qsort and bsearch. */

/* Ascending, without repeats. */
void values_sort(Values *values);

/* A configuration, and the transition that led to it (NONE for the first). */
typedef struct {
    Id transition, state;
    int64_t value;
} Visit;

/* An infinite run repeats its visits from `loop` on, each pass `drift` higher than the one before.
 * The visit before the loop has the state of the last one. */
typedef struct {
    Values params;
    VEC(Visit) visits;
    Id loop; /* 0 in a finite run. */
    int64_t drift;
    bool written_early; /* As its user wrote it, the loop starts and ends one visit earlier. */
} Run;

/* Whether it can be taken at this value. */
static inline bool op_allows(Op op, Values params, int64_t value) {
    if (!op.relation) return value + op.value >= 0;
    return compare(value, op.param == NONE ? op.value : params.at[op.param]) == op.relation;
}

/* How many configurations it is written with: those before the loop, and one pass. */
static inline Id run_written(const Run *run) {
    return run->visits.count - run->written_early;
}

/* The run of `a` that takes the transitions `prefix`, and then those of `loop` for ever if there are any.
 * It checks nothing. Of `params` it keeps those that `a` has. */
Run *run_along(Arena *arena, const Automaton *a, Values params, Ids prefix, Ids loop);

/* Writes the same infinite run with the shortest prefix and loop. */
void run_shorten(Run *run);

/* Position `i` of the run; beyond the listed visits only if it is infinite. */
Visit run_at(Budget *budget, const Run *run, uint64_t i);

typedef struct {
    Id transition, state;
    int64_t ticks; /* The time at which the state is entered, since the start. */
} TimedVisit;

typedef struct {
    Values params;
    VEC(TimedVisit) visits;
    int64_t ticks_per_unit;
} TimedRun;
