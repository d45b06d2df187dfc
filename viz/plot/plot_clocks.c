/* The clocks against time: a lane for each, under a band for each stay in a location. */
#include <math.h>

#include "core/syntax/print.h"
#include "viz/drawing/notation.h"
#include "viz/plot/chart.h"
#include "viz/plot/plot.h"

enum {
    MOST_LANES = 4,
    MOST_BOUNDS = 3,
    HEADER = 44,
    LANE_GAP = 18,
    SMALLEST_FONT = 18,
    MOST_MARKED = 60,
    MOST_CORNERS_TOLD_APART = 200
};

typedef struct {
    Arena *arena;
    const Automaton *a;
    const TimedRun *run;
    double end;  /* The time of the last step. */
    Chart frame; /* Over all lanes. */
} Plot;

static double time_of(const Plot *p, Id i) {
    return (double)p->run->visits.at[i].ticks / (double)p->run->ticks_per_unit;
}

static const Timing *timing_of(const Plot *p, Id i) {
    return p->a->transitions.at[p->run->visits.at[i].transition].timing;
}

/* Corners as (time, value), each with its visit. A reset has two. */
static Curve values_of(const Plot *p, Id clock, Ids *visits) {
    Curve corners = {0};
    double reset = 0;
    EACH(i, p->run->visits) {
        double now = time_of(p, i);
        bool is_reset = i && ids_find(timing_of(p, i)->resets, clock) != NONE;
        if (is_reset || !i || i + 1 == p->run->visits.count || p->run->visits.count <= MOST_MARKED)
            PUSH(p->arena, corners, (Point){now, now - reset});
        if (is_reset) PUSH(p->arena, corners, (Point){reset = now, 0});
        while (visits->count < corners.count)
            PUSH(p->arena, *visits, i);
        spend(p->arena->budget, 2);
    }
    return corners;
}

static Id resets_of(const Plot *p, Id clock) {
    Id resets = 0;
    for (Id i = 1; i < p->run->visits.count; i++)
        resets += ids_find(timing_of(p, i)->resets, clock) != NONE;
    return resets;
}

static void add_bounds(const Plot *p, Guard guard, Id clock, Guard *bounds) {
    EACH(i, guard) {
        ClockTest test = guard.at[i];
        bool known = test.clock != clock || test.param == NONE || bounds->count == MOST_BOUNDS;
        EACH(j, *bounds)
            known |= bounds->at[j].param == test.param && bounds->at[j].offset == test.offset;
        if (!known) PUSH(p->arena, *bounds, test);
    }
}

/* The tests against parameters that the run meets. */
static Guard bounds_of(const Plot *p, Id clock) {
    Guard bounds = {0};
    EACH(i, p->run->visits) {
        if (i) add_bounds(p, timing_of(p, i)->guard, clock, &bounds);
        add_bounds(p, p->a->states.at[p->run->visits.at[i].state].invariant, clock, &bounds);
    }
    return bounds;
}

static double bound_value(const Plot *p, ClockTest test) {
    return (double)p->run->params.at[test.param] + (double)test.offset;
}

static const char *bound_label(const Plot *p, ClockTest test) {
    Arena *arena = p->arena;
    const char *offset = test.offset
                             ? format(arena, " %s %s", test.offset < 0 ? "−" : "+",
                                      number_label(arena, test.offset < 0 ? -test.offset : test.offset))
                             : "";
    return label_bold(arena,
                      format(arena, "%s%s = %s", name_label(arena, name_of(&p->a->params, test.param)),
                             offset, number_label(arena, p->run->params.at[test.param] + test.offset)));
}

static ChartLevels lines_of(const Plot *p, Id clock, double top) {
    Guard bounds = bounds_of(p, clock);
    ChartLevels lines = {0};
    EACH(i, bounds) {
        double y = bound_value(p, bounds.at[i]);
        if (y >= 0 && y <= top)
            PUSH(p->arena, lines,
                 (ChartLevel){STYLE_PARAMETER, bound_label(p, bounds.at[i]), p->frame.low.x, y, 0});
    }
    return lines;
}

