#include "core/model/automaton.h"

#include "core/base/text.h"
#include "core/model/linear.h"

Automaton *automaton_new(Arena *arena, Kind kind, const char *name) {
    Automaton *a = NEW(arena, Automaton, 1);
    a->kind = kind;
    a->name = string_copy(arena, name);
    return a;
}

const char *kind_word(Kind kind) {
    static const char *const words[] = {"oca", "pta", "a2a", "minsky", "diagram"};
    return words[kind];
}

Id automaton_state(Arena *arena, Automaton *a, const char *name) {
    Id q = name ? name_add(arena, &a->state_names, name) : a->states.count;
    if (q == a->states.count)
        PUSH(arena, a->states, (State){.name = name ? name_of(&a->state_names, q) : NULL});
    return q;
}

static Guard guard_copy(Arena *arena, Guard guard) {
    OWN(arena, guard);
    EACH(i, guard) {
        ClockTest test = guard.at[i];
        if (test.linear) guard.at[i] = test_against(arena, test.clock, test.relation, *test.linear);
    }
    return guard;
}

static Transition transition_copy(Arena *arena, Kind kind, Transition t) {
    if (kind == KIND_PTA) {
        Timing timing = {guard_copy(arena, t.timing->guard), ids_copy(arena, t.timing->resets)};
        t.timing = COPY(arena, Timing, &timing, 1);
    }
    if (kind == KIND_A2A) t.rule.goal = goal_copy(arena, t.rule.goal, NULL);
    if (kind == KIND_DIAGRAM) t.text = string_copy(arena, t.text);
    return t;
}

Automaton *automaton_copy(Arena *arena, const Automaton *a) {
    Automaton *copy = automaton_new(arena, a->kind, a->name);
    copy->init = a->init;
    copy->params = names_copy(arena, &a->params);
    copy->props = names_copy(arena, &a->props);
    copy->clocks = names_copy(arena, &a->clocks);
    copy->letters = names_copy(arena, &a->letters);
    EACH(q, a->states) {
        const State *old = &a->states.at[q];
        automaton_state(arena, copy, old->name);
        State *state = &copy->states.at[q];
        state->note = string_copy(arena, old->note);
        state->shown = string_copy(arena, old->shown);
        state->tag = string_copy(arena, old->tag);
        state->labels = ids_copy(arena, old->labels);
        state->invariant = guard_copy(arena, old->invariant);
        state->accepting = old->accepting;
    }
    EACH(i, a->transitions)
        PUSH(arena, copy->transitions, transition_copy(arena, a->kind, a->transitions.at[i]));
    return copy;
}

static void goal_targets(Arena *arena, const Goal *goal, Ids *targets) {
    if (goal->kind == GOAL_MOVE) PUSH(arena, *targets, goal->state);
    if (goal->left) goal_targets(arena, goal->left, targets);
    if (goal->right) goal_targets(arena, goal->right, targets);
}

void transition_targets(Arena *arena, Kind kind, const Transition *t, Ids *targets) {
    if (kind == KIND_A2A)
        goal_targets(arena, t->rule.goal, targets);
    else
        PUSH(arena, *targets, t->to);
}

Graph automaton_graph(Arena *arena, const Automaton *a) {
    Arena *scratch = arena_open(arena);
    Arcs arcs = {0};
    Ids targets = {0};
    EACH(i, a->transitions) {
        targets.count = 0;
        transition_targets(scratch, a->kind, &a->transitions.at[i], &targets);
        EACH(j, targets)
            PUSH(scratch, arcs, (Arc){a->transitions.at[i].from, targets.at[j], i});
    }
    Graph graph = graph_of(arena, a->states.count, arcs);
    arena_close(scratch);
    return graph;
}

Ids automaton_accepting(Arena *arena, const Automaton *a) {
    Ids accepting = {0};
    EACH(q, a->states)
        if (a->states.at[q].accepting) PUSH(arena, accepting, q);
    return accepting;
}

bool automaton_is_succinct(const Automaton *a) {
    EACH(i, a->transitions)
        if (a->kind == KIND_OCA && op_is_large(a->transitions.at[i].op)) return true;
    return false;
}

int64_t automaton_largest_constant(const Automaton *a) {
    int64_t largest = -1;
    EACH(i, a->transitions) {
        Op op = a->transitions.at[i].op;
        if (op.relation && op.param == NONE) largest = GREATER(largest, op.value);
    }
    return largest;
}

const Goal *goal_constant(bool truth) {
    static const Goal constants[] = {{.kind = GOAL_FALSE}, {.kind = GOAL_TRUE}};
    return &constants[truth];
}

const Goal *goal_move(Arena *arena, Id state, int move) {
    Goal goal = {.kind = GOAL_MOVE, .state = state, .move = move};
    return COPY(arena, Goal, &goal, 1);
}

const Goal *goal_join(Arena *arena, GoalKind kind, const Goal *left, const Goal *right) {
    Goal goal = {.kind = kind, .left = left, .right = right};
    return COPY(arena, Goal, &goal, 1);
}

const Goal *goal_copy(Arena *arena, const Goal *goal, const Id renumbered[]) {
    if (goal->left)
        return goal_join(arena, goal->kind, goal_copy(arena, goal->left, renumbered),
                         goal_copy(arena, goal->right, renumbered));
    if (goal->kind != GOAL_MOVE) return goal_constant(goal->kind == GOAL_TRUE);
    Id state = renumbered ? renumbered[goal->state] : goal->state;
    return state == NONE ? goal_constant(false) : goal_move(arena, state, goal->move);
}
