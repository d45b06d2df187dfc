/* The counter against the steps. Each point gets the same room, and a leap three times that. */
#include <math.h>

#include "core/syntax/print.h"
#include "viz/drawing/notation.h"
#include "viz/plot/chart.h"
#include "viz/plot/plot.h"

enum {
    LEAP = 3,
    LONGEST_LOOP_SHOWN_TWICE = 16,
    NAMED_PITCH = 56, /* In a brief plot. */
    MOST_LEVELS = 8,
    MOST_LABELLED = 400,
    MOST_PIECES = 150, /* Of the run's line, each of which can come on its own. */
    MARKED_PITCH = 11,
    FEW_STATES = 12,
};

typedef struct {
    Arena *arena;
    const Automaton *a;
    Waypoints way;
    bool listed;
    PlotExtras extras;
    Id again;  /* The last point of the run as listed. Those after it go round the loop again. */
    Id limbs;  /* So many of a number's lowest are too small to matter. */
    double *x; /* By point. */
    Point *at;
    double top, pitch, header;
    Chart chart;
} Plot;

static Id visit_of(const Plot *p, Id point) {
    return p->listed ? (Id)number_clamped(p->way.points.at[point].step) : point;
}

/* Inside a leap, a visit lies between two points. */
static double x_of(const Plot *p, Id visit) {
    Id i = 0;
    while (i + 1 < p->way.points.count && visit_of(p, i) < visit)
        i++;
    if (visit_of(p, i) <= visit) return p->x[i];
    return p->x[i] - (double)LEAP * (visit_of(p, i) - visit) / (visit_of(p, i) - visit_of(p, i - 1));
}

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
    Waypoints *c = &p->way;
    p->again = c->points.count - 1;
    if (c->loop == NONE || p->extras.bands.count || p->again - c->loop > LONGEST_LOOP_SHOWN_TWICE) return;
    Number steps = number_subtract(p->arena, LAST(c->points).step, c->points.at[c->loop].step);
    Number drift = number_subtract(p->arena, LAST(c->points).value, c->points.at[c->loop].value);
    Id length = p->again - c->loop;
    for (Id added = 0; added % length || added < (p->extras.brief ? 2 : LESSER(2 + p->again / 5, 8U));
         added++) {
        Waypoint point = c->points.at[c->points.count - length];
        point.step = number_add(p->arena, point.step, steps);
        point.value = number_add(p->arena, point.value, drift);
        PUSH(p->arena, c->points, point);
    }
}

/* Levels with one value share a line. */
static ChartLevels lines_of(const Plot *p) {
    PlotLevels levels = p->extras.levels;
    ChartLevels lines = {0};
    for (Id i = 0; i < levels.count && lines.count < MOST_LEVELS; i++) {
        PlotLevel level = levels.at[i];
        Text label = {.arena = p->arena};
        bool first = true;
        EACH(j, levels) {
            if (number_order(levels.at[j].value, level.value)) continue;
            first &= j >= i;
            level.since = LESSER(level.since, levels.at[j].since);
            if (j == i || !same(levels.at[j].name, level.name))
                text_add(&label, "%s = ", name_label(p->arena, levels.at[j].name));
        }
        spend(p->arena->budget, levels.count);
        if (!first) continue;
        double y = magnitude(p, level.value);
        text_put(&label, big_number_label(p->arena, level.value, p->chart.size.x < PLOT_WIDTH ? 6 : 18));
        PUSH(p->arena, lines,
             (ChartLevel){level.frozen ? STYLE_REGISTER : STYLE_PARAMETER,
                          format(p->arena, "%s%s%s", label_bold(p->arena, label.bytes),
                                 level.frozen ? "\nfrozen" : "", y > p->top ? "\nfar above" : ""),
                          level.since ? x_of(p, level.since) : p->chart.low.x, y > p->top ? INFINITY : y,
                          level.since});
    }
    return lines;
}

