/* Runs as tables, a row for each step. Of more than about `most` rows, the middle is left out. */
#pragma once

#include "repl/session/call.h"

/* Steps that repeat share a row. Labels are shown if the question has a formula. */
void say_run(Call *call, const Question *question, const Run *run, Id most);

/* With the values that the clocks have on entering each location. */
void say_timed_run(Call *call, const Automaton *a, const TimedRun *run, Id most);

/* Whether row `i` of `count` is left out. Where the gap begins, the grid says so. */
bool is_left_out(Grid *grid, Id i, Id count, Id most);

/* A state's name, a transition's label, and what the question sees in a state. */
const char *name_cell(Arena *arena, const Automaton *a, Id q);
const char *op_cell(Arena *arena, const Automaton *a, Id transition);
const char *note_cell(Arena *arena, const Question *question, Id q);
