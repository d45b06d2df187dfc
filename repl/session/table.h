/* Text in aligned columns. */
#pragma once

#include "repl/session/call.h"

/* Start one as `Grid grid = {.arena = arena, .alignment = "rll"}`: a letter for each column, right or left.
 */
typedef struct {
    Arena *arena;
    const char *alignment;
    VEC(Strings) rows;
} Grid;

/* A row, with a cell for each column. Cells may be styled. */
void grid_row(Grid *grid, const char *first, ...);

/* A row that is a line of its own, outside the columns. */
void grid_note(Grid *grid, const char *note);

/* Indented by two. The last column is wrapped within itself. */
void say_grid(Call *call, const Grid *grid);
