/* Infinite sequences of propositions and counter values, bound to no automaton, and formulas that hold on
 * them. */
#pragma once

#include "core/model/formula.h"

typedef struct {
    Ids labels;
    int64_t value;
} Moment;

/* The moments from `loop` on repeat for ever, each round `drift` higher than the one before. */
typedef struct {
    Table props;
    VEC(Moment) moments;
    Id loop;
    int64_t drift;
} Sequence;

/* By the checker of witnesses, for any sentence. */
bool sequence_satisfies(Arena *arena, const Sequence *s, const Formula *sentence);

/* A sequence on which a formula holds, for some value of each register; NULL if there is none.
 * The formula is in negation normal form and has no freeze. The result refers to `props`, which has all its
 * propositions. */
Sequence *sequence_for(Arena *arena, const Table *props, const Formula *f);

/* Makes the values 0, 1, 2, ... in the same order, which no formula can tell, unless the sequence climbs.
 * Requires values below 2^32. */
void sequence_close_up(Arena *arena, Sequence *s);

/* Writes the same sequence with the shortest prefix and loop. */
void sequence_shorten(Sequence *s);
