/* Where the shell's workspace differs from the open lesson's own objects. */
#pragma once

#include "repl/course/course.h"

/* Before the lesson's workspace goes: if the learner has defined something on this page, says what is lost.
 */
void say_what_is_dropped(Call *call);

/* The names of the lesson's automata and formulas that the shell's workspace has otherwise, or lacks. */
Strings altered_objects(Call *call, const Exercise *exercise);

/* Defines the objects as the pages before `page` leave them, and gives the names of what had to be put back.
 */
Strings restore_earlier_pages(Call *call, const Lesson *lesson, Id page);
