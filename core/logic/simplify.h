/* Rewrites an LTL formula into one with the same meaning and a smaller tableau. */
#pragma once

#include "core/model/formula.h"

/* From negation normal form to negation normal form. */
const Formula *simplified(Arena *arena, const Formula *f);

/* Whether the two are the same symbol for symbol. */
bool formulas_equal(Budget *budget, const Formula *f, const Formula *g);
