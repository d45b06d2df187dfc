#include "core/synth/good_values.h"

#include <stdlib.h>

#include "core/reduce/routes.h"
#include "core/sets/conditions/arithmetic.h"
#include "core/sets/conditions/satisfy.h"
#include "core/sets/describe/describe.h"
#include "core/solve/accelerate/sums.h"
#include "core/solve/portfolio/portfolio.h"
#include "core/solve/timed/zone_graph.h"

enum { HIGHEST_COUNTED = 100, MOST_PINS = 40, WORK_PER_PART = 4000000 };

/* A `reach` or `buchi` question whose parameters are the user's, then registers, then pins. */
typedef struct {
    Arena *arena, *scratch;
    Question question;
    Id own, unpinned; /* Where the user's parameters end, and the registers. */
    Values pins;      /* Ascending. */
    Sweep *sweep;
    Id marks; /* How many of the machine's parameters are not pins. */
    const Diagram *diagram;
} Collector;

Question counter_question(Arena *arena, const Question *question) {
    return route_reduce(arena, question, ASK_BUCHI, false)->question;
}

static bool is_far(Op op) {
    return op.relation && op.param == NONE && op.value > HIGHEST_COUNTED;
}

static Values far_constants(Arena *arena, const Problem *problem) {
    Table seen = {0};
    Values constants = {0};
    for (Id i = 0; i < problem->graph.first[problem->graph.count]; i++) {
        Op op = problem_op(problem, problem->graph.arcs[i].tag);
        if (is_far(op) && table_add(arena, &seen, &op.value, sizeof op.value) == constants.count)
            PUSH(arena, constants, op.value);
    }
    values_sort(&constants);
    return constants;
}

/* The same question with a new parameter in the place of each pin. */
static Question with_pins(Arena *arena, const Collector *c, const Problem *problem) {
    Question question = c->question;
    Automaton *a = COPY(arena, Automaton, question.automaton, 1);
    OWN(arena, a->transitions);
    a->params = names_copy(arena, &a->params);
    EACH(i, c->pins)
        name_add(arena, &a->params, name_fresh(arena, format(arena, "pin%u", i), &a->params, NULL));
    EACH(t, a->transitions) {
        Op op = problem_op(problem, t);
        const int64_t *pin =
            is_far(op) ? bsearch(&op.value, c->pins.at, c->pins.count, sizeof(int64_t), value_order) : NULL;
        if (pin) a->transitions.at[t].op = op_test(op.relation, c->unpinned + (Id)(pin - c->pins.at));
    }
    question.automaton = a;
    return question;
}

static Id follow_sweep(void *context, Id node, Letter letter, Id pin) {
    Collector *c = context;
    if (letter & PIN_BIT) letter ^= PIN_BIT | UINT64_C(1) << (c->marks + pin);
    return sweep_follow(c->sweep, node, letter);
}

/* Its number among the open parameters. */
static Id open_number(const Question *question, Id param) {
    Id number = 0;
    for (Id x = 0; x < param; x++)
        number += question_fixed(question, x) == OPEN;
    return number;
}

static void collect(void *context) {
    Collector *c = context;
    Arena *scratch = c->scratch;
    Problem problem = problem_of(scratch, &c->question);
    if (c->pins.count) {
        Question pinned = with_pins(scratch, c, &problem);
        problem = problem_of(scratch, &pinned);
    }
    const Machine *machine = machine_of(scratch, &problem, MACHINE_EXACT);
    Ids params = {0};
    Values pins = {0};
    Id kept = 0;
    EACH(i, machine->params) {
        Id x = machine->params.at[i];
        ASSUME(x < c->unpinned || c->pins.at);
        kept += x < c->own;
        if (x < c->unpinned)
            PUSH(scratch, params, open_number(&c->question, x));
        else
            PUSH(scratch, pins, c->pins.at[x - c->unpinned]);
    }
    c->marks = params.count;
    c->sweep = sweep_new(scratch, machine);
    Unfolded source = {problem.hopeless ? NODE_LOSE : c->sweep->start, follow_sweep, c};
    c->diagram = kept == params.count
                     ? diagram_of(c->arena, params, pins, source)
                     : diagram_project(c->arena, diagram_of(scratch, params, pins, source), kept);
}

