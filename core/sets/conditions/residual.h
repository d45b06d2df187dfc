/* A condition as a deterministic automaton over levels. Its state is the residual: what is left of the
 * condition once the levels so far have been read. Bit i of a letter is params.at[i].
 *
 * No state counts up to a constant. Instead the caller says which level is read, and the answer depends on
 * that only through the stretch in which it lies. */
#pragma once

#include "core/sets/conditions/condition.h"

typedef struct Residuals Residuals;

typedef struct {
    Residuals *residuals;
    Ids params;       /* Those that the condition mentions. */
    Values stretches; /* The levels at which they begin, ascending from 0. */
    Id start;         /* Like any state, it may be NODE_WIN or NODE_LOSE. */
} Tester;

Tester residuals_of(Arena *arena, const Condition *c);

/* The unplaced parameters on which the answer may still depend. */
Letter residual_open(const Residuals *r, Id state);

/* States are numbered as they are found. */
Id residual_follow(Residuals *r, Id state, int64_t level, Letter letter);
