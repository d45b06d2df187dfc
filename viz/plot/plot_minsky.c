/* The two counters of a machine against the steps, each in a lane of its own. */
#include <math.h>

#include "core/model/minsky.h"
#include "viz/drawing/notation.h"
#include "viz/plot/chart.h"
#include "viz/plot/plot.h"

enum { HEADER = 36, LANE_GAP = 16, NAME_WIDTH = 26, MOST_MARKED = 60 };

static double highest(const Run *run, const CounterPair history[], Id counter) {
    int64_t top = 1;
    EACH(i, run->visits)
        top = GREATER(top, history[i].of[counter]);
    return (double)top;
}

static void draw_lane(Chart lane, const Automaton *a, const Run *run, const CounterPair history[],
                      Id counter) {
    Arena *arena = lane.d->arena;
    double top = highest(run, history, counter);
    lane.low.y = -12 / lane.area.size.y * top;
    lane.high.y = top * (1 + 16 / lane.area.size.y);
    chart_axes(&lane, top);
    draw_text(lane.d, STYLE_NEW_TEXT, label_bold(arena, counter_name(counter)), 27,
              (Point){0, lane.area.centre.y}, FROM_LEFT);
    Point *at = NEW(arena, Point, run->visits.count);
    EACH(i, run->visits) {
        at[i] = chart_point(&lane, i, (double)history[i].of[counter]);
        PUSH(arena, lane.sheet->plot.tokens, (PlotToken){i, at[i]});
    }
    if (run->visits.count > MOST_MARKED) {
        chart_trace(&lane, STYLE_NEW_EDGE, at, run->visits.count);
        return;
    }
    for (Id i = 1; i < run->visits.count; i++) {
        chart_since(&lane, i);
        chart_trace(&lane, STYLE_LOOP, &at[i - 1], 2);
    }
    EACH(i, run->visits) {
        if (i && a->transitions.at[run->visits.at[i].transition].op.param != counter) continue;
        chart_since(&lane, i);
        draw_shape(lane.d, SHAPE_CIRCLE, STYLE_NEW_DOT, (Box){at[i], {13, 13}});
    }
    chart_since(&lane, 0);
}

/* The last comes first, so that it is sure of its place. */
static void name_states(const Chart *frame, const Automaton *a, const Run *run) {
    Arena *arena = frame->d->arena;
    Id count = run->visits.count;
    for (Id i = 0; i < (count <= MOST_MARKED ? count : 2); i++) {
        Id visit = i ? i - 1 : count - 1;
        const char *name = name_label(arena, a->states.at[run->visits.at[visit].state].name);
        Box near = {{chart_point(frame, visit, 0).x, HEADER / 2.0}, {0, 0}};
        chart_since(frame, visit);
        chart_label(frame, (ChartLabel){STYLE_TEXT, label_wrapped(arena, name, TICK_FONT, 110, 1), TICK_FONT,
                                        near, &CENTRED, 1, .needed = true});
    }
    chart_since(frame, 0);
}

const GrowingPlot *minsky_plot(Arena *arena, const Automaton *machine, const Run *run, Point size) {
    const CounterPair *history = minsky_history(arena, machine, run);
    Chart frame = chart_begin(arena, size);
    Id last = run->visits.count - 1;
    double width = fmax(last, 2), top = fmax(highest(run, history, 0), highest(run, history, 1));
    frame.area = box_between((Point){NAME_WIDTH + chart_margin(arena, top, 0), HEADER},
                             point_plus(size, 0, -chart_footer(&frame)));
    double unit = width / fmax(frame.area.size.x - 70, 1);
    frame.low = (Point){-30 * unit, 0};
    frame.high = (Point){width + 40 * unit, 1};
    Point corner = box_corner(frame.area, -1, -1);
    double height = (frame.area.size.y + LANE_GAP) / MINSKY_COUNTERS;
    for (Id counter = 0; counter < MINSKY_COUNTERS; counter++) {
        Chart lane = frame;
        lane.area = box_between(point_plus(corner, 0, counter * height),
                                (Point){size.x, corner.y + (counter + 1) * height - LANE_GAP});
        draw_lane(lane, machine, run, history, counter);
    }
    name_states(&frame, machine, run);
    Id every = (Id)round_step(label_size(number_label(arena, last), TICK_FONT).x + 16, 1 / unit);
    for (Id i = 0; i <= last; i += every)
        chart_tick(&frame, i, number_label(arena, i));
    chart_name_axis(&frame, "step", "");
    return chart_end(&frame, last);
}
