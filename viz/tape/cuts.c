/* Theorem 3.8's certificate as the counter's plot, beside Lemma 3.7's doubling for one gap. */
#include <math.h>

#include "core/check/squaring.h"
#include "viz/drawing/notation.h"
#include "viz/tape/figure.h"
#include "viz/tape/selection.h"

enum {
    FONT = 22,
    SMALL_FONT = 20,
    TOP = 34,
    BOTTOM = 290,
    BAR = 338,
    PIECES_KEPT = 7,
    LEVEL_WIDTH = 30,
    TOWERS_WIDTH = 220,
    MOST_TOWERS = 5
};

#define LEAST_GAP 0.16 /* Of the height: a narrower one is stretched. */

typedef struct {
    Drawing d;
    const Figure *f;
    const CutRun *run;
    double *heights; /* By mark. */
    double left, right;
    Boxes labels;
} Cuts;

static int64_t gap_levels(const CutRun *run, Id gap) {
    return run->marks.at[gap + 1] - run->marks.at[gap] - 1;
}

static void place_marks(Cuts *c) {
    Values marks = c->run->marks;
    double *y = c->heights = NEW(c->d.arena, double, marks.count);
    for (Id i = 1; i < marks.count; i++)
        y[i] = y[i - 1] + fmax(LEAST_GAP, (double)(marks.at[i] - marks.at[i - 1]) / (double)LAST(marks));
    double total = fmax(y[marks.count - 1], LEAST_GAP);
    EACH(i, marks)
        y[i] = (marks.count > 1 ? BOTTOM : BOTTOM - 60) - y[i] / total * (BOTTOM - TOP);
}

static double height_of(const Cuts *c, int64_t value) {
    Values marks = c->run->marks;
    Id i = 0;
    while (marks.at[i] < value)
        i++;
    if (marks.at[i] == value) return c->heights[i];
    double share = (double)(marks.at[i] - value) / (double)(marks.at[i] - marks.at[i - 1]);
    return c->heights[i] + share * (c->heights[i - 1] - c->heights[i]);
}

static const char *mark_label(const Cuts *c, Id i) {
    return notation(c->d.arena, shortened(c->d.arena, c->run->names.at[i], 34));
}

static void draw_marks(Cuts *c) {
    double last = INFINITY;
    EACH(i, c->run->marks) {
        double y = c->heights[i];
        draw_line(&c->d, STYLE_PARAMETER, (Point){c->left - 14, y}, (Point){c->right + 14, y})->scale = 0.55;
        if (last - y < FONT) continue;
        draw_text(&c->d, STYLE_WARM_TEXT, mark_label(c, i), FONT, (Point){c->left - 20, last = y},
                  FROM_RIGHT);
    }
}

static bool is_cut_off(const Cuts *c, Id piece) {
    return c->f->pieces != NONE && piece < c->f->pieces;
}

static bool is_current(const Cuts *c, Id piece) {
    return c->f->piece_is_new && piece + 1 == c->f->pieces;
}

static void draw_piece(Cuts *c, Id number, double left, double right) {
    Drawing *d = &c->d;
    const CutPiece *p = &c->run->pieces.at[number];
    CutPoint first = p->points.at[0], last = LAST(p->points);
    bool returns = first.value == last.value, cut = is_cut_off(c, number);
    StyleId style = !cut || p->gap == NONE ? STYLE_OLD_EDGE : returns ? STYLE_COOL_EDGE : STYLE_NEW_EDGE;
    if (cut && p->gap != NONE)
        draw_shape(d, SHAPE_SQUARE,
                   is_current(c, number) ? STYLE_LIT_BAND
                   : returns             ? STYLE_BAND
                                         : STYLE_NEW_PANEL,
                   box_between((Point){left, c->heights[p->gap] - 2.5},
                               (Point){right, c->heights[p->gap + 1] + 2.5}));
    else if (is_current(c, number))
        draw_shape(d, SHAPE_ROUNDED, STYLE_LIT_BAND,
                   (Box){{(left + right) / 2, height_of(c, first.value)}, {right - left + 26, 28}});
    Curve line = {0};
    EACH(i, p->points) {
        double share = (double)(p->points.at[i].step - first.step) / (double)(last.step - first.step);
        curve_line_to(d->arena, &line,
                      (Point){left + share * (right - left), height_of(c, p->points.at[i].value)});
    }
    draw_item(d, (DrawingItem){.shape = SHAPE_LINE,
                               .style = style,
                               .curve = line,
                               .scale = style == STYLE_OLD_EDGE ? 1.7 : 1});
    if (!cut || p->gap == NONE) return;
    draw_line(d, style, (Point){left + 4, BAR}, (Point){right - 4, BAR})->scale = 1.6;
    const char *label = label_wrapped(d->arena, p->text, SMALL_FONT, fmax(right - left - 14, 80), 2);
    if (label_size(label, SMALL_FONT).x < right - left + 8 || is_current(c, number))
        draw_text(d, returns ? STYLE_COOL_TEXT : STYLE_NEW_TEXT, label, SMALL_FONT,
                  (Point){(left + right) / 2, BAR + 7}, FROM_TOP);
}

