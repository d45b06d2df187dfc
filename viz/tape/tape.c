#include "viz/tape/tape.h"

#include <math.h>

#include "core/syntax/print.h"
#include "core/trees/tree_words.h"
#include "viz/drawing/notation.h"
#include "viz/tape/cells.h"
#include "viz/tape/selection.h"

enum {
    ROWS_KEPT = 7,
    ROW_HEIGHT = 43,
    THIN_ROW = 26,
    GAP_ROW = 14,
    DOT = 10,
    LEAST_COLUMN = 58,
    TAPE_WIDTH = 620,
    SENTENCE_LINES = 2
};
static const Point condensed_size = {1080, 440};

typedef struct {
    Id first, last;  /* Places in the tree's order. */
    int direction;   /* In which its vertices follow one another; 0 if it has one. */
    bool thin, kept; /* It has only dots; it is in the picture. */
    double y;
    double clear; /* How far right loops reach in it. */
} Row;

typedef struct {
    Drawing d;
    const RunTree *tree;
    Id moment, token; /* The vertex that has it, or NONE. */
    VEC(Row) rows;
    Id *row_of, *above; /* By vertex: its row or NONE, and its nearest ancestor that has one. */
    Box *boxes;         /* By vertex; of size zero if it is not in the picture. */
    Id columns;         /* Position p has the column p + 1. */
    double *x;          /* By column; NAN if it is left out. */
    double width, right, bottom;
    bool condensed;
} Tape;

static const TreeVertex *vertex_at(const Tape *t, Id v) {
    return &t->tree->vertices.at[v];
}

static Id column_of(const Tape *t, Id v) {
    return (Id)(vertex_at(t, v)->at.position + 1);
}

static const char *state_label(const Tape *t, Id v) {
    const char *name = t->tree->a->states.at[vertex_at(t, v)->at.state].name;
    return name_label(t->d.arena, shortened(t->d.arena, name, 30));
}

/* The tree's order, and then the vertices whose turn has not come, in the order in which it would. */
static Ids all_in_order(Arena *arena, const RunTree *tree) {
    Ids order = {0}, waiting = {0};
    PUSH(arena, waiting, 0);
    while (waiting.count) {
        PUSH(arena, order, waiting.at[--waiting.count]);
        const TreeVertex *v = &tree->vertices.at[LAST(order)];
        for (Id i = v->children; i--;)
            PUSH(arena, waiting, v->first_child + i);
    }
    return order;
}

/* A branch keeps its row while it runs one way. The main branch takes a row for each move, and shares it with
 * the check that this move has sent off. */
static bool shares_row(Tape *t, Id id, Id before) {
    const TreeVertex *v = vertex_at(t, id), *parent = vertex_at(t, t->above[id]);
    Row *row = &LAST(t->rows);
    if (v->at.main)
        return row->thin && v->children && vertex_at(t, before)->end != BRANCH_FALLS &&
               pill_box(state_label(t, id), CENTRED).size.x < 1.6 * LEAST_COLUMN;
    int direction = (v->at.position > parent->at.position) - (v->at.position < parent->at.position);
    if (parent->children > 1 || !direction || row->direction == -direction) return false;
    row->direction = direction;
    return true;
}

static void assign_rows(Tape *t, Ids order) {
    Id before = NONE;
    EACH(i, order) {
        Id id = order.at[i];
        const TreeVertex *v = vertex_at(t, id);
        t->above[id] = !i || t->row_of[v->parent] != NONE ? v->parent : t->above[v->parent];
        if (v->at.main && v->minor && v->children) continue;
        if (!i || !shares_row(t, id, before)) PUSH(t->d.arena, t->rows, (Row){.first = id, .thin = true});
        LAST(t->rows).last = before = id;
        LAST(t->rows).thin &= v->minor;
        t->row_of[id] = t->rows.count - 1;
        if (v->moment == t->moment && t->moment != NONE && !v->minor) t->token = id;
    }
}

