/* The shell at a terminal, on GNU readline. */
#pragma once

#include "repl/terminal/host.h"

/* From now on, Ctrl-C sets the flag that comes back. */
const volatile sig_atomic_t *catch_interrupts(void);

/* Until the user quits. */
void run_prompt(Floe *floe, Terminal *terminal, FloeHost host);
