/* Infinite sequences of propositions and counter values, bound to no automaton, and formulas that hold on
 * them. */
#pragma once

#include "core/model/formula.h"

typedef struct {
    Ids labels;
    int64_t value;
} SequenceMoment;

/* The moments from `loop` on repeat for ever, each round `drift` higher than the one before. */
typedef struct {
    Table props;
    VEC(SequenceMoment) moments;
    Id loop;
    int64_t drift;
} Sequence;

/* By the checker of witnesses, for any sentence. */
bool sequence_satisfies(Arena *arena, const Sequence *s, const Formula *sentence);

/* A sequence on which a formula holds, for some value of each register; NULL if there is none.
 * The formula is in negation normal form and has no freeze. The result refers to `props`, which has all its
 * propositions. */
Sequence *sequence_for(Arena *arena, const Table *props, const Formula *f);

/* Writes the same sequence with the shortest prefix and loop. */
void sequence_shorten(Sequence *s);

/* Makes a sequence on which the sentence holds easier to read: without the positions and propositions that it
 * does not need, and with low values. Requires values below 2^32. */
void sequence_tidy(Arena *arena, Sequence *s, const Formula *sentence);
