/* The floe under test, which $FLOE names, as a process of its own. */
#pragma once

#include "tests/support/testing.h"

typedef struct {
    int status;
    const char *output; /* Standard output and error together. */
} Finished;

/* Runs a line of the system's shell, in which `floe` is that binary. */
Finished run_process(Shell *shell, const char *line);
