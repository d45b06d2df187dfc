#include "core/solve/problem/problem.h"

Op problem_op(const Problem *problem, Id transition) {
    Op op = problem->a->transitions.at[transition].op;
    bool fixed = op.param != NONE && problem->fixed.at[op.param] != OPEN;
    return fixed ? op_test_constant(op.relation, problem->fixed.at[op.param]) : op;
}

Problem problem_of(Arena *arena, const Question *question) {
    const Automaton *a = question->automaton;
    bool *target = ids_as_flags(arena, question->targets, a->states.count);
    Problem problem = {.a = a,
                       .buchi = question->ask == ASK_BUCHI,
                       .fixed = question_values(arena, question),
                       .target = target};
    Arena *scratch = arena_open(arena);
    Arcs arcs = {0};
    EACH(i, a->transitions) {
        const Transition *t = &a->transitions.at[i];
        Op op = problem_op(&problem, i);
        bool impossible = op.relation == REL_LESS && op.param == NONE && op.value == 0;
        if (!impossible && (problem.buchi || !target[t->from])) PUSH(scratch, arcs, (Arc){t->from, t->to, i});
    }
    Graph whole = graph_of(scratch, a->states.count, arcs);
    if (problem.buchi) {
        Components components = graph_components(scratch, &whole);
        EACH(q, whole)
            target[q] &= components.cyclic[q];
    }
    bool *reached = NEW(scratch, bool, whole.count), *useful = graph_leading_to(scratch, &whole, target);
    reached[a->init] = true;
    graph_spread(scratch, &whole, reached);
    Id kept = 0;
    EACH(i, arcs)
        if (reached[arcs.at[i].from] && useful[arcs.at[i].to]) arcs.at[kept++] = arcs.at[i];
    arcs.count = kept;
    EACH(i, arcs) {
        Op op = a->transitions.at[arcs.at[i].tag].op;
        if (op.relation) continue;
        problem.stride = GREATER(problem.stride, GREATER(op.value, -op.value));
        problem.factor = greatest_common_divisor(problem.factor, op.value);
    }
    problem.graph = graph_of(arena, whole.count, arcs);
    problem.hopeless = !useful[a->init];
    arena_close(scratch);
    return problem;
}

Problem problem_reversed(Arena *arena, const Problem *problem) {
    Automaton *a = COPY(arena, Automaton, problem->a, 1);
    OWN(arena, a->states);
    a->transitions.count = a->transitions.capacity = 0;
    a->transitions.at = NULL;
    Id start = a->states.count, end = start + 1;
    PUSH(arena, a->states, (State){0});
    PUSH(arena, a->states, (State){0});
    PUSH(arena, a->transitions, (Transition){start, start, .op = op_update(1)});
    PUSH(arena, a->transitions, (Transition){a->init, end, .op = op_test_constant(REL_EQUAL, 0)});
    EACH(q, problem->graph) {
        if (problem->target[q]) PUSH(arena, a->transitions, (Transition){start, q, .op = op_update(0)});
        EACH_ARC(arc, &problem->graph, q) {
            Op op = problem_op(problem, arc->tag);
            PUSH(arena, a->transitions,
                 (Transition){arc->to, q, .op = op.relation ? op : op_update(-op.value)});
        }
    }
    a->init = start;
    return problem_of(arena, &(Question){ASK_REACH, a, problem->fixed, .targets = {.at = &end, .count = 1}});
}

Ids problem_open_params(Arena *arena, const Problem *problem) {
    bool *tested = NEW(arena, bool, problem->fixed.count);
    for (Id i = 0; i < problem->graph.first[problem->graph.count]; i++) {
        Id x = problem_op(problem, problem->graph.arcs[i].tag).param;
        if (x != NONE) tested[x] = true;
    }
    Ids params = {0};
    EACH(x, problem->fixed)
        if (tested[x]) PUSH(arena, params, x);
    return params;
}

uint64_t *problem_live_params(Arena *arena, const Problem *problem) {
    const Graph *graph = &problem->graph;
    uint64_t *live = NEW(arena, uint64_t, graph->count);
    Arena *scratch = arena_open(arena);
    Components components = graph_components(scratch, graph);
    Arcs arcs = {.at = NEW(scratch, Arc, graph->first[graph->count]), .count = graph->first[graph->count]};
    EACH(i, arcs)
        arcs.at[i] =
            (Arc){components.of[graph->arcs[i].from], components.of[graph->arcs[i].to], graph->arcs[i].tag};
    Graph condensed = graph_of(scratch, components.count, arcs);
    uint64_t *tested = NEW(scratch, uint64_t, components.count);
    EACH(c, condensed)
        EACH_ARC(arc, &condensed, c) {
            Id param = problem->a->transitions.at[arc->tag].op.param;
            tested[c] |= tested[arc->to] | (param < 64 ? UINT64_C(1) << param : 0);
        }
    EACH(q, *graph)
        live[q] = tested[components.of[q]];
    arena_close(scratch);
    return live;
}
