/* What the plots share: a pair of axes, and labels that keep out of each other's way. */
#pragma once

#include "core/base/number.h"
#include "viz/drawing/drawing.h"
#include "viz/drawing/free_space.h"

/* With this size and a title, a plot fills a slide. */
enum { PLOT_WIDTH = 928, PLOT_HEIGHT = 448, TICK_FONT = 22, MARK_FONT = 25 };

typedef struct {
    Drawing *d;
    Crowd *crowd;
    Box area;
    Point low, high; /* The values at its bottom left and top right corners. */
    int exponent;    /* A value on the upright axis stands for so many powers of ten more. */
} Chart;

/* An empty plot, and the crowd over it. */
Crowd *plot_begin(Arena *arena, Drawing *d);

/* Fixes the bounds, whatever sticks out. */
void plot_end(Drawing *d);

Point chart_point(const Chart *chart, double x, double y);

/* The room that the numbers of an upright axis up to `top` need. */
double chart_margin(Arena *arena, double top, int exponent);

/* Both axes, with whole numbers and grid lines on the upright one. */
void chart_axes(const Chart *chart, double top);

/* Below the axis, unless it would touch an earlier one. */
void chart_tick(const Chart *chart, double x, const char *label);

/* A line through the points, which go from left to right. Of many in one column it keeps the extremes. */
void chart_trace(const Chart *chart, StyleId style, const Point points[], Id count);

/* A line right across, and later its label. */
void chart_level(const Chart *chart, StyleId style, double y);
void chart_level_label(const Chart *chart, StyleId style, double y, const char *label);

/* Next to a point, on the first of the sides that is free. Unless `needed`, it is left out if none is. */
bool chart_label(const Chart *chart, StyleId style, const char *label, double font, Box near,
                 const Point sides[], Id count, bool needed);

/* 1, 2, 5, 10, 20, ...: the first that cuts `range` into at most `most` parts. */
double round_step(double range, double most);

/* In full up to `most_digits`, and beyond that rounded, with a power of ten. */
const char *big_number_label(Arena *arena, Number n, size_t most_digits);