/* Its state is written on the side to which the run does not go, if there is room. A long name leans away
 * from a cut close by, and any name from a run that passes through. */
static void draw_cut(Cuts *c, const char *state, Point at, double side, double lean, bool passes) {
    Drawing *d = &c->d;
    const char *label = notation(d->arena, shortened(d->arena, state, 24));
    draw_shape(d, SHAPE_CIRCLE, STYLE_RING, (Box){at, {13, 13}});
    Point size = label_size(label, FONT);
    Box box = {point_plus(at, passes ? -size.x / 2 - 4 : lean * fmax(0, size.x / 2 - LEVEL_WIDTH / 2.0 + 5),
                          side * 21),
               size};
    box.centre.x = fmax(size.x / 2 + 1, fmin(box.centre.x, c->right + 40 - size.x / 2));
    EACH(i, c->labels)
        if (boxes_overlap(box_grown(box, 2), c->labels.at[i])) return;
    PUSH(d->arena, c->labels, draw_text(d, STYLE_TEXT, label, FONT, box.centre, CENTRED)->box);
}

static bool stays(const Cuts *c, Id piece) {
    return piece < c->run->pieces.count && c->run->pieces.at[piece].gap == NONE;
}

/* 1 for below, where a piece that lies above its end leaves room. */
static double free_side(const Cuts *c, Id piece, bool at_start) {
    const CutPiece *p = &c->run->pieces.at[piece];
    Id other = at_start ? piece - 1 : piece + 1;
    if (p->gap == NONE)
        return other < c->run->pieces.count && c->run->pieces.at[other].gap != NONE
                   ? free_side(c, other, !at_start)
                   : 1;
    return (at_start ? p->points.at[0] : LAST(p->points)).value == c->run->marks.at[p->gap] ? 1 : -1;
}

/* A longer piece is wider, but not by much. Gives the left end of each that is chosen, and then the right. */
static const double *place_pieces(const Cuts *c, Ids chosen) {
    double *x = NEW(c->d.arena, double, chosen.count + 1), fixed = 0, shares = 0;
    EACH(i, chosen) {
        const CutPiece *p = chosen.at[i] == NONE ? NULL : &c->run->pieces.at[chosen.at[i]];
        x[i + 1] = p && p->gap != NONE ? log(6.0 + (double)(LAST(p->points).step - p->points.at[0].step)) : 0;
        shares += x[i + 1];
        fixed += x[i + 1] > 0 ? 0 : LEVEL_WIDTH;
    }
    double room = c->right - c->left;
    x[0] = c->left;
    EACH(i, chosen)
        x[i + 1] = x[i] + (shares <= 0    ? room / chosen.count
                           : x[i + 1] > 0 ? x[i + 1] / shares * (room - fixed)
                                          : LEVEL_WIDTH);
    return x;
}

static void draw_run(Cuts *c) {
    const CutRun *run = c->run;
    Id count = run->pieces.count, *weights = NEW(c->d.arena, Id, count);
    for (Id i = 0; i < count; i++)
        weights[i] = is_current(c, i) ? 2 : !i || i + 1 == count;
    Ids chosen =
        selection_of(c->d.arena, weights, count, PIECES_KEPT, c->f->piece_is_new ? c->f->pieces - 1 : 0);
    const double *x = place_pieces(c, chosen);
    draw_marks(c);
    EACH(i, chosen)
        if (chosen.at[i] != NONE)
            draw_piece(c, chosen.at[i], x[i], x[i + 1]);
        else
            draw_text(&c->d, STYLE_TEXT, BOLD("…"), FONT, (Point){(x[i] + x[i + 1]) / 2, BAR - 6}, CENTRED);
    if (!count) draw_shape(&c->d, SHAPE_CIRCLE, STYLE_RING, (Box){{c->left, c->heights[0]}, {13, 13}});
    for (Id i = 0; i < chosen.count && c->f->pieces != NONE; i++) {
        Id n = chosen.at[i];
        if (n == NONE || n > c->f->pieces) continue;
        const CutPiece *p = &run->pieces.at[n];
        if (!i || chosen.at[i - 1] == NONE)
            draw_cut(c, p->from, (Point){x[i], height_of(c, p->points.at[0].value)}, free_side(c, n, true),
                     -stays(c, n), false);
        if (is_cut_off(c, n))
            draw_cut(c, p->to, (Point){x[i + 1], height_of(c, LAST(p->points).value)}, free_side(c, n, false),
                     stays(c, n) - stays(c, n + 1),
                     n + 1 < count && !stays(c, n) && !stays(c, n + 1) && p[1].gap != p->gap);
    }
}

