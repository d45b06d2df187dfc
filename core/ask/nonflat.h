/* What can still be proved where the question is undecidable (Theorems 5.1 and 5.2). */
#pragma once

#include "core/model/question.h"

/* Whether some run satisfies the formula, or for `forall` its negation. It gives up after a fixed amount of
 * work. */
Answer decide_nonflat(Arena *arena, const Question *question);

/* The `exists` question for a flat formula that is weaker than the one to be satisfied; its automaton may be
 * another, with the same parameters. Attempts count from 0, and the cheapest come first. */
enum { WEAKENINGS = 12 };
Question weakened_question(Arena *arena, const Question *question, unsigned attempt);

/* "the formula is not flat, as freeze(r) stands under G. That is undecidable in general (Theorem 5.1)" */
const char *undecidable_text(Arena *arena, const Question *question);
