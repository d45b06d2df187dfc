/* Which steps of a stage to stop at. A step's kind is its rule. */
#pragma once

#include "core/reduce/record/stage.h"

typedef enum {
    PACE_FULL,   /* Every step. */
    PACE_FOLDED, /* Those that do not lie inside an earlier stage's gadget. */
    PACE_TOUR, /* One of each kind, outside the gadgets if there is one there; and the last, which sums up. */
} Pace;

/* Ascending, from 1. The last step is always among them. */
Ids pace_stops(Arena *arena, const Stage *stage, Pace pace);

/* Counts by kind the steps between `from` and `to` that are no stops; NULL if there is none. */
const char *pace_passed(Arena *arena, const Stage *stage, Ids stops, Id from, Id to);
