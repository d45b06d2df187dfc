/* Tells the steps of a walk. */
#pragma once

#include "repl/call.h"

/* One step: its rule, its explanation, and what it changed. The first of a stage says what the stage is for.
 */
void say_step(Call *call, const Stage *stage, Id step);

/* A whole stage, whose last step is `step`: what it is for, what came of it, and its question. */
void say_stage(Call *call, const Stage *stage, Id step);

/* The step's rule, with the stage's lemma in front unless the rule cites one. */
const char *rule_text(Arena *arena, const Stage *stage, Id step);

/* The name of one of the open walk's stages, as its place in the plan. */
Id read_stage(Call *call);
