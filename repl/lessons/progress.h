/* What the learner has done, kept between runs.
 *
 * After the line "# Written by floe: progress, format 1" each line is `WORD "LESSON" "PAGE"`, with a word for
 * each ProgressKind. The last `at` of a lesson counts, and has "" for its end. `shown` and `guessed` count
 * only before the page's first `solved`. Lines are only ever appended, so shells that run at the same time
 * lose nothing, and a line with an unknown word is passed over. */
#pragma once

#include "core/course/lesson.h"
#include "repl/session/call.h"

typedef enum {
    PROGRESS_AT,
    PROGRESS_SOLVED,
    PROGRESS_GUESSED, /* A wrong answer, where a few tries would find the right one. */
    PROGRESS_SHOWN,   /* The solution was. */
    PROGRESS_KINDS,
} ProgressKind;

typedef struct {
    bool started;
    Id page;           /* Where to go on; the number of pages if the end was reached. */
    bool *solved;      /* By page. */
    ProgressKind *aid; /* By page: how, if it is. The greatest help counts. */
    Id exercises, solved_count;
    Id guessed, shown; /* Among the solved. */
} Progress;

/* In any lesson, by an earlier shell. */
bool progress_was_made(Call *call);

Progress progress_of(Call *call, const char *name, const Lesson *lesson);

/* Such as " (1 with the solution shown)"; empty if all was the learner's own work. */
const char *progress_aids(Arena *arena, Progress progress);

/* What cannot be written gets a warning, and is remembered for this session. */
void progress_note(Call *call, const char *name, ProgressKind kind, const char *title);
