#include "viz/plot/chart.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "viz/drawing/notation.h"

enum {
    MOST_SEGMENTS = 200, /* Of one line: DOT limits the length of an attribute, and TeX that of a line. */
    LOW_PLOT = 400,
    NARROW_PLOT = 760,
};

Chart chart_begin(Arena *arena, Point size) {
    ChartSheet *sheet = NEW(arena, ChartSheet, 1);
    sheet->plot.whole.arena = arena;
    sheet->crowd = crowd_over(arena, box_grown(box_between((Point){0, 0}, size), 6));
    return (Chart){.sheet = sheet, .d = &sheet->plot.whole, .size = size};
}

void chart_since(const Chart *c, Id visit) {
    while (c->sheet->plot.since.count < c->d->items.count)
        PUSH(c->d->arena, c->sheet->plot.since, c->sheet->visit);
    c->sheet->visit = visit;
}

const GrowingPlot *chart_end(const Chart *c, Id last_visit) {
    chart_since(c, 0);
    c->d->bounds = box_between((Point){0, 0}, c->size);
    c->sheet->plot.end = last_visit;
    return &c->sheet->plot;
}

void chart_take(const Chart *c, Box box) {
    crowd_add_box(&c->sheet->crowd, box);
    PUSH(c->d->arena, c->sheet->taken, box);
}

static bool is_taken(const Chart *c, Box box) {
    spend(c->d->arena->budget, 1 + c->sheet->taken.count / 8);
    EACH(i, c->sheet->taken)
        if (boxes_overlap(c->sheet->taken.at[i], box)) return true;
    return false;
}

double chart_footer(const Chart *c) {
    return c->size.y < LOW_PLOT ? 38 : 66;
}

void chart_name_axis(const Chart *c, const char *name, const char *remark) {
    Point origin = box_corner(c->area, -1, 1);
    if (c->size.y >= LOW_PLOT)
        draw_text(c->d, STYLE_QUIET_TEXT, format(c->d->arena, "%s%s", name, remark), 23,
                  (Point){c->area.centre.x, c->size.y - 14}, CENTRED);
    else if (*name)
        draw_text(c->d, STYLE_QUIET_TEXT, name, 20, point_plus(origin, -8, 23), FROM_RIGHT);
    chart_take(c, box_between((Point){-6, origin.y}, point_plus(c->size, 6, 6)));
}

Point chart_point(const Chart *c, double x, double y) {
    return box_corner(c->area, 2 * (x - c->low.x) / (c->high.x - c->low.x) - 1,
                      1 - 2 * (y - c->low.y) / (c->high.y - c->low.y));
}

double round_step(double range, double most) {
    double step = 1;
    for (int i = 0; range / step > most; i++)
        step *= i % 3 == 1 ? 2.5 : 2;
    return step;
}

static const char *power_label(Arena *arena, double mantissa, int exponent) {
    return format(arena, "%.3g×10%s", mantissa, raised_label(arena, format(arena, "%d", exponent)));
}

const char *big_number_label(Arena *arena, Number n, size_t most_digits) {
    const char *digits = number_text(arena, n);
    size_t length = strlen(digits);
    if (n.negative || length <= LESSER(most_digits, (size_t)18))
        return number_label(arena, number_clamped(n));
    if (length <= most_digits) return digits;
    double mantissa = 0;
    for (size_t i = LESSER(length, (size_t)6); i--;)
        mantissa = mantissa / 10 + (digits[i] - '0');
    return format(arena, "%s%s", strspn(digits + 3, "0") == length - 3 ? "" : "≈",
                  power_label(arena, mantissa, (int)length - 1));
}

static const char *tick_label(Arena *arena, double value, int exponent) {
    if (value < 1 || (!exponent && value < 1e7)) return number_label(arena, llround(value));
    int power = (int)floor(log10(value) + 1e-9);
    return power_label(arena, value / pow(10, power), power + exponent);
}

double chart_margin(Arena *arena, double top, int exponent) {
    return label_size(tick_label(arena, top, exponent), TICK_FONT).x + 20;
}

void chart_axes(const Chart *c, double top) {
    Point origin = box_corner(c->area, -1, 1), end = box_corner(c->area, 1, 1);
    double step = round_step(top, fmax(1, c->area.size.y / 44));
    for (int i = 0; i * step <= top; i++) {
        double y = chart_point(c, 0, i * step).y;
        draw_line(c->d, STYLE_GRID, (Point){origin.x, y}, (Point){end.x, y});
        draw_text(c->d, STYLE_QUIET_TEXT, tick_label(c->d->arena, i * step, c->exponent), TICK_FONT,
                  (Point){origin.x - 10, y}, FROM_RIGHT);
    }
    chart_take(c, box_between((Point){-6, box_corner(c->area, 0, -1).y}, point_plus(origin, 2, 0)));
    crowd_add_curve(&c->sheet->crowd, draw_line(c->d, STYLE_AXIS, origin, end)->curve);
    draw_line(c->d, STYLE_AXIS, origin, box_corner(c->area, -1, -1));
}

void chart_tick(const Chart *c, double x, const char *label) {
    Point foot = {chart_point(c, x, 0).x, box_corner(c->area, 0, 1).y}, size = label_size(label, TICK_FONT);
    Box box = {{fmin(foot.x, c->size.x - size.x / 2 - 4), foot.y + 10 + size.y / 2}, point_plus(size, 10, 0)};
    if (is_taken(c, box)) return;
    chart_take(c, box);
    draw_line(c->d, STYLE_AXIS, foot, point_plus(foot, 0, 6));
    draw_text(c->d, STYLE_QUIET_TEXT, label, TICK_FONT, box.centre, CENTRED);
}

