/* Decides `nonempty` and `accepts` for any alternating two-way automaton (Theorem 3.2). */
#pragma once

#include "core/model/question.h"

/* A yes to `nonempty` comes with a word. */
Answer solve_alternating(Arena *arena, const Question *question);

/* A branch that comes to a position for the first time, or comes back to it from the left. */
typedef struct {
    Id state;
    bool owes; /* It may have passed no accepting state on its way. */
} BranchExit;

typedef VEC(BranchExit) BranchExits; /* All of these have to succeed. */
typedef VEC(BranchExits) ExitWays;   /* One of these has to. */

/* What the one-way alternating automaton does on a letter, with a summary of those before it. */
typedef struct {
    Id summary, letter, next;
    const ExitWays *rules; /* By state. */
} OneWayReading;

/* A state of the Büchi automaton. It is accepting if no branch owes. */
typedef struct {
    Id summary;
    BranchExits branches;
} BreakpointState;

/* What the solver builds on its way to an answer. Everything is numbered as it was found, from the start. */
typedef struct {
    /* By state: what comes of a move to the left in it. The first is NULL. */
    VEC(const ExitWays *) summaries;
    VEC(OneWayReading) readings;
    VEC(BreakpointState) states;
    Arcs arcs;        /* Tagged with letters, and sorted by their start. */
    Id followed;      /* The states before this have all their arcs. */
    const Word *word; /* That of `nonempty`; or NULL. */
} OneWayAutomaton;

/* Follows all states; but once a word is found, only `enough` of them. Fails with STATUS_TOO_LARGE beyond
 * `most`. */
OneWayAutomaton one_way_automaton(Arena *arena, const Automaton *a, Id enough, Id most);
