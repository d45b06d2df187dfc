/* A quick way to say no: abstract interpretation with one mesh for each state. */
#pragma once

#include "core/solve/accelerate/mesh.h"
#include "core/solve/problem/problem.h"

/* True only if the bounds and remainders of the counter, the parameters and all their differences keep runs
 * from every target. It takes about linear time. */
bool meshes_refute(Arena *arena, const Problem *problem);

/* Those facts, by state; NULL if they leave a target in. With `by_signs`, only meshes in which each
 * difference can have the same signs are joined, so a state can have several. */
const Meshes *mesh_hulls(Arena *arena, const Problem *problem, bool by_signs);
