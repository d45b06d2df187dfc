#include "core/solve/accelerate/accelerate.h"

#include "core/base/text.h"
#include "core/solve/accelerate/invariants.h"
#include "core/solve/accelerate/lassos.h"
#include "core/solve/accelerate/mesh_search.h"

typedef struct {
    Arena *arena;
    const Problem *problem;
    uint64_t patience;
    bool settled;
    const LongRun *run;
    Id patches;
    Id own;
    Ids params;
    Meshes good;
} Turn;

/* Patience sharpens the sets, but leaves many more of them to be finished boldly. */
static bool take_turns(Arena *outer, Turn *turn, Task *task, uint64_t allowance) {
    static const unsigned shares[] = {4, 256};
    for (size_t i = 0; i < LENGTH(shares); i++) {
        *turn = (Turn){arena_open(outer), turn->problem, allowance / shares[i], .own = turn->own};
        if (attempt_within(outer->budget, allowance / 2, task, turn) && turn->settled) return true;
        arena_close(turn->arena);
    }
    return false;
}

static void seek_run(Turn *t, const Problem *reach) {
    Spread *spread = spread_begin(t->arena, reach, t->patience);
    Wide *values = NULL;
    Id patch = NONE;
    while (!values && (patch = spread_to_target(spread)) != NONE)
        values = mesh_member(t->arena, spread->patches.at[patch].mesh);
    t->run = values ? spread_run(t->arena, spread, patch, values) : NULL;
    t->settled = t->run || !values;
    t->patches = spread->patches.count;
}

/* A loop that needs too many steps to climb can mostly keep its value instead. */
static void seek_witness(void *context) {
    Turn *t = context;
    if (!t->problem->buchi) {
        seek_run(t, t->problem);
        return;
    }
    Lassos lassos = lassos_of(t->arena, t->problem, true);
    t->patches = lassos.reach.graph.count;
    t->settled = meshes_refute(t->arena, &lassos.reach);
    if (t->settled) return;
    seek_run(t, &lassos.reach);
    if (!t->run || (t->run = lassos_run(t->arena, &lassos, t->run))) return;
    lassos = lassos_of(t->arena, t->problem, false);
    seek_run(t, &lassos.reach);
    if (t->run) t->run = lassos_run(t->arena, &lassos, t->run);
    t->settled = t->run;
}

Answer accelerate(Arena *arena, const Problem *problem, uint64_t allowance) {
    Turn turn = {.problem = problem};
    if (!take_turns(arena, &turn, seek_witness, allowance)) return (Answer){0};
    Answer answer = {.verdict = VERDICT_NO};
    if (turn.run)
        answer = answer_of_long_run(arena, problem->a, long_run_copy(arena, turn.run));
    else
        answer.reason = format(
            arena, "every run stays within %s of configurations, given by bounds and remainders, and %s",
            counted(arena, turn.patches, "set"),
            problem->buchi ? "none closes a loop through a target" : "no target is among them");
    arena_close(turn.arena);
    return answer;
}

/* Its variables from `size` on may have any value that fits. */
static void settle(Spread *spread, Mesh mesh, Id size) {
    if (mesh.size == size) {
        meshes_add(spread->arena, &spread->settled, mesh);
        return;
    }
    Arena *scratch = arena_open(spread->arena);
    Shadows shadows = mesh_shadows(scratch, mesh);
    for (Mesh shadow; shadows_next(scratch->budget, &shadows, &shadow);)
        settle(spread, shadow, size);
    arena_close(scratch);
}

static void seek_values(void *context) {
    Turn *t = context;
    Problem reach = t->problem->buchi ? lassos_of(t->arena, t->problem, true).reach : *t->problem;
    Spread *spread = spread_begin(t->arena, &reach, t->patience);
    EACH(i, spread->params)
        if (spread->params.at[i] < t->own) PUSH(t->arena, t->params, spread->params.at[i]);
    for (Id id = spread_to_target(spread); id != NONE; id = spread_to_target(spread)) {
        if (spread->patches.at[id].blurred) return;
        settle(spread, spread->patches.at[id].mesh, 1 + t->params.count);
    }
    t->good = spread->settled;
    t->settled = true;
}

bool accelerate_values(Arena *arena, const Problem *problem, Id own, uint64_t allowance, GoodMeshes *good) {
    Turn turn = {.problem = problem, .own = own};
    if (!take_turns(arena, &turn, seek_values, allowance)) return false;
    *good = (GoodMeshes){turn.params, turn.good};
    return true;
}
