/* The automata and formulas that a user has defined, and the edits that change them.
 *
 * So that a deletion costs no more than what it deletes, it leaves gaps among the numbers of states and
 * transitions. Only edits see such a *draft*: the gaps are closed when somebody asks for the automaton. */
#pragma once

#include "core/model/formula.h"

typedef struct {
    Automaton *automaton;  /* With gaps where its state_names or the keys have forgotten an entry. */
    Table keys;            /* Numbers the transitions, so that none is entered twice. */
    Arena *arena;          /* Its own, once it has been copied to close gaps. */
    VEC(Ids) touching;     /* By state, the transitions from and to it. Empty until the first deletion. */
    Id lost_states, first; /* No state before `first` is left. */
} Draft;

typedef struct {
    Draft draft; /* Either may be missing: automata and formulas are named independently. */
    const Formula *formula;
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

/* The same without closing gaps. */
Automaton *workspace_draft(const Workspace *w, const char *name);
Automaton *workspace_current_draft(const Workspace *w);

Table workspace_automaton_names(Arena *arena, const Workspace *w);
Table workspace_formula_names(Arena *arena, const Workspace *w);

/* These act on the current draft, whose parts live in this arena. */
Arena *workspace_home(const Workspace *w);
bool workspace_add_transition(Workspace *w, Transition t); /* False if it was there. */
Id workspace_find_transition(Arena *scratch, const Workspace *w, Transition t);
Ids workspace_transitions_between(Arena *scratch, Workspace *w, Id from, Id to);
void workspace_delete_transition(Workspace *w, Id transition);
Id workspace_delete_state(Workspace *w, Id q); /* Gives how many transitions go with it. */

/* Renames an entry of one of its tables of names. */
void workspace_rename(Workspace *w, Table *names, Id id, const char *name);
