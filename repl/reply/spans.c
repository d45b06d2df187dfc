#include "repl/reply/spans.h"

#include <string.h>

#include "core/base/unicode.h"

enum { LONGEST_TIED = 40 };

size_t columns_of(const char *text, size_t length) {
    size_t width = 0;
    for (size_t at = 0, size; at < length; at += size) {
        uint32_t character = utf8_decode(text + at, &size);
        if (!is_span_mark(text[at]))
            width += character == '\t'       ? 1
                     : is_control(character) ? strlen("<U+0000>")
                                             : character_width(character);
    }
    return width;
}

/* The bytes up to the first space at which a line may end. */
static size_t unbroken_length(const char *text, size_t room) {
    size_t word = strcspn(text, " "), start = 0, end = 0;
    bool formula = (unsigned char)*text == FLOE_FORMULA;
    while (is_span_mark(text[start]) || text[start] == '(')
        start++;
    room = formula ? room : LESSER(room, (size_t)LONGEST_TIED);
    if (formula || text[start] == '`') {
        const char *close =
            memchr(text + start + !formula, formula ? FLOE_END : '`', strnlen(text + start + !formula, room));
        if (close) end = (size_t)(close - text);
    } else if (start && text[start - 1] == '(' && text[word] && text[word - 1] == ',') {
        size_t close = word + 1 + strspn(text + word + 1, "0123456789");
        if (text[close] == ')') end = close;
    }
    end += strcspn(text + end, " ");
    return columns_of(text, end) <= room ? end : word;
}

size_t line_length(const char *text, size_t column, size_t indent, size_t width) {
    size_t at = width ? 0 : strlen(text);
    while (text[at]) {
        size_t gap = strspn(text + at, " "),
               word = unbroken_length(text + at + gap, width > indent ? width - indent : 0);
        size_t needed = gap + columns_of(text + at + gap, word);
        if (at && word && column > indent && column + needed > width) break;
        at += gap + word;
        column += needed;
    }
    return at;
}
