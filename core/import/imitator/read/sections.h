/* The sections of a model's file. Each adds to the model what it reads. */
#pragma once

#include "core/import/imitator/read/model.h"

/* What follows `var`; `automaton`; and `init`, with that word. */
void read_imi_declarations(ImiReader *r, ImiModel *m);
void read_imi_automaton(ImiReader *r, ImiModel *m);
void read_imi_init(ImiReader *r, ImiModel *m);

/* What follows `actions`. Those of no automaton, NONE, are only said to be controllable or not. */
void read_imi_actions(ImiReader *r, ImiModel *m, Id automaton);

/* Once all is read: the automaton has an initial location, and declares the actions that it uses. */
void imi_check_automaton(Arena *arena, ImiModel *m, Id automaton);

/* Rejects a function, a template or an array of names, if one comes next. */
void imi_refuse_extensions(ImiReader *r);
Id imi_add_new(ImiReader *r, Table *names, ImiToken name);