static bool turns(const Tape *t, Id row) {
    Id before = column_of(t, t->rows.at[row - 1].last), here = column_of(t, t->rows.at[row].last),
       after = column_of(t, t->rows.at[row + 1].last);
    return (before < here) != (here < after) || (before > here) != (here > after);
}

static void place_rows(Tape *t) {
    Arena *arena = t->d.arena;
    Id count = t->rows.count, now = t->token == NONE ? count - 1 : t->row_of[t->token];
    Id *weights = NEW(arena, Id, count);
    EACH(i, t->tree->vertices)
        if (t->row_of[i] != NONE && !vertex_at(t, i)->children)
            weights[t->row_of[i]] = branch_fails(vertex_at(t, i)->end) ? 3 : t->token == NONE;
    for (Id i = 0; i < count; i++)
        weights[i] += i == now || i + 1 == now ? 9
                      : !i || i + 1 == count || t->above[t->rows.at[i].last] == 0
                          ? 6
                          : t->token == NONE && turns(t, i);
    Ids chosen = selection_of(arena, weights, count, ROWS_KEPT, now);
    t->bottom = CELL_HEIGHT + 4;
    EACH(i, chosen) {
        Row *row = chosen.at[i] == NONE ? NULL : &t->rows.at[chosen.at[i]];
        double height = !row ? GAP_ROW : row->thin ? THIN_ROW : ROW_HEIGHT;
        if (row) row->y = t->bottom + height / 2;
        if (row) row->kept = true;
        t->condensed |= !row;
        t->bottom += height;
    }
}

static bool has_row(const Tape *t, Id v) {
    return t->row_of[v] != NONE && t->rows.at[t->row_of[v]].kept;
}

static const char *letter_at(const Tape *t, Id column) {
    return tree_letter_text(t->d.arena, t->tree, (TreeMove){.position = (int32_t)column - 1});
}

static bool is_parameter(const Tape *t, Id column) {
    return t->tree->counts && column && word_letter(&t->tree->word, column - 1);
}

/* Names on rows of their own may overhang their columns. */
static Ids choose_columns(Tape *t) {
    Arena *arena = t->d.arena;
    const RunTree *tree = t->tree;
    Id *weights = NEW(arena, Id, t->columns), centre = t->token == NONE ? 1 : column_of(t, t->token);
    bool falls = false;
    t->width = fmax(LEAST_COLUMN, fmin(88, (double)TAPE_WIDTH / t->columns));
    EACH(v, tree->vertices) {
        falls |= !column_of(t, v);
        if (!has_row(t, v)) continue;
        const Row *row = &t->rows.at[t->row_of[v]];
        bool ends = v == row->first || v == row->last || !vertex_at(t, v)->children;
        weights[column_of(t, v)] |= v == t->token ? 16 : !vertex_at(t, v)->minor && ends ? 8 : ends ? 2 : 1;
        if (!tree->counts) t->width = fmax(t->width, pill_box(state_label(t, v), CENTRED).size.x + 30);
    }
    for (Id c = 1; c < t->columns; c++)
        weights[c] |= c == 1 ? 16 : is_parameter(t, c) ? 4 : 0;
    Id most = (Id)fmax(ROWS_KEPT, TAPE_WIDTH / t->width);
    Ids chosen = selection_of(arena, weights + !falls, t->columns - !falls, most, centre);
    EACH(i, chosen) {
        t->condensed |= chosen.at[i] == NONE;
        if (chosen.at[i] == NONE) continue;
        chosen.at[i] += !falls;
        if (chosen.at[i]) t->width = fmax(t->width, cell_width(arena, letter_at(t, chosen.at[i])));
    }
    return chosen;
}

/* Over a _ of a parameter word stands the value that it means, and otherwise the position. */
static const char *heading(const Tape *t, Id column) {
    int64_t number = column - 1;
    if (is_parameter(t, column)) return NULL;
    for (Id c = 1; t->tree->counts && c < column; c++)
        number -= is_parameter(t, c);
    return number_label(t->d.arena, number);
}

