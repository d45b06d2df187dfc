/* Tells a proof. */
#pragma once

#include "core/proof/steps.h"
#include "repl/session/call.h"

/* What is taken on trust, the claims, and where the ways to the targets fail. Unless `all`, long lists are
 * cut. */
void say_proof(Call *call, const Proof *proof, bool all);

void data_proof(Data *data, const Proof *proof);
