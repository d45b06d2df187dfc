/* Proofs and questions for other solvers, in SMT-LIB 2. */
#pragma once

#include "core/proof/proof.h"

/* A term over the variables, which are natural numbers. */
const char *invariant_smtlib(Arena *arena, const Table *variables, const Condition *c);

/* A script with a `check-sat` for the start, for each transition and for each target. All say `unsat`. */
const char *proof_smtlib(Arena *arena, const Proof *proof);

/* Horn clauses for `reach` on an oca: `sat` means that no target is reachable, and `unsat` that one is. */
const char *horn_clauses(Arena *arena, const Question *question);
