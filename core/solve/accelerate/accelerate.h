/* Answers that come from repeating loops in one move (mesh_search.h), for `reach` and `buchi` with updates of
 * any size. They need not come to an end. After `patience` units of work they hurry, and may then fail. */
#pragma once

#include "core/solve/accelerate/mesh.h"
#include "core/solve/problem/problem.h"

/* Unknown if that did not settle it. */
Answer accelerate(Arena *arena, const Problem *problem, uint64_t patience);

/* A union of meshes, in which variable i + 1 is params.at[i]. Any other parameter may have any value. */
typedef struct {
    Ids params;
    Meshes meshes;
    Meshes doubtful; /* Any further good values are among these. */
} GoodMeshes;

/* The good values of the first `own` parameters. With `backwards`, the search starts from the targets. */
GoodMeshes accelerate_values(Arena *arena, const Problem *problem, Id own, uint64_t patience, bool backwards);
