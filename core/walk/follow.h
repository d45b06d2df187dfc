/* A run followed across one stage of a walk. */
#pragma once

#include "core/walk/across.h"
#include "core/walk/walk.h"

/* From any run of the parent's automaton; and from any run of the stage's own. If the parent asks nothing,
 * the first takes a run of the stage for its values. */
Lockstep lockstep_forwards(Arena *arena, const Stage *stage, Answer run, bool in_draft);
Lockstep lockstep_backwards(Arena *arena, const Stage *stage, Answer run, bool in_draft);

/* The place of a draft's second half; any other place stays. */
static inline Id walk_whole_stage(const Walk *walk, Id index) {
    return index + (walk->plan[index]->role == ROLE_DRAFT);
}

/* Whether there are two runs to set side by side at this place of the plan. */
bool walk_can_follow(const Walk *walk, Id index);

/* The lockstep at `index` for a run of the automaton of the built stage `from`, which may lie on either side.
 * If the run is blocked on its way there, it is the lockstep of the stage that blocks it. */
Lockstep walk_follow(Arena *arena, Walk *walk, Id index, Id from, Answer run);

/* The same for the walk's own witness, or a livelier one. It has no beats if there is none. */
Lockstep walk_follow_witness(Arena *arena, Walk *walk, Id index);
