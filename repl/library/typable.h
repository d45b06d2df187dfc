/* Whether a piece of code in a reply is something to type. */
#pragma once

#include "repl/session/session.h"

typedef struct {
    size_t length; /* Of the part that can be typed as it stands; 0 if the code is no command. */
    bool complete; /* It can run as it is. Otherwise it has placeholders, or lacks arguments. */
} Typable;

/* It leaves the session as it is, and may be asked while a command runs. */
Typable typable_part(Arena *arena, const Session *session, const char *code);
