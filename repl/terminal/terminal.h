/* The shell at a terminal, on GNU readline. */
#pragma once

#include "repl/session/session.h"

/* From now on Ctrl-C stops the session's running command, and not the process. */
void terminal_catch_interrupts(Session *session);

/* Reads and runs commands until `quit` or the end of the input. */
void terminal_run(Session *session);
