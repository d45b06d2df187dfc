/* Tells the steps of a walk. */
#pragma once

#include "repl/session/call.h"

/* What opens a stage: its lemma, and what it is for. */
void say_purpose(Call *call, const Stage *stage);

/* One step: its rule, its explanation, and what it changed. */
void say_step(Call *call, const Stage *stage, Id step);

/* A whole stage, whose last step is `step`: what it is for, what came of it, and its question. */
void say_stage(Call *call, const Stage *stage, Id step);

/* The step's text, its lines and its aside. */
void say_explanation(Call *call, const Step *step);

/* The parts of the formula to which a construction gave a name, each once. `f` may be NULL. */
typedef VEC(const Formula *) NamedParts;
NamedParts named_parts(Arena *arena, const Formula *f);

/* The step's rule, with the stage's lemma in front unless the rule cites one. */
const char *rule_text(Arena *arena, const Stage *stage, Id step);

/* The name of one of the open walk's stages, as its place in the plan. */
Id read_stage(Call *call);
