/* The negation normal form, with U, R, W, M, F and G kept as operators. */
#pragma once

#include "core/base/text.h"
#include "core/model/formula.h"

const Formula *normal_form(Arena *arena, const Formula *f);

/* The place of a subformula. NULL is the whole formula. */
typedef struct FormulaPlace {
    const Formula *parent;
    bool on_right;
    const struct FormulaPlace *outer;
} FormulaPlace;

typedef void NormalWatcher(void *context, const FormulaPlace *place, const Formula *before,
                           const Formula *after, const char *reason);

/* The same for a subformula at `place`, with a call of `watch` for each rule that is applied. */
const Formula *normal_form_watched(Arena *arena, const Formula *f, const FormulaPlace *place,
                                   NormalWatcher *watch, void *context);
