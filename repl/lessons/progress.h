/* What the learner has done, kept between runs.
 *
 * After the line "# Written by floe: progress, format 1" each line is `solved "LESSON" "PAGE"` or
 * `at "LESSON" "PAGE"`. The last `at` of a lesson counts, and has "" for its end. Lines are only ever
 * appended, so shells that run at the same time lose nothing. */
#pragma once

#include "core/course/lesson.h"
#include "repl/session/call.h"

typedef struct {
    bool started;
    Id page;      /* Where to go on; the number of pages if the end was reached. */
    bool *solved; /* By page. */
    Id exercises, solved_count;
} Progress;

/* In any lesson, by an earlier shell. */
bool progress_was_made(Call *call);

Progress progress_of(Call *call, const char *name, const Lesson *lesson);

/* Records the titles of a page that is now solved, which may be NULL, and of the page to go on from.
 * What cannot be written gets a warning, and is remembered for this session. */
void progress_note(Call *call, const char *name, const char *solved, const char *at);
