/* What can be proved about whether a two-counter machine reaches a state. */
#pragma once

#include "core/model/question.h"

/* Yes comes with a shortest run. Unknown says that the question is undecidable. */
Answer solve_minsky(Arena *arena, const Question *question);
