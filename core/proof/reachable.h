/* Conditions that hold in every configuration that a `reach` question's oca can reach, and that every
 * transition keeps. They say all that a method knows, which is mostly far more than a proof needs. */
#pragma once

#include "core/check/invariant.h"

typedef enum {
    REACHABLE_HULLS,     /* For each state, one range and one remainder for each difference. */
    REACHABLE_SIGNS,     /* One such hull for each order that the counter and the parameters can have. */
    REACHABLE_UNIONS,    /* Unions of those, from a search that need not end. */
    REACHABLE_BACKWARDS, /* The hulls, less the unions that the same search finds from the targets. */
    REACHABLE_EXACT,     /* A `synth` for each state that is asked about. */
} ReachableMethod;

typedef struct {
    Arena *arena;
    const Question *question;
    const Condition **known; /* By state; NULL until it is asked for. */
    const bool *matters;     /* By state: whether a path leads on to a target. */
} Reachable;

/* NULL if they leave a target in. The unions are exact for the first `patience` units of work. */
Reachable *reachable_by(Arena *arena, const Question *question, ReachableMethod method, uint64_t patience);

/* Over the variables of core/check/invariant.h. Fails with STATUS_TOO_LARGE if it cannot be written down. */
const Condition *reachable_at(Reachable *r, Id state);
