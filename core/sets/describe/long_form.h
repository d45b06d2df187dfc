/* The long form of a set, read off its diagram: the order of the marks, and the gaps between them. */
#pragma once

#include "core/sets/conditions/condition.h"

/* Fails with STATUS_TOO_LARGE beyond 5,000 gaps. */
const Condition *gaps_condition(Arena *arena, const Diagram *d);
