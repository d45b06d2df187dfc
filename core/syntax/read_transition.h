/* Reads the transitions of each kind of automaton. */
#pragma once

#include "core/syntax/reader.h"

/* The automaton whose names a line uses. */
typedef struct {
    Reader *r;
    Automaton *a;
    Arena *home;    /* Where `a` lives; NULL if the line may declare nothing. */
    Text *declared; /* "new state p, new parameter x" */
} Scope;

typedef VEC(Transition) Transitions;

/* Where what is read is kept. */
Arena *scope_home(const Scope *s);

/* The number of a name, which is declared if it is new. */
Id scope_state(Scope *s, Token name);
Id scope_param(Scope *s, Token name);
Id scope_letter(Scope *s, Token name);

/* `p -> q : LABEL`, as the one or more transitions that it stands for. */
Transitions read_transitions(Scope *s, bool *labelled);

/* What follows the colon of a pta's edge `t`. Each alternative of the guard adds an edge to `all`. */
void read_timings(Scope *s, Transition t, Transitions *all);

/* Adds the tests of a guard without alternatives to `invariant`. */
void read_invariant(Scope *s, Guard *invariant);

/* A letter of an a2a, where □ stands for `_`. Of kind T_END, and nothing is taken, if there is none. */
Token take_letter(Reader *r);
