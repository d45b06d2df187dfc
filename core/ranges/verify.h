/* For which values does a property of an IMITATOR model hold? */
#pragma once

#include "core/import/imitator/read/property.h"
#include "core/ranges/query.h"

typedef struct {
    /* It has the property's text, and the pta that was built for it. Unless a run decides, the targets
     * include the states beyond which that was not built. */
    Question question;
    QuerySet values; /* If no parameter is open and a run decides, the answer has that run. */
} Verification;

/* `instance` gives values and ranges to the model's parameters. Values for which the model has no initial
 * state are in no set. Limits are as for query_set; a variable that the property reads may still be rejected,
 * with a span. */
Verification verify_property(Arena *arena, const Question *instance, const ImiModel *model,
                             ImiProperty property);
