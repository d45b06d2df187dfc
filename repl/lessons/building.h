/* Building a stage by hand, in a walk or as a lesson's exercise. */
#pragma once

#include "repl/lessons/course.h"

/* Asks for a step. `word` is the command that takes the reply. */
void say_step_task(Call *call, const Stage *stage, Id step, const char *word);

/* Tells the steps from `first` on that floe takes itself, and asks for the next, which it returns; or NONE
 * if there is none up to `last`. */
Id say_up_to_task(Call *call, const Stage *stage, Id first, Id last, const char *word);

/* `build` in the open walk. */
void build_in_walk(Call *call);

/* What may follow the word `build`. */
typedef enum { BUILD_ASK, BUILD_HINT, BUILD_STEP, BUILD_REST, BUILD_REPLY } BuildWish;
BuildWish read_build_wish(Reader *r);
void add_build_words(Arena *arena, Strings *words);
