/* The reductions, one file each. Each takes the stage before it and gives a stage whose question has the same
 * answer. The result lives in `arena` and refers to its parent, which must outlive it. */
#pragma once

#include "core/import/dimacs.h"
#include "core/reduce/record/stage.h"

/* Definition 2.3: `exists` or `forall` becomes `exists`, in negation normal form and with a register for each
 * freeze. After `forall` the answer is the opposite one. */
const Stage *reduce_normal(Arena *arena, const Stage *parent);

/* Lemma 4.5: no update beyond ±1 is left. Requires the normal form. */
const Stage *reduce_gadget(Arena *arena, const Stage *parent);

/* The same for `reach` and `buchi`, by chains. */
const Stage *reduce_unary(Arena *arena, const Stage *parent);

/* Lemma 4.3: `exists` becomes `buchi`, in two views of one construction. Requires a register for each freeze.
 * If the formula is not flat, only yes carries back. The product's parent is the tableau's. */
const Stage *reduce_tableau(Arena *arena, const Stage *parent);
const Stage *reduce_product(Arena *arena, const Stage *tableau);

/* The tableau's state that a state of a recorded product has; NONE inside a chain of register tests. */
Id product_set(const Stage *product, Id state);

/* Lemma 4.1: `buchi` becomes `reach`. Requires updates of at most 1. */
const Stage *reduce_reach(Arena *arena, const Stage *parent);

/* Proposition 6.2: `reach` on a pta becomes `reach` on an oca. Rejects two clocks that meet open parameters.
 */
const Stage *reduce_clocks(Arena *arena, const Stage *parent);

/* Whether that oca can have a constant other than 0. */
bool clocks_need_constants(Arena *arena, const Question *question);

/* Theorem 3.9: no constant other than 0 is left. */
const Stage *reduce_constants(Arena *arena, const Stage *parent);

/* Lemma 3.3: `reach` becomes `nonempty`. Requires updates of at most 1, and 0 as the only constant.
 * The oca's states keep their numbers; letter 0 is _, and letter x + 1 is parameter x. */
const Stage *reduce_a2a(Arena *arena, const Stage *parent);

/* Lemma 3.5: the one-way automaton over parameter words, for the `reach` question of `parent`.
 * If the answer is no, it is complete. */
const Stage *reduce_words(Arena *arena, const Stage *parent);

/* The transitions of that stage that the word of these values takes, as far as the stage has followed them.
 */
Ids words_path(Arena *arena, const Stage *words, Values values);

/* Theorem 3.8: the certificate for a witness of the parent's `reach` question. */
const Stage *reduce_certificate(Arena *arena, const Stage *parent, const Answer *answer);

/* What stands in for it when the answer is no: the tables of `words`, as a closed set. */
const Stage *reduce_refutation(Arena *arena, const Stage *words);

/* Lemma 4.8: `exists` stays `exists`, and no parameter is left. */
const Stage *reduce_registers(Arena *arena, const Stage *parent);

/* The hardness half of Theorem 3.8: a formula in conjunctive normal form, and the `reach` question for it. */
const Stage *reduce_clauses(Arena *arena, const Cnf *cnf);
const Stage *reduce_primes(Arena *arena, const Stage *clauses);

/* The prime that stands for each variable of the formula, from variable 1 on; 0 for one that no clause has.
 */
Values primes_of(Arena *arena, const Cnf *cnf);

/* By variable, from variable 1 on: the assignment that a witness's x spells. It is checked against the
 * formula. */
const bool *primes_assignment(Arena *arena, const Cnf *cnf, const Answer *answer);
