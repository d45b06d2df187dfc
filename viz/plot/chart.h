/* What the plots share: a pair of axes, and labels that keep out of each other's way. */
#pragma once

#include "core/base/number.h"
#include "viz/drawing/free_space.h"
#include "viz/plot/growing_plot.h"

/* With this size and a title, a plot fills a slide. */
enum { PLOT_WIDTH = 928, PLOT_HEIGHT = 448, TICK_FONT = 22, MARK_FONT = 25 };

/* What the charts of one plot have in common. */
typedef struct {
    GrowingPlot plot;
    Id visit; /* It brings what is being drawn. */
    Crowd crowd;
    Boxes taken; /* By text and by marks, which no label may touch. */
} ChartSheet;

typedef struct {
    ChartSheet *sheet;
    Drawing *d;
    Point size; /* Of the whole plot. */
    Box area;
    Point low, high; /* The values at its bottom left and top right corners. */
    int exponent;    /* A value on the upright axis stands for so many powers of ten more. */
} Chart;

/* On an empty plot. The caller chooses its area and its values. */
Chart chart_begin(Arena *arena, Point size);

/* What is drawn from now on comes with this visit. */
void chart_since(const Chart *chart, Id visit);

/* Fixes the bounds, whatever sticks out. */
const GrowingPlot *chart_end(const Chart *chart, Id last_visit);

void chart_take(const Chart *chart, Box box);

/* The height of what stands under the area: the ticks and, unless the plot is low, a line for the axis's
 * name. */
double chart_footer(const Chart *chart);
void chart_name_axis(const Chart *chart, const char *name, const char *remark);

Point chart_point(const Chart *chart, double x, double y);

/* The room that the numbers of an upright axis up to `top` need. */
double chart_margin(Arena *arena, double top, int exponent);

/* Both axes, with whole numbers and grid lines on the upright one. */
void chart_axes(const Chart *chart, double top);

/* Below the axis, unless it would touch an earlier one. */
void chart_tick(const Chart *chart, double x, const char *label);

/* A line through the points, which go from left to right. Of many in one column it keeps the extremes. */
void chart_trace(const Chart *chart, StyleId style, const Point points[], Id count);

/* A line across, from `x` on. One above the area is only named. */
typedef struct {
    StyleId style;
    const char *label;
    double x, y;
    Id since;
} ChartLevel;

typedef VEC(ChartLevel) ChartLevels;

/* Their labels stand in a margin to the right of the area, which must be this wide. */
double chart_levels_margin(const Chart *chart, ChartLevels levels);
void chart_levels(const Chart *chart, ChartLevels levels);

typedef struct {
    StyleId style;
    const char *text;
    double font;
    Box near;
    const Point *sides; /* Of `near`, the best first. */
    Id side_count;
    Curve rivals; /* Points to which it must not seem to belong. */
    bool needed;  /* It may cross a line. */
} ChartLabel;

/* False if it is left out for want of room. */
bool chart_label(const Chart *chart, ChartLabel label);

/* 1, 2, 5, 10, 20, ...: the first that cuts `range` into at most `most` parts. */
double round_step(double range, double most);

/* In full up to `most_digits`, and beyond that rounded, with a power of ten. */
const char *big_number_label(Arena *arena, Number n, size_t most_digits);
