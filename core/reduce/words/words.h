/* What the stage of Lemma 3.5 keeps in `private`, and what is made of that. */
#pragma once

#include "core/reduce/record/reduction.h"
#include "core/solve/sweep/sweep.h"

/* One line of a table. */
typedef struct {
    Id entry;  /* The state in which a run comes down; NONE for the way up from the start. */
    Ids exits; /* The states in which it can come up. Without any, it can reach the target. */
} TableLine;

typedef VEC(TableLine) TableLines;

typedef struct {
    Stage *s;
    const Automaton *a;
    Sweep *sweep;
    Ids state_of, depth;    /* By node. */
    VEC(TableLines) tables; /* By state. */
    Ids found_by;           /* By state: the first transition that leads there, or NONE. */
    VEC(Letter) letters;    /* By transition. */
    Id win, lose;
    Id least_level; /* On which a word is first accepted. */
} Words;

/* The transitions that the run's word takes, as far as the stage has followed them. */
Ids words_path(Arena *arena, const Stage *words, const Run *run);

/* The word that a path reads, with the table on each level. */
Strip words_strip(Arena *arena, const Stage *stage, Ids path);

/* The same with the excursions that its last table sums up. */
Figure *words_figure(Arena *arena, const Stage *stage, Ids path);

void words_add_beats(Arena *arena, Lockstep *lockstep);
