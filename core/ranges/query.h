/* The queries as the shell asks them: parameters may range, and a pta may have any bounds and any number of
 * parametric clocks. As with `decide`, a limit or Ctrl-C gives `unknown`, only bad input escapes, and the
 * budget is lenient afterwards. */
#pragma once

#include "core/import/imitator/read/model.h"
#include "core/synth/synth.h"

/* A witness has been checked against the question as it stands. */
Answer query_answer(Arena *arena, const Question *question);

/* Gives a `no` about a pta a plainer reason, if the targets or the model's initial state never arise. */
void query_explain_no(Arena *arena, const Question *question, Answer *answer);

typedef struct {
    Synthesis found; /* The set lies within the ranges, and so does its outsider. */
    const Condition
        *brief; /* The same set for a reader who knows the ranges; NULL if it has no written form. */
} QuerySet;

QuerySet query_set(Arena *arena, const Question *question);

/* The ranges, over the open parameters. */
const Condition *ranges_condition(Arena *arena, const Question *question);

/* The values within the ranges at which `good` holds, which has no diagram. A limit escapes. */
QuerySet set_within_ranges(Arena *arena, const Question *question, const Condition *good);

/* `instance` as the question whether its model, which this is, has an initial state at all. */
Question start_question(Arena *arena, const Question *instance, const ImiModel *model);

/* The reason for a `no` if the model has none. */
const char *no_start_text(const Question *instance);
