/* A run of a stage's automaton that grows move by move, beside a run of the parent. */
#pragma once

#include "core/reduce/record/stage.h"

enum { LONGEST_TRAIL = MOST_LISTED_STEPS };

typedef struct {
    Arena *arena;
    const Stage *stage;
    Graph graph;
    Run *run;
    const char *obstacle; /* Why it could not go on; or NULL. */
} Trail;

/* The stage's first parameters get `params`; the others their fixed values, or 0. */
Trail trail_start(Arena *arena, const Stage *stage, Values params);

/* Each of these is false, and leaves an obstacle, if it cannot be done or an earlier one could not. They fail
 * with STATUS_TOO_LARGE beyond LONGEST_TRAIL moves. */
bool trail_take(Trail *trail, Id transition);
bool trail_enter(Trail *trail, Id state); /* By any transition that leads there. */

/* The shortest way through what was made for the parent's transition, up to its completion. */
bool trail_mirror(Trail *trail, Id old);

/* The shortest way to this configuration that has nothing to do with any transition of the parent. */
bool trail_seek(Trail *trail, Id state, int64_t value);

/* Goes on with `move` for each transition of the parent's run, for ever if that is infinite. */
typedef bool TrailMove(Trail *trail, Id old);
Answer trail_along(Trail *trail, const Run *old, TrailMove *move);

/* The run so far, with the obstacle as its reason. */
Answer trail_answer(const Trail *trail);

/* The usual way forwards: each transition is mirrored. */
Answer push_run(Arena *arena, const Stage *stage, Answer answer);

/* "`p -> q : =x` is blocked: the counter is 2, and x = 3"; NULL if it is not. */
const char *move_obstacle(Arena *arena, const Automaton *a, Values params, int64_t value, Id transition);
