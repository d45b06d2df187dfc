/* The plot of a run, laid out once and then drawn as far as any visit. A run too long to list has no visits
 * to count, and its waypoints stand for them. */
#pragma once

#include "viz/drawing/drawing.h"

typedef struct {
    Id visit;
    Point at;
} PlotToken;

typedef struct {
    Drawing whole;
    Ids since;             /* By item: the visit that brings it. */
    VEC(PlotToken) tokens; /* Where the run stands at some visits; in a plot of clocks, once in each lane. */
    Id end;                /* From this visit on, all is shown. */
} GrowingPlot;

/* What is still to come is only outlined, and the last move is lit. */
Drawing plot_so_far(Arena *arena, const GrowingPlot *plot, Id visit);