static void add_tokens(const Plot *p, const Chart *lane, Id clock) {
    double reset = 0;
    EACH(i, p->run->visits) {
        double now = time_of(p, i);
        if (i && ids_find(timing_of(p, i)->resets, clock) != NONE) reset = now;
        PUSH(p->arena, lane->sheet->plot.tokens, (PlotToken){i, chart_point(lane, now, now - reset)});
    }
}

static void draw_values(const Plot *p, const Chart *lane, Curve corners, Ids visits, Id resets) {
    bool marked = p->run->visits.count <= MOST_MARKED;
    EACH(i, corners)
        corners.at[i] = chart_point(lane, corners.at[i].x, corners.at[i].y);
    bool blurred = corners.count > MOST_CORNERS_TOLD_APART;
    if (!marked) chart_trace(lane, blurred ? STYLE_AGAIN : STYLE_NEW_EDGE, corners.at, corners.count);
    if (blurred)
        draw_text(lane->d, STYLE_TEXT, counted(p->arena, resets, "reset"), MARK_FONT, lane->area.centre,
                  CENTRED);
    for (Id i = 1; marked && i < corners.count; i++) {
        chart_since(lane, visits.at[i]);
        chart_trace(lane, corners.at[i].y > corners.at[i - 1].y ? STYLE_RESET : STYLE_LOOP,
                    &corners.at[i - 1], 2);
    }
    for (Id i = 0; marked && i < corners.count; i++) {
        bool left = i + 1 < corners.count && corners.at[i + 1].y > corners.at[i].y;
        chart_since(lane, visits.at[i]);
        draw_shape(lane->d, SHAPE_CIRCLE, left ? STYLE_RING : STYLE_NEW_DOT, (Box){corners.at[i], {13, 13}});
    }
    chart_since(lane, 0);
}

static void draw_lane(const Plot *p, Id clock, Box area) {
    Ids visits = {0};
    Curve corners = values_of(p, clock, &visits);
    Guard bounds = bounds_of(p, clock);
    double top = 1;
    EACH(i, corners)
        top = fmax(top, corners.at[i].y);
    double reach = 2 * top + 8;
    EACH(i, bounds)
        if (bound_value(p, bounds.at[i]) <= reach) top = fmax(top, bound_value(p, bounds.at[i]));
    Chart lane = p->frame;
    lane.area = area;
    lane.low.y = -10 / area.size.y * top;
    lane.high.y = top * (1 + 14 / area.size.y);
    chart_axes(&lane, top);
    const char *name = label_bold(p->arena, name_label(p->arena, name_of(&p->a->clocks, clock)));
    draw_text(lane.d, STYLE_NEW_TEXT, label_wrapped(p->arena, name, 27, 130, 1), 27,
              (Point){0, area.centre.y}, FROM_LEFT);
    chart_levels(&lane, lines_of(p, clock, top));
    draw_values(p, &lane, corners, visits, resets_of(p, clock));
    add_tokens(p, &lane, clock);
}

/* `passed` has the locations that the run went through in no time, and then `name`. Without a sign of them,
 * the plot would show a transition that does not exist. */
static void name_stay(const Chart *c, Box band, const char *passed, const char *name) {
    Arena *arena = c->d->arena;
    double room = band.size.x - 4;
    bool fits = label_size(label_wrapped(arena, passed, SMALLEST_FONT, room, NONE), 1).y < 3;
    const char *label = fits || same(passed, name) ? passed : format(arena, "… → %s", name);
    double font = fmax(SMALLEST_FONT, fmin(MARK_FONT, floor((room - 2) / label_size(label, 1).x)));
    /* A name is rather cut than broken. */
    Id lines = label_size(name, font).x > room ? 1 : 2;
    chart_take(c, draw_text(c->d, STYLE_TEXT, label_wrapped(arena, label, font, room, lines), font,
                            (Point){band.centre.x, HEADER / 2.0}, CENTRED)
                      ->box);
}

