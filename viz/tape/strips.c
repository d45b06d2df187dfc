/* A word with its tables, and the excursions that the last table sums up. */
#include <math.h>

#include "viz/drawing/notation.h"
#include "viz/tape/cells.h"
#include "viz/tape/figure.h"
#include "viz/tape/selection.h"

enum {
    TOP = 28,
    STRIP_HEIGHT = 92,
    EXIT_HEIGHT = 34,
    HERE = 470,
    WIDEST_CELL = 104,
    NOTE_WIDTH = 300,
    MOST_EXCURSIONS = 5
};

typedef struct {
    Ids chosen;
    double cell, width;
} StripLayout;

static const char *short_label(Arena *arena, const char *text) {
    return notation(arena, shortened(arena, text, 28));
}

static StripLayout lay_out(Arena *arena, const Strip *strip, Id most, double room) {
    Id count = strip->cells.count, *weights = NEW(arena, Id, count);
    EACH(i, strip->cells)
        weights[i] = strip->cells.at[i].lit || i + 2 >= count ? 4
                     : !i                                     ? 3
                     : strip->cells.at[i].warm                ? 2
                                                              : i + 1 < count && strip->cells.at[i + 1].warm;
    StripLayout s = {.chosen = selection_of(arena, weights, count, most, count - 1)};
    s.cell = fmax(50, fmin(WIDEST_CELL, room / s.chosen.count));
    EACH(i, s.chosen)
        if (s.chosen.at[i] != NONE)
            s.cell = fmax(s.cell, cell_width(arena, strip->cells.at[s.chosen.at[i]].letter));
    EACH(i, s.chosen)
        s.width += s.chosen.at[i] == NONE ? ELLIPSIS_WIDTH : s.cell;
    return s;
}

/* Gives the middle of each cell, or of the gap in which it is left out. */
static const double *draw_strip(Drawing *d, const Strip *strip, StripLayout s, Point corner) {
    double *x = NEW(d->arena, double, strip->cells.count);
    Id next = 0;
    EACH(i, s.chosen) {
        Id c = s.chosen.at[i], last = c != NONE ? c : s.chosen.at[i + 1] - 1;
        Box box = box_between(corner, point_plus(corner, c == NONE ? ELLIPSIS_WIDTH : s.cell, CELL_HEIGHT));
        const StripCell *cell = &strip->cells.at[last];
        corner.x += box.size.x;
        while (next <= last)
            x[next++] = box.centre.x;
        if (cell->cut || (cell->warm && c != NONE))
            draw_shape(d, SHAPE_SQUARE, cell->cut ? STYLE_LIT_BAND : STYLE_WARM_BAND, box);
        if (c == NONE) {
            draw_text(d, STYLE_QUIET_TEXT, "…", CELL_FONT, box.centre, CENTRED);
            continue;
        }
        draw_cell(d, box, cell->letter, cell->above, cell->warm);
        if (!cell->under) continue;
        ItemSubject table = {cell->under, format(d->arena, "why %s", cell->under), NULL};
        draw_pill(d, cell->lit ? STYLE_LIT_STATE : STYLE_OLD_STATE, notation(d->arena, cell->under),
                  point_plus(box.centre, 0, CELL_HEIGHT - 2))
            ->subject = COPY(d->arena, ItemSubject, &table, 1);
    }
    return x;
}

/* From the entry to where it ends, or to the line before its branches cross that. A turn under the entry's
 * name is drawn beside it. */
static Curve way_of(Arena *arena, const Excursion *e, const double x[], Box entry, double drop) {
    Curve way = {0};
    double beside = box_corner(entry, -1, 0).x - 40;
    bool deep = e->sketched && x[0] < entry.centre.x - WIDEST_CELL / 2.0;
    curve_line_to(arena, &way, entry.centre);
    EACH(i, e->turns) {
        Point turn = {x[e->turns.at[i]], entry.centre.y + drop * (i + 1) / (e->turns.count + 1)};
        if (!i && !e->from_start) turn.x = fmin(turn.x, beside);
        curve_line_to(arena, &way, turn);
    }
    if (!e->turns.count && (e->from_start ? !e->exits.count : deep || !e->exits.count))
        curve_line_to(arena, &way, (Point){e->from_start ? HERE - 16 : beside, entry.centre.y + drop / 2});
    if (e->exits.count && !e->from_start)
        curve_line_to(arena, &way, (Point){entry.centre.x, entry.centre.y + drop});
    return way;
}

static void draw_way(Drawing *d, StyleId style, Curve way, Box from, Box to, bool dashed) {
    way = curve_arriving(d->arena, curve_leaving(d->arena, way, from, false), to, false);
    draw_item(d, (DrawingItem){.shape = SHAPE_LINE,
                               .style = style,
                               .curve = way,
                               .arrow = true,
                               .dashed = dashed,
                               .scale = 0.72});
}

