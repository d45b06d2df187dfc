/* Decides `nonempty` and `accepts` for any alternating two-way automaton (Theorem 3.2). */
#pragma once

#include "core/model/question.h"

/* A yes to `nonempty` comes with a word. */
Answer solve_alternating(Arena *arena, const Question *question);
