#include "core/solve/progressions/flow.h"

enum { MOST_LAYERS = 8 };
enum { EXACT_RAISES = 16 }; /* After these, a ceiling that has to rise is dropped. */

static FlowMove move_of(const Problem *problem, const Interval box[], Id transition) {
    Op op = problem->a->transitions.at[transition].op;
    Interval values =
        interval_enabling(op, op.param == NONE ? (Interval){op.value, op.value} : box[op.param]);
    return (FlowMove){values.least, values.most, op_effect(op), transition};
}

static void add_move(Arena *arena, Flow *flow, Arcs *arcs, Id from, Id to, FlowMove move) {
    PUSH(arena, *arcs, (Arc){from, to, flow->moves.count});
    PUSH(arena, flow->moves, move);
    spend(arena->budget, 4);
}

/* The loops of a state that is a component by itself can be taken in any order in which those that climb come
 * first. So each gets a vertex of its own, in a row. Gives the last. */
static Id add_loops_in_a_row(Arena *arena, Flow *flow, Arcs *arcs, const Problem *problem,
                             const Interval box[], Id q, Id *vertices) {
    Id last = NONE;
    for (int sign = 1; sign >= -1; sign -= 2)
        EACH_ARC(arc, &problem->graph, q) {
            if (arc->to != q || sign * op_effect(problem_op(problem, arc->tag)) <= 0) continue;
            Id next = last == NONE ? q : (*vertices)++;
            if (last != NONE) add_move(arena, flow, arcs, last, next, (FlowMove){0, NO_CEILING, 0, NONE});
            add_move(arena, flow, arcs, next, next, move_of(problem, box, arc->tag));
            last = next;
        }
    return last == NONE ? q : last;
}

/* A shortest run takes a transition `=x` at most once, as it always leads to the same configuration. So the
 * flow gets a second layer, which such a move on a cycle leads to and which lacks it. Targets stay in the
 * first. */
static void allow_once(Arena *arena, Flow *flow, Arcs *arcs, const Problem *problem, Id transition,
                       Id *vertices) {
    for (Id i = 0, count = arcs->count; i < count; i++) {
        Arc arc = arcs->at[i];
        FlowMove move = flow->moves.at[arc.tag];
        Id copy = flow_is_target(problem, arc.to) ? arc.to : arc.to + *vertices;
        if (move.transition == transition)
            arcs->at[i].to = copy;
        else
            add_move(arena, flow, arcs, arc.from + *vertices, copy, move);
    }
    *vertices *= 2;
}

/* Keeps each move to the values from which a target may still be reached, as far as an upper bound tells. */
static void lower_ceilings(Arena *arena, Flow *flow, const Problem *problem) {
    Graph reversed = graph_reversed(arena, &flow->graph);
    int64_t *ceiling = NEW(arena, int64_t, reversed.count);
    Id *raises = NEW(arena, Id, reversed.count);
    Ids queue = {0};
    EACH(v, reversed) {
        ceiling[v] = flow_is_target(problem, v) ? NO_CEILING : -1;
        if (ceiling[v] > 0) PUSH(arena, queue, v);
    }
    EACH(i, queue)
        EACH_ARC(arc, &reversed, queue.at[i]) {
            FlowMove move = flow->moves.at[arc->tag];
            int64_t most = LESSER(move.most, ceiling_plus(ceiling[arc->from], -move.effect));
            spend(arena->budget, 2);
            if (most < move.least || most <= ceiling[arc->to]) continue;
            ceiling[arc->to] =
                ++raises[arc->to] > EXACT_RAISES || most > 2 * LARGEST_NUMBER ? NO_CEILING : most;
            PUSH(arena, queue, arc->to);
        }
    EACH(v, reversed)
        EACH_ARC(arc, &reversed, v) {
            FlowMove *move = &flow->moves.at[arc->tag];
            move->most = LESSER(move->most, ceiling_plus(ceiling[v], -move->effect));
        }
}

Flow flow_of(Arena *arena, const Problem *problem, const Interval box[]) {
    Flow flow = {0};
    Arcs arcs = {0};
    Components components = graph_components(arena, &problem->graph);
    Id *size = NEW(arena, Id, components.count), vertices = problem->graph.count;
    EACH(q, problem->graph)
        size[components.of[q]]++;
    EACH(q, problem->graph) {
        bool alone = size[components.of[q]] == 1;
        Id last = alone ? add_loops_in_a_row(arena, &flow, &arcs, problem, box, q, &vertices) : q;
        EACH_ARC(arc, &problem->graph, q)
            if (!alone || arc->to != q)
                add_move(arena, &flow, &arcs, last, arc->to, move_of(problem, box, arc->tag));
    }
    for (Id i = 0, layers = 1; i < problem->graph.first[problem->graph.count] && layers < MOST_LAYERS; i++) {
        Arc arc = problem->graph.arcs[i];
        Op op = problem->a->transitions.at[arc.tag].op;
        if (op.relation != REL_EQUAL || op.param == NONE || box[op.param].least == box[op.param].most ||
            arc.from == arc.to || components.of[arc.from] != components.of[arc.to])
            continue;
        allow_once(arena, &flow, &arcs, problem, arc.tag, &vertices);
        layers *= 2;
    }
    flow.graph = graph_of(arena, vertices, arcs);
    if (flow.moves.count) lower_ceilings(arena, &flow, problem);
    components = graph_components(arena, &flow.graph);
    flow.rank = components.of;
    flow.ranks = components.count;
    EACH(v, flow.graph)
        flow.rank[v] = flow.ranks - 1 - flow.rank[v];
    return flow;
}

Flow flow_reversed(Arena *arena, const Flow *flow) {
    Flow back = {graph_reversed(arena, &flow->graph), .rank = NEW(arena, Id, flow->graph.count), flow->ranks};
    EACH(i, flow->moves) {
        FlowMove m = flow->moves.at[i];
        PUSH(arena, back.moves,
             (FlowMove){m.least + m.effect, ceiling_plus(m.most, m.effect), -m.effect, m.transition});
    }
    EACH(v, back.graph)
        back.rank[v] = flow->ranks - 1 - flow->rank[v];
    return back;
}
