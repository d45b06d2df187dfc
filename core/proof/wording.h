/* Proofs in words. */
#pragma once

#include "core/proof/proof.h"

enum { LONGEST_QUOTE = 300 }; /* In words, a longer condition is cut. */

/* As a set is typed: "counter mod 2 = 1 & counter < x". */
const char *invariant_text(Arena *arena, const Table *variables, const Condition *c);

/* "the counter is odd and below x". One that is too much for a sentence stays as it is typed. */
const char *claim_words(Arena *arena, const Proof *proof, const Condition *c);

/* For a picture: as it is typed, but for "never", parities and lists of values. NULL for `true`. */
const char *claim_tag(Arena *arena, const Proof *proof, const Condition *c);

/* What is wrong with conditions that are no proof, as a sentence without its full stop. */
const char *breach_text(Arena *arena, const Question *question, const Condition *const conditions[],
                        Breach breach);

/* "No run gets to done with x = 3" */
const char *proof_statement(Arena *arena, const Proof *proof);

/* The states with one and the same condition, in the order of their first states. `false` comes last, and
 * `true` not at all. */
typedef struct {
    const Condition *condition;
    Ids states;
} ProofRow;

typedef VEC(ProofRow) ProofRows;

ProofRows proof_rows(Arena *arena, const Proof *proof);

/* The transitions that need an argument: from a state that may be reached, to one with a condition. Those
 * that are blocked lead to a state that is never reached, and come last. */
Ids proof_transitions(Arena *arena, const Proof *proof);
Ids proof_blocked(Arena *arena, const Proof *proof);

/* "the counter is odd, so it is not 0" */
const char *why_blocked(Arena *arena, const Proof *proof, Id transition);

/* The argument for one of those transitions, in a sentence or two. */
const char *proof_transition_text(Arena *arena, const Proof *proof, Id transition);
