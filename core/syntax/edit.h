/* A line that changes the workspace, and those lines that take away or rename what is there. */
#pragma once

#include "core/model/workspace.h"
#include "core/syntax/read_transition.h"

typedef struct {
    Reader *r;
    Workspace *w;
    Arena *arena;
    Span word;
    Text echo;
} Edit;

enum { FOR_OCA = 1 << KIND_OCA, FOR_PTA = 1 << KIND_PTA, FOR_A2A = 1 << KIND_A2A, FOR_ANY = 15 };

/* The current automaton, which must be of one of these kinds. */
Scope edit_scope(Edit *e, int kinds);
Id read_scope_state(Scope *s);

/* As read_automaton_name, for an edit. */
Automaton *read_draft_name(Reader *r, const Workspace *w, Token name);

/* Each reads what follows its word. */
void define_unlabel(Edit *e);
void define_delete(Edit *e);
void define_rename(Edit *e);
