/* Tells where a run by hand stands, and which transitions are open there. */
#pragma once

#include "core/runs/simulate.h"
#include "repl/session/call.h"

/* As prose, or as data. */
void tell_position(Call *call, const Simulation *s);

const char *choice_text(Arena *arena, const Simulation *s, Choice choice);
