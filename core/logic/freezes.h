/* Formulas with fewer freezes, or none, that stand in for one that has them. Each function takes and gives
 * negation normal form. A freeze is repeated if it stands where Definition 2.3 forbids it. */
#pragma once

#include "core/model/formula.h"

/* The same formula, in which each freeze has a register of its own. Free registers keep their names, and no
 * other gets a name in `taken`, which may be NULL. */
const Formula *renamed_apart(Arena *arena, const Formula *f, const Table *taken);

/* Lemma 4.3: each freeze(r) becomes the test =r. Requires a register for each freeze.
 * It implies `f`; and if `f` is flat and holds, it holds too for some values of the registers. */
const Formula *thawed(Arena *arena, const Formula *f);

/* A flat formula that holds wherever `f` does, if each register stands for one value throughout, as in Lemma
 * 4.3. Requires a register for each freeze. A repeated freeze goes, and its tests become true. With `borrow`,
 * they still count wherever the counter equals a register that is not repeated. */
const Formula *flat_weakening(Arena *arena, const Formula *f, bool borrow);

/* The same formula, with two things said of each operator that repeats freezes: unless it can do without
 * them, at some moment it needs one; and at some moment the counter is as low as it will ever be again.
 * The freezes at those moments are not repeated. */
const Formula *with_telling_moments(Arena *arena, const Formula *f);

/* The same formula, with the first rounds of each repeating operator written out. Those freezes are then not
 * repeated. */
const Formula *unrolled(Arena *arena, const Formula *f, unsigned rounds);

/* The same formula, with each freeze moved inside & and |, and dropped where nothing tests it. It need not
 * be in normal form. */
const Formula *freezes_inwards(Arena *arena, const Formula *f);