static void draw_word(Tape *t, Ids chosen) {
    Drawing *d = &t->d;
    for (Id c = 0; c < t->columns; c++)
        t->x[c] = NAN;
    EACH(i, chosen) {
        Id c = chosen.at[i];
        double width = c == NONE ? ELLIPSIS_WIDTH : t->width;
        Box cell = box_between((Point){t->right, 0}, (Point){t->right + width, CELL_HEIGHT});
        t->right += width;
        if (c == NONE) draw_text(d, STYLE_QUIET_TEXT, "…", CELL_FONT, cell.centre, CENTRED);
        if (c != NONE) t->x[c] = cell.centre.x;
        if (c == NONE || !c) continue;
        if (is_parameter(t, c) || c % 2)
            draw_shape(
                d, SHAPE_SQUARE, is_parameter(t, c) ? STYLE_WARM_BAND : STYLE_BAND,
                box_between(box_corner(cell, -1, is_parameter(t, c) ? -1 : 1), (Point){t->right, t->bottom}));
        Id in_loop = c - 1 - t->tree->word.prefix.count;
        if (!t->tree->counts && in_loop < t->tree->word.loop.count)
            draw_shape(d, SHAPE_SQUARE, STYLE_NEW_PANEL, cell);
        draw_cell(d, cell, letter_at(t, c), heading(t, c), is_parameter(t, c));
    }
    draw_text(d, STYLE_TEXT, "…", CELL_FONT, (Point){t->right + 10, CELL_HEIGHT / 2.0}, FROM_LEFT);
    draw_text(d, STYLE_QUIET_TEXT, t->tree->counts ? "value" : "position", SMALL_TAPE_FONT, (Point){-8, -14},
              FROM_RIGHT);
}

static bool is_played(const Tape *t, Id v) {
    return vertex_at(t, v)->moment != NONE && vertex_at(t, v)->moment <= t->moment;
}

/* A branch that has been sent off is in sight while it waits for its turn. */
static bool is_in_sight(const Tape *t, Id v) {
    return t->boxes[v].size.x > 0 &&
           (is_played(t, v) || (!t->tree->counts && is_played(t, vertex_at(t, v)->parent)));
}

static bool is_fresh(const Tape *t, Id v) {
    return t->token != NONE && vertex_at(t, v)->moment == t->moment;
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
    Id parent = t->above[v];
    while (parent != NONE && t->boxes[parent].size.x <= 0)
        parent = t->above[parent];
    if (parent == NONE) return;
    bool skips = parent != t->above[v];
    Point from = t->boxes[parent].centre, to = t->boxes[v].centre;
    if (skips && vertex->minor && t->row_of[v] != t->row_of[parent]) {
        parent = t->rows.at[t->row_of[v]].last;
        if (!vertex_at(t, parent)->at.main || t->boxes[parent].size.x <= 0) return;
        from = t->boxes[parent].centre;
    }
    Curve curve = curve_line(arena, from, to);
    if (!skips && !vertex->at.main && t->row_of[v] > t->row_of[parent] + 1) {
        double gutter = from.x + (to.x > from.x ? t->width : -t->width) / 2;
        curve = curve_line(arena, from, (Point){gutter, from.y + ROW_HEIGHT / 2.0});
        curve_line_to(arena, &curve, (Point){gutter, to.y - ROW_HEIGHT / 2.0});
        curve_line_to(arena, &curve, to);
    }
    StyleId style = !is_played(t, v) ? STYLE_OLD_EDGE
                    : vertex->minor  ? is_fresh(t, v) ? STYLE_WARM_EDGE : STYLE_OLD_EDGE
                    : loops[v]       ? loops[v]
                                     : STYLE_NEW_EDGE;
    draw_arrow(t, style, curve, t->boxes[parent], t->boxes[v], skips || vertex->leaps);
}

