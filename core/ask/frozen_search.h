/* Looks for a run that satisfies any sentence, flat or not, with the counter under a ceiling. There a freeze
 * has finitely many values to store, so they can go into the obligations, and the search is finite. */
#pragma once

#include "core/model/question.h"

/* For `exists` in negation normal form. The ceiling grows until there is a lasso, or no run comes up to it;
 * then the result is NULL. Nothing else but the budget ends the search. */
const Run *run_under_a_ceiling(Arena *arena, const Question *question);
