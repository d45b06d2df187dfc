/* Condensed runs as tables: a row for each single step, and one for each loop with its count. */
#pragma once

#include "repl/session/call.h"

/* Whether a value is larger than any that can be typed. It is then told by its congruences. */
static inline bool is_beyond_input(Number n) {
    return number_clamped(n) > LARGEST_NUMBER;
}

/* "= 12", or "of about 5.6e26" for what is beyond input. */
const char *equals_text(Arena *arena, Number n);

/* Of more than about `most` rows, the middle is left out. */
void say_long_run(Call *call, const Question *question, const LongRun *run, Id most);
