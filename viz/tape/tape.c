#include "viz/tape/tape.h"

#include <math.h>

#include "core/syntax/print.h"
#include "core/trees/tree_words.h"
#include "viz/drawing/notation.h"
#include "viz/tape/cells.h"
#include "viz/tape/tape_layout.h"

enum { SENTENCE_LINES = 2 };
static const Point condensed_size = {1040, 424};

typedef struct {
    Drawing d;
    TapeLayout at;
    Id moment;
    double *clear; /* By row: how far right the loops reach. */
} Tape;

static const TreeVertex *vertex_at(const Tape *t, Id v) {
    return &t->at.tree->vertices.at[v];
}

/* Over a _ of a parameter word stands the value that it means, and otherwise the position. */
static const char *heading(const Tape *t, Id column) {
    int64_t number = column - 1;
    if (tape_has_parameter(&t->at, column)) return NULL;
    for (Id c = 1; t->at.tree->counts && c < column; c++)
        number -= tape_has_parameter(&t->at, c);
    return number_label(t->d.arena, number);
}

static void draw_word(Tape *t, Ids chosen) {
    Drawing *d = &t->d;
    double right = 0;
    EACH(i, chosen) {
        Id c = chosen.at[i];
        double width = c == NONE ? ELLIPSIS_WIDTH : t->at.width;
        Box cell = box_between((Point){right, 0}, (Point){right + width, CELL_HEIGHT});
        right += width;
        if (c == NONE) draw_text(d, STYLE_QUIET_TEXT, "…", CELL_FONT, cell.centre, CENTRED);

        if (c == NONE || !c) continue;
        if (tape_has_parameter(&t->at, c) || c % 2)
            draw_shape(d, SHAPE_SQUARE, tape_has_parameter(&t->at, c) ? STYLE_WARM_BAND : STYLE_BAND,
                       box_between(box_corner(cell, -1, tape_has_parameter(&t->at, c) ? -1 : 1),
                                   (Point){right, t->at.bottom}));
        Id in_loop = c - 1 - t->at.tree->word.prefix.count;
        if (!t->at.tree->counts && in_loop < t->at.tree->word.loop.count)
            draw_shape(d, SHAPE_SQUARE, STYLE_NEW_PANEL, cell);
        draw_cell(d, cell, tape_letter(&t->at, c), heading(t, c), tape_has_parameter(&t->at, c));
    }
    if (LAST(chosen) != NONE)
        draw_text(d, STYLE_TEXT, "…", CELL_FONT, (Point){right + 10, CELL_HEIGHT / 2.0}, FROM_LEFT);
    draw_text(d, STYLE_QUIET_TEXT, t->at.tree->counts ? "value" : "position", SMALL_TAPE_FONT,
              (Point){-8, -14}, FROM_RIGHT);
}

static bool is_played(const Tape *t, Id v) {
    return vertex_at(t, v)->moment != NONE && vertex_at(t, v)->moment <= t->moment;
}

/* A branch that has been sent off is in sight while it waits for its turn. */
static bool is_in_sight(const Tape *t, Id v) {
    return t->at.boxes[v].size.x > 0 &&
           (is_played(t, v) || (!t->at.tree->counts && is_played(t, vertex_at(t, v)->parent)));
}

static bool is_fresh(const Tape *t, Id v) {
    return t->at.token != NONE && vertex_at(t, v)->moment == t->moment;
}

static void draw_arrow(Tape *t, StyleId style, Curve curve, Box from, Box to, bool dashed) {
    Arena *arena = t->d.arena;
    curve = curve_arriving(arena, curve_leaving(arena, curve, from, false), box_grown(to, 1), false);
    draw_item(&t->d, (DrawingItem){.shape = SHAPE_LINE,
                                   .style = style,
                                   .curve = curve,
                                   .arrow = true,
                                   .dashed = dashed,
                                   .scale = style == STYLE_OLD_EDGE ? 0.85 : 0.72});
}

/* Past other rows, an arrow runs down between two columns. */
static void draw_edge(Tape *t, Id v, const StyleId loops[]) {
    Arena *arena = t->d.arena;
    const TreeVertex *vertex = vertex_at(t, v);
    Id parent = t->at.above[v];
    while (parent != NONE && t->at.boxes[parent].size.x <= 0)
        parent = t->at.above[parent];
    if (parent == NONE) return;
    bool skips = parent != t->at.above[v];
    Point from = t->at.boxes[parent].centre, to = t->at.boxes[v].centre;
    if (skips && vertex->minor && t->at.row_of[v] != t->at.row_of[parent]) {
        parent = t->at.rows.at[t->at.row_of[v]].last;
        if (!vertex_at(t, parent)->at.main || t->at.boxes[parent].size.x <= 0) return;
        from = t->at.boxes[parent].centre;
    }
    if (skips && !t->at.tree->counts && t->at.row_of[v] != t->at.row_of[parent] &&
        t->at.rows.at[t->at.row_of[v] - 1].kept && t->at.row_of[v] > t->at.row_of[parent] + 1)
        return;
    Curve curve = curve_line(arena, from, to);
    if (!skips && !vertex->at.main && t->at.row_of[v] > t->at.row_of[parent] + 1) {
        double gutter = from.x + (to.x > from.x ? t->at.width : -t->at.width) / 2;
        curve = curve_line(arena, from, (Point){gutter, from.y + TAPE_ROW_HEIGHT / 2.0});
        curve_line_to(arena, &curve, (Point){gutter, to.y - TAPE_ROW_HEIGHT / 2.0});
        curve_line_to(arena, &curve, to);
    }
    StyleId style = !is_played(t, v) ? STYLE_OLD_EDGE
                    : vertex->minor  ? is_fresh(t, v) ? STYLE_WARM_EDGE : STYLE_OLD_EDGE
                    : loops[v]       ? loops[v]
                                     : STYLE_NEW_EDGE;
    draw_arrow(t, style, curve, t->at.boxes[parent], t->at.boxes[v], skips || vertex->leaps);
}

