/* What the translation of Proposition 6.2 keeps for its runs. */
#pragma once

#include "core/reduce/record/reduction.h"
#include "core/reduce/timed/shapes.h"

/* A run arrives in `enter`, and passes the invariant's tests of the counter to get to `stay`. Without any,
 * they are one. */
typedef struct {
    Id enter, stay;
} ClockDoors;

typedef struct {
    Clocks clocks;
    Table places;            /* A shape, and the location as the whole part of one more reading. */
    const ClockDoors *doors; /* By place. */
} ClockPlaces;

Answer push_timed_run(Arena *arena, const Stage *stage, Answer answer);
Answer pull_back_times(Arena *arena, const Stage *stage, Answer answer);
void narrate_clocks(Arena *arena, const Lockstep *lockstep, Beat *beat);
