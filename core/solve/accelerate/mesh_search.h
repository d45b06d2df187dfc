/* Searches sets of configurations for a `reach` problem, and takes a loop any number of times in one move. It
 * never unfolds an update, so their sizes do not matter; but it need not come to an end. */
#pragma once

#include "core/solve/accelerate/mesh.h"
#include "core/solve/problem/problem.h"

typedef struct {
    Ids transitions;
    Wide effect;
    Mesh start; /* Where it can be taken for the first time. */
} Loop;

/* A state with a mesh over 0, the open parameters that are tested, and last the counter. It comes from its
 * parent by a transition, or else by a loop that is taken at least once. */
typedef struct {
    Id state, parent, transition;
    const Loop *loop;
    Mesh mesh;
    bool blurred; /* It may hold configurations that no run reaches. */
    bool outdone;
} Patch;

typedef struct {
    Arena *arena, *scratch; /* For patches; for one patch's successors. */
    const Problem *problem;
    Ids params;
    Id counter; /* Its variable. */
    VEC(Patch) patches;
    Meshes settled; /* Values of the first parameters that the caller need not hear of again. */
    Meshes within;  /* For the first states, if the caller sets it: a step keeps only what lies in there. */
    Id followed, reported;
    Ids *kept;     /* By state: its patches that are not outdone. */
    Id *component; /* By state. */
    Wide few;      /* A counter with no more values than this is split into them. */
    uint64_t bold_from;
} MeshSearch;

/* No patch is blurred during the first `patience` units of work. */
MeshSearch *mesh_search_begin(Arena *arena, const Problem *problem, uint64_t patience);

/* The next patch at a target. NONE means that those so far hold every configuration at a target that a run
 * reaches, but for the settled values. */
Id mesh_search_to_target(MeshSearch *search);

/* A run to the configuration `values` of a patch, in `arena`. Only a blurred one may give NULL. */
LongRun *mesh_search_run(Arena *arena, const MeshSearch *search, Id patch, Wide values[]);