/* A level far above the run would flatten it, and is only named. */
static void choose_scales(Plot *p) {
    const Waypoints *c = &p->way;
    Chart *chart = &p->chart;
    EACH(i, c->points)
        p->limbs = GREATER(p->limbs + 3, c->points.at[i].value.count) - 3;
    p->x = NEW(p->arena, double, c->points.count);
    double highest = 1;
    EACH(i, c->points) {
        highest = fmax(highest, magnitude(p, c->points.at[i].value));
        p->x[i] = i ? p->x[i - 1] + (is_leap(p, i) ? LEAP : 1) : 0;
    }
    p->top = highest;
    EACH(i, p->extras.levels)
        if (magnitude(p, p->extras.levels.at[i].value) <= 2 * highest + 8)
            p->top = fmax(p->top, magnitude(p, p->extras.levels.at[i].value));
    chart->exponent = 9 * (int)p->limbs;
    double width = fmax(p->x[c->points.count - 1], 2),
           left = chart_margin(p->arena, p->top, chart->exponent) +
                  (p->extras.brief && !p->extras.bands.count ? 0 : 22),
           footer = p->extras.brief && !p->extras.notes.count ? 6 : chart_footer(chart);
    chart->area = box_between((Point){left, p->header},
                              point_plus(chart->size, -chart_levels_margin(chart, lines_of(p)), -footer));
    /* Around the run there is room for names, and after a loop for its going on. */
    Point room = chart->area.size;
    double before = p->extras.brief ? 22 : 36, after = c->loop == NONE ? before + 4 : before + 20,
           under = fmin(34, room.y / 8), over = fmin(44, room.y / 6);
    Point unit = {width / fmax(room.x - before - after, 1), p->top / (room.y - under - over)};
    chart->low = (Point){-before * unit.x, -under * unit.y};
    chart->high = (Point){width + after * unit.x, p->top + over * unit.y};
    p->pitch = 1 / unit.x;
    p->extras.unnamed |= p->extras.brief && p->pitch < NAMED_PITCH;
    p->at = NEW(p->arena, Point, c->points.count);
    EACH(i, c->points) {
        p->at[i] = chart_point(chart, p->x[i], magnitude(p, c->points.at[i].value));
        PUSH(p->arena, chart->sheet->plot.tokens, (PlotToken){visit_of(p, i), p->at[i]});
    }
}

static Box band(const Plot *p, Id first, Id last) {
    double left = chart_point(&p->chart, x_of(p, first), 0).x,
           right = chart_point(&p->chart, x_of(p, last), 0).x;
    return box_between((Point){left, 0}, (Point){fmax(right, left + 3), box_corner(p->chart.area, 0, 1).y});
}

static Box band_of_points(const Plot *p, Id first, Id last) {
    return band(p, visit_of(p, first), visit_of(p, last));
}

static bool head_band(const Plot *p, Box box, StyleId style, const char *label, double font) {
    static const Point sides[] = {{0, 0}, {0.5, 0}, {1, 0}};
    return chart_label(&p->chart, (ChartLabel){style,
                                               label,
                                               font,
                                               {{box.centre.x, p->header / 2}, {0, 0}},
                                               sides,
                                               LENGTH(sides),
                                               .needed = true});
}

static void draw_bands(const Plot *p) {
    Id last = p->way.points.count - 1;
    EACH(i, p->extras.bands) {
        PlotBand given = p->extras.bands.at[i];
        Box box = band(p, given.first, given.last);
        draw_shape(p->chart.d, SHAPE_SQUARE, given.style, (Box){box.centre, point_plus(box.size, -2, 0)});
        if (!given.label) continue;
        double font = fmax(17, fmin(23, floor((box.size.x - 4) / label_size(given.label, 1).x)));
        if (label_size(given.label, font).x < box.size.x + 12)
            head_band(p, box, STYLE_TEXT, given.label, font);
    }
    if (p->way.loop == NONE || p->extras.bands.count) return;
    Box loop = band_of_points(p, p->way.loop, p->again), again = band_of_points(p, p->again, last);
    if (last > p->again) draw_shape(p->chart.d, SHAPE_SQUARE, STYLE_FAINT_PANEL, again);
    draw_shape(p->chart.d, SHAPE_SQUARE, STYLE_NEW_PANEL, loop);
    head_band(p, loop, STYLE_NEW_TEXT, BOLD("loop"), p->extras.brief ? 23 : 26);
    if (again.size.x > 90)
        head_band(p, again, STYLE_QUIET_TEXT, again.size.x > 200 ? "and again, for ever" : "for ever", 23);
}

