/* Boxes: sets of values in which each parameter has an interval of its own. */
#pragma once

#include "core/sets/conditions/condition.h"

/* All values with which the same transitions make a run. The open parameters are numbered 0, 1, 2, ... */
const Condition *box_of_run(Arena *arena, const Question *question, const Run *run);
