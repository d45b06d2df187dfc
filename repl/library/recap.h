/* The script that brings a shell back to where it stands. A walk or an exhibit cannot be written out as the
 * workspace can, so the commands that opened it are kept, without the moves between them. */
#pragma once

#include "repl/session/call.h"

/* What the first `length` bytes of a recap lead to. */
typedef struct {
    size_t length;
    const Definition *definitions;
    Position at;
    Id moment;
} RecapMark;

typedef struct {
    Text text;
    RecapMark end, before_walk;
} Recap;

/* One for the user's own state, and one for the page of a lesson. */
typedef struct {
    Recap own, lesson;
} Recaps;

void recaps_follow(Call *call, Recaps *recaps, const Call *finished);
const char *recaps_script(Call *call, const Recaps *recaps);
