/* Answers any question, by the shortest route through the reductions. */
#pragma once

#include "core/model/question.h"

/* A witness has been checked before it is returned. Any limit, and Ctrl-C, gives `unknown`; only bad input
 * escapes. */
Answer decide(Arena *arena, const Question *question);

/* Calls `find`, and turns a limit or Ctrl-C into `unknown`. What `find` had allocated is then freed.
 * Either way, the budget is lenient afterwards, so that the answer can be told. */
Answer answer_or_unknown(Arena *arena, Answer (*find)(Arena *arena, const void *context),
                         const void *context);

/* What `method` says within `allowance` units of work. It leaves nothing allocated. */
Verdict verdict_within(Arena *arena, Answer (*method)(Arena *arena, const Question *question),
                       const Question *question, uint64_t allowance);

/* Fails with STATUS_INTERNAL unless the answer's witness, if it has one, bears it out. It may set
 * `unchecked`. */
void confirm(Arena *arena, const Question *question, Answer *answer);

/* "freeze(r) stands under G" */
const char *blame_text(Arena *arena, Blame blame);
