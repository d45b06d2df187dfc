/* Marks homework: `floe --grade CHECKS FILE...`. */
#pragma once

#include "repl/session/session.h"

enum { GRADING_TIMEOUT = 10 }; /* Seconds for each check, unless --timeout or the checks say otherwise. */

/* Prints a row for each of `files`, which end in NULL. False only if the checks cannot be used. */
bool grade(Console console, Settings settings, const char *checks, const char *const files[]);
