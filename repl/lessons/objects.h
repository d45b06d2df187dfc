/* The automata and formulas of a workspace as text, in which two workspaces can be compared. */
#pragma once

#include "core/base/text.h"
#include "core/model/workspace.h"

typedef struct {
    Table names;         /* As they are typed: A, or $f. */
    Strings definitions; /* By name. */
} Objects;

Objects objects_of(Arena *arena, const Workspace *w);

/* Adds the object number `i` of `from`, whose name must be new to `to`. */
void objects_add(Arena *arena, Objects *to, const Objects *from, Id i);

/* NULL if there is no such object. */
const char *objects_find(const Objects *objects, const char *name);

/* "A, B and $f", or nothing. */
const char *objects_text(Arena *arena, const Objects *objects);

/* The definitions of them all, which end by using `current` unless that is NULL. */
const char *objects_script(Arena *arena, const Objects *objects, const Automaton *current);
