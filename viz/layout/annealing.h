/* Gives each node of a scene a cell of a grid, by simulated annealing: edges become short, miss the other
 * nodes and seldom cross, and each panel gets a patch of its own. */
#pragma once

#include "viz/scene/scene.h"

typedef struct {
    int x, y;
} Cell;

typedef struct {
    Cell low, high;
} GridPatch;

/* The cells that its nodes span. */
GridPatch panel_patch(const ScenePanel *panel, const Cell cells[]);

/* By node. Requires more cells than nodes. The search is seeded and in whole numbers, so it ends alike on
 * every machine. */
Cell *grid_cells(Arena *arena, const Scene *scene, int columns, int rows, uint64_t seed);
