/* The automata and formulas that a user has defined, and the edits that change them. */
#pragma once

#include "core/model/formula.h"

typedef struct {
    Automaton *automaton; /* Either may be NULL: automata and formulas are named independently. */
    const Formula *formula;
    Table transition_keys; /* Numbers the automaton's transitions, so that none is entered twice. */
} Slot;

typedef struct {
    Arena *arena;
    Table names;
    VEC(Slot) slots; /* By name. */
    Id current;      /* The slot whose automaton the definitions act on, or NONE. */
} Workspace;

Workspace *workspace_new(Arena *arena);

/* The slot of that name, which is added if it is new. */
Id workspace_slot(Workspace *w, const char *name);

/* Each gives NULL if there is none. */
Automaton *workspace_current(const Workspace *w);
Automaton *workspace_automaton(const Workspace *w, const char *name);
const Formula *workspace_formula(const Workspace *w, const char *name);

Table workspace_automaton_names(Arena *arena, const Workspace *w);
Table workspace_formula_names(Arena *arena, const Workspace *w);

/* These act on the current automaton. */
bool workspace_add_transition(Workspace *w, Transition t); /* False if it was there. */
Id workspace_find_transition(Arena *scratch, const Workspace *w, Transition t);
void workspace_delete_transitions(Workspace *w, const bool doomed[]);
void workspace_delete_state(Workspace *w, Id q);

/* Renames an entry of one of the current automaton's tables of names. */
void workspace_rename(Workspace *w, Table *names, Id id, const char *name);
