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

/* The number of a name, which is declared if it is new. */
Id scope_state(Scope *s, Token name);
Id scope_param(Scope *s, Token name);
Id scope_letter(Scope *s, Token name);

/* `p -> q : LABEL`, as the one or more transitions that it stands for. */
Transitions read_transitions(Scope *s, bool *labelled);

/* Adds the tests of a guard to `guard`. */
void read_guard(Scope *s, Guard *guard);

/* A letter of an a2a, where □ stands for `_`. Of kind T_END, and nothing is taken, if there is none. */
Token take_letter(Reader *r);
