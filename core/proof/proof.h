/* The proof of an answer that has no witness. */
#pragma once

#include "core/proof/find.h"

typedef struct {
    Question question; /* `reach` on an oca: the user's own, or the one that the reductions end with. */
    const char *goal;  /* What no run gets to: "done", "any of the accepting states p, q". */
    Table variables;
    const Condition **conditions; /* By state. They have passed core/check/invariant.h. */
    Strings trusted;              /* A sentence for each reduction, which no check covers. */
} Proof;

/* Whether this verdict says of an oca or a pta that there is no such run. */
bool verdict_needs_proof(const Question *question, Verdict verdict);

/* For a question with such a verdict, or a property whose targets no run reaches, which must outlive the
 * proof. Fails with STATUS_TOO_LARGE past the limits, and with STATUS_INTERNAL if the verdict turns out to be
 * wrong. */
Proof proof_of(Arena *arena, const Question *question);

/* The same for an oca, from cheap arguments and with no reduction but the product. It has no conditions if
 * they are not enough, and leaves out those of the states that test ranges. */
Proof proof_at_a_glance(Arena *arena, const Question *question);

/* The `reach` question about an oca that has the same answer as `reach` on an oca or a pta. */
Question reach_on_counter(Arena *arena, const Question *question);