/* Of the step that leads to point i: 0 before the loop, 1 in it, 2 when it comes again. */
static int phase(const Plot *p, Id i) {
    return i > p->again ? 2 : p->way.loop == NONE || i > p->way.loop;
}

static void draw_run(const Plot *p) {
    static const StyleId styles[] = {STYLE_RUN, STYLE_LOOP, STYLE_AGAIN};
    Id count = p->way.points.count, piece = count / MOST_PIECES + 1;
    for (Id first = 1, end = 1; first < count; first = end) {
        while (end < count && phase(p, end) == phase(p, first) &&
               (end == first ||
                ((end - 1) % piece && (p->pitch < 4 || (!is_leap(p, end) && !is_leap(p, first))))))
            end++;
        StyleId style = is_leap(p, first) && p->pitch >= 4     ? STYLE_LEAP
                        : p->pitch < 6 && phase(p, first) == 1 ? STYLE_NEW_EDGE
                                                               : styles[phase(p, first)];
        chart_since(&p->chart, visit_of(p, end - 1));
        chart_trace(&p->chart, style, &p->at[first - 1], end - first + 1);
    }
    if (p->way.loop == NONE) return;
    double reach = p->extras.brief ? 30 : 48;
    Point last = p->at[count - 1], way = point_direction(p->at[p->way.loop], p->at[p->way.loop + 1]);
    crowd_add_curve(
        &p->chart.sheet->crowd,
        draw_line(p->chart.d, STYLE_ONWARDS, last, point_plus(last, way.x * reach, way.y * reach))->curve);
}

static double marker_size(const Plot *p) {
    return fmin(18, p->pitch * 0.55);
}

/* States differ in shape, so that one whose name found no room can still be told. */
static void draw_markers(const Plot *p) {
    static const Shape shapes[] = {SHAPE_CIRCLE, SHAPE_SQUARE, SHAPE_DIAMOND, SHAPE_TRIANGLE};
    static const StyleId styles[] = {STYLE_DOT, STYLE_NEW_DOT, STYLE_PALE_DOT};
    Ids seen = {0};
    if (p->pitch < MARKED_PITCH) return;
    EACH(i, p->way.points) {
        ids_add(p->arena, &seen, p->way.points.at[i].state);
        Shape shape = shapes[ids_find(seen, p->way.points.at[i].state) % LENGTH(shapes)];
        double size = marker_size(p) * (shape >= SHAPE_DIAMOND ? 1.3 : 1);
        Box box = {p->at[i], {size, size}};
        bool ringed = p->way.loop != NONE && (i == p->way.loop || i == p->again);
        chart_since(&p->chart, visit_of(p, i));
        if (ringed)
            draw_shape(p->chart.d, SHAPE_CIRCLE, STYLE_RING,
                       (Box){p->at[i], {marker_size(p) + 15, marker_size(p) + 15}});
        draw_shape(p->chart.d, shape, styles[ringed ? 1 : phase(p, i)], box);
        chart_take(&p->chart, box_grown(box, ringed ? 3 : -2));
    }
}

