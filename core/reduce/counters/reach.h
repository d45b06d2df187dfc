/* What the construction of Lemma 4.1 keeps for its runs. The old transitions keep their numbers. */
#pragma once

#include "core/reduce/record/reduction.h"

/* An accepting state, and the states that a cycle through it can use. */
typedef struct {
    Id accepting;
    Ids states;
    Id store, again; /* The two tests =y. */
} ReachCopy;

typedef VEC(ReachCopy) ReachCopies;

typedef struct {
    ReachCopies copies;
    Id y;
    Ids t;
    Id first_exit; /* From here on come a transition for each state of T, and then the chain; or NONE. */
} ReachRecord;

Answer push_lasso(Arena *arena, const Stage *stage, Answer answer);
Answer pull_back_lasso(Arena *arena, const Stage *stage, Answer answer);
LongRun *pull_back_long_lasso(Arena *arena, const Stage *stage, const LongRun *run);
void narrate_lasso(Arena *arena, const Lockstep *lockstep, Beat *beat);