/* By vertex: the colour of the arrow into it, if that lies on a loop that has been closed. */
static const StyleId *loop_styles(const Tape *t) {
    StyleId *styles = NEW(t->d.arena, StyleId, t->tree->vertices.count);
    EACH(leaf, t->tree->vertices) {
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
    const Row *r = &t->rows.at[row];
    return fmax(r->clear,
                fmax(box_corner(t->boxes[r->first], 1, 0).x, box_corner(t->boxes[r->last], 1, 0).x));
}

/* The way back to where the loop began, round the rows between. A helper just runs on. */
static void draw_loop(Tape *t, Id leaf, StyleId style) {
    Arena *arena = t->d.arena;
    Id twin = vertex_at(t, leaf)->twin, top = t->row_of[twin], bottom = t->row_of[leaf];
    Box from = t->boxes[leaf], to = t->boxes[twin];
    Curve curve = {0};
    curve_line_to(arena, &curve, from.centre);
    if (vertex_at(t, leaf)->minor || to.size.x <= 0) {
        to = (Box){point_plus(box_corner(from, 1, 0), 36, 0), {0, 0}};
        t->rows.at[bottom].clear = to.centre.x;
    } else if (top == bottom) {
        curve_bend_to(arena, &curve, point_plus(from.centre, 0, 42), point_plus(to.centre, 0, 42), to.centre);
    } else {
        double side = 0,
               over = t->rows.at[top].last == twin ? to.centre.y : to.centre.y - ROW_HEIGHT / 2.0 - 2;
        for (Id row = top; row <= bottom; row++)
            side = fmax(side, right_of_row(t, row) + 22);
        for (Id row = top; row <= bottom; row++)
            t->rows.at[row].clear = side;
        curve_line_to(arena, &curve, (Point){side, from.centre.y});
        curve_line_to(arena, &curve, (Point){side, over});
        curve_line_to(arena, &curve, (Point){box_corner(to, 1, 0).x + 16, over});
    }
    if (top != bottom || vertex_at(t, leaf)->minor || to.size.x <= 0) curve_line_to(arena, &curve, to.centre);
    draw_arrow(t, style, curve, from, to, true);
}

static void draw_end(Tape *t, Id leaf) {
    const TreeVertex *v = vertex_at(t, leaf);
    const Row *row = &t->rows.at[t->row_of[leaf]];
    const char *label = prose_notation(t->d.arena, tree_end_text(t->d.arena, t->tree, leaf));
    Point at = {fmax(right_of_row(t, t->row_of[leaf]), box_corner(t->boxes[leaf], 1, 0).x) + 10, row->y};
    if (row->direction < 0 && !t->tree->counts && v->twin == NONE)
        at.x = box_corner(t->boxes[leaf], -1, 0).x - 32 - label_size(label, SMALL_TAPE_FONT).x;
    if (v->end == BRANCH_JOINS || v->end == BRANCH_CUT)
        draw_text(&t->d, STYLE_QUIET_TEXT, label, SMALL_TAPE_FONT, at, FROM_LEFT);
    else
        draw_outcome(&t->d, !branch_fails(v->end), label, at);
}

static void draw_vertex(Tape *t, Id id) {
    Drawing *d = &t->d;
    const TreeVertex *v = vertex_at(t, id);
    Point centre = t->boxes[id].centre;
    if (v->minor) {
        draw_shape(d, SHAPE_CIRCLE, is_fresh(t, id) ? STYLE_WARM_DOT : STYLE_OLD_DOT, t->boxes[id]);
        return;
    }
    StyleId style = id == t->token         ? STYLE_LIT_STATE
                    : !is_played(t, id)    ? STYLE_OLD_STATE
                    : branch_fails(v->end) ? STYLE_WARM_STATE
                                           : STYLE_NEW_STATE;
    DrawingItem *pill = draw_pill(d, style, state_label(t, id), centre);
    pill->doubled = t->tree->a->states.at[v->at.state].accepting;
    pill->key = format(d->arena, "vertex%u", id);
}

static void draw_margin(Tape *t) {
    Drawing *d = &t->d;
    double widest = 0, right = -16;
    EACH(i, t->rows) {
        Id id = t->rows.at[i].last;
        if (!t->rows.at[i].kept || !vertex_at(t, id)->margin) continue;
        widest = fmax(widest, label_size(notation(d->arena, vertex_at(t, id)->margin), TAPE_FONT).x);
        if (t->boxes[id].size.x > 0) right = fmin(right, box_corner(t->boxes[id], -1, 0).x - 12);
    }
    EACH(i, t->rows) {
        const Row *row = &t->rows.at[i];
        const TreeVertex *v = vertex_at(t, row->last);
        if (!row->kept || !is_played(t, row->last)) continue;
        if (i && !row[-1].kept)
            draw_text(d, STYLE_QUIET_TEXT, "…", TAPE_FONT,
                      (Point){right - widest / 2, row->y - (row->thin ? THIN_ROW : 32)}, CENTRED);
        if (!v->margin) continue;
        const char *label = notation(d->arena, v->margin);
        draw_text(d, STYLE_TEXT, row->last == t->token ? label_bold(d->arena, label) : label, TAPE_FONT,
                  (Point){right - widest / 2, row->y}, CENTRED);
        if (v->step)
            draw_text(d, row->last == t->token ? STYLE_WARM_TEXT : STYLE_QUIET_TEXT,
                      notation(d->arena, v->step), SMALL_TAPE_FONT,
                      (Point){right - widest - 12, row->y - ROW_HEIGHT / 2.0}, FROM_RIGHT);
    }
}

static void draw_tree(Tape *t) {
    const StyleId *loops = loop_styles(t);
    EACH(i, t->rows)
        t->rows.at[i].clear = 0;
    EACH(v, t->tree->vertices) {
        if (!is_in_sight(t, v)) continue;
        draw_edge(t, v, loops);
        if (loops[v] && !vertex_at(t, v)->children)
            draw_loop(t, v, vertex_at(t, v)->minor && !is_fresh(t, v) ? STYLE_OLD_EDGE : loops[v]);
    }
    EACH(v, t->tree->vertices) {
        if (!is_in_sight(t, v)) continue;
        if (is_played(t, v) && vertex_at(t, v)->end > BRANCH_OPEN) draw_end(t, v);
        draw_vertex(t, v);
    }
    draw_margin(t);
}

static void place_vertices(Tape *t) {
    EACH(v, t->tree->vertices) {
        if (!has_row(t, v) || isnan(t->x[column_of(t, v)])) continue;
        Point centre = {t->x[column_of(t, v)], t->rows.at[t->row_of[v]].y};
        t->boxes[v] =
            vertex_at(t, v)->minor ? (Box){centre, {DOT, DOT}} : pill_box(state_label(t, v), centre);
    }
}

Drawing tape_drawn(Arena *arena, const RunTree *tree, Id moment) {
    Id count = tree->vertices.count;
    Tape t = {.d = {.arena = arena},
              .tree = tree,
              .moment = moment,
              .token = NONE,
              .row_of = ids_filled(arena, count, NONE),
              .above = NEW(arena, Id, count),
              .boxes = NEW(arena, Box, count),
              .columns = tree->word.prefix.count + tree->word.loop.count + 1};
    EACH(v, tree->vertices)
        t.columns = GREATER(t.columns, column_of(&t, v) + 1);
    t.x = NEW(arena, double, t.columns);
    assign_rows(&t, all_in_order(arena, tree));
    place_rows(&t);
    draw_word(&t, choose_columns(&t));
    place_vertices(&t);
    Tape whole = t;
    whole.d = (Drawing){.arena = arena, .bounds = t.d.bounds};
    whole.moment = NONE;
    draw_tree(&whole);
    t.d.bounds = box_grown(whole.d.bounds, 8);
    if (t.token != NONE) {
        double y = t.boxes[t.token].centre.y;
        draw_shape(&t.d, SHAPE_ROUNDED, STYLE_LIT_BAND,
                   (Box){{t.d.bounds.centre.x, y}, {t.d.bounds.size.x, 36}});
    }
    draw_tree(&t);
    if (!t.condensed) return t.d;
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
