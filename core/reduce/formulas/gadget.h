/* What others need to know about the gadget of Lemma 4.5. */
#pragma once

#include "core/reduce/record/reduction.h"

/* How many positions a run spends in the gadget for z. */
double gadget_positions(int64_t z);

/* The stage's hooks that have to do with runs. */
Answer push_through_gadgets(Arena *arena, const Stage *stage, Answer answer);
void narrate_gadget(Arena *arena, const Lockstep *lockstep, Beat *beat);
void tell_gadget_run(WitnessTelling *telling);
