#include "core/solve/sweep/machine.h"

#include <stdlib.h>

typedef struct {
    Arena *arena, *scratch;
    const Problem *problem;
    Machine *m;
    Id *number; /* By state of the automaton. */
    Ids *
        ladders[2]; /* By side and state of the automaton: the states that are 1, 2, ... moves short of it. */
    int64_t unfolded;
    Table constants;
    Arcs arcs;
    VEC(Edge) edges;
} Unfolding;

static Id add_state(Unfolding *u, Id origin) {
    PUSH(u->arena, u->m->origin, origin);
    return u->m->count++;
}

static Id state_for(Unfolding *u, Id q) {
    if (u->number[q] == NONE) u->number[q] = add_state(u, q);
    return u->number[q];
}

static void add_edge(Unfolding *u, Id from, Edge edge) {
    PUSH(u->scratch, u->arcs, (Arc){from, edge.to, u->edges.count});
    PUSH(u->scratch, u->edges, edge);
}

/* The state from which `left` more moves lead to q. Updates into one state share their chain. */
static Id short_of(Unfolding *u, Id q, int move, int64_t left) {
    Ids *ladder = &u->ladders[move > 0][q];
    u->unfolded += GREATER(left - ladder->count, 0);
    if (u->unfolded > MOST_UNFOLDED_STATES)
        give_up(u->arena->budget, STATUS_TOO_LARGE,
                "unfolding the updates into steps of 1 would take over 2,000,000 states");
    while (ladder->count < left) {
        Id next = ladder->count ? LAST(*ladder) : state_for(u, q), state = add_state(u, NONE);
        add_edge(u, state, (Edge){.to = next, .move = move, .relation = REL_ANY});
        PUSH(u->scratch, *ladder, state);
    }
    return left ? ladder->at[left - 1] : state_for(u, q);
}

/* Even levels are the multiples of the unit; an odd level stands for all values between two of them. */
static int64_t level_of(const Machine *m, int64_t value) {
    return 2 * (value / m->unit) + (value % m->unit != 0);
}

Number machine_number(Arena *arena, const Machine *machine, Number level) {
    return number_plus(arena, number_times(arena, number_quotient(arena, level, 2), machine->unit),
                       number_rest(level, 2));
}

static void add_transition(Unfolding *u, const Arc *arc) {
    Machine *m = u->m;
    Op op = problem_op(u->problem, arc->tag);
    Edge edge = {.relation = REL_ANY};
    int64_t levels = level_of(m, llabs(op.value));
    if (op.relation && op.param == NONE) {
        edge.relation = op.relation;
        Id constant = table_add(u->scratch, &u->constants, &levels, sizeof levels);
        if (constant == m->constants.count) PUSH(u->arena, m->constants, levels);
        edge.mark = 1 + m->params.count + constant;
        m->free_level = GREATER(m->free_level, levels + 1);
    } else if (op.relation) {
        edge.relation = op.relation;
        edge.mark = 1 + ids_find(m->params, op.param);
    } else {
        edge.move = (op.value > 0) - (op.value < 0);
    }
    Id from = state_for(u, arc->from);
    edge.to = short_of(u, arc->to, edge.move, edge.move ? levels - 1 : 0);
    add_edge(u, from, edge);
}

static void survey(Unfolding *u, MachineMode mode) {
    int64_t factor = u->problem->factor;
    u->m->params = problem_open_params(u->arena, u->problem);
    if (u->m->params.count > MOST_OPEN_PARAMS)
        give_up(u->arena->budget, STATUS_TOO_LARGE, "over 62 parameters are open");
    u->m->unit = mode == MACHINE_EXACT || factor == 1 || factor == 2 ? 2
                 : factor                                            ? factor
                                                                     : 2 * LARGEST_NUMBER;
}

static void index_edges(Unfolding *u) {
    Machine *m = u->m;
    Graph graph = graph_of(u->scratch, m->count, u->arcs);
    m->first = COPY(u->arena, Id, graph.first, m->count + 1);
    m->edges = NEW(u->arena, Edge, u->edges.count);
    m->target = NEW(u->arena, bool, m->count);
    m->port[DOWN] = ids_filled(u->arena, m->count, NONE);
    m->port[UP] = ids_filled(u->arena, m->count, NONE);
    EACH(q, *m)
        m->target[q] = m->origin.at[q] != NONE && u->problem->target[m->origin.at[q]];
    EACH(i, u->edges) {
        Edge edge = m->edges[i] = u->edges.at[graph.arcs[i].tag];
        Side side = edge.move > 0 ? UP : DOWN;
        if (!edge.move || m->port[side][edge.to] != NONE) continue;
        m->port[side][edge.to] = m->entries[side].count;
        PUSH(u->arena, m->entries[side], edge.to);
    }
}

Machine *machine_of(Arena *arena, const Problem *problem, MachineMode mode) {
    Id n = problem->graph.count;
    Arena *scratch = arena_open(arena);
    Unfolding u = {.arena = arena,
                   .scratch = scratch,
                   .problem = problem,
                   .m = NEW(arena, Machine, 1),
                   .number = ids_filled(scratch, n, NONE),
                   .ladders = {NEW(scratch, Ids, n), NEW(scratch, Ids, n)}};
    u.m->buchi = problem->buchi;
    survey(&u, mode);
    u.m->init = state_for(&u, problem->a->init);
    EACH(q, problem->graph)
        EACH_ARC(arc, &problem->graph, q)
            add_transition(&u, arc);
    index_edges(&u);
    arena_close(scratch);
    return u.m;
}
