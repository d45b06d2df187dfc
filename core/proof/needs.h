/* Cuts what is known of the reachable configurations down to what a proof needs. */
#pragma once

#include "core/proof/reachable.h"

/* By state. They are a proof, and none of their clauses can be left out. */
const Condition **needed_conditions(Arena *arena, Reachable *reachable);

/* How much a reader has to take in: 0 for `true`, and least for signs and parities of the counter. */
uint64_t condition_burden(const Condition *c);
