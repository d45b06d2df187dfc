/* The command `witness`: the answer's witness, as it looks at each stage. */
#pragma once

#include "repl/session/call.h"

void run_witness(Call *call);
