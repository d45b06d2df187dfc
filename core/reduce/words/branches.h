/* Appendix A: a run of the counter automaton is the main branch of a run tree on its parameter word. */
#pragma once

#include "core/reduce/record/reduction.h"

/* What a side branch that starts in some state has found, if it succeeds and if it fails. The stage keeps one
 * for each of its states, in `private`. */
typedef struct {
    const char *holds, *fails;
} BranchCheck;

/* The word that spells these values. */
Word parameter_word(Arena *arena, Values params);

Answer branches_push(Arena *arena, const Stage *a2a, Answer answer);
Answer branches_pull_back(Arena *arena, const Stage *a2a, Answer answer);

typedef struct {
    RunTree *tree;
    Ids visits, main; /* By moment: the visit of the run, and the vertex that stands for it. */
} Branches;

/* The tree whose main branch follows the run, as far as the word lets it. Of a long run it leaps over most
 * moves, but not that to the visit `kept`; nor any, if that is NONE. */
Branches branches_of(Arena *arena, const Stage *a2a, const Word *word, const Run *run, Id kept);

void branches_add_beats(Arena *arena, Lockstep *lockstep);
const Figure *branches_figure(Arena *arena, const Stage *a2a, const Answer *witness);
void branches_tell(WitnessTelling *t);
