/* Plots of witnesses, runs by hand and sets of values. */
#pragma once

#include "core/model/question.h"

#include "viz/drawing/page.h"

typedef struct ValueSet ValueSet;

/* The counter against the steps, the clocks against time, or a word. The answer must have a witness. */
Drawing witness_plot(Arena *arena, const Question *question, const Answer *answer, Look look);

/* A number line for one parameter, and a grid for the first two of more. The set must have a parameter. */
Drawing set_plot(Arena *arena, const Question *question, const ValueSet *set, Look look);

/* ---- The body of witness_plot, and its kinds. */

Drawing witness_drawn(Arena *arena, const Question *question, const Answer *answer);
Drawing counter_plot(Arena *arena, const Question *question, const Answer *answer);
Drawing clocks_plot(Arena *arena, const Automaton *a, const TimedRun *run);
