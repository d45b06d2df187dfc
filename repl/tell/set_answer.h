/* Tells the good values of a question. */
#pragma once

#include "core/ranges/query.h"
#include "repl/session/call.h"

/* The verdict and the set, or why it is unknown. */
void tell_set(Call *call, const Question *question, const QuerySet *values);
