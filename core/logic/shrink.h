/* Makes a Büchi automaton smaller without changing its language. */
#pragma once

#include "core/logic/buchi.h"

/* In the result, what an edge puts off are numbers below `*sets`: the acceptance sets that it is not in. */
Buchi buchi_shrunk(Arena *arena, Buchi b, Id *sets);