/* By vertex: the colour of the arrow into it, if that lies on a loop that has been closed. */
static const StyleId *loop_styles(const Tape *t) {
    StyleId *styles = NEW(t->d.arena, StyleId, t->at.tree->vertices.count);
    EACH(leaf, t->at.tree->vertices) {
        BranchEnd end = vertex_at(t, leaf)->end;
        if (!is_in_sight(t, leaf) || !is_played(t, leaf) ||
            (end != BRANCH_GOOD_LOOP && end != BRANCH_BAD_LOOP))
            continue;
        for (Id v = leaf; v != vertex_at(t, leaf)->twin; v = vertex_at(t, v)->parent)
            styles[v] = end == BRANCH_GOOD_LOOP ? STYLE_COOL_EDGE : STYLE_WARM_EDGE;
    }
    return styles;
}

static double right_of_row(const Tape *t, Id row) {
    const TapeRow *r = &t->at.rows.at[row];
    return fmax(box_corner(t->at.boxes[r->first], 1, 0).x, box_corner(t->at.boxes[r->last], 1, 0).x);
}

/* The way back to where the loop began, round the rows between. A helper just runs on. */
static void draw_loop(Tape *t, Id leaf, StyleId style) {
    Arena *arena = t->d.arena;
    Id twin = vertex_at(t, leaf)->twin, top = t->at.row_of[twin], bottom = t->at.row_of[leaf];
    Box from = t->at.boxes[leaf], to = t->at.boxes[twin];
    Curve curve = {0};
    curve_line_to(arena, &curve, from.centre);
    if (vertex_at(t, leaf)->minor || to.size.x <= 0) {
        to = (Box){point_plus(box_corner(from, 1, 0), 36, 0), {0, 0}};
        t->clear[bottom] = to.centre.x;
    } else if (top == bottom) {
        curve_bend_to(arena, &curve, point_plus(from.centre, 0, 42), point_plus(to.centre, 0, 42), to.centre);
    } else {
        double side = 0,
               over = t->at.rows.at[top].last == twin ? to.centre.y : to.centre.y - TAPE_ROW_HEIGHT / 2.0 - 2;
        for (Id row = top; row <= bottom; row++)
            side = fmax(side, fmax(right_of_row(t, row), t->clear[row]) + 22);
        for (Id row = top; row <= bottom; row++)
            t->clear[row] = side;
        curve_line_to(arena, &curve, (Point){side, from.centre.y});
        curve_line_to(arena, &curve, (Point){side, over});
        curve_line_to(arena, &curve, (Point){box_corner(to, 1, 0).x + 16, over});
    }
    if (top != bottom || vertex_at(t, leaf)->minor || to.size.x <= 0) curve_line_to(arena, &curve, to.centre);
    draw_arrow(t, style, curve, from, to, true);
}

static void draw_end(Tape *t, Id leaf) {
    const TreeVertex *v = vertex_at(t, leaf);
    const TapeRow *row = &t->at.rows.at[t->at.row_of[leaf]];
    const char *label = prose_notation(t->d.arena, tree_end_text(t->d.arena, t->at.tree, leaf));
    Point at = {fmax(right_of_row(t, t->at.row_of[leaf]), box_corner(t->at.boxes[leaf], 1, 0).x) + 10,
                row->y};
    if (at.x < t->clear[t->at.row_of[leaf]] + 10 &&
        (v->twin != NONE || at.x + label_size(label, SMALL_TAPE_FONT).x + 30 > t->clear[t->at.row_of[leaf]]))
        at.x = t->clear[t->at.row_of[leaf]] + 10;
    if (row->direction < 0 && !t->at.tree->counts && v->twin == NONE)
        at.x = box_corner(t->at.boxes[leaf], -1, 0).x - 32 - label_size(label, SMALL_TAPE_FONT).x;
    if (v->end == BRANCH_JOINS || v->end == BRANCH_CUT)
        draw_text(&t->d, STYLE_QUIET_TEXT, label, SMALL_TAPE_FONT, at, FROM_LEFT);
    else
        draw_outcome(&t->d, !branch_fails(v->end), label, at);
}

