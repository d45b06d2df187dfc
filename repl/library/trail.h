/* The script that brings a shell back to where it stands. A walk or an exhibit cannot be written out as the
 * workspace can, so the commands that opened it are kept, without the moves between them. */
#pragma once

#include "repl/session/call.h"

/* What the first `length` bytes of a trail lead to. */
typedef struct {
    size_t length;
    const Definition *definitions;
    Position at;
    Id moment;
} TrailMark;

typedef struct {
    Text text;
    TrailMark end, before_walk;
} Trail;

/* One for the user's own state, and one for the page of a lesson. */
typedef struct {
    Trail own, lesson;
} Trails;

void trails_follow(Call *call, Trails *trails, const Call *finished);
const char *trails_script(Call *call, const Trails *trails);
