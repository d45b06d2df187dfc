/* Takes a question apart until `decide` and `synthesize` can answer the parts. Parameters may range, and a
 * pta may have any bounds and any number of parametric clocks. A limit or Ctrl-C escapes. */
#pragma once

#include "core/model/question.h"
#include "core/sets/conditions/condition.h"

/* Whether there is nothing to take apart. */
bool question_is_plain(Arena *arena, const Question *question);

/* As `decide`, for values within the ranges. */
Answer search_answer(Arena *arena, const Question *question);

/* Where the question holds, over its open parameters and without a diagram. Outside the ranges it means
 * nothing. NULL if that is not known; `*why` then says why. */
const Condition *search_values(Arena *arena, const Question *question, const char **why);
