/* The answer of `equiv`, as the `no` of an `exists` question about an automaton that spells sequences. */
#pragma once

#include "core/ask/equiv.h"
#include "core/proof/proof.h"

/* After no, that the formula which fails on the sequence does fail there. After yes, that no sequence has
 * just one of the two. It fails as proof_of does. */
Proof proof_of_equivalence(Arena *arena, const Equivalence *e);
