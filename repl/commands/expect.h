/* The command `expect`: holds the last answer against a verdict or a set. */
#pragma once

#include "repl/session/call.h"

void run_expect(Call *call);
