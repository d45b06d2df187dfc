/* The command `show`: automata, formulas and the steps of a walk, a page at a time. */
#pragma once

#include "repl/session/call.h"

void run_show(Call *call);