static void end_trace(const Chart *c, StyleId style, Curve *curve) {
    if (curve->count < 4) return;
    draw_item(c->d, (DrawingItem){.shape = SHAPE_LINE, .style = style, .curve = *curve});
    crowd_add_curve(&c->sheet->crowd, *curve);
    Point last = LAST(*curve);
    *curve = (Curve){0};
    curve_line_to(c->d->arena, curve, last);
}

/* Graphviz mitres its corners, which would make spikes of sharp ones. */
static void trace_to(const Chart *c, StyleId style, Curve *curve, Point to) {
    if (curve->count && point_distance(LAST(*curve), to) < 0.05) return;
    if (curve->count >= 4) {
        Point before = point_direction(curve->at[curve->count - 4], LAST(*curve)),
              after = point_direction(LAST(*curve), to);
        if (curve->count > 3 * MOST_SEGMENTS || before.x * after.x + before.y * after.y < -0.2)
            end_trace(c, style, curve);
    }
    curve_line_to(c->d->arena, curve, to);
}

void chart_trace(const Chart *c, StyleId style, const Point points[], Id count) {
    Curve curve = {0};
    for (Id first = 0, end = 0; first < count; first = end) {
        Id top = first, bottom = first;
        for (; end < count && points[end].x - points[first].x < 2.5; end++) {
            if (points[end].y < points[top].y) top = end;
            if (points[end].y > points[bottom].y) bottom = end;
        }
        spend(c->d->arena->budget, end - first);
        Id kept[] = {first, LESSER(top, bottom), GREATER(top, bottom), end - 1};
        for (size_t i = 0; i < LENGTH(kept); i++)
            trace_to(c, style, &curve, points[kept[i]]);
    }
    end_trace(c, style, &curve);
}

static double level_font(const Chart *c) {
    return c->size.x < NARROW_PLOT ? 21 : 24;
}

static const char *level_label(const Chart *c, ChartLevel level) {
    return label_wrapped(c->d->arena, level.label, level_font(c), fmax(110, c->size.x / 3.1), 3);
}

double chart_levels_margin(const Chart *c, ChartLevels levels) {
    double width = 0;
    EACH(i, levels)
        width = fmax(width, label_size(level_label(c, levels.at[i]), level_font(c)).x + 12);
    return width;
}

static int highest_first(const void *a, const void *b) {
    double one = ((const ChartLevel *)a)->y, other = ((const ChartLevel *)b)->y;
    return (one < other) - (one > other);
}

/* Each label is level with its line, as far as the others leave room. */
void chart_levels(const Chart *c, ChartLevels levels) {
    Arena *arena = c->d->arena;
    if (!levels.count) return;
    OWN(arena, levels);
    qsort(levels.at, levels.count, sizeof *levels.at, highest_first);
    Point top = box_corner(c->area, 1, -1), bottom = box_corner(c->area, 1, 1);
    double *height = NEW(arena, double, levels.count), below = 0, y = top.y;
    EACH(i, levels)
        below += height[i] = label_size(level_label(c, levels.at[i]), level_font(c)).y;
    EACH(i, levels) {
        ChartLevel level = levels.at[i];
        Point end = chart_point(c, c->high.x, fmin(level.y, c->high.y));
        chart_since(c, level.since);
        if (level.y <= c->high.y)
            crowd_add_curve(&c->sheet->crowd,
                            draw_line(c->d, level.style, chart_point(c, level.x, level.y), end)->curve);
        y = fmax(y, fmin(end.y - level_font(c) * LINE_HEIGHT / 2, bottom.y + 8 - below));
        if (y + height[i] <= bottom.y + 9 || !i)
            chart_take(c,
                       draw_text(c->d, level.style == STYLE_PARAMETER ? STYLE_WARM_TEXT : STYLE_COOL_TEXT,
                                 level_label(c, level), level_font(c), (Point){top.x + 10, y}, FROM_TOP_LEFT)
                           ->box);
        y += height[i];
        below -= height[i];
    }
    chart_since(c, 0);
}

static double distance_to(Box box, Point p) {
    return hypot(fmax(0, fabs(p.x - box.centre.x) - box.size.x / 2),
                 fmax(0, fabs(p.y - box.centre.y) - box.size.y / 2));
}

static bool misleads(ChartLabel label, Box place) {
    EACH(i, label.rivals)
        if (distance_to(place, label.rivals.at[i]) < distance_to(place, label.near.centre) + 5 ||
            point_distance(place.centre, label.rivals.at[i]) <
                point_distance(place.centre, label.near.centre))
            return true;
    return false;
}

bool chart_label(const Chart *c, ChartLabel label) {
    Box *places = NEW(c->d->arena, Box, label.side_count);
    Point size = point_plus(label_size(label.text, label.font), 4, -4);
    Id count = 0;
    for (Id i = 0; i < label.side_count; i++) {
        Point side = label.sides[i];
        Box place = box_beside(box_corner(label.near, side.x, side.y), side, size);
        place.centre.x = fmin(place.centre.x, c->size.x - size.x / 2);
        if (place.centre.y >= size.y / 2 && !is_taken(c, place) && !misleads(label, place))
            places[count++] = place;
    }
    if (!count) return false;
    Box place = places[crowd_choose(&c->sheet->crowd, places, count)];
    spend(c->d->arena->budget, 100);
    if (!label.needed && crowd_cost(&c->sheet->crowd, place) > 60) return false;
    chart_take(c, place);
    draw_text(c->d, label.style, label.text, label.font, place.centre, CENTRED);
    return true;
}
