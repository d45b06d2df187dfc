/* A problem in the form that the sweep works on: updates of at most 1, and tests against numbered marks.
 * A mark is an open parameter or a constant. */
#pragma once

#include "core/solve/problem/problem.h"

enum { MOST_OPEN_PARAMS = 62, MOST_UNFOLDED_STATES = 2000000 };

typedef enum { DOWN, UP } Side;

typedef uint64_t Letter; /* A set of parameters: bit i is the machine's parameter i. */

typedef struct {
    Id to;
    Id mark; /* 0 for no test; then the parameters; then the constants. */
    int move;
    Relation relation;
} Edge;

typedef struct {
    Id count, init;
    bool buchi;
    bool *target;
    Id *first; /* The edges out of q are edges[first[q]] up to edges[first[q + 1]]. */
    Edge *edges;
    Ids entries[2]; /* By side: the states that a move to that side leads to. */
    Id *port[2];    /* By side and state: its place among those entries. */
    Ids origin;     /* By state: the automaton's state, or NONE inside an unfolded update. */
    Ids params;     /* The automaton's open parameters that are tested. */
    Values constants;
    int64_t free_level; /* The first level above all constants. */
    int64_t unit;       /* The counter value that two levels stand for; 2 unless the machine is scaled. */
} Machine;

typedef enum {
    MACHINE_EXACT,
    MACHINE_SCALED, /* Divides out the updates' common factor. It keeps the answer, but not the good values.
                     */
} MachineMode;

/* Fails with STATUS_TOO_LARGE past one of the limits above. */
Machine *machine_of(Arena *arena, const Problem *problem, MachineMode mode);

/* One more than the highest number of a mark. */
static inline Id machine_marks(const Machine *machine) {
    return 1 + machine->params.count + machine->constants.count;
}

/* The least counter value that a level stands for. */
Number machine_number(Arena *arena, const Machine *machine, Number level);
