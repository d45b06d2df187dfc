/* Errors and warnings, each with its place, its line and a caret. */
#pragma once

#include "core/syntax/source.h"
#include "repl/reply/console.h"

typedef struct {
    const char *file;
    Statement statement; /* The span counts from its start. Without a text, only the file is named. */
    Span span;
} Location;

/* `severity` is styled, such as BAD("error"). `fix` may be NULL or empty. It allocates nothing. */
void diagnose(Console *console, Location where, const char *severity, const char *message, const char *fix);

size_t location_line(Location where);
