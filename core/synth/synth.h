/* For exactly which values of its open parameters does a question hold? */
#pragma once

#include "core/sets/set.h"

typedef struct {
    Answer answer;       /* Yes if the set has a member. It has no witness. */
    const ValueSet *set; /* Exact; NULL if the answer is unknown. It shares nothing with the question. */
    /* After `forall`: values that are in the set because they leave no infinite run, if some turned up. */
    const int64_t *runless;
} Synthesis;

/* For `reach`, `buchi`, `exists` and `forall`. As with `decide`, a limit or Ctrl-C gives `unknown`, only bad
 * input escapes, and the budget is lenient afterwards. */
Synthesis synthesize(Arena *arena, const Question *question);
