/* Reads the moves of `take`, and makes them. */
#pragma once

#include "core/runs/simulate.h"
#include "repl/session/call.h"

/* Reads one move, which has to name exactly one open transition, and takes it as often as it says. */
void take_move(Call *call, Simulation *s);
