/* Theorem 3.8 has no certificate for a no. An invariant takes its place. */
#pragma once

#include "core/reduce/record/stage.h"

/* Builds the stage, for a parent whose `reach` question has the answer no. */
void refute(Stage *stage);
