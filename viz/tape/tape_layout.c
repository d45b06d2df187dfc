#include "viz/tape/tape_layout.h"

#include <math.h>

#include "core/trees/tree_words.h"
#include "viz/drawing/notation.h"
#include "viz/tape/cells.h"
#include "viz/tape/selection.h"

enum {
    ROWS_KEPT = 7,
    COLUMNS_KEPT = 8,
    GAP_ROW = 14,
    DOT = 10,
    LEAST_COLUMN = 58,
    TAPE_WIDTH = 540,
    TAPE_HEIGHT = 340
};

static const TreeVertex *vertex_at(const TapeLayout *t, Id v) {
    return &t->tree->vertices.at[v];
}

static Id column_of(const TapeLayout *t, Id v) {
    return (Id)(vertex_at(t, v)->at.position + 1);
}

const char *tape_state_label(const TapeLayout *t, Id v) {
    const char *name = t->tree->a->states.at[vertex_at(t, v)->at.state].name;
    return name_label(t->arena, shortened(t->arena, name, 30));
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
static bool shares_row(TapeLayout *t, Id id, Id before) {
    const TreeVertex *v = vertex_at(t, id), *parent = vertex_at(t, t->above[id]);
    ASSUME(t->rows.count);
    TapeRow *row = &LAST(t->rows);
    if (v->at.main)
        return row->thin && v->children && vertex_at(t, before)->end != BRANCH_FALLS &&
               pill_box(tape_state_label(t, id), CENTRED).size.x < 1.6 * LEAST_COLUMN;
    int direction = (v->at.position > parent->at.position) - (v->at.position < parent->at.position);
    if (parent->children > 1 || !direction || row->direction == -direction) return false;
    row->direction = direction;
    return true;
}

static void assign_rows(TapeLayout *t, Ids order, Id moment) {
    Id before = NONE;
    EACH(i, order) {
        Id id = order.at[i];
        const TreeVertex *v = vertex_at(t, id);
        t->above[id] = !i || t->row_of[v->parent] != NONE ? v->parent : t->above[v->parent];
        if (v->at.main && v->minor && v->children) continue;
        if (!i || !shares_row(t, id, before)) PUSH(t->arena, t->rows, (TapeRow){.first = id, .thin = true});
        LAST(t->rows).last = before = id;
        LAST(t->rows).thin &= v->minor;
        t->row_of[id] = t->rows.count - 1;
        if (v->moment == moment && moment != NONE && !v->minor) t->token = id;
    }
}

static bool turns(const TapeLayout *t, Id row) {
    Id before = column_of(t, t->rows.at[row - 1].last), here = column_of(t, t->rows.at[row].last),
       after = column_of(t, t->rows.at[row + 1].last);
    return (before < here) != (here < after) || (before > here) != (here > after);
}

static Id row_in_focus(const TapeLayout *t) {
    return t->token == NONE ? t->rows.count - 1 : t->row_of[t->token];
}

/* A whole main branch is outlined by its tests and turns. Otherwise the rows near the focus say more. */
static const Id *row_weights(const TapeLayout *t) {
    ASSUME(t->rows.count);
    Id count = t->rows.count, now = row_in_focus(t), *weights = NEW(t->arena, Id, count);
    bool outline = t->tree->counts && t->token == NONE;
    EACH(i, t->tree->vertices)
        if (t->row_of[i] != NONE && !vertex_at(t, i)->children)
            weights[t->row_of[i]] = branch_fails(vertex_at(t, i)->end) && t->tree->counts ? 3 : outline;
    for (Id i = 0; i < count; i++) {
        bool starts = !i || (t->tree->counts && t->above[t->rows.at[i].last] == 0);
        weights[i] += i == now || i + 1 == now ? 9 : starts ? 6 : outline && turns(t, i);
    }
    if (now) weights[t->row_of[t->above[t->rows.at[now].first]]] += 6;
    return weights;
}

static void place_rows(TapeLayout *t) {
    Ids chosen = selection_of(t->arena, row_weights(t), t->rows.count, ROWS_KEPT, row_in_focus(t));
    t->bottom = CELL_HEIGHT + 4;
    EACH(i, chosen) {
        TapeRow *row = chosen.at[i] == NONE ? NULL : &t->rows.at[chosen.at[i]];
        double height = !row ? GAP_ROW : row->thin ? TAPE_THIN_ROW : TAPE_ROW_HEIGHT;
        if (row) row->y = t->bottom + height / 2;
        if (row) row->kept = true;
        t->condensed |= !row;
        t->bottom += height;
    }
}

static bool has_row(const TapeLayout *t, Id v) {
    return t->row_of[v] != NONE && t->rows.at[t->row_of[v]].kept;
}

const char *tape_letter(const TapeLayout *t, Id column) {
    return tree_letter_text(t->arena, t->tree, (TreeMove){.position = (int32_t)column - 1});
}

bool tape_has_parameter(const TapeLayout *t, Id column) {
    return t->tree->counts && column && word_letter(&t->tree->word, column - 1);
}

/* Names on rows of their own may overhang their columns. */
static Ids choose_columns(TapeLayout *t, Id columns) {
    Arena *arena = t->arena;
    const RunTree *tree = t->tree;
    Id *weights = NEW(arena, Id, columns),
       centre = column_of(t, t->token == NONE ? LAST(t->rows).last : t->token);
    bool falls = false;
    t->width = fmax(LEAST_COLUMN, fmin(88, (double)TAPE_WIDTH / columns) * fmax(1, t->bottom / TAPE_HEIGHT));
    EACH(v, tree->vertices) {
        falls |= !column_of(t, v);
        if (!has_row(t, v)) continue;
        const TapeRow *row = &t->rows.at[t->row_of[v]];
        bool ends = v == row->first || v == row->last || !vertex_at(t, v)->children;
        weights[column_of(t, v)] |= v == t->token ? 16 : !vertex_at(t, v)->minor && ends ? 8 : ends ? 2 : 1;
        if (!tree->counts) t->width = fmax(t->width, pill_box(tape_state_label(t, v), CENTRED).size.x + 30);
    }
    for (Id c = 1; c < columns; c++)
        weights[c] |= c == 1 ? 16 : tape_has_parameter(t, c) ? 4 : 0;
    Id most = (Id)fmax(COLUMNS_KEPT, TAPE_WIDTH / t->width);
    Ids chosen = selection_of(arena, weights + !falls, columns - !falls, most, centre);
    EACH(i, chosen) {
        t->condensed |= chosen.at[i] == NONE;
        if (chosen.at[i] == NONE) continue;
        chosen.at[i] += !falls;
        if (chosen.at[i]) t->width = fmax(t->width, cell_width(arena, tape_letter(t, chosen.at[i])));
    }
    return chosen;
}

static void place_vertices(TapeLayout *t, Id columns) {
    double *x = NEW(t->arena, double, columns), left = 0;
    EACH(i, t->columns) {
        if (t->columns.at[i] != NONE) x[t->columns.at[i]] = left + t->width / 2;
        left += t->columns.at[i] == NONE ? ELLIPSIS_WIDTH : t->width;
    }
    EACH(v, t->tree->vertices) {
        if (!has_row(t, v) || x[column_of(t, v)] <= 0) continue;
        Point centre = {x[column_of(t, v)], t->rows.at[t->row_of[v]].y};
        t->boxes[v] =
            vertex_at(t, v)->minor ? (Box){centre, {DOT, DOT}} : pill_box(tape_state_label(t, v), centre);
    }
}

TapeLayout tape_layout(Arena *arena, const RunTree *tree, Id moment) {
    Id count = tree->vertices.count, columns = tree->word.prefix.count + tree->word.loop.count + 1;
    TapeLayout t = {.arena = arena,
                    .tree = tree,
                    .token = NONE,
                    .row_of = ids_filled(arena, count, NONE),
                    .above = NEW(arena, Id, count),
                    .boxes = NEW(arena, Box, count)};
    EACH(v, tree->vertices)
        columns = GREATER(columns, column_of(&t, v) + 1);
    assign_rows(&t, all_in_order(arena, tree), moment);
    place_rows(&t);
    t.columns = choose_columns(&t, columns);
    place_vertices(&t, columns);
    return t;
}
