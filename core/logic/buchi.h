/* The whole tableau of an LTL formula, as a generalised Büchi automaton with its acceptance on the edges.
 * A run accepts unless it puts something off on all but finitely many of its edges. */
#pragma once

#include "core/logic/obligations.h"

enum { MOST_BUCHI_EDGES = 2000000 };

typedef struct {
    Obligations *obligations; /* Its `sets` hold the lists that the edges refer to. */
    Graph graph;              /* State 0 is the initial one. Tagged with edges. */
    TableauBranches edges;    /* Their `next` means nothing here. */
} Buchi;

/* For a formula in negation normal form without a freeze. Fails with STATUS_TOO_LARGE past the limit. */
Buchi buchi_of(Arena *arena, const Formula *f);

static inline Ids buchi_tests(const Buchi *b, Arc arc) {
    ASSUME(b->edges.at);
    return list_of(&b->obligations->sets, b->edges.at[arc.tag].tests);
}

static inline Ids buchi_postponed(const Buchi *b, Arc arc) {
    ASSUME(b->edges.at);
    return list_of(&b->obligations->sets, b->edges.at[arc.tag].postponed);
}

static inline Arcs buchi_arcs(const Buchi *b) {
    return (Arcs){.at = b->graph.arcs, .count = b->graph.first[b->graph.count]};
}

/* By state: whether an accepting run can stay in its component. */
bool *buchi_fair(Arena *arena, const Buchi *b, Components components);

/* Only these arcs, and of them only those that an accepting run can take. The states are numbered anew. */
Buchi buchi_trimmed(Arena *arena, const Buchi *b, Arcs arcs);

/* The edges along an accepting run of a trimmed automaton that has an edge. */
void buchi_lasso(Arena *arena, const Buchi *b, Ids *prefix, Ids *loop);
