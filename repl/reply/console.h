/* The two output streams. All text passes through here, so no control character of a user's reaches a
 * terminal. */
#pragma once

#include <stdio.h>

#include "core/base/text.h"

/* Styles are bytes that valid UTF-8 never has, so a user's text cannot contain one. They do not nest. */
#define STRONG(text) "\xF8" text "\xFF"
#define QUIET(text) "\xF9" text "\xFF"
#define ADDED(text) "\xFA" text "\xFF"
#define GOOD(text) "\xFB" text "\xFF"
#define BAD(text) "\xFC" text "\xFF"
#define WARY(text) "\xFD" text "\xFF"

typedef struct {
    FILE *out, *err; /* NULL discards. */
    bool json;
    bool colour_out, colour_err;
    bool progress, progress_shown; /* Whether a progress line may be shown on `err`, and whether one is. */
    unsigned width;                /* Prose is wrapped to this; 0 for not at all. */
    unsigned height;               /* Of the terminal; 0 if there is none. */
} Console;

/* Standard output and error, with colour, progress and wrapping where they are terminals. */
Console console_standard(void);

/* Looks up the terminal's size again. */
void console_measure(Console *console);

/* How many entries of a listing fit on the screen beside `others` lines; `otherwise` without a terminal. */
unsigned console_room(const Console *console, unsigned others, unsigned otherwise);

/* These allocate nothing, so they cannot fail through the budget. */
void console_print(Console *console, const char *styled);
void console_complain(Console *console, const char *format, ...) PRINTF(2);

/* Shows a line that the next output removes. */
void console_progress(Console *console, const char *line);
void console_end_progress(Console *console);

/* The bytes up to the first space at which a line may end. A piece of `code` and a pair such as (q, 3) stay
 * whole if they are short, and fit into `room` columns. */
size_t unbroken_length(const char *text, size_t room);

/* Adds a paragraph and its newline. Further lines are indented like the first, and `hanging` more. */
void add_wrapped(Text *text, const char *paragraph, unsigned width, unsigned hanging);

/* `styled` without its styles. */
const char *unstyled(Arena *arena, const char *styled);
