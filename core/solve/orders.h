/* Gives each state the ways in which the counter can compare with each open parameter there, in linear time.
 */
#pragma once

#include "core/solve/problem.h"

/* Whether tests that contradict each other, such as `<x` straight after `=x`, then cut off every target. */
bool orders_refute(Arena *arena, const Problem *problem);
