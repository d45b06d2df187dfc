/* Building a stage by hand: which of its steps there are to type, and what to say about each. */
#pragma once

#include "core/course/marking/exercise.h"

/* The transitions that a step adds, as they are typed. */
Strings step_additions(Arena *arena, const Stage *stage, Id step);

/* The same on one line. */
const char *step_solution(Arena *arena, const Stage *stage, Id step);

/* The first step from `first` to `last` that adds something, and little enough to type; or NONE. */
Id step_to_build(const Stage *stage, Id first, Id last);

/* What the step is about, and the names of its new states, without what it adds. */
const char *step_task(Arena *arena, const Stage *stage, Id step);
const char *step_hint(Arena *arena, const Stage *stage, Id step);

/* Such as "FROM -> TO : LABEL; ...". */
const char *step_form(Arena *arena, Prediction p);

/* Marks the transitions that `r` reads. `fix` goes with an error in them. */
Mark mark_step(Arena *arena, Prediction p, Reader *r, const char *fix);

/* The same, but the reply may do the next steps too, while they translate the same old transition. */
Mark mark_built_step(Arena *arena, Prediction p, Reader *r, const char *fix);
