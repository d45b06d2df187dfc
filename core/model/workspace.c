#include "core/model/workspace.h"

#include <stdlib.h>
#include <string.h>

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

Automaton *workspace_current_draft(const Workspace *w) {
    return w->current == NONE ? NULL : w->slots.at[w->current].draft.automaton;
}

Automaton *workspace_draft(const Workspace *w, const char *name) {
    Id slot = name_find(&w->names, name);
    return slot == NONE ? NULL : w->slots.at[slot].draft.automaton;
}

const Formula *workspace_formula(const Workspace *w, const char *name) {
    Id slot = name_find(&w->names, name);
    return slot == NONE ? NULL : w->slots.at[slot].formula;
}

Table workspace_automaton_names(Arena *arena, const Workspace *w) {
    Table names = {0};
    EACH(i, w->slots)
        if (w->slots.at[i].draft.automaton) name_add(arena, &names, name_of(&w->names, i));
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
    if (kind == KIND_OCA || kind == KIND_MINSKY)
        key_comparison(arena, &key, t.op.relation, t.op.param, t.op.value);
    if (kind == KIND_PTA) key_timing(arena, &key, t.timing);
    if (kind == KIND_A2A) key_goal(arena, &key, t.rule.goal);
    return key;
}

static Draft *current_draft(const Workspace *w) {
    return &w->slots.at[w->current].draft;
}

Arena *workspace_home(const Workspace *w) {
    return current_draft(w)->arena ? current_draft(w)->arena : w->arena;
}

static bool add_transition(Arena *arena, Draft *draft, Transition t) {
    Automaton *a = draft->automaton;
    bool fresh = list_add(arena, &draft->keys, transition_key(arena, a->kind, t)) == a->transitions.count;
    if (fresh) PUSH(arena, a->transitions, t);
    return fresh;
}

/* In a rule, a move to a lost state becomes false, so two rules may become one. */
static Draft without_gaps(Arena *arena, const Draft *draft) {
    Arena *scratch = arena_open(arena);
    const Automaton *old = draft->automaton;
    Automaton left = *old;
    OWN(scratch, left.states);
    OWN(scratch, left.transitions);
    left.states.count = left.transitions.count = 0;
    Id *renumbered = ids_filled(scratch, old->states.count, NONE);
    EACH(q, old->states)
        if (!table_has_forgotten(&old->state_names, q))
            left.states.at[renumbered[q] = left.states.count++] = old->states.at[q];
    left.init = left.states.count ? renumbered[old->init] : 0;
    EACH(i, old->transitions) {
        Transition t = old->transitions.at[i];
        if (table_has_forgotten(&draft->keys, i)) continue;
        t.from = renumbered[t.from];
        if (old->kind == KIND_A2A)
            t.rule.goal = goal_copy(scratch, t.rule.goal, renumbered);
        else
            t.to = renumbered[t.to];
        left.transitions.at[left.transitions.count++] = t;
    }
    Draft closed = {.automaton = automaton_copy(arena, &left), .arena = arena};
    closed.automaton->transitions.count = 0;
    EACH(i, left.transitions)
        add_transition(arena, &closed, closed.automaton->transitions.at[i]);
    arena_close(scratch);
    return closed;
}

static Automaton *finished(const Workspace *w, Id slot) {
    if (slot == NONE) return NULL;
    Draft *draft = &w->slots.at[slot].draft;
    if (draft->touching.count) {
        Draft closed = without_gaps(arena_open(w->arena), draft);
        arena_close(draft->arena);
        *draft = closed;
    }
    return draft->automaton;
}

Automaton *workspace_current(const Workspace *w) {
    return finished(w, w->current);
}

Automaton *workspace_automaton(const Workspace *w, const char *name) {
    return finished(w, name_find(&w->names, name));
}

/* Brings `touching` up to date, from this transition on. */
static void index_transitions(const Workspace *w, Id first) {
    Arena *arena = workspace_home(w);
    Draft *draft = current_draft(w);
    const Automaton *a = draft->automaton;
    while (draft->touching.count < a->states.count)
        PUSH(arena, draft->touching, (Ids){0});
    for (Id i = first; i < a->transitions.count; i++) {
        Transition t = a->transitions.at[i];
        PUSH(arena, draft->touching.at[t.from], i);
        if (a->kind != KIND_A2A && t.to != t.from) PUSH(arena, draft->touching.at[t.to], i);
    }
}

static Draft *indexed_draft(const Workspace *w) {
    Draft *draft = current_draft(w);
    index_transitions(w, draft->touching.count ? draft->automaton->transitions.count : 0);
    return draft;
}

bool workspace_add_transition(Workspace *w, Transition t) {
    Draft *draft = current_draft(w);
    bool fresh = add_transition(workspace_home(w), draft, t);
    if (fresh && draft->touching.count) index_transitions(w, draft->automaton->transitions.count - 1);
    return fresh;
}

Id workspace_find_transition(Arena *scratch, const Workspace *w, Transition t) {
    const Draft *draft = current_draft(w);
    Ids key = transition_key(scratch, draft->automaton->kind, t);
    return table_find(&draft->keys, key.at, key.count * sizeof(Id));
}

static Ids still_touching(Draft *draft, Id q) {
    Ids *list = &draft->touching.at[q];
    Id kept = 0;
    EACH(i, *list)
        if (!table_has_forgotten(&draft->keys, list->at[i])) list->at[kept++] = list->at[i];
    list->count = kept;
    return *list;
}

Ids workspace_transitions_between(Arena *scratch, Workspace *w, Id from, Id to) {
    Draft *draft = indexed_draft(w);
    Ids near =
            still_touching(draft, draft->touching.at[from].count < draft->touching.at[to].count ? from : to),
        between = {0};
    EACH(i, near) {
        Transition t = draft->automaton->transitions.at[near.at[i]];
        if (t.from == from && t.to == to) PUSH(scratch, between, near.at[i]);
    }
    return between;
}

void workspace_delete_transition(Workspace *w, Id transition) {
    table_forget(&indexed_draft(w)->keys, transition);
}

Id workspace_delete_state(Workspace *w, Id q) {
    Draft *draft = indexed_draft(w);
    Automaton *a = draft->automaton;
    Ids doomed = still_touching(draft, q);
    EACH(i, doomed)
        table_forget(&draft->keys, doomed.at[i]);
    table_forget(&a->state_names, q);
    draft->lost_states++;
    while (draft->first + 1 < a->states.count && table_has_forgotten(&a->state_names, draft->first))
        draft->first++;
    if (a->init == q) a->init = draft->first;
    return doomed.count;
}

void workspace_rename(Workspace *w, Table *names, Id id, const char *name) {
    Automaton *a = workspace_current_draft(w);
    table_rekey(workspace_home(w), names, id, name, strlen(name));
    ASSUME(a);
    if (names == &a->state_names) a->states.at[id].name = name_of(names, id);
}
