/* The initial state of an IMITATOR model. A pta starts with all clocks at 0, whatever its parameters are, so
 * anything more is played out by edges that come before the model's own first location. */
#pragma once

#include "core/syntax/imitator/evaluate.h"

typedef struct {
    bool possible;    /* False if no values satisfy the initial constraint. */
    Fraction *values; /* As in ImiWorld. */
    Ids unassigned;   /* The variables that matter, and are 0 or False for want of a value. */
    ImiDifferences differences;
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

/* Gives the product its initial state, and the edges from there to the entries. True if that is a new one. */
bool imi_add_start(Arena *arena, const ImiModel *model, const ImiStart *start, ImiEntries entries,
                   Automaton *pta);

/* A name that is no state, label, clock or parameter of the pta yet. */
const char *imi_fresh_name(Arena *arena, const Automaton *pta, const char *name);

/* "p=2", "p-q>=1", "2<=p<=4" */
const char *imi_case_text(Arena *arena, const ImiModel *model, const ImiDifference *d, ImiRange range);
