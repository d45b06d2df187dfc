#include "viz/pictures/outline_picture.h"

#include <string.h>

enum {
    FONT = 21,
    SMALL = 19,
    PITCH = 76,
    HEIGHT = 38,
    PROBLEM_WIDTH = 380,
    BOUND_WIDTH = 370,
    BOUNDS_AT = 440
};

static Box cell(double x, double width, Id row) {
    return (Box){.centre = {x, (double)row * PITCH}, .size = {width, HEIGHT}};
}

static void draw_cell(Drawing *d, StyleId style, Box box, const char *label) {
    draw_shape(d, SHAPE_ROUNDED, style, box);
    draw_text(d, STYLE_TEXT, label, FONT, box.centre, CENTRED);
}

Drawing outline_picture(Arena *arena, const Reduction *lit, Look look) {
    Drawing d = {.arena = arena};
    Id in_np = 0;
    for (Id i = 0; i < OUTLINE_ROWS; i++) {
        const OutlineRow *row = &proof_outline[i];
        Box problem = cell(0, PROBLEM_WIDTH, i), bound = cell(BOUNDS_AT, BOUND_WIDTH, i);
        draw_line(&d, STYLE_GRID, box_corner(problem, 1, 0), box_corner(bound, -1, 0));
        draw_cell(&d, STYLE_BAND, problem, row->problem);
        draw_cell(&d, STYLE_WARM_BAND, bound,
                  format(arena, BOLD("%s") "  " SOFT("%s"), row->bound, row->source));
        if (same(row->bound, "in NP")) in_np = i;
        if (!row->onwards) continue;
        Point from = box_corner(problem, 0, 1), to = {0, from.y + PITCH - HEIGHT},
              beside = {12, (from.y + to.y) / 2};
        bool is_lit = row->onwards == lit;
        draw_arc(&d, is_lit ? STYLE_LIT_EDGE : STYLE_EDGE, from, to, 0, "", SMALL);
        draw_text(&d, is_lit ? STYLE_NEW_TEXT : STYLE_TEXT,
                  format(arena, "%.*s", (int)strcspn(row->onwards->paper, ","), row->onwards->paper), SMALL,
                  beside, FROM_LEFT);
        draw_text(&d, row->exponential ? STYLE_WARM_TEXT : STYLE_QUIET_TEXT,
                  row->exponential ? "exponential" : "polynomial", SMALL, (Point){-beside.x, beside.y},
                  FROM_RIGHT);
    }
    for (Id i = in_np; i > 0; i--)
        draw_arc(&d, STYLE_WARM_EDGE, box_corner(cell(BOUNDS_AT, 0, i), 0, -1),
                 box_corner(cell(BOUNDS_AT, 0, i - 1), 0, 1), 0, "", SMALL);
    draw_arc(&d, STYLE_WARM_EDGE, box_corner(cell(BOUNDS_AT, BOUND_WIDTH, OUTLINE_ROWS - 1), 1, 0),
             box_corner(cell(BOUNDS_AT, BOUND_WIDTH, in_np), 1, 0), -34, "with\nLemma 3.7", SMALL);
    return single_page(
        arena, &d,
        &(Caption){.title = title_of(arena, "Figure 1", "reductions lead down, and bounds come back up")},
        look);
}
