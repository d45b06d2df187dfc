/* A quick way to say no, which keeps the one fact that a mesh cannot: that the counter is not at a parameter.
 */
#pragma once

#include "core/solve/problem/problem.h"

/* True only if tracking on which sides of each parameter the counter can lie keeps runs from every target. */
bool orders_refute(Arena *arena, const Problem *problem);
