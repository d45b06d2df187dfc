/* Errors, warnings and notes, each with its place and its line. */
#pragma once

#include "core/syntax/source.h"
#include "repl/session/session.h"

typedef struct {
    const char *file;
    Statement statement; /* The span counts from its start. Without a text, only the file is named. */
    Span span;
} Location;

/* Replies at once. `fix` may be NULL or empty. It cannot fail. */
void diagnose(Session *session, FloeBlockKind kind, Location where, const char *message, const char *fix);
