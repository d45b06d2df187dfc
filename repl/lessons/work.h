/* What the learner defines in a lesson. The journal keeps it, and `resume` brings it back on a later visit.
 */
#pragma once

#include "repl/lessons/course.h"

/* Before the lesson's workspace goes. Says nothing if no lesson is open, or there is no such work. */
void say_what_becomes_of_work(Call *call);

/* Once a lesson has started: points to `resume`, if that has something to bring back. */
void offer_earlier_work(Call *call);

/* `resume` inside a lesson. */
void resume_earlier_work(Call *call);

/* The observer that gives each visit a journal, if the session keeps one. */
void keep_lesson_journal(Call *call, const Call *finished, void *context);
