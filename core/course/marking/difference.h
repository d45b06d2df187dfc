/* The words that one alternating two-way automaton accepts and another does not. */
#pragma once

#include "core/model/automaton.h"

typedef struct {
    const Automaton *automaton; /* An a2a over `letters`, with unnamed states. */
    bool exact;                 /* Otherwise it may miss some of the words. */
} Difference;

/* Ensures: every word over `letters` that the result accepts is accepted by `a` and not by `b`. It is exact
 * unless a strongly connected part of `b` has an accepting state, a cycle without one, and within it a move
 * to the left or a cycle of moves that stay. Both automata have a state. */
Difference a2a_difference(Arena *arena, const Automaton *a, const Automaton *b, const Table *letters);
