/* Quick ways to say no. Each finds, in about linear time, a fact for every state that holds whenever a run is
 * there, and is true only if no target gets one. */
#pragma once

#include "core/solve/accelerate/mesh.h"
#include "core/solve/problem/problem.h"

/* The remainder of the counter modulo some number. */
bool congruences_refute(Arena *arena, const Problem *problem);

/* Whether the counter can be below, at or above each open parameter. */
bool orders_refute(Arena *arena, const Problem *problem);

/* Bounds and remainders of the counter, the parameters and all their differences. It is far dearer. */
bool meshes_refute(Arena *arena, const Problem *problem);

/* Those facts, by state, with a size of 0 where no run gets to; NULL where meshes_refute is false. */
const Mesh *mesh_hulls(Arena *arena, const Problem *problem);
