/* The rows of a table in a reply. */
#pragma once

#include "core/base/vec.h"
#include "repl/floe.h"

/* Start one as `Grid grid = {.arena = arena, .alignment = "rll"}`: a letter for each column, right or left.
 */
typedef struct {
    Arena *arena;
    const char *alignment;
    VEC(FloeRow) rows;
} Grid;

/* A row, with a cell for each column. The cells must last as long as the command. */
void grid_add(Grid *grid, const char *const cells[], size_t count, bool heading);
#define CELLS(...) (const char *[]){__VA_ARGS__}, sizeof(const char *[]){__VA_ARGS__} / sizeof(const char *)
#define grid_row(grid, ...) grid_add(grid, CELLS(__VA_ARGS__), false)
#define grid_heading(grid, ...) grid_add(grid, CELLS(__VA_ARGS__), true)

/* A row that is a line of its own, outside the columns. */
#define grid_note(grid, note) grid_row(grid, note)
