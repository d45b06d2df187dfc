/* Every set is followed along every transition unless another holds it, so when they run out none is missing.
 */
#include "core/solve/accelerate/sums.h"

#include "core/solve/problem/interval.h"

enum { MOST_STEPS = 12 };

typedef struct {
    Id state, parent, transition;
    LinearSet set;
    bool outdone;
} Node;

typedef struct {
    Arena *arena;
    const Problem *problem;
    VEC(Node) nodes;
} Search;

static bool is_sum(Budget *budget, Values steps, int64_t value) {
    spend(budget, 2);
    if (value <= 0 || !steps.count) return !value;
    if (steps.count == 1) return value % steps.at[0] == 0;
    for (int64_t step = steps.at[--steps.count]; value >= 0; value -= step)
        if (is_sum(budget, steps, value)) return true;
    return false;
}

static bool is_within(Budget *budget, LinearSet small, LinearSet large) {
    EACH(i, small.steps)
        if (!is_sum(budget, large.steps, small.steps.at[i])) return false;
    return is_sum(budget, large.steps, small.base - large.base);
}

/* False if another node holds it. */
static bool add_node(Search *s, Node node) {
    Budget *budget = s->arena->budget;
    spend(budget, s->nodes.count);
    EACH(i, s->nodes) {
        Node *old = &s->nodes.at[i];
        if (old->state != node.state || old->outdone) continue;
        if (is_within(budget, node.set, old->set)) return false;
    }
    EACH(i, s->nodes) {
        Node *old = &s->nodes.at[i];
        if (old->state == node.state && !old->outdone) old->outdone = is_within(budget, old->set, node.set);
    }
    PUSH(s->arena, s->nodes, node);
    return true;
}

static Interval enabling(Op op) {
    return interval_enabling(op, (Interval){op.value, op.value});
}

/* A loop that climbs and has no ceiling can be repeated from any value that is high enough for one pass. It
 * becomes a step of the set from which it began, or else of the one that it has led to. */
static void repeat_loop(Search *s, Node end) {
    Budget *budget = s->arena->budget;
    int64_t effect = 0, least = 0;
    Node start = end;
    do {
        if (start.parent == NONE) return;
        Op op = problem_op(s->problem, start.transition);
        if (enabling(op).most != INT64_MAX) return;
        least = GREATER(enabling(op).least, checked_add(budget, least, -op_effect(op)));
        effect = checked_add(budget, effect, op_effect(op));
        start = s->nodes.at[start.parent];
        spend(budget, 1);
    } while (start.state != end.state);
    Node node = start.set.base >= least ? start : end;
    if (effect <= 0 || node.set.base < least || node.set.steps.count == MOST_STEPS) return;
    OWN(s->arena, node.set.steps);
    PUSH(s->arena, node.set.steps, effect);
    values_sort(&node.set.steps);
    node.outdone = false;
    add_node(s, node);
}

/* A set that is not wholly enabled is split by how often it takes its largest step. */
static void take(Search *s, Node node, Op op) {
    Budget *budget = s->arena->budget;
    Interval values = enabling(op);
    for (LinearSet *set = &node.set; set->base <= values.most;) {
        spend(budget, 2);
        if (set->base >= values.least && (values.most == INT64_MAX || !set->steps.count)) {
            set->base = checked_add(budget, set->base, op_effect(op));
            if (add_node(s, node)) repeat_loop(s, node);
            return;
        }
        if (!set->steps.count) return;
        int64_t step = LAST(set->steps), passes = 1;
        if (set->steps.count == 1 && set->base < values.least)
            passes += (values.least - set->base - 1) / step;
        Node without = node;
        without.set.steps.count--;
        take(s, without, op);
        set->base = checked_add(budget, set->base, checked_multiply(budget, passes, step));
    }
}

const LinearSets *sums_before_tests(Arena *arena, const Problem *problem) {
    Search s = {arena, problem, {0}};
    add_node(&s, (Node){problem->a->init, .parent = NONE});
    EACH(i, s.nodes)
        EACH_ARC(arc, &problem->graph, s.nodes.at[i].state) {
            Op op = problem_op(problem, arc->tag);
            if (op.param == NONE && !s.nodes.at[i].outdone)
                take(&s, (Node){arc->to, i, arc->tag, s.nodes.at[i].set, false}, op);
        }
    LinearSets *sets = NEW(arena, LinearSets, problem->graph.count);
    EACH(i, s.nodes)
        if (!s.nodes.at[i].outdone) PUSH(arena, sets[s.nodes.at[i].state], s.nodes.at[i].set);
    return sets;
}
