/* Warns of an answer that holds only because a run that ends does not count. */
#pragma once

#include "repl/session/call.h"

void warn_of_dead_end(Call *call, const Question *question, Verdict verdict);
