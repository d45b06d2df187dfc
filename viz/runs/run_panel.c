#include "viz/runs/run_panel.h"

#include <math.h>

#include "viz/drawing/free_space.h"
#include "viz/pictures/board.h"
#include "viz/plot/chart.h"

enum { GAP = 14, BADGE_FONT = 22 };

#define PLOT_SCALE 0.8    /* A plot is laid out larger than it is shown, which makes its text smaller. */
#define BOARD_SHARE 0.45  /* The most that the automaton gets of the height, or of the width. */
#define LEGIBLE_SCALE 0.7 /* Of an automaton. */

struct RunPanel {
    RunPanelPlan plan;
    Waypoints way; /* Only of a run that is too long to list. */
    const Scene *board;
    Ids taken; /* Only if the board is shown piece by piece. */
    Look look;
    const GrowingPlot *plot;
    Box board_box, plot_box;
};

static const Scene *board_in(Arena *arena, const RunPanelPlan *plan, Point room, Look look) {
    Ids taken = answer_transitions(arena, plan->answer);
    /* The automaton has the large text of a picture of its own, and can spare some. */
    room = point_between(CENTRED, room, 1 / PLOT_SCALE);
    return plan->stage ? stage_board(arena, plan->stage, taken, room, look)
                       : question_board(arena, plan->question, taken, room, look);
}

/* The automaton stands above the plot, unless it reads much better beside it. */
static void share_out(Arena *arena, RunPanel *panel, Box area, Look look) {
    Point corner = box_corner(area, -1, -1), end = box_corner(area, 1, 1);
    bool given = panel->plan.board_share > 0;
    Point above = {area.size.x, area.size.y * (given ? panel->plan.board_share : BOARD_SHARE)},
          beside = {area.size.x * BOARD_SHARE, area.size.y};
    panel->board = board_in(arena, &panel->plan, above, look);
    Point size = panel->board->bounds.size;
    double fit = size_fit(above, size);
    if (!given && fit < LEGIBLE_SCALE && area.size.x > area.size.y) {
        const Scene *upright = board_in(arena, &panel->plan, beside, look);
        if (size_fit(beside, upright->bounds.size) > fit * 1.15) {
            panel->board = upright;
            beside.x = fmin(beside.x, upright->bounds.size.x * PLOT_SCALE);
            panel->board_box = box_between(corner, point_plus(corner, beside.x, beside.y));
            panel->plot_box = box_between(point_plus(corner, beside.x + 2 * GAP, 0), end);
            return;
        }
    }
    if (!panel->plan.answer->long_run && board_needs_pieces(panel->board, above))
        panel->taken = answer_transitions(arena, panel->plan.answer);
    double height = panel->taken.count ? above.y : fmin(above.y, size.y * fmin(fit, PLOT_SCALE));
    if (given) height = fmax(height, area.size.y * BOARD_SHARE);
    panel->board_box = (Box){{area.centre.x, corner.y + height / 2}, {above.x, height}};
    panel->plot_box = box_between(point_plus(corner, 0, height + GAP / 2.0), end);
}

const RunPanel *run_panel(Arena *arena, RunPanelPlan plan, Look look) {
    RunPanel *panel = NEW(arena, RunPanel, 1);
    panel->plan = plan;
    panel->look = look;
    share_out(arena, panel, box_between((Point){0, 0}, plan.size), look);
    panel->plot = plot_of_run(arena, plan.question, plan.answer,
                              point_between(CENTRED, panel->plot_box.size, 1 / PLOT_SCALE), plan.extras);
    if (plan.answer->long_run) panel->way = waypoints_of(arena, plan.question->automaton, plan.answer, 0);
    return panel;
}

static Waypoint place_at(Arena *arena, const RunPanel *panel, Id visit) {
    const Run *run = panel->plan.answer->run;
    const TimedRun *timed = panel->plan.answer->timed_run;
    if (timed) {
        TimedVisit here = timed->visits.at[LESSER(visit, timed->visits.count - 1)];
        return (Waypoint){.state = here.state, .transition = here.transition};
    }
    if (!run) return panel->way.points.at[LESSER(visit, panel->way.points.count - 1)];
    Visit here = run_at(arena->budget, run, run->loop ? visit : LESSER(visit, run->visits.count - 1));
    return (Waypoint){
        .value = number_of(arena, here.value), .state = here.state, .transition = here.transition};
}

/* The token carries the counter's value, on the side where that hides least. */
static void draw_value(Drawing *board, Point room, Number value) {
    static const Point sides[] = {{1, -1}, {1, 1}, {-1, 1}, {-1, -1}, {0, 1}, {0, -1}};
    Arena *arena = board->arena;
    Box bounds = board->bounds, state = {{0, 0}, {0, 0}}, places[LENGTH(sides)];
    const char *label = label_bold(arena, big_number_label(arena, value, 6));
    Point size = {fmax(32, label_size(label, BADGE_FONT).x + 14), 32};
    double out = 0;
    Crowd crowd = crowd_over(arena, box_union(box_grown(bounds, 14), (Box){bounds.centre, room}));
    EACH(i, board->items) {
        const DrawingItem *item = &board->items.at[i];
        if (item->style == STYLE_LIT_STATE) {
            state = item->box;
            out = item->shape == SHAPE_CIRCLE ? -1 : 6;
        } else if (*item->label) {
            crowd_add_box(&crowd, item->box);
        }
        crowd_add_curve(&crowd, item->curve);
    }
    if (state.size.x <= 0) return;
    for (size_t i = 0; i < LENGTH(sides); i++) {
        Point side = sides[i], rim = box_corner(state, side.x, side.y);
        places[i] =
            (Box){point_plus(rim, side.x * (size.x / 2 - 16 + out), side.y * (i < 4 ? out : 12)), size};
    }
    draw_item(board, (DrawingItem){.shape = SHAPE_ROUNDED,
                                   .style = STYLE_LIT_STATE,
                                   .label = label,
                                   .key = "value",
                                   .font = BADGE_FONT,
                                   .scale = 0.6,
                                   .box = places[crowd_choose(&crowd, places, LENGTH(sides))]});
    board->bounds = bounds;
}

static const Scene *board_at(Arena *arena, const RunPanel *panel, Id visit) {
    const Run *run = panel->plan.answer->run;
    if (!panel->taken.count) return panel->board;
    if (run && run->loop && visit >= run->loop)
        visit = run->loop + (visit - run->loop) % (run->visits.count - run->loop);
    return board_piece(arena, panel->board, panel->taken, visit - (visit > 0),
                       point_between(CENTRED, panel->board_box.size, 1 / PLOT_SCALE), panel->look);
}

Drawing run_panel_at(Arena *arena, const RunPanel *panel, Id visit) {
    const RunPanelPlan *plan = &panel->plan;
    Drawing d = {.arena = arena};
    Waypoint here = place_at(arena, panel, visit);
    Drawing board = board_drawn(arena, board_at(arena, panel, visit), here.state, here.transition),
            plot = plot_so_far(arena, panel->plot, visit);
    if (plan->question->automaton->kind == KIND_OCA) draw_value(&board, panel->board_box.size, here.value);
    draw_fitted(&d, &board, panel->board_box, "");
    draw_fitted(&d, &plot, panel->plot_box, "");
    d.bounds = box_between((Point){0, 0}, plan->size);
    return d;
}
