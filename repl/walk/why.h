/* The command `why`: where a state or transition comes from, and what becomes of it. */
#pragma once

#include "repl/session/call.h"

void run_why(Call *call);
