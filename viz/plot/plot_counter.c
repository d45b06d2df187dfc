/* The counter against the steps. Each point gets the same room, and a leap three times that. */
#include <math.h>

#include "core/syntax/print.h"
#include "viz/drawing/notation.h"
#include "viz/plot/chart.h"
#include "viz/plot/plot.h"
#include "viz/plot/plotted_points.h"

enum { LEAP = 3, LONGEST_LOOP_SHOWN_TWICE = 16, HEADER = 46, MOST_LEVELS = 8, MOST_LABELLED = 400 };

typedef struct {
    Arena *arena;
    const Automaton *a;
    Itinerary way;
    Id again;  /* The last point of the run as listed. Those after it go round the loop again. */
    Id limbs;  /* So many of a number's lowest are too small to matter. */
    double *x; /* By point. */
    Point *at;
    double top, pitch;
    Chart chart;
} Plot;

static double magnitude(const Plot *p, Number n) {
    double value = 0;
    for (Id i = n.count; i > p->limbs; i--)
        value = value * 1e9 + n.limbs[i - 1];
    return value;
}

static bool is_leap(const Plot *p, Id i) {
    return p->way.points.at[i].passes.count;
}

/* A short loop is shown again until that is a fair share of the plot. */
static void repeat_loop(Plot *p) {
    Itinerary *c = &p->way;
    p->again = c->points.count - 1;
    if (c->loop == NONE || p->again - c->loop > LONGEST_LOOP_SHOWN_TWICE) return;
    Number steps = number_subtract(p->arena, LAST(c->points).step, c->points.at[c->loop].step);
    Number drift = number_subtract(p->arena, LAST(c->points).value, c->points.at[c->loop].value);
    Id length = p->again - c->loop;
    for (Id added = 0; added % length || added < LESSER(2 + p->again / 5, 8U); added++) {
        Waypoint point = c->points.at[c->points.count - length];
        point.step = number_add(p->arena, point.step, steps);
        point.value = number_add(p->arena, point.value, drift);
        PUSH(p->arena, c->points, point);
    }
}

/* A level far above the run would flatten it, and is only named. */
static void choose_scales(Plot *p) {
    const Itinerary *c = &p->way;
    EACH(i, c->points)
        p->limbs = GREATER(p->limbs + 3, c->points.at[i].value.count) - 3;
    p->x = NEW(p->arena, double, c->points.count);
    double highest = 1;
    EACH(i, c->points) {
        highest = fmax(highest, magnitude(p, c->points.at[i].value));
        p->x[i] = i ? p->x[i - 1] + (is_leap(p, i) ? LEAP : 1) : 0;
    }
    p->top = highest;
    EACH(i, c->levels)
        if (magnitude(p, c->levels.at[i].value) <= 2 * highest + 8)
            p->top = fmax(p->top, magnitude(p, c->levels.at[i].value));
    int exponent = 9 * (int)p->limbs;
    double width = fmax(p->x[c->points.count - 1], 2), left = chart_margin(p->arena, p->top, exponent) + 22;
    p->chart.exponent = exponent;
    p->chart.area = box_between((Point){left, HEADER}, (Point){PLOT_WIDTH, PLOT_HEIGHT - 66});
    p->chart.low = (Point){-0.05 * width, -0.06 * p->top};
    p->chart.high = (Point){width * (c->loop == NONE ? 1.06 : 1.08), p->top * 1.17};
    p->pitch = p->chart.area.size.x / (p->chart.high.x - p->chart.low.x);
    p->at = NEW(p->arena, Point, c->points.count);
    EACH(i, c->points)
        p->at[i] = chart_point(&p->chart, p->x[i], magnitude(p, c->points.at[i].value));
}

static Box band(const Plot *p, Id first, Id last) {
    return box_between((Point){p->at[first].x, 0},
                       (Point){fmax(p->at[last].x, p->at[first].x + 3), box_corner(p->chart.area, 0, 1).y});
}

