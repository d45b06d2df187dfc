#include "repl/reply/console.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "core/base/unicode.h"

enum { FIRST_STYLE = 0xF8, NARROWEST = 30, WIDEST = 100, SHORTEST = 10, LONGEST_TIED = 40 };

static bool takes_escapes(int descriptor) {
    const char *terminal = getenv("TERM");
    return isatty(descriptor) && terminal && !same(terminal, "dumb");
}

Console console_standard(void) {
    const char *no_colour = getenv("NO_COLOR");
    bool colour = !no_colour || !*no_colour;
    Console console = {.out = stdout, .err = stderr, .progress = takes_escapes(STDERR_FILENO)};
    console.colour_out = colour && takes_escapes(STDOUT_FILENO);
    console.colour_err = colour && console.progress;
    console_measure(&console);
    return console;
}

void console_measure(Console *console) {
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0) return;
    console->width = size.ws_col ? (unsigned)LESSER(GREATER(size.ws_col - 1, NARROWEST), WIDEST) : 79;
    console->height = size.ws_row;
}

unsigned console_room(const Console *console, unsigned others, unsigned otherwise) {
    if (!console->height) return otherwise;
    return console->height > others + SHORTEST ? console->height - others : SHORTEST;
}

static bool is_style(char byte) {
    return (unsigned char)byte >= FIRST_STYLE;
}

static void put_styled(FILE *stream, const char *text, bool colour) {
    static const char *const escapes[] = {"1", "2", "36", "1;32", "1;31", "1;33", "0", "0"};
    for (size_t size; *text; text += size) {
        for (size = 0; (text[size] >= ' ' && text[size] <= '~') || text[size] == '\n';)
            size++;
        if (size) {
            fwrite(text, 1, size, stream);
            continue;
        }
        uint32_t character = utf8_decode(text, &size);
        if (is_style(*text)) {
            if (colour) fprintf(stream, "\033[%sm", escapes[(unsigned char)*text - FIRST_STYLE]);
        } else if (character == '\t') {
            fputc(' ', stream);
        } else if (is_control(character)) {
            fprintf(stream, "<U+%04X>", character);
        } else if (character == REPLACEMENT_CHARACTER) {
            fputs("\xEF\xBF\xBD", stream);
        } else {
            fwrite(text, 1, size, stream);
        }
    }
}

void console_print(Console *console, const char *styled) {
    if (!console->out || ferror(console->out)) return;
    console_end_progress(console);
    put_styled(console->out, styled, console->colour_out && !console->json);
    fflush(console->out);
    /* A reader that has seen enough closes the pipe, and wants to hear no more. */
    if (ferror(console->out) && errno != EPIPE)
        console_complain(console, "floe: cannot write the output: %s\n", strerror(errno));
}

void console_complain(Console *console, const char *format, ...) {
    if (!console->err) return;
    char text[2000];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    console_end_progress(console);
    put_styled(console->err, text, console->colour_err);
    if (length >= (int)sizeof text) fputs("...\n", console->err);
    fflush(console->err);
}

void console_progress(Console *console, const char *line) {
    if (!console->progress) return;
    fprintf(console->err, "\r\033[K%.*s", console->width ? (int)console->width : 79, line);
    fflush(console->err);
    console->progress_shown = true;
}

void console_end_progress(Console *console) {
    if (!console->progress_shown) return;
    fputs("\r\033[K", console->err);
    fflush(console->err);
    console->progress_shown = false;
}

static size_t columns(const char *text, size_t length) {
    size_t width = 0;
    for (size_t at = 0, size; at < length; at += size) {
        uint32_t character = utf8_decode(text + at, &size);
        if (!is_style(text[at])) width += character_width(character);
    }
    return width;
}

size_t unbroken_length(const char *text, size_t room) {
    size_t word = strcspn(text, " "), start = 0, end = 0;
    while (is_style(text[start]) || text[start] == '(')
        start++;
    room = LESSER(room, (size_t)LONGEST_TIED);
    if (text[start] == '`') {
        const char *close = memchr(text + start + 1, '`', strnlen(text + start + 1, room));
        if (close) end = (size_t)(close - text);
    } else if (start && text[start - 1] == '(' && text[word] && text[word - 1] == ',') {
        size_t close = word + 1 + strspn(text + word + 1, "0123456789");
        if (text[close] == ')') end = close;
    }
    end += strcspn(text + end, " ");
    return columns(text, end) <= room ? end : word;
}

void add_wrapped(Text *text, const char *paragraph, unsigned width, unsigned hanging) {
    size_t indent = strspn(paragraph, " ") + hanging, column = 0;
    while (*paragraph) {
        size_t gap = strspn(paragraph, " "),
               word = unbroken_length(paragraph + gap, width > indent ? width - indent : 0);
        size_t needed = columns(paragraph + gap, word);
        if (width && word && column > indent && column + gap + needed > width) {
            text_add(text, "\n%*s", (int)indent, "");
            column = indent;
            paragraph += gap;
            gap = 0;
        }
        text_bytes(text, paragraph, gap + word);
        paragraph += gap + word;
        column += gap + needed;
    }
    text_put(text, "\n");
}

const char *unstyled(Arena *arena, const char *styled) {
    char *plain = NEW(arena, char, strlen(styled) + 1), *end = plain;
    for (; *styled; styled++)
        if (!is_style(*styled)) *end++ = *styled;
    return plain;
}
