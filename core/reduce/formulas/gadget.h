/* What others need to know about the gadget of Lemma 4.5. */
#pragma once

#include "core/base/text.h"

/* How many positions a run spends in the gadget for z. */
double gadget_positions(int64_t z);
