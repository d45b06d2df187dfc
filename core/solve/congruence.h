/* Gives each state a congruence that the counter always meets there. It takes nearly linear time, where the
 * summaries of a large automaton take quadratic time. */
#pragma once

#include "core/solve/problem.h"

/* Whether the tests against constants then cut off every target. */
bool congruences_refute(Arena *arena, const Problem *problem);
