#include "core/solve/orders.h"

/* The parameters that the counter can be below, at and above: a bit for each of the first 64. */
typedef struct {
    uint64_t below, at, above;
} Orders;

/* All zero if the transition cannot be taken. */
static Orders after(Orders o, Op op) {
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

/* Whether `known` had to grow. */
static bool join(Orders *known, Orders more) {
    Orders old = *known;
    *known = (Orders){old.below | more.below, old.at | more.at, old.above | more.above};
    return known->below != old.below || known->at != old.at || known->above != old.above;
}

bool orders_refute(Arena *arena, const Problem *problem) {
    Arena *scratch = arena_open(arena);
    Orders *at = NEW(scratch, Orders, problem->graph.count);
    Ids queue = {0};
    at[problem->a->init] = (Orders){.below = UINT64_MAX, .at = UINT64_MAX};
    PUSH(scratch, queue, problem->a->init);
    Id done = 0;
    for (; done < queue.count && !problem->target[queue.at[done]]; done++)
        EACH_ARC(arc, &problem->graph, queue.at[done]) {
            if (join(&at[arc->to], after(at[arc->from], problem_op(problem, arc->tag))))
                PUSH(scratch, queue, arc->to);
            spend(arena->budget, 2);
        }
    arena_close(scratch);
    return done == queue.count;
}
