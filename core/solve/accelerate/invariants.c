#include "core/solve/accelerate/invariants.h"

enum { EXACT_JOINS = 2 }; /* After these, a bound of a state's mesh that has to move is widened. */

enum { MOST_DIFFERENCES = 2000000 }; /* In the meshes of all states: 128 MB. */

typedef struct {
    Id state, joins;
    Id sibling; /* The next cell of its state. */
    Mesh mesh;
    bool queued;
} Cell;

typedef struct {
    Arena *arena;
    Ids params;
    bool by_signs;
    VEC(Cell) cells;
    Id *first; /* By state: its latest cell, or NONE. */
    Ids queue;
    Mesh next;
} Hulls;

static unsigned signs_of(Progression d) {
    return (d.least < 0) + 2U * (d.most > 0) + 4U * (d.least <= 0 && d.most >= 0);
}

static bool have_same_signs(Budget *budget, Mesh a, Mesh b) {
    spend(budget, a.size);
    for (Id i = 2; i < a.size; i++)
        for (Id j = 1; j < i; j++)
            if (signs_of(mesh_difference(a, i, j)) != signs_of(mesh_difference(b, i, j))) return false;
    return true;
}

/* Makes a cell of the state hold the next mesh. */
static void take_in(Hulls *all, Id state) {
    Budget *budget = all->arena->budget;
    Id home = NONE;
    for (Id id = all->first[state]; id != NONE; id = all->cells.at[id].sibling) {
        ASSUME(all->cells.at);
        if (mesh_within(budget, all->next, all->cells.at[id].mesh)) return;
        if (home == NONE && (!all->by_signs || have_same_signs(budget, all->next, all->cells.at[id].mesh)))
            home = id;
    }
    if (home == NONE) {
        PUSH(all->arena, all->cells,
             (Cell){state, 0, all->first[state], mesh_copy(all->arena, all->next), false});
        home = all->first[state] = all->cells.count - 1;
    } else {
        mesh_join(budget, all->cells.at[home].mesh, all->next, ++all->cells.at[home].joins > EXACT_JOINS);
    }
    if (!all->cells.at[home].queued) PUSH(all->arena, all->queue, home);
    all->cells.at[home].queued = true;
}

static bool spares_targets(Hulls *all, const Problem *problem) {
    take_in(all, problem->a->init);
    EACH(i, all->queue) {
        Id id = all->queue.at[i], state = all->cells.at[id].state;
        if (problem->target[state]) return false;
        all->cells.at[id].queued = false;
        EACH_ARC(arc, &problem->graph, state) {
            mesh_assign(all->next, all->cells.at[id].mesh);
            if (mesh_take(all->arena->budget, all->next, all->params, problem_op(problem, arc->tag)))
                take_in(all, arc->to);
        }
    }
    return true;
}

const Meshes *mesh_hulls(Arena *arena, const Problem *problem, bool by_signs) {
    Ids params = problem_open_params(arena, problem);
    uint64_t size = params.count + 2;
    if (size > MOST_MESH_VARIABLES || size * (size - 1) / 2 * problem->graph.count > MOST_DIFFERENCES)
        return NULL;
    Hulls all = {arena, params, by_signs, .first = ids_filled(arena, problem->graph.count, NONE),
                 .next = mesh_at_start(arena, params)};
    if (!spares_targets(&all, problem)) return NULL;
    Meshes *hulls = NEW(arena, Meshes, problem->graph.count);
    EACH(i, all.cells)
        meshes_add(arena, &hulls[all.cells.at[i].state], all.cells.at[i].mesh);
    return hulls;
}

bool meshes_refute(Arena *arena, const Problem *problem) {
    Arena *scratch = arena_open(arena);
    bool refuted = mesh_hulls(scratch, problem, false);
    arena_close(scratch);
    return refuted;
}
