/* Marks one submission, in a session of its own that tells nobody anything. */
#pragma once

#include "repl/grading/sheet.h"

typedef struct {
    const char *file;
    Id passed, total; /* Of the `expect` lines. */
    bool *lost;       /* By named check. */
    Strings failures;
    Text feedback; /* Each check, and what floe said to those that failed. Empty unless it is wanted. */
} Marks;

/* If `text` is given, it stands for the file's. */
Marks mark_submission(Call *call, Arena *arena, const Sheet *sheet, const char *file, const char *text,
                      bool with_feedback);

/* The command `grade`. */
void run_grade(Call *call);
