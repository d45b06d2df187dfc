/* Whether some natural numbers satisfy several conditions at once. Of core/sets this takes only the type. */
#pragma once

#include "core/sets/conditions/condition.h"

/* That a condition without a diagram holds, or fails, once `shift` is added to its variable 0. */
typedef struct {
    const Condition *condition;
    bool fails;
    int64_t shift;
} Claim;

/* Low values for the variables that bear out all claims; NULL if there are none. Exact, or it fails with
 * STATUS_TOO_LARGE. */
const int64_t *claims_example(Arena *arena, const Claim claims[], Id count, Id variables);
