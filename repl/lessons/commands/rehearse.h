/* The command `rehearse`: plays a lesson through unseen, for its author. */
#pragma once

#include "repl/session/call.h"

void run_rehearse(Call *call);