static bool name_point(const Plot *p, Id i, bool needed) {
    static const Point sides[] = {{0, -1},      {-0.6, -0.75}, {0, 1},  {0.6, 0.75},
                                  {0.6, -0.75}, {-0.6, 0.75},  {-1, 0}, {1, 0}};
    const Waypoint *points = p->way.points.at;
    double reach = fmax(marker_size(p), 10) + (i == p->way.loop || i == p->again ? 26 : 14);
    const char *name = name_label(p->arena, p->a->states.at[points[i].state].name);
    ChartLabel label = {i > p->again ? STYLE_QUIET_TEXT : STYLE_TEXT,
                        label_wrapped(p->arena, name, MARK_FONT, 260, 1),
                        p->pitch < 40 || p->extras.brief ? TICK_FONT : MARK_FONT,
                        {p->at[i], {reach, reach}},
                        sides,
                        LENGTH(sides),
                        .needed = needed && !p->extras.brief};
    for (Id j = 0; p->pitch >= MARKED_PITCH && j < p->way.points.count; j++)
        if (points[j].state != points[i].state) PUSH(p->arena, label.rivals, p->at[j]);
    chart_since(&p->chart, visit_of(p, i));
    if (chart_label(&p->chart, label)) return true;
    label.font = 19;
    return chart_label(&p->chart, label);
}

