/* A proof as a series of steps, to be played or walked. */
#pragma once

#include "core/proof/wording.h"

typedef enum { PROOF_CLAIMS, PROOF_START, PROOF_KEPT, PROOF_BLOCKED, PROOF_END } ProofStepKind;

typedef struct {
    ProofStepKind kind;
    const char *title;
    Ids states, transitions; /* What it is about. */
} ProofStep;

typedef VEC(ProofStep) ProofSteps;

/* The claims, the start, each of proof_transitions, and the conclusion. */
ProofSteps proof_steps(Arena *arena, const Proof *proof);

/* A sentence or two. */
const char *proof_step_text(Arena *arena, const Proof *proof, ProofStep step);
