/* Carries any run across a stage, whether or not it is a witness, and whether or not the stage is whole.
 * Every answer that comes back is checked: it is a yes, or a no with the reason why its run is no witness. */
#pragma once

#include "core/reduce/record/reduction.h"

/* The run as far as it can be taken, and for `reach` as far as a target. It need not be a run at all, but its
 * transitions must fit together. */
Answer run_judged(Arena *arena, const Question *question, Answer answer);

/* From the parent's automaton to the stage's. It needs a listed run, and fails with STATUS_TOO_LARGE if the
 * counterpart is too long to list. */
Answer carried_forwards(Arena *arena, const Stage *stage, Answer answer);

/* The same, but of a counterpart that is too long it gives the first moves, with the verdict unknown. */
Answer carried_forwards_or_begun(Arena *arena, const Stage *stage, Answer answer);

/* What a judged run of the stage's automaton stands for. There may be no run in that. */
Answer carried_backwards(Arena *arena, const Stage *stage, Answer answer);
