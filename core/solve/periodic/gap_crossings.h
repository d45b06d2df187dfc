/* What a run can do in a gap between two marks, for every height of the gap at once. The height is the number
 * of levels strictly between the marks. */
#pragma once

#include "core/solve/sweep/level.h"

#define UNBOUNDED INT64_MAX

/* The numbers least, least + step, ... up to `most`. */
typedef struct {
    int64_t least, most, step;
} Heights;

typedef struct {
    Id to;        /* The state in which the run is first on a mark again; NONE if it wins inside the gap. */
    bool flagged; /* It can pass an accepting state on the way. */
    Heights heights;
} GapCrossing;

typedef VEC(GapCrossing) PassageList;

/* The levels on which the tests have certain outcomes. */
typedef struct Region Region;

/* Keeps `outcomes`. Regions may share a level. */
Region *region_new(Arena *arena, const Machine *machine, Level *level, const Relation outcomes[]);

/* For a run that has just left a mark by a move to `side`, into `state`: the ways to win or to come back to
 * that mark, and the ways to the other mark. Crossings may be missing for heights at which the run can win.
 * A bounded crossing with a step above 1 has an unbounded one to the same end whose step divides its own, and
 * which has its remainder. */
PassageList region_returns(Region *region, Side side, Id state);
PassageList region_crossings(Region *region, Side side, Id state);

/* Whether a run that has just moved up into `state` can win if the gap has no upper end. */
bool region_climbs(Region *region, Id state);
