/* What the `init` of an IMITATOR model says of the variables, clocks and parameters. */
#pragma once

#include "core/import/imitator/read/evaluate.h"

typedef struct {
    bool possible;  /* False if no values satisfy the initial constraint. */
    Linear *values; /* As in ImiWorld. */
    Ids unassigned; /* The variables that matter, and are 0 or False for want of a value. */
    ImiSplits splits;
    bool *fixed; /* By clock: whether it starts at one value. */
    Id *leader;  /* By clock: the first of those that start equal to it. */
    Guard guard; /* On the clocks that are not fixed. */
} ImiStart;

ImiStart imi_start(Arena *arena, const ImiModel *model);

/* A state of the product in which the model starts, if the parameters fall into these cases. */
typedef struct {
    Id state;
    const ImiRange *cases;
    Id case_count;
} ImiEntry;

typedef VEC(ImiEntry) ImiEntries;
