/* Checks a proof that no target of a `reach` question about an oca is reachable: a condition for each state
 * that holds at the start, is kept by every transition, and is false in the targets. */
#pragma once

#include "core/model/question.h"
#include "core/sets/conditions/condition.h"

/* What the conditions speak of: variable 0 is the counter, and then come the open parameters in their order.
 * The counter is called `counter`, with primes if a parameter is. These names suit read_set. */
enum { INVARIANT_COUNTER = 0 };
Table invariant_variables(Arena *arena, const Question *question);

typedef enum { BREACH_NONE, BREACH_START, BREACH_STEP, BREACH_TARGET } BreachKind;

/* A configuration that shows the conditions to be no proof. At the start, it breaks its state's condition.
 * Otherwise it meets it; and it is in a target, or the transition leads it out of the next state's. */
typedef struct {
    BreachKind kind;
    Id state, transition;
    const int64_t *values; /* By variable. */
} Breach;

/* `conditions` is by state, and has no diagram. Exact, or it fails with STATUS_TOO_LARGE. */
Breach invariant_breach(Arena *arena, const Question *question, const Condition *const conditions[]);

/* Values that meet `before`, and with which `op` can be taken and breaks `after`; NULL if there are none. */
const int64_t *step_breach(Arena *arena, const Question *question, const Condition *before, Op op,
                           const Condition *after);

/* When `op` can be taken. */
Condition step_guard(const Question *question, Op op);
