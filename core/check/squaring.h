/* Lemma 3.7: what a run can do between two marks, however far apart, in time that grows with the digits of
 * the gap. */
#pragma once

#include "core/model/run.h"

/* The levels strictly between two neighbouring marks, on all of which every test has the same outcome. */
typedef struct {
    const Automaton *a; /* With updates of at most 1. */
    Values params;
    Ids states;        /* The only ones that a run may use there. */
    int64_t low, high; /* The marks; high - low is at least 2. */
} Gap;

typedef struct Passages Passages;

/* The heights of the slabs on the way to one of so many levels: each is twice the last, or one more. */
Values gap_heights(Arena *arena, int64_t levels);

Passages *gap_passages(Arena *arena, const Gap *gap);

/* Whether a run that enters the gap in state `p`, from the low or the high mark, can first leave it in state
 * `q`, on the low or the high mark. Both states must be among the gap's. */
bool passage_exists(const Passages *passages, Id p, bool from_high, Id q, bool to_high);

/* How often two slabs of levels were joined. */
unsigned passages_joins(const Passages *passages);
