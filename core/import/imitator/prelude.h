/* A pta starts with all clocks at 0, whatever its parameters are, so anything more that a model's `init` says
 * is played out by edges that come before its own first location. */
#pragma once

#include "core/import/imitator/start.h"

/* Gives the product its initial state, and the edges from there to the entries. True if that is a new one. */
bool imi_add_prelude(Arena *arena, const ImiModel *model, const ImiStart *start, ImiEntries entries,
                     Automaton *pta);

/* A name that is no state, label, clock or parameter of the pta yet. */
const char *imi_fresh_name(Arena *arena, const Automaton *pta, const char *name);

/* "2*p+q-1" */
const char *imi_compact_text(Arena *arena, const ImiModel *model, Linear sum);

/* "p=2", "p-q>=1", "2<=p<=4" */
const char *imi_case_text(Arena *arena, const ImiModel *model, const ImiSplit *d, ImiRange range);
