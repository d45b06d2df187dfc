/* Questions about a pta that the solvers can take, made from one that they cannot. States and edges keep
 * their numbers, and time is stretched until every bound is whole. */
#pragma once

#include "core/model/question.h"
#include "core/sets/conditions/condition.h"

#define RANGE_ENDLESS INT64_MAX /* As the `most` of a range. */

typedef struct {
    Question question;
    int64_t stretch; /* Its units of time to one of the original's. */
} PtaInstance;

/* By parameter: its value, its range, or 0..RANGE_ENDLESS. */
ParamRange *question_box(Arena *arena, const Question *question);

/* Each bound takes its most lenient value in the box, so that no run for values in there is lost; or its
 * strictest, so that each run is one for all of them. For a single valuation the two are the same, and exact.
 * The plain tests of the clock `kept`, which may be NONE, keep their open parameters. */
PtaInstance instance_over(Arena *arena, const Question *question, const ParamRange box[], bool lenient,
                          Id kept);

/* Whether the paper decides the question: at most one clock meets open parameters, each alone and not
 * multiplied. */
bool has_one_parametric_clock(Arena *arena, const Question *question);

/* Why it does not, as a sentence; NULL if it does. */
const char *obstacle_text(Arena *arena, const Question *question);

/* Requires that it does. The instance's parameters are the original's times the stretch. */
PtaInstance instance_stretched(Arena *arena, const Question *question);

/* The condition on x, where `c` speaks of stretch * x and has no diagram. */
const Condition *condition_unstretched(Arena *arena, const Condition *c, int64_t stretch);
