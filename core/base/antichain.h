/* Alternatives, each a set of demands, of which only the least demanding are kept: a monotone formula in
 * disjunctive normal form. An antichain lists the numbers that its sorted sets have in `sets`. */
#pragma once

#include "core/base/table.h"

void antichain_add(Arena *arena, Table *sets, Ids *antichain, Ids set);

/* The one alternative `set`, which need not be sorted. */
Ids antichain_of(Arena *arena, Table *sets, Ids set);
Ids antichain_or(Arena *arena, Table *sets, Ids a, Ids b);
Ids antichain_and(Arena *arena, Table *sets, Ids a, Ids b);
