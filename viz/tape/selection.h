/* Which rows or columns of a long picture are shown. */
#pragma once

#include "core/base/vec.h"

/* The places of `most` of the weightiest, ascending, with NONE for each stretch that is left out. Among
 * equals, those near `centre` win. A stretch of one is not left out, and nothing is if little would be saved.
 */
Ids selection_of(Arena *arena, const Id weights[], Id count, Id most, Id centre);
