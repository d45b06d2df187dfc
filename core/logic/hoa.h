/* A formula's Büchi automaton in the Hanoi Omega-Automata format, version 1. */
#pragma once

#include "core/model/formula.h"

/* Each register test is a proposition, named by its text. Requires a flat formula: freeze(r) becomes =r. */
const char *hoa_text(Arena *arena, const Formula *f);
