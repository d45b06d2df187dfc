#include "core/model/workspace.h"

#include <stdlib.h>

#include "core/model/linear.h"

Workspace *workspace_new(Arena *arena) {
    Workspace w = {.arena = arena, .current = NONE};
    return COPY(arena, Workspace, &w, 1);
}

Id workspace_slot(Workspace *w, const char *name) {
    Id slot = name_add(w->arena, &w->names, name);
    if (slot == w->slots.count) PUSH(w->arena, w->slots, (Slot){0});
    return slot;
}

Automaton *workspace_current(const Workspace *w) {
    return w->current == NONE ? NULL : w->slots.at[w->current].automaton;
}

Automaton *workspace_automaton(const Workspace *w, const char *name) {
    Id slot = name_find(&w->names, name);
    return slot == NONE ? NULL : w->slots.at[slot].automaton;
}

const Formula *workspace_formula(const Workspace *w, const char *name) {
    Id slot = name_find(&w->names, name);
    return slot == NONE ? NULL : w->slots.at[slot].formula;
}

Table workspace_automaton_names(Arena *arena, const Workspace *w) {
    Table names = {0};
    EACH(i, w->slots)
        if (w->slots.at[i].automaton) name_add(arena, &names, name_of(&w->names, i));
    return names;
}

Table workspace_formula_names(Arena *arena, const Workspace *w) {
    Table names = {0};
    EACH(i, w->slots)
        if (w->slots.at[i].formula) name_add(arena, &names, name_of(&w->names, i));
    return names;
}

static void key_comparison(Arena *arena, Ids *key, Relation relation, Id param, int64_t number) {
    PUSH(arena, *key, relation);
    PUSH(arena, *key, param);
    PUSH(arena, *key, (Id)((uint64_t)number >> 32));
    PUSH(arena, *key, (Id)number);
}

static void key_goal(Arena *arena, Ids *key, const Goal *goal) {
    if (!goal) return;
    key_comparison(arena, key, goal->kind, goal->state, goal->move);
    key_goal(arena, key, goal->left);
    key_goal(arena, key, goal->right);
}

static int compare_tests(const void *left, const void *right) {
    const ClockTest *a = left, *b = right;
    if (a->clock != b->clock) return a->clock < b->clock ? -1 : 1;
    if (a->param != b->param) return a->param < b->param ? -1 : 1;
    if (a->relation != b->relation) return a->relation < b->relation ? -1 : 1;
    return (a->offset > b->offset) - (a->offset < b->offset);
}

/* The order of a guard's tests does not matter. */
static void key_timing(Arena *arena, Ids *key, const Timing *timing) {
    ClockTest *tests = COPY(arena, ClockTest, timing->guard.at, timing->guard.count);
    qsort(tests, timing->guard.count, sizeof *tests, compare_tests);
    PUSH(arena, *key, timing->guard.count);
    EACH(i, timing->guard) {
        PUSH(arena, *key, tests[i].clock);
        key_comparison(arena, key, tests[i].relation, tests[i].param, tests[i].offset);
        if (tests[i].linear) linear_key(arena, *tests[i].linear, key);
    }
    EACH(i, timing->resets)
        PUSH(arena, *key, timing->resets.at[i]);
}

static Ids transition_key(Arena *arena, Kind kind, Transition t) {
    Ids key = {0};
    PUSH(arena, key, t.from);
    PUSH(arena, key, kind == KIND_A2A ? t.rule.letter : t.to);
    if (kind == KIND_OCA) key_comparison(arena, &key, t.op.relation, t.op.param, t.op.value);
    if (kind == KIND_PTA) key_timing(arena, &key, t.timing);
    if (kind == KIND_A2A) key_goal(arena, &key, t.rule.goal);
    return key;
}

bool workspace_add_transition(Workspace *w, Transition t) {
    Slot *slot = &w->slots.at[w->current];
    Automaton *a = slot->automaton;
    bool fresh = list_add(w->arena, &slot->transition_keys, transition_key(w->arena, a->kind, t)) ==
                 a->transitions.count;
    if (fresh) PUSH(w->arena, a->transitions, t);
    return fresh;
}

Id workspace_find_transition(Arena *scratch, const Workspace *w, Transition t) {
    const Slot *slot = &w->slots.at[w->current];
    Ids key = transition_key(scratch, slot->automaton->kind, t);
    return table_find(&slot->transition_keys, key.at, key.count * sizeof(Id));
}

void workspace_delete_transitions(Workspace *w, const bool doomed[]) {
    Slot *slot = &w->slots.at[w->current];
    Automaton *a = slot->automaton;
    Id count = a->transitions.count;
    a->transitions.count = 0;
    slot->transition_keys = (Table){0};
    for (Id i = 0; i < count; i++)
        if (!doomed[i]) workspace_add_transition(w, a->transitions.at[i]);
}

void workspace_delete_state(Workspace *w, Id q) {
    Automaton *a = workspace_current(w);
    Id *renumbered = NEW(w->arena, Id, a->states.count), kept = 0;
    a->state_names = (Table){0};
    EACH(p, a->states) {
        renumbered[p] = p == q ? NONE : kept++;
        if (p == q) continue;
        name_add(w->arena, &a->state_names, a->states.at[p].name);
        a->states.at[renumbered[p]] = a->states.at[p];
    }
    a->states.count = kept;
    a->init = a->init == q ? 0 : renumbered[a->init];
    bool *doomed = NEW(w->arena, bool, a->transitions.count);
    EACH(i, a->transitions) {
        Transition *t = &a->transitions.at[i];
        doomed[i] = t->from == q || t->to == q;
        t->from = renumbered[t->from];
        if (a->kind == KIND_A2A)
            t->rule.goal = goal_copy(w->arena, t->rule.goal, renumbered);
        else
            t->to = renumbered[t->to];
    }
    workspace_delete_transitions(w, doomed);
}

void workspace_rename(Workspace *w, Table *names, Id id, const char *name) {
    Automaton *a = workspace_current(w);
    Table renamed = {0};
    EACH(i, *names)
        name_add(w->arena, &renamed, i == id ? name : name_of(names, i));
    *names = renamed;
    if (names == &a->state_names) a->states.at[id].name = name_of(names, id);
}
