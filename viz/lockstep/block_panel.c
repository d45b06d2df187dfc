#include "viz/lockstep/block_panel.h"

#include <math.h>

#include "viz/drawing/notation.h"

enum { CELL = 44, FIELD_GAP = 14, FONT = 24, NAME_FONT = 20, ROW_HEIGHT = 104 };

#define PLOT_SCALE 0.8

const BlockPanel *block_panel(Arena *arena, const Stage *stage, const Answer *answer, Point size,
                              PlotExtras extras) {
    Point room = point_between(CENTRED, point_plus(size, 0, -ROW_HEIGHT), 1 / PLOT_SCALE);
    BlockPanel panel = {stage, answer->run, size, plot_of_run(arena, &stage->question, answer, room, extras)};
    return COPY(arena, BlockPanel, &panel, 1);
}

/* By state: whether the last way through the fields, up to this visit, has passed it. */
static const bool *last_block(Arena *arena, const BlockPanel *panel, Id visit) {
    const Stage *stage = panel->stage;
    bool *passed = NEW(arena, bool, stage->all->states.count);
    for (Id i = LESSER(visit, panel->run->visits.count - 1); i; i--) {
        Id q = panel->run->visits.at[i].state;
        passed[q] = true;
        if (ids_find(stage->groups.at[0].states, q) < 2) break;
    }
    return passed;
}

/* Gives its right end. */
static double draw_field(Drawing *d, const Stage *stage, const Group *field, const bool passed[],
                         double left) {
    Arena *arena = d->arena;
    const char *title = label_bold(arena, field->name);
    double width = CELL * (field->states.count / 2.0), room = fmax(width, label_size(title, FONT).x),
           first = left + (room - width + CELL) / 2;
    draw_text(d, STYLE_NEW_TEXT, title, FONT, (Point){left + room / 2, -CELL}, CENTRED);
    for (Id i = 0; i < field->states.count; i += 2) {
        double x = first + CELL * (i / 2.0);
        Id one = field->states.at[i], zero = field->states.at[i + 1];
        const char *name = stage->all->states.at[one].tag;
        draw_item(d, (DrawingItem){.shape = SHAPE_SQUARE,
                                   .style = passed[one] ? STYLE_LIT_STATE : STYLE_CELL,
                                   .label = passed[one]    ? "1"
                                            : passed[zero] ? "0"
                                                           : "",
                                   .font = FONT + 4,
                                   .scale = 0.6,
                                   .box = {{x, 0}, {CELL, CELL}}});
        draw_text(d, STYLE_QUIET_TEXT,
                  name ? label_wrapped(arena, name_label(arena, name), NAME_FONT, CELL, 1)
                       : number_label(arena, INT64_C(1) << i / 2),
                  NAME_FONT, (Point){x, CELL - 6}, CENTRED);
    }
    return left + room;
}

Drawing block_panel_at(Arena *arena, const BlockPanel *panel, Id visit) {
    Drawing d = {.arena = arena}, row = {.arena = arena}, plot = plot_so_far(arena, panel->plot, visit);
    const bool *passed = last_block(arena, panel, visit);
    double x = 0;
    EACH(i, panel->stage->groups)
        x = draw_field(&row, panel->stage, &panel->stage->groups.at[i], passed, x) + FIELD_GAP;
    draw_fitted(&d, &row, box_between((Point){0, 0}, (Point){panel->size.x, ROW_HEIGHT - 8}), "");
    draw_fitted(&d, &plot, box_between((Point){0, ROW_HEIGHT}, panel->size), "");
    d.bounds = box_between((Point){0, 0}, panel->size);
    return d;
}
