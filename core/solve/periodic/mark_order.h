/* The marks in a certain order, with the heights of the gaps still open. A run is then a path in a finite
 * graph of the configurations on marks, whose arcs are there for certain heights of a gap. */
#pragma once

#include "core/solve/periodic/gap_crossings.h"

typedef struct {
    int64_t level; /* OPEN unless it is 0 or a constant. */
    Letter params;
} OrderedMark;

typedef VEC(OrderedMark) OrderedMarks;

/* Gap j lies between the marks j and j + 1. */
typedef struct {
    int64_t least, most;
} Range;

typedef struct {
    Id gap; /* NONE if the arc is always there. */
    bool flagged;
    Heights heights;
} Link;

/* What all layouts of one machine share. */
typedef struct {
    Arena *arena;
    const Machine *m;
    Level *level;
    Table outcomes;
    VEC(Region *) regions;
} Atlas;

/* A witness is a path from vertex 0 to a cycle with a flagged link. */
typedef struct {
    OrderedMarks marks;
    Graph graph; /* Tagged with links. Every arc can lead on to such a cycle. */
    Graph reversed;
    VEC(Link) links;
    Components components;
    bool *fair; /* By vertex: whether its component has such a cycle. */
} Layout;

/* Every test of a parameter that is on no mark succeeds. Links that the ranges exclude are left out. */
Layout *layout_of(Arena *arena, Atlas *atlas, OrderedMarks marks, const Range ranges[]);

bool heights_meet(Heights heights, Range range);

/* The links of a witness that uses only usable ones; empty if there is none. In that case `cut`, unless it is
 * NULL, gets unusable links of which every witness has one. */
Ids layout_witness(Arena *arena, const Layout *layout, const bool usable[], Ids *cut);
