/* The lessons that there are. */
#pragma once

#include "repl/lessons/course.h"

typedef VEC(Course) Courses;

/* In the order in which to take them, each at its first page. */
Courses builtin_courses(Arena *arena);
void add_lesson_names(Arena *arena, Strings *names);

/* Reads the name or number of a built-in lesson, or the name of a file. */
Course read_course(Call *call);

/* The first built-in lesson with an exercise left, but for the one named, and preferably after it. NULL if
 * there is none. */
const Course *course_to_take(Call *call, const char *after);

/* With what the lesson covers. */
void say_title(Call *call, const Lesson *lesson);

void run_lessons(Call *call);
