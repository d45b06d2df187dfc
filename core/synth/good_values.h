/* All good values of a question at once, as the sweep's automaton made minimal or as a union of meshes. */
#pragma once

#include "core/sets/conditions/condition.h"

/* The `reach` or `buchi` question about a counter automaton that has the same witnesses. Its parameters are
 * the question's own, and then a formula's registers. */
Question counter_question(Arena *arena, const Question *question);

/* The values that have a witness: for `forall`, those with a run that breaks the formula. If the formula to
 * be satisfied is not flat, this is only part of them. The diagram numbers the open parameters 0, 1, 2, ...
 */
const Diagram *good_values(Arena *arena, const Question *question);

/* The same values, whatever the sizes of updates and periods; NULL if they were not found. It need not come
 * to an end: see accelerate.h. */
const Condition *good_meshes(Arena *arena, const Question *question, uint64_t patience, bool backwards);

/* The same for `reach` on an oca, with the sums of several loops as atoms; or NULL. It is NULL too if no such
 * atom stands for more than `few` cases, since the set can then be written without. */
const Condition *good_sums(Arena *arena, const Question *question, int64_t few);

/* The same for a pta, whatever the sizes of its constants; or NULL. This need not come to an end either. */
const Condition *good_zones(Arena *arena, const Question *question);
