/* The stages of a walk spell large updates out as chains, which the solver would go through one by one. */
#pragma once

#include "core/model/question.h"

/* Decides a `reach` question, whose updates are at most 1, with each long chain of updates taken as one. The
 * witness is a run of the question's own automaton. */
Answer solve_with_chains_joined(Arena *arena, const Question *question);