static void draw_slab(Drawing *d, StyleId style, double x, double low, double high) {
    draw_shape(d, SHAPE_SQUARE, style,
               box_between((Point){x - 13, low}, (Point){x + 13, fmin(high, low - 3)}))
        ->scale = 0.6;
}

/* Each tower is two of the one before, and perhaps one level more. */
static void draw_doubling(Cuts *c, Id gap, bool current) {
    Drawing *d = &c->d;
    Arena *arena = d->arena;
    Values heights = gap_heights(arena, gap_levels(c->run, gap));
    double left = CUTS_SIZE.x - TOWERS_WIDTH, middle = left + TOWERS_WIDTH / 2.0,
           unit = (BOTTOM - 76.0) / (double)LAST(heights);
    Id skipped = heights.count - LESSER(heights.count, (Id)MOST_TOWERS), shown = heights.count - skipped;
    draw_shape(d, SHAPE_ROUNDED, STYLE_PANEL,
               box_between((Point){left, 2}, (Point){CUTS_SIZE.x - 1, CUTS_SIZE.y - 2}));
    draw_text(d, STYLE_TEXT, BOLD("Lemma 3.7") ": doubling", SMALL_FONT, (Point){middle, 22}, CENTRED);
    draw_text(d, STYLE_QUIET_TEXT, format(arena, "%s", counted(arena, (uint64_t)LAST(heights), "level")),
              SMALL_FONT, (Point){middle, 46}, CENTRED);
    for (Id i = 0; i < shown; i++) {
        Id k = i ? i + skipped : 0;
        double x = middle + (i - (shown - 1) / 2.0) * 40, half = k ? unit * (double)heights.at[k - 1] : 0;
        StyleId style = current ? STYLE_STATE : STYLE_OLD_STATE;
        if (i == 1 && skipped) {
            draw_text(d, STYLE_QUIET_TEXT, "…", SMALL_FONT, (Point){x, BOTTOM - 10}, CENTRED);
            continue;
        }
        for (int copy = 0; copy < 2 && k; copy++)
            draw_slab(d, style, x, BOTTOM - copy * half, BOTTOM - (copy + 1) * half);
        if (heights.at[k] % 2)
            draw_slab(d, current ? STYLE_LIT_STATE : STYLE_HOLE, x, BOTTOM - 2 * half,
                      BOTTOM - 2 * half - unit);
        if (LAST(heights) < 1000 || !k)
            draw_text(d, STYLE_TEXT, number_label(arena, heights.at[k]), SMALL_FONT, (Point){x, BOTTOM + 14},
                      CENTRED);
    }
    draw_text(d, STYLE_QUIET_TEXT, "A table is two of the last,\nand one more level if\nits height is odd.",
              17, (Point){middle, BOTTOM + 30}, FROM_TOP);
}

Drawing cuts_drawn(Arena *arena, const Figure *figure) {
    const CutRun *run = figure->run;
    Cuts c = {.d = {.arena = arena}, .f = figure, .run = run};
    Id widest = NONE, current = figure->piece_is_new ? run->pieces.at[figure->pieces - 1].gap : NONE;
    EACH(i, run->pieces) {
        Id gap = run->pieces.at[i].gap;
        if (gap != NONE && gap_levels(run, gap) > (widest == NONE ? 2 : gap_levels(run, widest)))
            widest = gap;
    }
    EACH(i, run->marks)
        c.left = fmax(c.left, label_size(mark_label(&c, i), FONT).x + 24);
    c.right = CUTS_SIZE.x - 44 - (widest == NONE ? 0 : TOWERS_WIDTH);
    place_marks(&c);
    draw_run(&c);
    bool doubles = current != NONE && gap_levels(run, current) > 0;
    if (widest != NONE)
        draw_doubling(&c, doubles ? current : widest,
                      doubles || (!figure->piece_is_new && figure->pieces == run->pieces.count));
    return c.d;
}
