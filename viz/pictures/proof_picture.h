/* A proof on its automaton: each state with its claim, and the part of the argument at hand lit. */
#pragma once

#include "core/proof/steps.h"
#include "viz/drawing/drawing.h"

/* `steps` are those of proof_steps. Both functions suit an exhibit. */
const void *proof_laid_out(Arena *arena, const Proof *proof, ProofSteps steps, Look look);
Drawing proof_drawn(Arena *arena, const void *laid_out, Id step, Look look);
