/* A run of a counter automaton as the few points that are worth showing. */
#pragma once

#include "core/model/question.h"

enum { MOST_STEPS_IN_FULL = 40 };

typedef struct {
    Number step, value;
    Id state, transition; /* The one that leads here. NONE at the start, and after a leap over several. */
    Number passes;        /* After a leap: how many further passes of a stretch it stands for. */
} Waypoint;

typedef struct {
    VEC(Waypoint) points;
    Id loop; /* The point at which an infinite run's loop starts, or NONE. It ends at the last. */
} Waypoints;

/* A run of up to `in_full` steps has a point for each configuration. In a longer one, a stretch that repeats
 * has its first pass and then a leap to its end. */
Waypoints waypoints_of(Arena *arena, const Automaton *a, const Answer *answer, Id in_full);

static inline bool answer_has_run(const Answer *answer) {
    return answer_has_witness(answer) && !answer->word;
}

/* The transitions that a run of any kind takes; those of a stretch that repeats, at least once. */
Ids answer_transitions(Arena *arena, const Answer *answer);
