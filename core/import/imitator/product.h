/* The reachable product of a network. A node holds each automaton's location, the variables' values, how far
 * each clock is ahead, and the cases into which the parameters fall. Tests of clocks are taken to be
 * possible.
 */
#pragma once

#include "core/import/imitator/start.h"

enum { IMI_MOST_NODES = 100000, IMI_MOST_EDGES = 500000 };

typedef struct {
    ImiRange *cases; /* The three lie one after the other, and are the node's key. */
    Id *values;      /* As in ImiWorld, each by its place among the product's. */
    Id *locations;
    Guard invariant;
    bool urgent, goal;
} ImiNode;

typedef struct {
    Id from, to;
    Timing timing;
} ImiMove;

typedef struct {
    VEC(ImiNode) nodes;
    VEC(ImiMove) moves;
    VEC(Linear) values;
    ImiEntries entries;
    Id case_count;
    Id explored; /* The nodes from here on have not got their moves. */
    Id runaway;  /* The variable that took it past the limits, which leaves it of no use; or NONE. */
} ImiProduct;

/* Splits the cases of `start` as far as the guards need. It stops at the nodes in which `goal` holds, unless
 * that is NULL, and altogether once it has explored `most`. */
ImiProduct imi_product(Arena *arena, const ImiModel *model, ImiStart *start, const ImiExpression *goal,
                       Id most);