/* First each state once, and the ends of the run; then changes of state; then, if there is room, the rest. */
static void name_states(const Plot *p, bool named[], int round) {
    bool *known = NEW(p->arena, bool, p->a->states.count);
    bool told_apart = p->pitch >= MARKED_PITCH || p->a->states.count <= FEW_STATES;
    const Waypoint *points = p->way.points.at;
    for (Id i = 0, tries = 0; !p->extras.unnamed && i < p->way.points.count && tries < MOST_LABELLED; i++) {
        bool end = !i || (i == p->again && p->way.loop == NONE);
        bool changes = !i || points[i].state != points[i - 1].state;
        bool wanted = round == 0 ? end || (!known[points[i].state] && told_apart)
                                 : p->pitch >= (round == 1 && changes ? 24 : 48);
        if (wanted && !named[i] && (round != 1 || changes)) {
            named[i] = name_point(p, i, end || (round < 2 && p->pitch >= 30));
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
        chart_since(&p->chart, visit_of(p, i));
        if (leaps) {
            const char *op = point.transition == NONE
                                 ? "the same"
                                 : op_text(p->arena, p->a, p->a->transitions.at[point.transition].op);
            const char *times = format(p->arena, SOFT("%s,") "\n" FRESH("%s more times"),
                                       notation(p->arena, op), big_number_label(p->arena, point.passes, 9));
            chart_label(&p->chart, (ChartLabel){STYLE_TEXT, times, TICK_FONT, middle, sides, LENGTH(sides),
                                                .needed = p->pitch >= 24});
            continue;
        }
        Op op = p->a->transitions.at[point.transition].op;
        const char *text = op_text(p->arena, p->a, op), *label = notation(p->arena, text);
        if (p->pitch >= 40 || (op.relation && p->pitch >= 20))
            chart_label(&p->chart, (ChartLabel){op.relation ? STYLE_WARM_TEXT : STYLE_QUIET_TEXT,
                                                op.relation ? label_bold(p->arena, label) : label, 23, middle,
                                                sides, LENGTH(sides), .needed = false});
    }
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
    Box both = band_of_points(p, p->way.loop, p->way.points.count - 1),
        loop = band_of_points(p, p->way.loop, p->again);
    chart_since(&p->chart, visit_of(p, p->again));
    Box room = label_size(text, 23).x + 16 < loop.size.x ? loop : both;
    text = label_wrapped(p->arena, text, 23, fmax(room.size.x - 12, 150), 3);
    for (int i = 0; i < 20; i++) {
        Box near = {{room.centre.x, box_corner(room, 0, 1).y - 6 - 14 * i}, {0, 0}};
        if (chart_label(&p->chart,
                        (ChartLabel){STYLE_NEW_TEXT, text, 23, near, &(Point){0, -1}, 1, .needed = false}))
            return;
    }
}

/* The first name has one colour and the others another, a little lower, so that both show at one height. */
static void draw_ties(const Plot *p, const Run *run) {
    EACH(i, p->extras.ties) {
        PlotTie tie = p->extras.ties.at[i];
        bool first = same(tie.name, p->extras.ties.at[0].name);
        double y = (double)run->visits.at[tie.first].value, shift = first ? -3 : 3;
        Point from = point_plus(chart_point(&p->chart, x_of(p, tie.first), y), 0, shift),
              to = point_plus(chart_point(&p->chart, x_of(p, tie.last), y), 0, shift);
        chart_since(&p->chart, tie.first);
        DrawingItem *line = draw_line(p->chart.d, first ? STYLE_COOL_EDGE : STYLE_WARM_EDGE, from, to);
        line->dashed = line->arrow = true;
        if (to.x - from.x > 60)
            chart_label(&p->chart, (ChartLabel){first ? STYLE_COOL_TEXT : STYLE_WARM_TEXT,
                                                label_bold(p->arena, tie.name),
                                                TICK_FONT,
                                                {point_between(from, to, 0.5), {4, 4}},
                                                &(Point){0, -1},
                                                1,
                                                .needed = true});
    }
    chart_since(&p->chart, 0);
}

static void draw_notes(const Plot *p) {
    Strings notes = p->extras.notes;
    double font = TICK_FONT;
    EACH(i, notes)
        if (notes.at[i] && *notes.at[i])
            font = fmin(font, floor((p->pitch - 6) / label_size(notes.at[i], 1).x));
    EACH(i, p->way.points) {
        Id visit = visit_of(p, i);
        if (visit >= notes.count || !notes.at[visit]) continue;
        Box under = {{p->at[i].x, box_corner(p->chart.area, 0, 1).y + 10}, {0, 0}};
        chart_since(&p->chart, visit);
        chart_label(&p->chart, (ChartLabel){STYLE_TEXT, notes.at[visit], fmax(font, 17), under,
                                            &(Point){0, 1}, 1, .needed = true});
    }
    chart_since(&p->chart, 0);
    chart_name_axis(&p->chart, "", "");
}

static void draw_ticks(const Plot *p) {
    const Waypoints *c = &p->way;
    bool condensed = p->x[c->points.count - 1] >= c->points.count;
    Id every = (Id)round_step(
        label_size(big_number_label(p->arena, LAST(c->points).step, 7), TICK_FONT).x + 16, p->pitch);
    for (int round = !condensed; round < 2; round++)
        EACH(i, c->points)
            if (round ? i % every == 0 : !i || i == p->again || (is_leap(p, i) && p->pitch >= 4))
                chart_tick(&p->chart, p->x[i], big_number_label(p->arena, c->points.at[i].step, 7));
    chart_name_axis(&p->chart, "step", condensed ? " (not to scale)" : "");
}

const GrowingPlot *counter_plot(Arena *arena, const Automaton *a, const Answer *answer, Point size,
                                PlotExtras extras) {
    Plot p = {.arena = arena,
              .a = a,
              .way = waypoints_of(arena, a, answer, GREATER(extras.in_full, (Id)MOST_STEPS_IN_FULL)),
              .listed = answer->run,
              .extras = extras,
              .header = extras.brief ? 28 : 40,
              .chart = chart_begin(arena, size)};
    repeat_loop(&p);
    choose_scales(&p);
    Box name = box_between((Point){0, 0}, (Point){label_size("counter", TICK_FONT).x, p.header});
    chart_take(&p.chart, name);
    draw_bands(&p);
    draw_text(p.chart.d, STYLE_QUIET_TEXT, "counter", TICK_FONT, name.centre, CENTRED);
    chart_axes(&p.chart, p.top);
    extras.notes.count || extras.brief ? draw_notes(&p) : draw_ticks(&p);
    chart_levels(&p.chart, lines_of(&p));
    draw_ties(&p, answer->run);
    draw_run(&p);
    draw_markers(&p);
    bool *named = NEW(arena, bool, p.way.points.count);
    name_states(&p, named, 0);
    label_steps(&p, true);
    name_states(&p, named, 1);
    name_states(&p, named, 2);
    if (!extras.ties.count) label_steps(&p, false);
    if (p.way.loop != NONE && !extras.bands.count && !extras.brief) describe_loop(&p);
    return chart_end(&p.chart, visit_of(&p, p.again));
}
