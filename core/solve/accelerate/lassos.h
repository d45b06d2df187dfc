/* `buchi` as `reach`, in the manner of Lemma 4.1 but for binary updates. A run guesses an accepting state
 * and, in one more parameter, its value there. It must then come back to that state: with the same value, or
 * higher and by steps that work higher up too. */
#pragma once

#include "core/solve/problem/problem.h"

typedef struct {
    Problem reach;
    const Problem *buchi;
    Ids origin; /* By transition of `reach`: that of `buchi`, or NONE for a test of the new parameter. */
} Lassos;

/* Without `climbing`, only the loops that keep their value are there. */
Lassos lassos_of(Arena *arena, const Problem *buchi, bool climbing);

/* The infinite run that a witness for `reach` stands for; NULL if its loop climbs and is too long to list. */
const LongRun *lassos_run(Arena *arena, const Lassos *lassos, const LongRun *finite);
