/* Only infinite runs count (Definition 2.1), so an answer without a witness can be true and still mislead. */
#pragma once

#include "core/model/question.h"

typedef struct {
    enum { DEAD_END_NONE, DEAD_END_EVERYWHERE, DEAD_END_STATE, DEAD_END_CONFIGURATION } kind;
    Id state; /* Where a run ends that would be a witness if it could stay there, */
    int64_t value;
    Values params; /* and with which values. */
} DeadEnd;

/* For a question that has this answer. It makes a brief search, and fails at no limit. */
DeadEnd dead_end_behind(Arena *arena, const Question *question, Verdict verdict);
