/* Sets two runs in lockstep. */
#pragma once

#include "core/reduce/record/reduction.h"

enum { MOST_MOVES_IN_FULL = 80 };

/* Fills in the beats of a lockstep that has all else, with both runs judged. It may list more of a lasso. */
void lockstep_add_beats(Arena *arena, Lockstep *lockstep);
