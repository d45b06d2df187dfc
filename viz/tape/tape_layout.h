/* Where the vertices of a run tree stand under its word, and which are left out. For tape.c alone. */
#pragma once

#include "core/trees/run_tree.h"
#include "viz/drawing/drawing.h"

enum { TAPE_ROW_HEIGHT = 41, TAPE_THIN_ROW = 26 };

typedef struct {
    Id first, last;  /* Of its vertices. */
    int direction;   /* In which these follow one another; 0 if it has one. */
    bool thin, kept; /* It has only dots; it is in the picture. */
    double y;
} TapeRow;

typedef struct {
    Arena *arena;
    const RunTree *tree;
    Id token; /* The vertex that has it, or NONE. */
    VEC(TapeRow) rows;
    Id *row_of, *above;   /* By vertex: its row or NONE, and its nearest ancestor that has one. */
    Box *boxes;           /* By vertex; of size zero if it is not in the picture. */
    Ids columns;          /* From the left; NONE for a gap. Position p has the column p + 1. */
    double width, bottom; /* Of a column; of the last row. */
    bool condensed;
} TapeLayout;

/* The word's top left corner is at 0, 0. */
TapeLayout tape_layout(Arena *arena, const RunTree *tree, Id moment);

const char *tape_state_label(const TapeLayout *t, Id vertex);
const char *tape_letter(const TapeLayout *t, Id column);
bool tape_has_parameter(const TapeLayout *t, Id column);
