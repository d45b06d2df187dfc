/* Lemma 3.5 for the automata of Lemma 3.3: a deterministic one-way automaton that reads, for level 0, 1, 2,
 * ... of the counter, the set of open parameters that equal it, and accepts exactly the good values. A node
 * sums up all that lies below a level. There are finitely many, so a search of them decides. */
#pragma once

#include "core/solve/sweep/level.h"

/* The answer is settled, whatever values the remaining parameters get. */
#define NODE_WIN (NONE - 1)
#define NODE_LOSE (NONE - 2)

typedef struct {
    Letter placed;
    int64_t level; /* Counts up to the first level above all constants, and stays there. */
    uint64_t table;
} Node;

typedef struct {
    Arena *arena;
    const Machine *machine;
    Level *level;
    Table tables, nodes;
    Id start;
    /* Working space. */
    Relation *outcomes, *useful;
    Id *rows, *above;
} Sweep;

Sweep *sweep_new(Arena *arena, const Machine *machine);

/* The node after reading a letter that has no placed parameter. Nodes are numbered as they are found. */
Id sweep_follow(Sweep *sweep, Id node, Letter letter);

Node sweep_node(const Sweep *sweep, Id node);
Letter sweep_unplaced(const Sweep *sweep, Id node);

/* Counts through the subsets of `all`, starting from 0 and ending at 0 again. */
static inline Letter next_subset(Letter subset, Letter all) {
    return (subset - all) & all;
}

/* A node's table: the summary below, and last the row of states in which a run first arrives on the level.
 * What can play no part in a witness is left out. */
Ids sweep_table(const Sweep *sweep, Id node);

/* By parameter: the relations of those of its tests that a witness might take on the node's level or above.
 * Valid until the next call. */
const Relation *sweep_useful_tests(Sweep *sweep, Id node);

/* Lemma 4.1's set T, by state of the machine: those from which a run can win, above all marks,
 * without ever going below the value at which it starts. */
bool *sweep_climbers(Sweep *sweep);
