/* Decides reach and buchi for counter automata. */
#pragma once

#include "core/model/question.h"

/* Yes with a run or a long run, or no with what proves it; past a limit it fails through the budget. */
Answer solve_counter(Arena *arena, const Question *question);

/* The methods that take turns in solve_counter. Only the sweep and the periodic method always come to an end.
 */
typedef enum {
    METHOD_SEARCH = 1,
    METHOD_INVARIANTS = 2,
    METHOD_ACCELERATION = 4,
    METHOD_SWEEP = 8,
    METHOD_PERIODIC = 16,
    METHOD_BIDIRECTIONAL = 32,
    METHOD_BEST_FIRST = 64,
    METHOD_ALL = 127,
} Methods;

/* With only some of them. If those give up, it fails with STATUS_TOO_LARGE. */
Answer solve_counter_by(Arena *arena, const Question *question, Methods methods);

/* A witness for values that are known to be good, however large they are. It is never listed. */
const LongRun *solve_long_run(Arena *arena, const Question *question, Numbers values);