static void draw_bands(const Plot *p) {
    Id last = p->way.points.count - 1;
    if (p->way.loop == NONE) return;
    Box loop = band(p, p->way.loop, p->again), again = band(p, p->again, last);
    if (last > p->again) draw_shape(p->chart.d, SHAPE_SQUARE, STYLE_FAINT_PANEL, again);
    draw_shape(p->chart.d, SHAPE_SQUARE, STYLE_NEW_PANEL, loop);
    Point title = {fmin(loop.centre.x, box_corner(loop, 1, 0).x - 32), HEADER / 2.0};
    crowd_add_box(p->chart.crowd,
                  draw_text(p->chart.d, STYLE_NEW_TEXT, BOLD("loop"), 27, title, CENTRED)->box);
    const char *words = again.size.x > 200 ? "and again, for ever" : again.size.x > 90 ? "for ever" : NULL;
    if (words)
        crowd_add_box(p->chart.crowd, draw_text(p->chart.d, STYLE_QUIET_TEXT, words, 23,
                                                (Point){again.centre.x, HEADER / 2.0}, CENTRED)
                                          ->box);
}

/* Of the step that leads to point i: 0 before the loop, 1 in it, 2 when it comes again. */
static int phase(const Plot *p, Id i) {
    return i > p->again ? 2 : p->way.loop == NONE || i > p->way.loop;
}

static void draw_run(const Plot *p) {
    static const StyleId styles[] = {STYLE_RUN, STYLE_LOOP, STYLE_AGAIN};
    Id count = p->way.points.count;
    for (Id first = 1, end = 1; first < count; first = end) {
        while (end < count && phase(p, end) == phase(p, first) &&
               (end == first || p->pitch < 4 || (!is_leap(p, end) && !is_leap(p, first))))
            end++;
        StyleId style = is_leap(p, first) && p->pitch >= 4     ? STYLE_LEAP
                        : p->pitch < 6 && phase(p, first) == 1 ? STYLE_NEW_EDGE
                                                               : styles[phase(p, first)];
        chart_trace(&p->chart, style, &p->at[first - 1], end - first + 1);
    }
    if (p->way.loop == NONE) return;
    Point last = p->at[count - 1], way = point_direction(p->at[p->way.loop], p->at[p->way.loop + 1]);
    crowd_add_curve(
        p->chart.crowd,
        draw_line(p->chart.d, STYLE_ONWARDS, last, point_plus(last, way.x * 48, way.y * 48))->curve);
}

static double marker_size(const Plot *p) {
    return fmin(18, p->pitch * 0.55);
}

/* States differ in shape, so that one whose name found no room can still be told. */
static void draw_markers(const Plot *p) {
    static const Shape shapes[] = {SHAPE_CIRCLE, SHAPE_SQUARE, SHAPE_DIAMOND, SHAPE_TRIANGLE};
    static const StyleId styles[] = {STYLE_DOT, STYLE_NEW_DOT, STYLE_PALE_DOT};
    Ids seen = {0};
    if (p->pitch < 11) return;
    EACH(i, p->way.points) {
        ids_add(p->arena, &seen, p->way.points.at[i].state);
        Shape shape = shapes[ids_find(seen, p->way.points.at[i].state) % LENGTH(shapes)];
        double size = marker_size(p) * (shape >= SHAPE_DIAMOND ? 1.3 : 1);
        Box box = {p->at[i], {size, size}};
        bool ringed = p->way.loop != NONE && (i == p->way.loop || i == p->again);
        if (ringed)
            draw_shape(p->chart.d, SHAPE_CIRCLE, STYLE_RING,
                       (Box){p->at[i], {marker_size(p) + 15, marker_size(p) + 15}});
        draw_shape(p->chart.d, shape, styles[ringed ? 1 : phase(p, i)], box);
        crowd_add_box(p->chart.crowd, box_grown(box, ringed ? 3 : -2));
    }
}

