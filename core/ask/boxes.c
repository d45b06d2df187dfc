#include "core/ask/boxes.h"

#include <string.h>

#include "core/solve/interval.h"

enum { MOST_CONFIGURATIONS = 200000, MOST_BOXES = 1000 };

static Interval *whole_box(Arena *arena, const Question *question) {
    Interval *box = NEW(arena, Interval, question->automaton->params.count);
    EACH(x, question->automaton->params)
        box[x] = interval_of(question_fixed(question, x));
    return box;
}

/* Keeps the values with which the counter passes the test. False if there are none. */
static bool narrow(Interval box[], Op test, int64_t counter) {
    if (test.param == NONE) return compare(counter, test.value) == test.relation;
    return interval_narrow(&box[test.param], test.relation, counter);
}

static const Condition *box_condition(Arena *arena, const Question *question, const Interval box[],
                                      Id count) {
    Conditions atoms = {0};
    for (Id x = 0, open = 0; x < count; x++) {
        if (question_fixed(question, x) != OPEN) continue;
        PUSH(arena, atoms, condition_between(arena, open, NONE, box[x].least, box[x].most));
        open++;
    }
    return condition_join(arena, C_AND, atoms);
}

/* A loop that climbs has only tests that its first round decides. */
const Condition *box_of_run(Arena *arena, const Question *question, const Run *run) {
    Interval *box = whole_box(arena, question);
    spend(arena->budget, run->visits.count);
    for (Id i = 1; i < run->visits.count; i++) {
        Op op = question->automaton->transitions.at[run->visits.at[i].transition].op;
        if (op.relation) narrow(box, op, run->visits.at[i].value);
    }
    return box_condition(arena, question, box, question->automaton->params.count);
}

/* With the values that the tests on the way to it allow. They only shrink, so on a cycle they stay. */
typedef struct {
    int64_t state, counter;
    Interval box[];
} Configuration;

static bool take_step(Budget *budget, Configuration *c, Op op) {
    if (op.relation) return narrow(c->box, op, c->counter);
    c->counter = checked_add(budget, c->counter, op.value);
    if (c->counter >= 2 * LARGEST_NUMBER)
        give_up(budget, STATUS_TOO_LARGE, "the counter would pass 2 * 10^18");
    return c->counter >= 0;
}

static Graph explore(Arena *arena, const Question *question, const Problem *problem, Table *found) {
    size_t size = sizeof(Configuration) + problem->a->params.count * sizeof(Interval);
    Configuration *next = arena_alloc(arena, 1, size);
    Arcs arcs = {0};
    next->state = problem->a->init;
    memcpy(next->box, whole_box(arena, question), size - sizeof(Configuration));
    table_add(arena, found, next, size);
    EACH(from, *found) {
        const Configuration *here = found->at[from].key;
        if (from > MOST_CONFIGURATIONS) give_up(arena->budget, STATUS_TOO_LARGE, "the configurations go on");
        EACH_ARC(arc, &problem->graph, here->state) {
            spend(arena->budget, 1 + size / 32);
            memcpy(next, here, size);
            next->state = arc->to;
            if (take_step(arena->budget, next, problem_op(problem, arc->tag)))
                PUSH(arena, arcs, (Arc){from, table_add(arena, found, next, size), 0});
        }
    }
    return graph_of(arena, found->count, arcs);
}

const Condition *good_boxes(Arena *arena, const Question *question, Id count) {
    Arena *scratch = arena_open(arena);
    Problem problem = problem_of(scratch, question);
    Table found = {0}, seen = {0};
    Graph graph = explore(scratch, question, &problem, &found);
    const bool *cyclic = graph_components(scratch, &graph).cyclic;
    Conditions boxes = {0};
    EACH(i, found) {
        const Configuration *c = found.at[i].key;
        if (!problem.target[c->state] || (problem.buchi && !cyclic[i])) continue;
        if (table_add(scratch, &seen, c->box, count * sizeof(Interval)) < boxes.count) continue;
        if (boxes.count == MOST_BOXES)
            give_up(arena->budget, STATUS_TOO_LARGE, "the set has over 1,000 cases");
        PUSH(scratch, boxes, box_condition(arena, question, c->box, count));
    }
    const Condition *all = condition_join(arena, C_OR, boxes);
    arena_close(scratch);
    return all;
}
