/* Figure 1: the chain of problems behind the upper bounds, and what is known of each. */
#pragma once

#include "core/reduce/record/reduction.h"

typedef struct {
    const char *problem;
    const char *bound, *source;
    const Reduction *onwards; /* To the next problem; NULL for the last. */
    bool exponential;         /* What that reduction costs. */
} OutlineRow;

enum { OUTLINE_ROWS = 6 };
extern const OutlineRow proof_outline[OUTLINE_ROWS];