/* Pins answer for all values of the constants at once, which can cost more than counting up to them. */
const Diagram *good_values(Arena *arena, const Question *question) {
    Arena *reductions = arena_open(arena);
    Collector c = {.arena = arena_open(arena),
                   .scratch = arena_open(reductions),
                   .question = counter_question(reductions, question),
                   .own = question->automaton->params.count};
    c.unpinned = c.question.automaton->params.count;
    Problem problem = problem_of(reductions, &c.question);
    c.pins = far_constants(reductions, &problem);
    if (c.pins.count && LAST(c.pins) < MOST_DIAGRAM_NODES / 2) {
        if (c.pins.count <= MOST_PINS) attempt_within(arena->budget, ALL_THE_WORK, collect, &c);
        c.pins.count = 0;
        if (!c.diagram) arena_close(c.arena);
        if (!c.diagram) c.arena = arena;
        arena_close(c.scratch);
        c.scratch = reductions;
    }
    if (!c.diagram) collect(&c);
    arena_close(reductions);
    return c.diagram;
}

/* NULL if a value stays in doubt. */
static const Condition *exact_union(Arena *arena, const Question *question, GoodMeshes good) {
    Id count = 0;
    EACH(i, good.params)
        count = GREATER(count, 1 + (good.params.at[i] = open_number(question, good.params.at[i])));
    const Condition *sure = condition_of_meshes(arena, good.meshes, good.params),
                    *more = condition_of_meshes(arena, good.doubtful, good.params);
    return good.doubtful.count && satisfy(arena, condition_without(arena, more, sure), count) ? NULL : sure;
}

const Condition *good_meshes(Arena *arena, const Question *question, uint64_t patience, bool backwards) {
    Arena *scratch = arena_open(arena);
    Question counter = counter_question(scratch, question);
    Problem problem = problem_of(scratch, &counter);
    GoodMeshes good =
        accelerate_values(scratch, &problem, question->automaton->params.count, patience, backwards);
    const Condition *all = exact_union(arena, &counter, good);
    arena_close(scratch);
    return all;
}

typedef struct {
    Question question;
    const Condition *good;
} Rest;

static bool rest_by_meshes(Turn *turn) {
    Rest *rest = turn->context;
    return (rest->good = good_meshes(turn->arena, &rest->question, turn->work / 32, turn->variant));
}

/* The values with which a target is reached from a test `=x`, if a run gets there; or NULL. */
static const Condition *good_after(Arena *arena, const Question *question, Transition test) {
    static const Method methods[] = {{rest_by_meshes, .work = WORK_PER_PART},
                                     {rest_by_meshes, .work = WORK_PER_PART, .variant = true}};
    Automaton *a = COPY(arena, Automaton, question->automaton, 1);
    OWN(arena, a->states);
    OWN(arena, a->transitions);
    a->init = test.from = a->states.count;
    PUSH(arena, a->states, (State){0});
    PUSH(arena, a->transitions, (Transition){a->init, a->init, .op = op_update(1)});
    PUSH(arena, a->transitions, test);
    Rest rest = {*question, NULL};
    rest.question.automaton = a;
    return take_turns(arena, methods, LENGTH(methods), 1, &rest) ? describe(arena, rest.good, a->params.count)
                                                                 : NULL;
}

/* A run is cut at its first test of a parameter, which has to be an equality. One that stays in its state can
 * be left out of any run. */
const Condition *good_sums(Arena *arena, const Question *question, int64_t few) {
    if (question->ask != ASK_REACH || question->automaton->kind != KIND_OCA) return NULL;
    Problem problem = problem_of(arena, question);
    const LinearSets *before = sums_before_tests(arena, &problem);
    Conditions ways = {0};
    bool is_long = false;
    EACH(q, problem.graph) {
        if (problem.target[q] && before[q].count) return condition_constant(true);
        EACH_ARC(arc, &problem.graph, q) {
            Op op = problem_op(&problem, arc->tag);
            if (op.param == NONE || arc->to == q || !before[q].count) continue;
            const Condition *after = op.relation == REL_EQUAL
                                         ? good_after(arena, question, problem.a->transitions.at[arc->tag])
                                         : NULL;
            if (!after) return NULL;
            Conditions values = {0};
            EACH(i, before[q]) {
                LinearSet set = before[q].at[i];
                PUSH(arena, values,
                     condition_sums(arena, open_number(question, op.param), set.base, set.steps));
                is_long |= set.steps.count > 1 && set.steps.at[0] > few;
            }
            PUSH(arena, ways, condition_pair(arena, C_AND, condition_join(arena, C_OR, values), after));
        }
    }
    return is_long ? condition_join(arena, C_OR, ways) : NULL;
}

const Condition *good_zones(Arena *arena, const Question *question) {
    Arena *scratch = arena_open(arena);
    GoodMeshes good = {0};
    bool found = question->automaton->kind == KIND_PTA && zones_apply(scratch, question) &&
                 zones_good_values(scratch, question, &good);
    const Condition *all = found ? exact_union(arena, question, good) : NULL;
    arena_close(scratch);
    return all;
}
