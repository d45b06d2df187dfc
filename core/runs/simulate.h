/* Runs by hand: what can be done at the end of a finite run, and why the rest cannot. */
#pragma once

#include "core/base/fraction.h"
#include "core/model/minsky.h"
#include "core/model/question.h"

enum { LONGEST_RUN_BY_HAND = 1000000 };

/* One end of the delays after which an edge is open. */
typedef struct {
    int64_t ticks; /* INT64_MAX if there is no upper end. */
    bool strict;
    const ClockTest *test; /* What sets it; NULL if nothing does. */
    Id location;           /* Whose invariant has that test; NONE for the guard. */
} Limit;

typedef struct {
    Id transition;
    const char *obstacle; /* Why it cannot be taken, after any delay; NULL if it can. */
    Limit earliest, latest;
} Choice;

typedef VEC(Choice) Choices;

typedef struct {
    Arena *arena;
    const Automaton *a;
    Graph graph;
    Run *run;             /* An oca or a machine has this, */
    TimedRun *timed_run;  /* and a pta this. */
    Id *reset_at;         /* By clock: the visit at which it was last 0. */
    CounterPair counters; /* Of a machine. */
} Simulation;

/* The run of no steps. Requires a value for each parameter. Rejects a pta whose first invariant fails. */
Simulation simulation_start(Arena *arena, const Question *question);

/* A copy of the first `steps` steps of the answer's run, to go on from. */
Simulation simulation_resume(Arena *arena, const Automaton *a, const Answer *answer, Id steps);

Id simulation_steps(const Answer *answer);
Id simulation_state(const Simulation *s);
Values simulation_params(const Simulation *s);
int64_t simulation_clock(const Simulation *s, Id clock); /* In ticks. */

/* "c = 3/2", for each clock. */
Strings simulation_clock_texts(Arena *arena, const Simulation *s);

/* One for each transition out of the last state, in the automaton's order. Valid until the run changes. */
Choices simulation_choices(Arena *arena, const Simulation *s);

/* The delays of an open edge: "after any delay", "if delay = 2", "if 1/2 < delay <= 3". */
const char *window_text(Arena *arena, const Simulation *s, Choice choice);

/* The earliest delay of an open edge; if there is none, a simple one soon after the strict bound. */
Fraction simulation_first_delay(const Simulation *s, Choice choice);

/* Takes an open choice; in a pta, after `delay`. Gives NULL, or why that delay does not fit. */
const char *simulation_take(Simulation *s, Choice choice, Fraction delay);
