/* `reach` on a pta whose parameters all have values: an ordinary timed automaton, searched by zones. Unlike
 * regions, these need not multiply with each further clock and each larger constant. */
#pragma once

#include "core/model/question.h"

/* No test has an open parameter, and clocks and constants are few and small enough for the arithmetic. */
bool zones_apply(Arena *arena, const Question *question);

/* Requires that they apply. */
Answer solve_by_zones(Arena *arena, const Question *question);
