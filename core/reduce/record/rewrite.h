/* Rewriting one subformula at a time, while the stage keeps the whole formula up to date. */
#pragma once

#include "core/reduce/record/stage.h"

enum { BRIEF = 90 }; /* How much of a formula an explanation quotes. */

/* The place of a subformula. NULL is the whole formula. */
typedef struct Place {
    const Formula *parent;
    bool on_right;
    const struct Place *outer;
} Place;

/* Records, in the current step, that `before` becomes `after` at this place. */
void rewrite_at(Stage *stage, const Place *place, const Formula *before, const Formula *after);

typedef const Formula *Rewrite(Stage *stage, const Formula *f, const Place *place, const void *context);

/* `f` with each operand rewritten in turn. */
const Formula *rewrite_operands(Stage *stage, const Formula *f, const Place *place, Rewrite *rewrite,
                                const void *context);

/* The negation normal form, with U, R, W, M, F and G kept as operators. It records nothing. */
const Formula *normal_form(Arena *arena, const Formula *f);
