/* What Tab offers. Nothing here needs readline. */
#pragma once

#include "repl/session/call.h"

typedef struct {
    Strings names; /* As they are, without quotes. */
    bool files;    /* The names of files fit too. */
} Offers;

/* What can follow `before`, the line up to the word that is being typed, and starts with `prefix`. */
Offers completions(Call *call, const char *before, const char *prefix);
