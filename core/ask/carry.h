/* Carries a witness back through a reduction, whether it is listed or condensed. */
#pragma once

#include "core/reduce/record/stage.h"

/* The answer to the parent's question; one without a witness stays as it is. A condensed witness comes back
 * listed if it is short enough there. Fails with STATUS_TOO_LARGE if the parent needs a list, as a timed
 * automaton does, and it is not. */
Answer carry_back(Arena *arena, const Stage *stage, Answer answer);
