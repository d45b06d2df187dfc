/* Which parts of a picture are taken, so that a label can go where it hides least. */
#pragma once

#include "viz/drawing/geometry.h"

typedef struct {
    Point origin;
    double cell;
    int columns, rows;
    uint8_t *cost;
} Crowd;

/* Whatever lies outside `area` counts as taken. */
Crowd crowd_over(Arena *arena, Box area);
void crowd_add_box(Crowd *crowd, Box box);
void crowd_add_curve(Crowd *crowd, Curve curve);

/* 0 for a free place; crossing a line costs less than covering a box. */
double crowd_cost(const Crowd *crowd, Box box);

/* The cheapest of some places, and of equally cheap ones the first. */
Id crowd_choose(const Crowd *crowd, const Box places[], Id count);
