/* What proofs add to the answer of a query. */
#pragma once

#include "core/synth/synth.h"
#include "repl/session/call.h"

/* An answer that says there is no run gets its specific reason, in `arena`, if that is short and quickly
 * found. After `set proofs on` it has a checked proof, or a warning that it has none; and it becomes unknown
 * if it turns out to be wrong. */
Answer with_its_proof(Call *call, Arena *arena, const Question *question, Answer answer);

/* Whether the set that `synth` or `verify` has found says that no values have such a run. */
bool set_needs_proof(const Question *question, const ValueSet *set);

/* What to type for a proof about one valuation without a run; NULL if the set leaves none. Without a set, no
 * valuation has a run. */
const char *advice_for_a_proof(Arena *arena, const Question *question, const ValueSet *set);

/* The same as with_its_proof for such a set, but only after `set proofs on`. */
void check_empty_set(Call *call, Arena *arena, const Question *question, Synthesis *found);

/* After the answer is told: points to `proof`, or from an unknown to `export`. */
void offer_more(Call *call, const Question *question, const Answer *answer);

/* The text of FILE.smt2, for `export`. Rejects a last query that was no `reach`, or not about `named`. */
Text last_reach_as_horn_clauses(Call *call, const Automaton *named);

/* An SMT-LIB script with floe's mark in front. */
Text marked_script(Arena *arena, const char *script);
