/* What a picture says about itself. */
#pragma once

#include "core/reduce/record/reduction.h"
#include "viz/drawing/page.h"

Caption automaton_caption(Arena *arena, const Automaton *a);

/* Names the lemma and the rule; below stand the formulas of the step, or what a gadget counts. */
Caption step_caption(Arena *arena, const Stage *stage, Id step);

/* The lemma and rule of a step, as a title. */
const char *step_title(Arena *arena, const Stage *stage, Id step);

/* One of a step's `lines`. */
const char *line_label(Arena *arena, const Stage *stage, const char *line);

/* Figure 4's sequence for the gadget that the step completes, or for a stage's only gadget at its end; or
 * NULL. */
const char *counting_label(Arena *arena, const Stage *stage, Id step);

const char *answer_title(Arena *arena, const Answer *answer);
const char *question_label(Arena *arena, const Question *question);

/* An automaton that the stage has built is named after it: B_reach. */
const char *stage_question_label(Arena *arena, const Stage *stage);
