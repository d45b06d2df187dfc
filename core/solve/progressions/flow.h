/* A `reach` problem without parameters, in a form that can be searched from either end. */
#pragma once

#include "core/solve/problem/interval.h"
#include "core/solve/problem/problem.h"

#define NO_CEILING INT64_MAX
#define HIGHEST_IN_FLOW INT64_C(4000000000000000000) /* Two such numbers can be added. */

/* It can be taken at the values from `least` to `most`, which may be NO_CEILING. */
typedef struct {
    int64_t least, most, effect;
    Id transition; /* NONE if it stands for no step. */
} FlowMove;

/* Its vertices are the states, and then some more. */
typedef struct {
    Graph graph; /* Tagged with moves. */
    VEC(FlowMove) moves;
    Id *rank; /* By vertex: the number of its component. No arc leads to a lower one. */
    Id ranks;
} Flow;

/* It loses no target that can be reached with parameters in the box. A test succeeds if it does for some
 * value in there, though an equality may do so only once. */
Flow flow_of(Arena *arena, const Problem *problem, const Interval box[]);

Flow flow_reversed(Arena *arena, const Flow *flow);

static inline bool flow_is_target(const Problem *problem, Id vertex) {
    return vertex < problem->graph.count && problem->target[vertex];
}

static inline int64_t ceiling_plus(int64_t ceiling, int64_t amount) {
    return ceiling == NO_CEILING ? ceiling : ceiling + amount;
}
