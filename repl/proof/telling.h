/* Tells a proof. */
#pragma once

#include "core/proof/steps.h"
#include "repl/session/call.h"

/* All of it at a glance: what is taken on trust, the claims, and where the ways to the targets fail. */
void say_proof(Call *call, const Proof *proof);

void data_proof(Data *data, const Proof *proof);
