/* Plain directed graphs: what is reachable, and what lies on a cycle. */
#pragma once

#include "core/base/vec.h"

typedef struct {
    Id from, to, tag; /* The tag is the caller's, often a transition's number. */
} Arc;

typedef VEC(Arc) Arcs;

/* The arcs out of v are arcs[first[v]] up to arcs[first[v + 1]], in the order given. */
typedef struct {
    Id count;
    Id *first;
    Arc *arcs;
} Graph;

#define EACH_ARC(arc, graph, v)                                                                              \
    for (const Arc *(arc) = &(graph)->arcs[(graph)->first[v]];                                               \
         (arc) < &(graph)->arcs[(graph)->first[(v) + 1]]; (arc)++)

Graph graph_of(Arena *arena, Id count, Arcs arcs);
Graph graph_reversed(Arena *arena, const Graph *graph);

/* Marks, besides what is marked, everything that can be reached from it. */
void graph_spread(Arena *arena, const Graph *graph, bool marked[]);

/* The vertices from which a marked one can be reached. */
bool *graph_leading_to(Arena *arena, const Graph *graph, const bool marked[]);

/* The tags along a shortest path of at least one arc. Empty if there is none. */
Ids graph_path(Arena *arena, const Graph *graph, Id from, Id to);

/* Strongly connected components, numbered so that an arc never leads to a higher one. */
typedef struct {
    Id count;
    Id *of;
    bool *cyclic; /* By vertex: whether it lies on a cycle. */
} Components;

Components graph_components(Arena *arena, const Graph *graph);
