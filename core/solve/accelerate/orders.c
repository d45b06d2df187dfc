#include "core/solve/accelerate/orders.h"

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

bool orders_refute(Arena *arena, const Problem *problem) {
    Orders *at = NEW(arena, Orders, problem->graph.count);
    at[problem->a->init] = (Orders){.below = UINT64_MAX, .at = UINT64_MAX};
    Ids queue = {0};
    PUSH(arena, queue, problem->a->init);
    EACH(i, queue) {
        if (problem->target[queue.at[i]]) return false;
        EACH_ARC(arc, &problem->graph, queue.at[i]) {
            Orders more = orders_after(at[arc->from], problem_op(problem, arc->tag)), old = at[arc->to];
            spend(arena->budget, 3);
            at[arc->to] = (Orders){old.below | more.below, old.at | more.at, old.above | more.above};
            if ((more.below & ~old.below) || (more.at & ~old.at) || (more.above & ~old.above))
                PUSH(arena, queue, arc->to);
        }
    }
    return true;
}
