/* A run of a counter automaton as the few points that a plot shows. */
#pragma once

#include "core/model/question.h"

typedef struct {
    Number step, value;
    Id state, transition; /* The one that leads here. NONE at the start, and after a leap over several. */
    Number passes;        /* After a leap: how many further passes of a stretch it stands for. */
} Waypoint;

typedef struct {
    const char *name;
    Number value;
    bool frozen; /* A register's value, not a parameter's. */
} PlotLevel;

typedef struct {
    VEC(Waypoint) points;
    Id loop; /* The point at which an infinite run's loop starts, or NONE. It ends at the last. */
    VEC(PlotLevel) levels;
} Itinerary;

/* A short run has a point for each configuration. In a long one, a stretch that repeats has its first pass
 * and then a leap to its end. */
Itinerary itinerary_of(Arena *arena, const Question *question, const Answer *answer);
