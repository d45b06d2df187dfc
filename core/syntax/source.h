/* From the bytes of a script to its commands. */
#pragma once

#include "core/base/text.h"

enum { LONGEST_COMMAND = 16 << 20 };

/* UTF-8 with LF line ends, from UTF-8, UTF-16 or Windows-1252 with any line ends. `bytes` end in a NUL or an
 * LF. */
Text source_decode(Arena *arena, const char *bytes, size_t size);

/* The first byte outside a comment that would be read as Windows-1252; `size` if there is none. */
size_t source_doubtful_byte(const char *bytes, size_t size);

/* Where the bytes can be cut, to decode the lines so far: after the last LF from `from` on. 0 if there is
 * none, and in UTF-16. */
size_t source_whole_lines(const char *bytes, size_t from, size_t size);

/* One command, which may go on over several lines. */
typedef struct {
    const char *text; /* Not NUL-terminated. */
    size_t length;
    size_t start;    /* Past a copied prompt. */
    size_t line;     /* Of its first byte, from 1. */
    bool unfinished; /* The text ended where the command wanted to go on. */
} Statement;

typedef struct {
    const char *text; /* NUL-terminated at `length`. */
    size_t length, at, lines_read;
    bool goes_on; /* More text is to come, so an unfinished command is left where it is. */
} Source;

/* False at the end of the source. */
bool source_next(Source *source, Statement *statement);

/* Puts each command on one line, in place. Comments within a command are lost. */
void source_join_lines(char *text);

/* The size of the double quote, straight or curly, at `text`; or 0. */
size_t quote_at(const char *text);

/* The size of the quoted name that opens at `text`, quotes included, or of the rest of the line. */
size_t quoted_size(const char *text, bool *closed);
