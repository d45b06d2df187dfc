#include "repl/session/diagnostic.h"

#include <string.h>

#include "core/base/unicode.h"

enum { BEFORE_CARET = 70, EXCERPT = 110 }; /* Characters of a long line that are shown. */

static bool starts_character(char byte) {
    return (byte & 0xC0) != 0x80;
}

/* The line that starts at `line_start`, with the span marked. */
static void write_excerpt(char *line, Statement statement, size_t line_start, Span span) {
    const char *text = statement.text;
    size_t at = span.begin;
    for (size_t back = 0; at > line_start && back < BEFORE_CARET;)
        back += starts_character(text[--at]);
    if (at > line_start) line = stpcpy(line, "...");
    bool open = false, closed = false;
    for (size_t shown = 0, size;; shown++, at += size) {
        bool ended = shown == EXCERPT || at >= statement.length || text[at] == '\n';
        if (!open && (ended || at >= span.begin)) *line++ = (char)FLOE_BAD, open = true;
        if (open && !closed && (ended || (at >= span.end && at > span.begin)))
            *line++ = (char)FLOE_END, closed = true;
        if (ended) break;
        const char *character = text[at] ? text + at : " ";
        utf8_decode(character, &size);
        memcpy(line, character, size);
        line += size;
    }
    stpcpy(line, at < statement.length && text[at] != '\n' ? "..." : "");
}

void diagnose(Session *session, FloeBlockKind kind, Location where, const char *message, const char *fix) {
    char place[300], excerpt[4 * EXCERPT + 10];
    const char *text = where.statement.text;
    size_t line = where.statement.line, column = 1, line_start = 0;
    where.span.begin = LESSER(where.span.begin, where.statement.length);
    for (size_t i = 0; i < where.span.begin; i++) {
        column += starts_character(text[i]);
        if (text[i] == '\n') line++, column = 1, line_start = i + 1;
    }
    bool shown = text && kind != FLOE_NOTE;
    snprintf(place, sizeof place,
             shown  ? "%.250s:%zu:%zu"
             : text ? "%.250s:%zu"
                    : "%.250s",
             where.file, line, column);
    if (shown) write_excerpt(excerpt, where.statement, line_start, where.span);
    FloeBlock block = {.kind = kind,
                       .lead = place,
                       .text = message,
                       .excerpt = shown ? excerpt : NULL,
                       .fix = fix && *fix ? fix : NULL};
    session_reply(session, (FloeReply){.command = "", .blocks = &block, .block_count = 1});
}
