/* Proofs in words. */
#pragma once

#include "core/proof/proof.h"

/* As a set is typed: "counter mod 2 = 1 & counter < x". */
const char *invariant_text(Arena *arena, const Table *variables, const Condition *c);

/* "the counter is odd and below x". One that is too much for a sentence stays as it is typed. */
const char *invariant_words(Arena *arena, const Table *variables, const Condition *c);

/* What is wrong with conditions that are no proof, as a sentence without its full stop. */
const char *breach_text(Arena *arena, const Question *question, const Condition *const conditions[],
                        Breach breach);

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
bool proof_blocks(const Proof *proof, Id transition);

/* "the counter is odd, so it is not 0" */
const char *why_blocked(Arena *arena, const Proof *proof, Id transition);

/* The argument, a sentence or two at a time: for the start, for one of those transitions, and to end. */
const char *proof_start_text(Arena *arena, const Proof *proof);
const char *proof_transition_text(Arena *arena, const Proof *proof, Id transition);
const char *proof_end_text(Arena *arena, const Proof *proof);

/* The whole proof in a line or two, without a full stop; NULL if it is longer. */
const char *proof_in_brief(Arena *arena, const Proof *proof);