/* The last stay has no end, and fills what is left. Stays that take no time lend their names to the next. */
static void draw_stays(const Plot *p) {
    const Chart *c = &p->frame;
    Id count = p->run->visits.count, shaded = 0;
    Text passed = {.arena = p->arena};
    for (Id first = 0, end = 0; first < count; first = end) {
        Id q = p->run->visits.at[first].state;
        while (end < count && p->run->visits.at[end].state == q)
            end++;
        spend(p->arena->budget, end - first);
        double left = chart_point(c, time_of(p, first), 0).x,
               right = end < count ? chart_point(c, time_of(p, end), 0).x : box_corner(c->area, 1, 0).x;
        const char *name = name_label(p->arena, p->a->states.at[q].name);
        if (passed.length < 400) text_add(&passed, "%s%s", passed.length ? " → " : "", name);
        if (right - left < 3) continue;
        Box band = box_between((Point){left, 0}, (Point){right, box_corner(c->area, 0, 1).y});
        draw_shape(c->d, SHAPE_SQUARE, shaded++ % 2 ? STYLE_NEW_PANEL : STYLE_FAINT_PANEL, band);
        if (end == count && label_size(name, SMALLEST_FONT).x + 4 > band.size.x)
            band = box_between((Point){left, 0}, (Point){c->size.x, HEADER});
        if (band.size.x > 24) name_stay(c, band, passed.length < 400 ? text_string(&passed) : name, name);
        passed = (Text){.arena = p->arena};
    }
}

static void draw_times(const Plot *p) {
    const TimedRun *run = p->run;
    Id count = run->visits.count;
    double step = round_step(p->end, 8);
    for (Id i = 0; i <= (count <= MOST_MARKED ? count : 0); i++) {
        Id visit = i ? i - 1 : count - 1; /* The end comes first, so that it is sure of its place. */
        chart_tick(&p->frame, time_of(p, visit),
                   fraction_text(p->arena, run->visits.at[visit].ticks, run->ticks_per_unit));
    }
    for (int i = 0; count > MOST_MARKED && i * step < p->end; i++)
        chart_tick(&p->frame, i * step, number_label(p->arena, llround(i * step)));
    chart_name_axis(&p->frame, "time",
                    p->a->clocks.count > MOST_LANES
                        ? format(p->arena, " (%d of %u clocks)", MOST_LANES, p->a->clocks.count)
                        : "");
    const char *values = notation(p->arena, values_text(p->arena, &p->a->params, run->params));
    if (*values && chart_footer(&p->frame) > 60)
        draw_text(p->frame.d, STYLE_WARM_TEXT,
                  label_wrapped(p->arena, values, TICK_FONT, p->frame.size.x / 3, 1), TICK_FONT,
                  point_plus(p->frame.size, 0, -14), FROM_RIGHT);
}

const GrowingPlot *clocks_plot(Arena *arena, const Automaton *a, const TimedRun *run, Point size) {
    Plot p = {.arena = arena, .a = a, .run = run, .frame = chart_begin(arena, size)};
    p.end = time_of(&p, run->visits.count - 1);
    Ids clocks = {0};
    double names = 0, margin = 0, width = fmax(p.end, 1);
    for (int parametric = 1; parametric >= 0; parametric--)
        EACH(clock, a->clocks)
            if (clocks.count < MOST_LANES && (bounds_of(&p, clock).count > 0) == parametric)
                PUSH(arena, clocks, clock);
    EACH(i, clocks)
        names =
            fmax(names, fmin(130, label_size(label_of(arena, name_of(&a->clocks, clocks.at[i]), 60), 30).x));
    EACH(i, clocks)
        margin = fmax(margin, chart_levels_margin(&p.frame, lines_of(&p, clocks.at[i], 2 * width + 8)));
    p.frame.area = box_between((Point){names + 8 + chart_margin(arena, 2 * width + 8, 0), HEADER},
                               point_plus(size, -margin, -chart_footer(&p.frame)));
    p.frame.low = (Point){-0.02 * width, 0};
    p.frame.high = (Point){1.17 * width, 1};
    draw_stays(&p);
    Point corner = box_corner(p.frame.area, -1, -1);
    double height = (p.frame.area.size.y + LANE_GAP) / GREATER(clocks.count, 1U);
    EACH(i, clocks)
        draw_lane(&p, clocks.at[i],
                  box_between(point_plus(corner, 0, i * height),
                              (Point){size.x - margin, corner.y + (i + 1) * height - LANE_GAP}));
    draw_times(&p);
    return chart_end(&p.frame, run->visits.count - 1);
}
