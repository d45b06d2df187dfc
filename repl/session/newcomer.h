/* What users of other tools type first, and what to tell them. */
#pragma once

#include "core/base/text.h"

/* For a line that starts with no command of floe's. NULL if it is of no known kind. */
const char *newcomer_advice(Arena *arena, const char *line);
