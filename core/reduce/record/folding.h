/* A stage without what it owes to the gadgets and chains of earlier stages. Those multiply the states of all
 * that follows, and say nothing about the lemma at hand. */
#pragma once

#include "core/reduce/record/stage.h"

typedef enum { DEPTH_OUTSIDE, DEPTH_ENTERING, DEPTH_INSIDE } StepDepth;

/* By step, from 1: how far into an earlier stage's gadget it goes. */
StepDepth *step_depths(Arena *arena, const Stage *stage);

/* For pictures: the same states and steps, but what lies inside gadgets never exists. Each way through one is
 * a further transition, which comes with the step that enters the gadget. */
const Stage *stage_folded(Arena *arena, const Stage *stage);