static bool name_point(const Plot *p, Id i, bool needed) {
    static const Point sides[] = {{0, -1},      {-0.6, -0.75}, {0, 1},  {0.6, 0.75},
                                  {0.6, -0.75}, {-0.6, 0.75},  {-1, 0}, {1, 0}};
    double reach = marker_size(p) + (i == p->way.loop || i == p->again ? 26 : 14);
    const char *name = p->a->states.at[p->way.points.at[i].state].name;
    const char *label = label_wrapped(p->arena, name_label(p->arena, name), MARK_FONT, 260, 1);
    return chart_label(&p->chart, i > p->again ? STYLE_QUIET_TEXT : STYLE_TEXT, label,
                       p->pitch < 40 ? TICK_FONT : MARK_FONT, (Box){p->at[i], {reach, reach}}, sides,
                       LENGTH(sides), needed);
}

/* First each state once, and the ends of the run; then changes of state; then, if there is room, the rest. */
static void name_states(const Plot *p, bool named[], int round) {
    bool *known = NEW(p->arena, bool, p->a->states.count);
    const Waypoint *points = p->way.points.at;
    for (Id i = 0, tries = 0; i < p->way.points.count && tries < MOST_LABELLED; i++) {
        bool end = !i || (i == p->again && p->way.loop == NONE);
        bool changes = !i || points[i].state != points[i - 1].state;
        bool wanted =
            round == 0 ? end || !known[points[i].state] : p->pitch >= (round == 1 && changes ? 24 : 48);
        if (wanted && !named[i] && (round != 1 || changes)) {
            named[i] = name_point(p, i, end || (!round && p->pitch >= 40));
            tries++;
        }
        known[points[i].state] |= named[i];
    }
}

static void label_steps(const Plot *p, bool leaps) {
    static const Point sides[] = {{0.5, 0.7}, {0, 1}, {0.5, -0.7}, {0, -1}, {-0.5, 0.7}, {-0.5, -0.7}};
    for (Id i = 1; i <= p->again && p->pitch >= 4; i++) {
        Waypoint point = p->way.points.at[i];
        Box middle = {point_between(p->at[i - 1], p->at[i], 0.5), {16, 16}};
        if (is_leap(p, i) != leaps) continue;
        if (leaps) {
            const char *op = point.transition == NONE
                                 ? "the same"
                                 : op_text(p->arena, p->a, p->a->transitions.at[point.transition].op);
            const char *times = format(p->arena, SOFT("%s,") "\n" FRESH("%s more times"),
                                       notation(p->arena, op), big_number_label(p->arena, point.passes, 9));
            chart_label(&p->chart, STYLE_TEXT, times, TICK_FONT, middle, sides, LENGTH(sides),
                        p->pitch >= 24);
            continue;
        }
        Op op = p->a->transitions.at[point.transition].op;
        const char *text = op_text(p->arena, p->a, op), *label = notation(p->arena, text);
        if (p->pitch >= 40 || (op.relation && p->pitch >= 20))
            chart_label(&p->chart, op.relation ? STYLE_WARM_TEXT : STYLE_QUIET_TEXT,
                        op.relation ? label_bold(p->arena, label) : label, 23, middle, sides, LENGTH(sides),
                        false);
    }
}

/* Levels with one value share a line. */
static void draw_levels(const Plot *p, bool labels) {
    const Itinerary *c = &p->way;
    Text far = {.arena = p->arena};
    for (Id i = 0, lines = 0; i < c->levels.count && lines < MOST_LEVELS; i++) {
        PlotLevel level = c->levels.at[i];
        Text label = {.arena = p->arena};
        bool first = true;
        EACH(j, c->levels) {
            if (number_order(c->levels.at[j].value, level.value)) continue;
            first &= j >= i;
            text_add(&label, "%s = ", name_label(p->arena, c->levels.at[j].name));
        }
        spend(p->arena->budget, c->levels.count);
        if (!first) continue;
        lines++;
        text_add(&label, "%s%s", big_number_label(p->arena, level.value, 24),
                 level.frozen ? " (frozen)" : "");
        StyleId style = level.frozen ? STYLE_REGISTER : STYLE_PARAMETER;
        double y = magnitude(p, level.value);
        if (y > p->top)
            text_add(&far, "%s%s", far.length ? ", " : "far above: ", label.bytes);
        else
            labels ? chart_level_label(&p->chart, style, y, label.bytes) : chart_level(&p->chart, style, y);
    }
    if (labels && far.length)
        draw_text(p->chart.d, STYLE_WARM_TEXT, label_wrapped(p->arena, far.bytes, TICK_FONT, 380, 1),
                  TICK_FONT, (Point){PLOT_WIDTH, PLOT_HEIGHT - 14}, FROM_RIGHT);
}

