/* One question on its way through the proof. Stages are built when first needed, and never change. */
#pragma once

#include "core/reduce/record/reductions.h"

enum { MOST_STAGES = 12 };

typedef struct {
    Arena *arena;
    Id count;
    StageKind plan[MOST_STAGES];
    const Stage *stages[MOST_STAGES];
    Id last_counter; /* The last stage with a counter automaton, which is the one that gets solved. */
    bool solved;
    Answer answers[MOST_STAGES]; /* Once solved: for that stage and those it came from. */
} Walk;

/* These take over `arena`, in which the question or formula must live. */
Walk *walk_open(Arena *arena, const Question *question);
Walk *walk_open_hardness(Arena *arena, const Question *question);
Walk *walk_open_sat(Arena *arena, const Cnf *cnf);

/* The place of a kind of stage in the plan, or NONE. */
Id walk_find(const Walk *walk, StageKind kind);

/* Builds the stage, and those it rests on, if need be. A failure leaves the walk usable; its debris is in
 * `scratch`. */
const Stage *walk_stage(Arena *scratch, Walk *walk, Id index);

/* The answer to the question of a stage with a counter or timed automaton, with a checked witness. */
Answer walk_answer(Arena *scratch, Walk *walk, Id index);

/* The stage whose run stands for the witness at this one: itself, unless it has no counter or timed
 * automaton. */
Id walk_run_stage(const Walk *walk, Id index);
