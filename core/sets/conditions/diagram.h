/* A set of parameter values as a minimal deterministic automaton. It reads, for level 0, 1, 2, ... of the
 * counter, the marks that equal it.
 *
 * A mark is a parameter or a pin. A pin is a constant too large to count up to: the automaton treats it as
 * one more parameter, and the set is what it accepts when every pin stands at its value. */
#pragma once

#include "core/solve/sweep/sweep.h"

/* The two nodes at which the answer is settled. */
enum { NODE_OUT, NODE_IN };

enum { MOST_DIAGRAM_NODES = 1000000, MOST_DIAGRAM_EDGES = 1 << 23 };

/* In a letter, bit i is params.at[i], and this bit is the lowest pin that has not been passed. */
#define PIN_BIT (UINT64_C(1) << 63)

typedef struct {
    Letter open; /* The marks that can be read here. */
    Id pin;      /* How many pins have been passed. */
    Id first;    /* Its edges, one for each subset of `open` in the order of next_subset. */
    Id period;   /* After how many empty levels it comes back; 0 if never. */
} DiagramNode;

typedef struct {
    Ids params;
    Values pins; /* Ascending. */
    Id start;
    VEC(DiagramNode) nodes;
    Ids edges;
} Diagram;

/* Any deterministic automaton over such letters, which may also answer NODE_WIN and NODE_LOSE. Once all marks
 * are placed, it accepts if empty levels lead to NODE_WIN. */
typedef struct {
    Id start;
    Id (*follow)(void *context, Id node, Letter letter, Id pin);
    void *context;
} Unfolded;

/* Fails with STATUS_TOO_LARGE past one of the limits above. */
const Diagram *diagram_of(Arena *arena, Ids params, Values pins, Unfolded source);

/* The values of the first `kept` parameters that some values of the others complete to a member. */
const Diagram *diagram_project(Arena *arena, const Diagram *d, Id kept);

/* Marks that are not open at the node are ignored. */
Id diagram_follow(const Diagram *d, Id node, Letter letter);

/* The empty levels from some node up to the next mark. */
typedef struct {
    Id node;        /* Where they lead. */
    int64_t least;  /* They lead there as well if they are least, least + period, ... in number; */
    int64_t period; /* or, if this is 0, only if they are exactly `least`. */
} DiagramGap;

DiagramGap diagram_skip(const Diagram *d, Id node, int64_t levels);

/* The lowest level with a mark that is open at the node, and the letter there. `values` is by parameter. */
int64_t diagram_next_mark(const Diagram *d, Id node, const int64_t values[], Letter *letter);

bool diagram_contains(const Diagram *d, const int64_t values[]);
