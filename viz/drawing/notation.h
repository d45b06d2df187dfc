/* The paper's notation, as labels. */
#pragma once

#include "core/model/formula.h"
#include "viz/drawing/label.h"

/* A user's name as it is: in italics if it is one letter, with or without digits and primes. Only q_hat
 * changes: it gets Lemma 4.1's hat. */
const char *name_label(Arena *arena, const char *name);

/* The same, with digits at its end as a subscript: for the names that floe makes up. */
const char *indexed_label(Arena *arena, const char *name);

/* Text in floe's language with ↓ ∧ ∨ ¬ → ≤ ≥ ≠ − □ #₆ Λ put in. What stands in quotes is left alone. */
const char *notation(Arena *arena, const char *text);

/* For sentences: only what cannot be mistaken for punctuation or a word is put in. */
const char *prose_notation(Arena *arena, const char *text);

const char *formula_label(Arena *arena, const Formula *f, size_t most);

/* Digits as an exponent. */
const char *raised_label(Arena *arena, const char *digits);

/* With a true minus, and commas from 10,000 on. */
const char *number_label(Arena *arena, int64_t number);