static void describe_loop(const Plot *p) {
    const Waypoint *points = p->way.points.at;
    Waypoint start = points[p->way.loop];
    Number drift = number_subtract(p->arena, points[p->again].value, start.value);
    const char *text =
        drift.count ? format(p->arena, "each round ends %s higher", big_number_label(p->arena, drift, 9))
                    : format(p->arena, "starts and ends in (%s, %s)",
                             name_label(p->arena, p->a->states.at[start.state].name),
                             big_number_label(p->arena, start.value, 9));
    Box both = band(p, p->way.loop, p->way.points.count - 1), loop = band(p, p->way.loop, p->again);
    Box room = label_size(text, 23).x + 16 < loop.size.x ? loop : both;
    text = label_wrapped(p->arena, text, 23, fmax(room.size.x - 12, 150), 3);
    for (int i = 0; i < 10; i++) {
        Box near = {{room.centre.x, box_corner(room, 0, 1).y - 30 - 27 * i}, {0, 0}};
        if (chart_label(&p->chart, STYLE_NEW_TEXT, text, 23, near, &(Point){0, -1}, 1, false)) return;
    }
}

static void draw_ticks(const Plot *p) {
    const Itinerary *c = &p->way;
    bool condensed = p->x[c->points.count - 1] >= c->points.count;
    Id every = (Id)round_step(
        label_size(big_number_label(p->arena, LAST(c->points).step, 7), TICK_FONT).x + 16, p->pitch);
    for (int round = !condensed; round < 2; round++)
        EACH(i, c->points)
            if (round ? i % every == 0 : !i || i == p->again || (is_leap(p, i) && p->pitch >= 4))
                chart_tick(&p->chart, p->x[i], big_number_label(p->arena, c->points.at[i].step, 7));
    draw_text(p->chart.d, STYLE_QUIET_TEXT, condensed ? "step (not to scale)" : "step", 23,
              (Point){p->chart.area.centre.x, PLOT_HEIGHT - 14}, CENTRED);
    crowd_add_box(p->chart.crowd,
                  box_between(box_corner(p->chart.area, -1, 1), (Point){PLOT_WIDTH + 6, PLOT_HEIGHT}));
    crowd_add_box(
        p->chart.crowd,
        draw_text(p->chart.d, STYLE_QUIET_TEXT, "counter", 23, (Point){0, HEADER / 2.0}, FROM_LEFT)->box);
}

Drawing counter_plot(Arena *arena, const Question *question, const Answer *answer) {
    Drawing d;
    Plot p = {.arena = arena,
              .a = question->automaton,
              .way = itinerary_of(arena, question, answer),
              .chart = {.d = &d}};
    p.chart.crowd = plot_begin(arena, &d);
    repeat_loop(&p);
    choose_scales(&p);
    draw_bands(&p);
    chart_axes(&p.chart, p.top);
    draw_ticks(&p);
    draw_levels(&p, false);
    draw_run(&p);
    draw_markers(&p);
    bool *named = NEW(arena, bool, p.way.points.count);
    name_states(&p, named, 0);
    label_steps(&p, true);
    draw_levels(&p, true);
    name_states(&p, named, 1);
    name_states(&p, named, 2);
    label_steps(&p, false);
    if (p.way.loop != NONE) describe_loop(&p);
    plot_end(&d);
    return d;
}
