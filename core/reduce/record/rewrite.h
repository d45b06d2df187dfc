/* Rewriting one subformula at a time, while the stage keeps the whole formula up to date. */
#pragma once

#include "core/logic/normal_form.h"
#include "core/reduce/record/stage.h"

enum { BRIEF = 90 }; /* How much of a formula an explanation quotes. */

/* Records, in the current step, that `before` becomes `after` at this place. */
void rewrite_at(Stage *stage, const FormulaPlace *place, const Formula *before, const Formula *after);

typedef const Formula *Rewrite(Stage *stage, const Formula *f, const FormulaPlace *place,
                               const void *context);

/* `f` with each operand rewritten in turn. */
const Formula *rewrite_operands(Stage *stage, const Formula *f, const FormulaPlace *place, Rewrite *rewrite,
                                const void *context);
