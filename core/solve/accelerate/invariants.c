#include "core/solve/accelerate/invariants.h"

enum { EXACT_JOINS = 2 }; /* After these, a bound of a state's mesh that has to move is widened. */

enum { MOST_DIFFERENCES = 2000000 }; /* In the meshes of all states: 128 MB. */

typedef struct {
    Arena *arena;
    Ids params;
    Mesh *at, next; /* A mesh of size 0 is not reached. */
    Id *joins;
} Hulls;

/* Adds what a transition makes of its source's mesh to its target's. Whether that had to grow. */
static bool carry(Hulls *all, const Arc *arc, Op op) {
    Budget *budget = all->arena->budget;
    Mesh *known = &all->at[arc->to];
    mesh_assign(all->next, all->at[arc->from]);
    if (!mesh_take(budget, all->next, all->params, op)) return false;
    if (!known->size) {
        *known = mesh_copy(all->arena, all->next);
        return true;
    }
    if (mesh_within(budget, all->next, *known)) return false;
    mesh_join(budget, *known, all->next, ++all->joins[arc->to] > EXACT_JOINS);
    return true;
}

static bool spares_targets(Hulls *all, const Problem *problem) {
    Ids queue = {0};
    bool *queued = NEW(all->arena, bool, problem->graph.count);
    PUSH(all->arena, queue, problem->a->init);
    EACH(i, queue) {
        if (problem->target[queue.at[i]]) return false;
        queued[queue.at[i]] = false;
        EACH_ARC(arc, &problem->graph, queue.at[i]) {
            if (!carry(all, arc, problem_op(problem, arc->tag)) || queued[arc->to]) continue;
            queued[arc->to] = true;
            PUSH(all->arena, queue, arc->to);
        }
    }
    return true;
}

const Mesh *mesh_hulls(Arena *arena, const Problem *problem) {
    Ids params = problem_open_params(arena, problem);
    uint64_t size = params.count + 2;
    if (size > MOST_MESH_VARIABLES || size * (size - 1) / 2 * problem->graph.count > MOST_DIFFERENCES)
        return NULL;
    Hulls all = {.arena = arena,
                 .params = params,
                 .at = NEW(arena, Mesh, problem->graph.count),
                 .joins = NEW(arena, Id, problem->graph.count)};
    all.next = mesh_at_start(arena, all.params);
    all.at[problem->a->init] = mesh_copy(arena, all.next);
    return spares_targets(&all, problem) ? all.at : NULL;
}

bool meshes_refute(Arena *arena, const Problem *problem) {
    Arena *scratch = arena_open(arena);
    bool refuted = mesh_hulls(scratch, problem);
    arena_close(scratch);
    return refuted;
}
