/* A word as a row of cells, with its top left corner at a given point. */
#pragma once

#include "viz/drawing/drawing.h"

enum { CELL_HEIGHT = 42, CELL_FONT = 27, TAPE_FONT = 25, SMALL_TAPE_FONT = 23, ELLIPSIS_WIDTH = 40 };

/* Letters are in floe's language. `above` is a label, or NULL. */
void draw_cell(Drawing *d, Box box, const char *letter, const char *above, bool warm);
double cell_width(Arena *arena, const char *letter);

/* A state's name, already a label, in a rounded box. */
Box pill_box(const char *label, Point centre);
DrawingItem *draw_pill(Drawing *d, StyleId style, const char *label, Point centre);

/* A line of words, with a tick or a cross in front. */
DrawingItem *draw_outcome(Drawing *d, bool good, const char *label, Point left);