static void draw_vertex(Tape *t, Id id) {
    Drawing *d = &t->d;
    const TreeVertex *v = vertex_at(t, id);
    Point centre = t->at.boxes[id].centre;
    if (v->minor) {
        draw_shape(d, SHAPE_CIRCLE, is_fresh(t, id) ? STYLE_WARM_DOT : STYLE_OLD_DOT, t->at.boxes[id]);
        return;
    }
    StyleId style = id == t->at.token      ? STYLE_LIT_STATE
                    : !is_played(t, id)    ? STYLE_OLD_STATE
                    : branch_fails(v->end) ? STYLE_WARM_STATE
                                           : STYLE_NEW_STATE;
    DrawingItem *pill = draw_pill(d, style, tape_state_label(&t->at, id), centre);
    pill->doubled = t->at.tree->a->states.at[v->at.state].accepting;
    pill->key = format(d->arena, "vertex%u", id);
}

static void draw_margin(Tape *t) {
    Drawing *d = &t->d;
    double widest = 0, right = -16;
    EACH(i, t->at.rows) {
        Id id = t->at.rows.at[i].last;
        if (!t->at.rows.at[i].kept || !vertex_at(t, id)->margin) continue;
        widest = fmax(widest, label_size(notation(d->arena, vertex_at(t, id)->margin), TAPE_FONT).x);
        if (t->at.boxes[id].size.x > 0) right = fmin(right, box_corner(t->at.boxes[id], -1, 0).x - 12);
    }
    EACH(i, t->at.rows) {
        const TapeRow *row = &t->at.rows.at[i];
        const TreeVertex *v = vertex_at(t, row->last);
        if (!row->kept || !is_played(t, row->last)) continue;
        if (i && !row[-1].kept)
            draw_text(d, STYLE_QUIET_TEXT, "…", TAPE_FONT,
                      (Point){right - widest / 2, row->y - (row->thin ? TAPE_THIN_ROW : 32)}, CENTRED);
        if (!v->margin) continue;
        const char *label = notation(d->arena, v->margin);
        draw_text(d, STYLE_TEXT, row->last == t->at.token ? label_bold(d->arena, label) : label, TAPE_FONT,
                  (Point){right - widest / 2, row->y}, CENTRED);
        if (v->step)
            draw_text(d, row->last == t->at.token ? STYLE_WARM_TEXT : STYLE_QUIET_TEXT,
                      notation(d->arena, v->step), SMALL_TAPE_FONT,
                      (Point){right - widest - 12, row->y - TAPE_ROW_HEIGHT / 2.0}, FROM_RIGHT);
    }
}

static void draw_tree(Tape *t) {
    const StyleId *loops = loop_styles(t);
    t->clear = NEW(t->d.arena, double, t->at.rows.count);
    EACH(v, t->at.tree->vertices) {
        if (!is_in_sight(t, v)) continue;
        draw_edge(t, v, loops);
        if (loops[v] && !vertex_at(t, v)->children)
            draw_loop(t, v, vertex_at(t, v)->minor && !is_fresh(t, v) ? STYLE_OLD_EDGE : loops[v]);
    }
    EACH(v, t->at.tree->vertices) {
        if (!is_in_sight(t, v)) continue;
        if (is_played(t, v) && vertex_at(t, v)->end > BRANCH_OPEN) draw_end(t, v);
        draw_vertex(t, v);
    }
    draw_margin(t);
}

Drawing tape_drawn(Arena *arena, const RunTree *tree, Id moment) {
    Tape t = {.d = {.arena = arena}, .at = tape_layout(arena, tree, moment), .moment = moment};
    draw_word(&t, t.at.columns);
    Tape whole = {.d = {.arena = arena, .bounds = t.d.bounds}, .at = t.at, .moment = NONE};
    draw_tree(&whole);
    t.d.bounds = box_grown(whole.d.bounds, 8);
    if (t.at.token != NONE) {
        double y = t.at.boxes[t.at.token].centre.y;
        draw_shape(&t.d, SHAPE_ROUNDED, STYLE_LIT_BAND,
                   (Box){{t.d.bounds.centre.x, y}, {t.d.bounds.size.x, 36}});
    }
    draw_tree(&t);
    if (!t.at.condensed) return t.d;
    Drawing fitted = {.arena = arena, .bounds = {CENTRED, condensed_size}};
    draw_fitted(&fitted, &t.d, fitted.bounds, "");
    return fitted;
}

const char *tape_title(Arena *arena, const RunTree *tree) {
    const char *word = notation(arena, shortened(arena, word_text(arena, tree->a, &tree->word), 50));
    return format(arena, BOLD("%s") " on %s", label_of(arena, tree->a->name, 40), word);
}

Drawing tape_page(Arena *arena, const Drawing *body, const char *title, const char *sentence, Look look) {
    Caption caption = {.title = title}, longest = {0};
    Needs needs = {{0, 0}, 0};
    add_note(arena, &caption, prose_notation(arena, sentence), SENTENCE_LINES);
    PUSH(arena, longest.notes, "x\nx");
    needs_include(&needs, body, &longest);
    return page_of(arena, body, &caption, needs, look);
}
