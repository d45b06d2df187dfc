/* Finds a short invariant for a `reach` question about an oca. */
#pragma once

#include "core/check/invariant.h"

typedef enum {
    EFFORT_GLANCE, /* Only cheap arguments, and little work on them. */
    EFFORT_FULL,
} ProofEffort;

/* By state, and not checked yet. NULL if a target is reachable, or if a glance was not enough. Past the
 * limits it fails with STATUS_TOO_LARGE. */
const Condition **find_invariant(Arena *arena, const Question *question, ProofEffort effort);
