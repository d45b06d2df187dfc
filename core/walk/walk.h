/* One question on its way through the proof. Stages are built when first needed, and never change. */
#pragma once

#include "core/reduce/routes.h"

typedef struct {
    Arena *arena;
    Id count;
    const Reduction *plan[MOST_STAGES];
    const Stage *stages[MOST_STAGES];
    const char *file; /* The text that the input was read from; or NULL. */
    Id last_counter;  /* The last link, which is the one that gets solved. */
    bool solved;
    Answer answers[MOST_STAGES]; /* Once solved: for that stage and those it came from. */
} Walk;

/* These take over `arena`, in which the question must live. A NULL route is the one for such a query. */
Walk *walk_open(Arena *arena, const Route *route, const Question *question);
Walk *walk_open_file(Arena *arena, const Route *route, const char *text);

/* The same input and the stages up to `index`, whose question must be the route's, and then those of the
 * route. It shares nothing with the old walk. */
Walk *walk_continued(Arena *arena, const Walk *old, Id index, const Route *route);

/* The place of one of the walk's stages. */
Id walk_place(const Walk *walk, const Stage *stage);

/* Builds the stage, and those it rests on, if need be. A failure leaves the walk usable; its debris is in
 * `scratch`. */
const Stage *walk_stage(Arena *scratch, Walk *walk, Id index);

/* The answer to the question of a stage with a counter or timed automaton, with a checked witness. Only a
 * walk that ends with another question than `reach` on an oca can have an unknown one. */
Answer walk_answer(Arena *scratch, Walk *walk, Id index);

/* The stage whose run stands for the witness at this one: itself, unless it has no counter or timed
 * automaton. */
Id walk_run_stage(const Walk *walk, Id index);

/* Adds what a built stage has to say about the witness in `telling`; unless `in_words`, only its numbers
 * count. */
void walk_tell_witness(const Walk *walk, Id index, bool in_words, WitnessTelling *telling);
