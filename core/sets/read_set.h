/* Reads sets of parameter values. */
#pragma once

#include "core/sets/set.h"
#include "core/syntax/reader.h"

/* It stops before the first token that cannot go on. A name that is not in `params` is an error; if that is
 * NULL, any name is a parameter. The set lives in the reader's arena. */
const ValueSet *read_set(Reader *r, const Table *params);

/* Whether a set would take this name, without quotes, for something other than a parameter. */
bool is_set_word(const char *name);
