/* `reach` on a pta, searched by zones. Unlike regions, these need not multiply with each further clock and
 * each larger constant. With all parameters fixed the search decides; with open ones it need not end. */
#pragma once

#include "core/solve/accelerate/accelerate.h"

/* At most one clock meets open parameters, and clocks and constants are few and small enough for the
 * arithmetic. */
bool zones_apply(Arena *arena, const Question *question);

/* Requires that they apply. There is no verdict if the answer hangs on more than zones can say of the open
 * parameters, such as their sum. */
Answer solve_by_zones(Arena *arena, const Question *question);

/* Requires that they apply. Marks every location that a run reaches and from which a path leads to a target,
 * and maybe more. False if a target is among those. */
bool zones_reached(Arena *arena, const Question *question, bool reached[]);

/* Requires that they apply. Exactly the good values; false if no parameter is open, or as there is no verdict
 * above. */
bool zones_good_values(Arena *arena, const Question *question, GoodMeshes *good);
