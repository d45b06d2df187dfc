/* Shows and runs the open lesson's own commands. If one fails, so does the command that runs it. */
#pragma once

#include "repl/lessons/course.h"

/* The commands of a passage, with errors located in the lesson. */
Lines lesson_lines(Call *call, const Lesson *lesson, Passage passage);
void say_commands(Call *call, const Lesson *lesson, Passage passage);

/* A line that is `shown` is printed, with its output. */
void run_lesson_line(Call *call, Line line, bool shown);

/* Commands that stand in no passage. Unless they are `heard`, their output is dropped. */
void run_lesson_commands(Call *call, const char *commands, bool heard);

/* As `define`, without the notice that something is replaced. */
void define_silently(Call *call, const char *definitions);
