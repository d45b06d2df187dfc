#include "viz/plot/chart.h"

#include <math.h>
#include <string.h>

#include "viz/drawing/notation.h"

enum {
    MOST_SEGMENTS = 200, /* Of one line: DOT limits the length of an attribute, and TeX that of a line. */
    FINE_STOPS = 40,
};

static Box plot_box(void) {
    return box_between((Point){0, 0}, (Point){PLOT_WIDTH, PLOT_HEIGHT});
}

Crowd *plot_begin(Arena *arena, Drawing *d) {
    *d = (Drawing){.arena = arena};
    Crowd crowd = crowd_over(arena, box_grown(plot_box(), 6));
    return COPY(arena, Crowd, &crowd, 1);
}

void plot_end(Drawing *d) {
    d->bounds = plot_box();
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
    crowd_add_box(c->crowd, box_between((Point){-6, box_corner(c->area, 0, -1).y}, point_plus(origin, 2, 0)));
    crowd_add_curve(c->crowd, draw_line(c->d, STYLE_AXIS, origin, end)->curve);
    draw_line(c->d, STYLE_AXIS, origin, box_corner(c->area, -1, -1));
}

void chart_tick(const Chart *c, double x, const char *label) {
    Point foot = {chart_point(c, x, 0).x, box_corner(c->area, 0, 1).y}, size = label_size(label, TICK_FONT);
    Box box = {{fmin(foot.x, PLOT_WIDTH - size.x / 2 - 4), foot.y + 10 + size.y / 2},
               point_plus(size, 10, 0)};
    if (crowd_cost(c->crowd, box) > 0) return;
    crowd_add_box(c->crowd, box);
    draw_line(c->d, STYLE_AXIS, foot, point_plus(foot, 0, 6));
    draw_text(c->d, STYLE_QUIET_TEXT, label, TICK_FONT, box.centre, CENTRED);
}

static void end_trace(const Chart *c, StyleId style, Curve *curve) {
    if (curve->count < 4) return;
    draw_item(c->d, (DrawingItem){.shape = SHAPE_LINE, .style = style, .curve = *curve});
    crowd_add_curve(c->crowd, *curve);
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

void chart_level(const Chart *c, StyleId style, double y) {
    crowd_add_curve(c->crowd,
                    draw_line(c->d, style, chart_point(c, c->low.x, y), chart_point(c, c->high.x, y))->curve);
}

/* Above or below the level that starts at `left`, a share of the way along. */
static Box beside_level(const Chart *c, Point left, Point size, double share, bool above) {
    return (Box){point_plus(left, 12 + size.x / 2 + (c->area.size.x - size.x - 20) * share,
                            (above ? -1 : 1) * (size.y / 2 + 6)),
                 size};
}

/* The ends and the middle look best, and failing those any gap will do. */
void chart_level_label(const Chart *c, StyleId style, double y, const char *label) {
    static const double stops[] = {0, 1, 0.75, 0.5, 0.25, 0.88, 0.62, 0.38, 0.12};
    label = label_bold(c->d->arena, label_wrapped(c->d->arena, label, MARK_FONT + 2, c->area.size.x - 80, 1));
    Point size = label_size(label, MARK_FONT + 2), left = chart_point(c, c->low.x, y);
    Box places[2 * LENGTH(stops) + FINE_STOPS];
    Id count = 0;
    for (int above = 1; above >= 0; above--)
        for (size_t i = 0; i < LENGTH(stops); i++)
            places[count++] = beside_level(c, left, size, stops[i], above);
    for (int i = 0; i < FINE_STOPS; i++)
        places[count++] = beside_level(c, left, size, (i + 0.5) / FINE_STOPS, true);
    Box place = places[crowd_choose(c->crowd, places, count)];
    crowd_add_box(c->crowd, place);
    draw_text(c->d, style == STYLE_PARAMETER ? STYLE_WARM_TEXT : STYLE_COOL_TEXT, label, MARK_FONT + 2,
              place.centre, CENTRED);
}

bool chart_label(const Chart *c, StyleId style, const char *label, double font, Box near, const Point sides[],
                 Id count, bool needed) {
    Box *places = NEW(c->d->arena, Box, count);
    Point size = point_plus(label_size(label, font), 4, -4);
    for (Id i = 0; i < count; i++)
        places[i] = box_beside(box_corner(near, sides[i].x, sides[i].y), sides[i], size);
    Box place = places[crowd_choose(c->crowd, places, count)];
    spend(c->d->arena->budget, 100);
    if (!needed && crowd_cost(c->crowd, place) > 60) return false;
    crowd_add_box(c->crowd, place);
    draw_text(c->d, style, label, font, place.centre, CENTRED);
    return true;
}
