#include "core/solve/accelerate/accelerate.h"

#include "core/base/text.h"
#include "core/solve/accelerate/invariants.h"
#include "core/solve/accelerate/lassos.h"
#include "core/solve/accelerate/mesh_search.h"

static Answer refuted(Arena *arena, const Problem *problem, Id patches) {
    return (Answer){.verdict = VERDICT_NO,
                    .reason = format(
                        arena,
                        "every run stays within %s of configurations, given by bounds and remainders, and %s",
                        counted(arena, patches, "set"),
                        problem->buchi ? "none closes a loop through a target" : "no target is among them")};
}

/* A no, or a long run without a verdict, or neither. */
static Answer seek_run(Arena *arena, const Problem *problem, const Problem *reach, uint64_t patience) {
    MeshSearch *search = mesh_search_begin(arena, reach, patience);
    for (Id patch; (patch = mesh_search_to_target(search)) != NONE;) {
        Wide *values = mesh_member(arena, search->patches.at[patch].mesh);
        if (values) return (Answer){.long_run = mesh_search_run(arena, search, patch, values)};
    }
    return refuted(arena, problem, search->patches.count);
}

/* A loop that needs too many steps to climb can mostly keep its value instead. */
static Answer seek_lasso(Arena *arena, const Problem *problem, uint64_t patience) {
    Lassos lassos = lassos_of(arena, problem, true);
    if (meshes_refute(arena, &lassos.reach)) return refuted(arena, problem, lassos.reach.graph.count);
    Answer answer = seek_run(arena, problem, &lassos.reach, patience);
    if (!answer.long_run || (answer.long_run = lassos_run(arena, &lassos, answer.long_run))) return answer;
    lassos = lassos_of(arena, problem, false);
    const LongRun *run = seek_run(arena, problem, &lassos.reach, patience).long_run;
    return (Answer){.long_run = run ? lassos_run(arena, &lassos, run) : NULL};
}

Answer accelerate(Arena *arena, const Problem *problem, uint64_t patience) {
    Answer answer =
        problem->buchi ? seek_lasso(arena, problem, patience) : seek_run(arena, problem, problem, patience);
    return answer.long_run ? answer_of_long_run(arena, problem->a, answer.long_run) : answer;
}

/* Its variables from `size` on may have any value that fits. */
static void add_shadows(Arena *arena, Meshes *meshes, Mesh mesh, Id size) {
    if (mesh.size == size) {
        meshes_add(arena, meshes, mesh);
        return;
    }
    Arena *scratch = arena_open(arena);
    Shadows shadows = mesh_shadows(scratch, mesh);
    for (Mesh shadow; shadows_next(scratch->budget, &shadows, &shadow);)
        add_shadows(arena, meshes, shadow, size);
    arena_close(scratch);
}

GoodMeshes accelerate_values(Arena *arena, const Problem *problem, Id own, uint64_t patience,
                             bool backwards) {
    GoodMeshes good = {0};
    Problem reach = problem->buchi ? lassos_of(arena, problem, true).reach : *problem;
    if (backwards) reach = problem_reversed(arena, &reach);
    MeshSearch *search = mesh_search_begin(arena, &reach, patience);
    EACH(i, search->params)
        if (search->params.at[i] < own) PUSH(arena, good.params, search->params.at[i]);
    for (Id id = mesh_search_to_target(search); id != NONE; id = mesh_search_to_target(search)) {
        Patch patch = search->patches.at[id];
        add_shadows(arena, patch.blurred ? &good.doubtful : &search->settled, patch.mesh,
                    1 + good.params.count);
    }
    good.meshes = search->settled;
    return good;
}
