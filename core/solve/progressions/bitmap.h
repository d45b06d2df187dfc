/* Searches a flow with a bit for each configuration, 64 at a time. It is for a counter that stays low but
 * takes millions of values, in no pattern. */
#pragma once

#include "core/solve/progressions/flow.h"

typedef struct Bitmap Bitmap;

/* NULL if the flow tells too many values apart, or has too many moves. */
Bitmap *bitmap_begin(Arena *arena, const Problem *problem, const Flow *flow);

/* Goes on until the budget has spent `until`. True if it has ended; then the verdict is unknown only if a run
 * has left the map. A yes appends the run's steps. */
bool bitmap_continue(Arena *arena, Bitmap *map, uint64_t until, Verdict *verdict, Ids *steps);
