#include "repl/reply/diagnostic.h"

#include <string.h>

#include "core/base/unicode.h"

enum { BEFORE_CARET = 70, EXCERPT = 110 }; /* Characters of a long line that are shown. */

static size_t begin_of(Location where) {
    return LESSER(where.span.begin, where.statement.length);
}

size_t location_line(Location where) {
    size_t line = where.statement.line;
    for (size_t i = 0; i < begin_of(where); i++)
        line += where.statement.text[i] == '\n';
    return line;
}

static bool starts_character(char byte) {
    return (byte & 0xC0) != 0x80;
}

static void show_line(Console *console, Location where, size_t line_start) {
    const char *text = where.statement.text;
    size_t begin = begin_of(where), at = begin, length = 0, marks = 0;
    for (size_t back = 0; at > line_start && back < BEFORE_CARET;)
        back += starts_character(text[--at]);
    const char *cut = at > line_start ? "..." : "";
    char line[4 * EXCERPT + 1], caret[8 * EXCERPT + 2];
    for (size_t shown = 0, size; shown < EXCERPT && at < where.statement.length && text[at] != '\n';
         shown++, at += size) {
        uint32_t character = utf8_decode(text[at] ? text + at : " ", &size);
        size_t width =
            is_control(character) && character != '\t' ? strlen("<U+0000>") : character_width(character);
        memcpy(line + length, text[at] ? text + at : " ", size);
        length += size;
        if (at >= where.span.end && at > begin) continue;
        memset(caret + marks, at < begin ? ' ' : '^', width);
        marks += width;
    }
    if (!marks || caret[marks - 1] != '^') caret[marks++] = '^';
    bool goes_on = at < where.statement.length && text[at] != '\n';
    console_complain(console, "  %s%.*s%s\n", cut, (int)length, line, goes_on ? "..." : "");
    console_complain(console, "  %*s" BAD("%.*s") "\n", (int)strlen(cut), "", (int)marks, caret);
}

/* As add_wrapped, which would allocate. `column` is where the text starts. */
static void complain_wrapped(Console *console, const char *text, size_t column, const char *indent) {
    size_t width = console->width, line = 0;
    while (width && text[line]) {
        size_t gap = strspn(text + line, " "),
               end = line + gap + unbroken_length(text + line + gap, width - strlen(indent));
        if (line && column + end > width) {
            console_complain(console, "%.*s\n%s", (int)line, text, indent);
            text += line + gap;
            end -= line + gap;
            column = strlen(indent);
        }
        line = end;
    }
    console_complain(console, "%s\n", text);
}

void diagnose(Console *console, Location where, const char *severity, const char *message, const char *fix) {
    char place[300];
    size_t line_start = begin_of(where), column = 1;
    for (; line_start && where.statement.text[line_start - 1] != '\n'; line_start--)
        column += starts_character(where.statement.text[line_start - 1]);
    if (where.statement.text)
        snprintf(place, sizeof place, "%.250s:%zu:%zu", where.file, location_line(where), column);
    else
        snprintf(place, sizeof place, "%.250s", where.file);
    console_complain(console, "%s: %s: ", place, severity);
    complain_wrapped(console, message, strlen(place) + strlen(severity) + 2, "    ");
    if (where.statement.text) show_line(console, where, line_start);
    if (!fix || !*fix) return;
    console_complain(console, "  ");
    complain_wrapped(console, fix, 2, "  ");
}
