/* What others need to know about the gadget of Lemma 4.5. */
#pragma once

#include "core/base/text.h"

/* The paper's bits(z). */
unsigned gadget_bits(int64_t z);

/* How many positions a run spends in the gadget for z. */
double gadget_positions(int64_t z);

/* `number` in `bits` digits, lowest first, as the gadget writes it. */
const char *gadget_block(Arena *arena, int64_t number, unsigned bits);
