/* The paper's notation, as labels. */
#pragma once

#include "core/model/formula.h"
#include "viz/drawing/label.h"

/* A name as the paper would set it: q1 is q₁, q_hat has a hat, and q_t1 is (q, t₁). Any name that is no
 * single letter, and not made as floe makes its own, stays as it is. */
const char *name_label(Arena *arena, const char *name);

/* Text in floe's language with ↓ ∧ ∨ ¬ → ≤ ≥ ≠ − □ #₆ Λ put in. What stands in quotes is left alone. */
const char *notation(Arena *arena, const char *text);

/* For sentences: only what cannot be mistaken for punctuation or a word is put in. */
const char *prose_notation(Arena *arena, const char *text);

const char *formula_label(Arena *arena, const Formula *f, size_t most);

/* Digits as an exponent. */
const char *raised_label(Arena *arena, const char *digits);

/* With a true minus, and commas from 10,000 on. */
const char *number_label(Arena *arena, int64_t number);
