/* A reach or buchi question about a counter automaton, cut down to the transitions that a witness could take.
 */
#pragma once

#include "core/model/question.h"

typedef struct {
    const Automaton *a;
    bool buchi;
    Values fixed;
    const bool *target; /* For buchi, only those on a cycle. */
    Graph graph;        /* Tagged with transitions. */
    int64_t stride;     /* The size of its largest update. */
    int64_t factor;     /* The greatest common divisor of its updates; 0 if none changes the counter. */
    bool hopeless;      /* The graph alone says no. */
} Problem;

Problem problem_of(Arena *arena, const Question *question);

/* For `reach`: its runs start in the targets with any value, and go backwards to the initial configuration.
 * It has the same good values, and the same states and two more. */
Problem problem_reversed(Arena *arena, const Problem *problem);

/* A transition's label, with a fixed parameter replaced by its value. */
Op problem_op(const Problem *problem, Id transition);

/* The open parameters that are tested, in their order. */
Ids problem_open_params(Arena *arena, const Problem *problem);

/* By state: which of the first 64 parameters some path from there tests, as a set of bits. */
uint64_t *problem_live_params(Arena *arena, const Problem *problem);
