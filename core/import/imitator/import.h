/* An IMITATOR model as one pta, in which the same locations are reachable for natural values of the
 * parameters.
 */
#pragma once

#include "core/import/imitator/read/model.h"

typedef struct {
    Automaton *pta;
    Strings notes;       /* What its user should know, a sentence each. */
    Ids goals, frontier; /* The frontier's states are no goals, and lack their edges. */
    /* "x is stopped in A.l", if that matters. No time then passes there, so the pta has only some of the
     * runs. */
    const char *stopwatch;
    const char *runaway; /* A variable with too many values. Only without a goal, and there is no pta then. */
    Span stop;           /* Where the model has the one or the other. */
} Imported;

/* Each location of the model is a state or a label of the pta, reachable or not: l if its automaton is alone,
 * otherwise "A.l". The states in which `goal` holds have no edges; it may be NULL. Only the nearest
 * `most` states get theirs. Whatever cannot be
 * translated is rejected, with a span in the model's files. */
Imported imitator_pta(Arena *arena, const ImiModel *model, const ImiExpression *goal, Id most,
                      const char *name);

/* The pta for the workspace, which keeps the model's text. With a stopwatch or a runaway variable it has only
 * the parameters besides. */
Imported import_imitator(Arena *arena, const ImiModel *model, const char *name);