/* Gives its height. */
static double draw_excursion(Drawing *d, const Excursion *e, const double x[], Id last, double y) {
    Arena *arena = d->arena;
    const char *label = short_label(arena, e->entry);
    Box entry = pill_box(label, (Point){x[e->from_start ? 0 : last - 1], y + 16});
    entry.centre.x = fmin(entry.centre.x, HERE - 14 - entry.size.x / 2);
    double drop = (e->from_start || !e->exits.count) && !e->turns.count ? 0 : 32, right = HERE + WIDEST_CELL;
    Curve way = way_of(arena, e, x, entry, drop);
    Box outside = {{HERE + 34, entry.centre.y}, {0, 0}}, end = {LAST(way), {12, 12}};
    if (!e->from_start)
        draw_way(d, STYLE_OLD_EDGE, curve_line(arena, outside.centre, entry.centre), outside, entry, false);
    if (!e->exits.count) draw_way(d, STYLE_COOL_EDGE, way, entry, end, e->sketched);
    if (!e->exits.count) draw_shape(d, SHAPE_CIRCLE, STYLE_COOL_DOT, end);
    EACH(i, e->exits) {
        const char *exit = short_label(arena, e->exits.at[i]);
        Box box = pill_box(exit, (Point){x[last], entry.centre.y + drop + (double)EXIT_HEIGHT * i});
        box.centre.x = fmax(box.centre.x, HERE + 14 + box.size.x / 2);
        Curve line = way;
        OWN(arena, line);
        curve_line_to(arena, &line, box.centre);
        draw_way(d, STYLE_NEW_EDGE, line, entry, box, e->sketched);
        right = fmax(right, box_corner(draw_pill(d, STYLE_NEW_STATE, exit, box.centre)->box, 1, 0).x);
    }
    draw_pill(d, STYLE_NEW_STATE, label, entry.centre);
    const char *note = label_wrapped(arena, prose_notation(arena, e->note), SMALL_TAPE_FONT, NOTE_WIDTH, 2);
    Point at = {right + 12, entry.centre.y + drop * 0.6};
    if (e->exits.count)
        draw_text(d, STYLE_TEXT, note, SMALL_TAPE_FONT, at, FROM_LEFT);
    else
        draw_outcome(d, true, note, at);
    return 14 + drop + (double)EXIT_HEIGHT * GREATER(e->exits.count, 1U);
}

/* On the first cell there is nothing to cross. */
static double draw_start(Drawing *d, const Excursion *e, double x, double y) {
    Box box = draw_pill(d, STYLE_NEW_STATE, short_label(d->arena, e->exits.at[0]), (Point){x, y + 16})->box;
    draw_text(d, STYLE_TEXT,
              label_wrapped(d->arena, prose_notation(d->arena, e->note), SMALL_TAPE_FONT, NOTE_WIDTH, 2),
              SMALL_TAPE_FONT, point_plus(box_corner(box, 1, 0), 24, 0), FROM_LEFT);
    return EXIT_HEIGHT;
}

/* The last cell stands at one place, whatever the word's length. */
static void draw_summary(Drawing *d, const Figure *f) {
    const Strip *strip = &f->strips.at[0];
    StripLayout s = lay_out(d->arena, strip, 5, HERE);
    Id last = strip->cells.count - 1;
    double left = HERE + s.cell - s.width, y = TOP + STRIP_HEIGHT;
    Id panel = d->items.count;
    draw_shape(d, SHAPE_SQUARE, STYLE_FAINT_PANEL,
               box_between((Point){left, TOP + CELL_HEIGHT}, (Point){HERE, STRIPS_SIZE.y}));
    const double *x = draw_strip(d, strip, s, (Point){left, TOP});
    draw_text(d, STYLE_QUIET_TEXT, last ? "… still to be read" : "… nothing is read yet", SMALL_TAPE_FONT,
              (Point){HERE + s.cell + 10, TOP + CELL_HEIGHT / 2.0}, FROM_LEFT);
    if (strip->name)
        draw_text(d, STYLE_QUIET_TEXT, strip->name, SMALL_TAPE_FONT, (Point){left - 6, TOP - 14}, FROM_RIGHT);
    for (Id i = 0; i < LESSER(f->excursions.count, (Id)MOST_EXCURSIONS); i++)
        y += last ? draw_excursion(d, &f->excursions.at[i], x, last, y) + (f->excursions.count < 4 ? 14 : 0)
                  : draw_start(d, &f->excursions.at[i], x[0], y);
    if (f->excursions.count > MOST_EXCURSIONS)
        draw_text(d, STYLE_QUIET_TEXT, format(d->arena, "and %u more", f->excursions.count - MOST_EXCURSIONS),
                  SMALL_TAPE_FONT, (Point){HERE + 14, y + 8}, FROM_LEFT);
    Box *ground = &d->items.at[panel].box;
    *ground = box_between(box_corner(*ground, -1, -1), (Point){HERE, fmax(y, TOP + 2 * STRIP_HEIGHT)});
    draw_line(d, STYLE_RESET, (Point){HERE, TOP + CELL_HEIGHT}, box_corner(*ground, 1, 1));
}

static void draw_words(Drawing *d, const Figure *f) {
    double room = STRIPS_SIZE.x - 60, cell = 0, left = 0;
    EACH(i, f->strips) {
        const Strip *strip = &f->strips.at[i];
        StripLayout s = lay_out(d->arena, strip, 9, room);
        if (!i) cell = s.cell;
        if (!i) left = (room - s.width) / 2 + 10;
        s.cell = cell;
        double top = f->strips.count > 1 ? 62 + 172.0 * i : 140;
        draw_text(d, STYLE_TEXT, prose_notation(d->arena, strip->name), TAPE_FONT, (Point){left, top - 46},
                  FROM_LEFT);
        const double *x = draw_strip(d, strip, s, (Point){left, top});
        draw_text(d, STYLE_TEXT, "…", CELL_FONT,
                  (Point){x[strip->cells.count - 1] + cell / 2 + 10, top + CELL_HEIGHT / 2.0}, FROM_LEFT);
    }
}

Drawing strips_drawn(Arena *arena, const Figure *figure) {
    Drawing d = {.arena = arena};
    (figure->sums_up ? draw_summary : draw_words)(&d, figure);
    return d;
}
