/* `reach` with large updates, by progressions of values (strands.h) that are followed from the start and back
 * from the targets; or bit by bit (bitmap.h), if those fall apart. Tests of open parameters first all
 * succeed. If the witness then needs two values of one parameter, its values are split between those. */
#pragma once

#include "core/solve/problem/problem.h"

typedef struct Bidirectional Bidirectional;

/* The bits get their chance once there are `strands` progressions. */
Bidirectional *bidirectional_begin(Arena *arena, const Problem *problem, Id strands);

/* Goes on for about `allowance` units of work. The answer is in `arena`; unknown if that did not settle it.
 */
Answer bidirectional_continue(Arena *arena, Bidirectional *b, uint64_t allowance);

/* Whether it has nothing left to try. */
bool bidirectional_has_ended(const Bidirectional *search);
