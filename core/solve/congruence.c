#include "core/solve/congruence.h"

/* The values that are `rest` modulo `modulus`; with a modulus of 0, only `rest` itself. */
typedef struct {
    int64_t rest, modulus;
    bool reached;
} Congruence;

static Congruence reduced(int64_t rest, int64_t modulus) {
    if (!modulus && rest > LARGEST_NUMBER) modulus = 1;
    return (Congruence){modulus ? (rest % modulus + modulus) % modulus : rest, modulus, modulus || rest >= 0};
}

static Congruence after(Congruence c, Op op) {
    if (!op.relation) return reduced(c.rest + op.value, c.modulus);
    if (op.param != NONE) return c;
    if (!c.modulus) return compare(c.rest, op.value) == op.relation ? c : (Congruence){0};
    if (op.relation != REL_EQUAL) return c;
    return op.value % c.modulus == c.rest ? reduced(op.value, 0) : (Congruence){0};
}

/* Whether `known` had to grow. Its modulus then becomes a proper divisor, so that happens at most 60 times.
 */
static bool join(Congruence *known, Congruence more) {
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
    Ids queue = {0};
    at[problem->a->init] = reduced(0, 0);
    PUSH(scratch, queue, problem->a->init);
    Id done = 0;
    for (; done < queue.count && !problem->target[queue.at[done]]; done++)
        EACH_ARC(arc, &problem->graph, queue.at[done]) {
            if (join(&at[arc->to], after(at[arc->from], problem_op(problem, arc->tag))))
                PUSH(scratch, queue, arc->to);
            spend(arena->budget, 4);
        }
    arena_close(scratch);
    return done == queue.count;
}
