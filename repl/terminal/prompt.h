/* The shell at a terminal, on GNU readline. */
#pragma once

#include "repl/terminal/host.h"

/* From now on, Ctrl-C sets the terminal's `stop`, and any signal that ends or suspends floe leaves the
 * terminal clean. */
void catch_signals(Terminal *terminal);

/* Until the user quits. */
void run_prompt(Floe *floe, Terminal *terminal, FloeHost host);
