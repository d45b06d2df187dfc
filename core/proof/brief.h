/* The specific reason that a plain answer gives where there is no run. */
#pragma once

#include "core/model/question.h"

/* For a question whose verdict needs a proof: a line or two, without a full stop. NULL unless little work
 * finds one that is so short. */
const char *brief_reason(Arena *arena, const Question *question);
