#include "core/solve/accelerate/invariants.h"

/* Adds what a transition makes of its source's fact to its target's. Whether that had to grow. */
typedef bool Carry(void *facts, const Arc *arc, Op op);

static bool spares_targets(Arena *arena, const Problem *problem, Carry *carry, void *facts) {
    Ids queue = {0};
    bool *queued = NEW(arena, bool, problem->graph.count);
    PUSH(arena, queue, problem->a->init);
    EACH(i, queue) {
        if (problem->target[queue.at[i]]) return false;
        queued[queue.at[i]] = false;
        EACH_ARC(arc, &problem->graph, queue.at[i]) {
            spend(arena->budget, 3);
            if (!carry(facts, arc, problem_op(problem, arc->tag)) || queued[arc->to]) continue;
            queued[arc->to] = true;
            PUSH(arena, queue, arc->to);
        }
    }
    return true;
}

/* The values that are `rest` modulo `modulus`; with a modulus of 0, only `rest` itself. */
typedef struct {
    int64_t rest, modulus;
    bool reached;
} Congruence;

static Congruence reduced(int64_t rest, int64_t modulus) {
    if (!modulus && rest > LARGEST_NUMBER) modulus = 1;
    return (Congruence){modulus ? (rest % modulus + modulus) % modulus : rest, modulus, modulus || rest >= 0};
}

static Congruence congruence_after(Congruence c, Op op) {
    if (!op.relation) return reduced(c.rest + op.value, c.modulus);
    if (op.param != NONE) return c;
    if (!c.modulus) return compare(c.rest, op.value) == op.relation ? c : (Congruence){0};
    if (op.relation != REL_EQUAL) return c;
    return op.value % c.modulus == c.rest ? reduced(op.value, 0) : (Congruence){0};
}

/* A modulus that grows weaker becomes a proper divisor, so that happens at most 60 times. */
static bool carry_congruence(void *facts, const Arc *arc, Op op) {
    Congruence *at = facts, more = congruence_after(at[arc->from], op), *known = &at[arc->to];
    if (!more.reached) return false;
    if (known->reached) {
        int64_t modulus = greatest_common_divisor(greatest_common_divisor(known->modulus, more.modulus),
                                                  known->rest - more.rest);
        if (modulus == known->modulus) return false;
        more = reduced(known->rest, modulus);
    }
    *known = more;
    return true;
}

bool congruences_refute(Arena *arena, const Problem *problem) {
    Arena *scratch = arena_open(arena);
    Congruence *at = NEW(scratch, Congruence, problem->graph.count);
    at[problem->a->init] = reduced(0, 0);
    bool refuted = spares_targets(scratch, problem, carry_congruence, at);
    arena_close(scratch);
    return refuted;
}

/* The parameters that the counter can be below, at and above: a bit for each of the first 64. */
typedef struct {
    uint64_t below, at, above;
} Orders;

/* All zero if the transition cannot be taken. */
static Orders orders_after(Orders o, Op op) {
    if (op.relation && op.param < 64) {
        uint64_t others = ~(UINT64_C(1) << op.param);
        if (op.relation != REL_LESS) o.below &= others;
        if (op.relation != REL_EQUAL) o.at &= others;
        if (op.relation != REL_GREATER) o.above &= others;
        return (o.below | o.at | o.above) == UINT64_MAX ? o : (Orders){0};
    }
    if (op.relation || !op.value) return o;
    if (op.value > 0) return (Orders){o.below, o.below, o.above | o.at | (op.value > 1 ? o.below : 0)};
    return (Orders){o.below | o.at | (op.value < -1 ? o.above : 0), o.above, o.above};
}

static bool carry_orders(void *facts, const Arc *arc, Op op) {
    Orders *at = facts, more = orders_after(at[arc->from], op), old = at[arc->to];
    at[arc->to] = (Orders){old.below | more.below, old.at | more.at, old.above | more.above};
    return (more.below & ~old.below) || (more.at & ~old.at) || (more.above & ~old.above);
}

bool orders_refute(Arena *arena, const Problem *problem) {
    Arena *scratch = arena_open(arena);
    Orders *at = NEW(scratch, Orders, problem->graph.count);
    at[problem->a->init] = (Orders){.below = UINT64_MAX, .at = UINT64_MAX};
    bool refuted = spares_targets(scratch, problem, carry_orders, at);
    arena_close(scratch);
    return refuted;
}

enum { EXACT_JOINS = 2 }; /* After these, a bound of a state's mesh that has to move is dropped. */

enum { MOST_DIFFERENCES = 2000000 }; /* In the meshes of all states: 128 MB. */

typedef struct {
    Arena *arena;
    Ids params;
    Mesh *at, next; /* A mesh of size 0 is not reached. */
    Id *joins;
} Hulls;

static bool carry_mesh(void *facts, const Arc *arc, Op op) {
    Hulls *all = facts;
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
    return spares_targets(arena, problem, carry_mesh, &all) ? all.at : NULL;
}

bool meshes_refute(Arena *arena, const Problem *problem) {
    Arena *scratch = arena_open(arena);
    bool refuted = mesh_hulls(scratch, problem);
    arena_close(scratch);
    return refuted;
}
