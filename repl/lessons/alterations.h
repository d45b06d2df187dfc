/* Where the learner has changed the open lesson's own objects. Names come as a list, which may be empty. */
#pragma once

#include "repl/lessons/course.h"

/* The lesson's automata and formulas that the shell's workspace has otherwise, or lacks. */
const char *altered_objects(Call *call, const Exercise *exercise);

/* Defines the objects as the pages before `page` leave them. Names what had to be put back, and what of the
 * learner's that page will replace. */
const char *restore_earlier_pages(Call *call, const Lesson *lesson, Id page);
