#include "core/syntax/source.h"

#include <iconv.h>
#include <string.h>

#include "core/base/unicode.h"

static bool is_utf16(const char *bytes, size_t size) {
    return size >= 2 && (!memcmp(bytes, "\xFF\xFE", 2) || !memcmp(bytes, "\xFE\xFF", 2));
}

size_t source_whole_lines(const char *bytes, size_t from, size_t size) {
    for (size_t end = is_utf16(bytes, size) ? 0 : size; end > from; end--)
        if (bytes[end - 1] == '\n') return end;
    return 0;
}

/* How many of the bytes are UTF-8, before the first that is not. */
static size_t utf8_extent(const char *bytes, size_t size) {
    size_t at = 0;
    for (size_t step = 1; at < size; at += step, step = 1)
        if (bytes[at] & 0x80 && utf8_decode(bytes + at, &step) == REPLACEMENT_CHARACTER && step == 1) break;
    return at;
}

/* Windows-1252 is only for the bytes that are not UTF-8, so a file may mix the two. */
static Text converted(Arena *arena, const char *bytes, size_t size, bool utf16) {
    size_t room = 3 * size;
    char *start = NEW(arena, char, room + 1), *out = start, *in = (char *)bytes;
    const char *encoding = utf16 ? "UTF-16" : "CP1252", *end = bytes + size;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        reject(arena->budget, NOWHERE, NULL, "this system cannot read %s", encoding);
    while (in < end) {
        size_t clean = utf16 ? 0 : utf8_extent(in, (size_t)(end - in));
        out = (char *)memcpy(out, in, clean) + clean;
        in += clean;
        size_t left = utf16 ? (size_t)(end - in) : in < end;
        if (iconv(converter, &in, &left, &out, &room) != SIZE_MAX) continue;
        out = stpcpy(out, "\uFFFD");
        in += LESSER(left, (size_t)2);
    }
    iconv_close(converter);
    return (Text){arena, start, (size_t)(out - start), 3 * size + 1};
}

size_t source_doubtful_byte(const char *bytes, size_t size) {
    for (size_t at = is_utf16(bytes, size) ? size : 0; (at += utf8_extent(bytes + at, size - at)) < size;) {
        size_t start = at;
        while (start && !strchr("#\r\n", bytes[start - 1]))
            start--;
        if (!start || bytes[start - 1] != '#') return at;
        while (at < size && bytes[at] != '\n' && bytes[at] != '\r')
            at++;
    }
    return size;
}

Text source_decode(Arena *arena, const char *bytes, size_t size) {
    Text text = {.arena = arena};
    if (utf8_extent(bytes, size) < size)
        text = converted(arena, bytes, size, is_utf16(bytes, size));
    else
        text_bytes(&text, bytes, size);
    if (*text.bytes != '\xEF' && !memchr(text.bytes, '\r', text.length)) return text;
    size_t kept = 0;
    for (size_t i = starts_with(text.bytes, "\uFEFF") ? 3 : 0; i < text.length; i++) {
        bool carriage_return = text.bytes[i] == '\r';
        text.bytes[kept++] = (char)(carriage_return ? '\n' : text.bytes[i]);
        i += carriage_return && text.bytes[i + 1] == '\n';
    }
    text.bytes[text.length = kept] = '\0';
    return text;
}

size_t quote_at(const char *text) {
    size_t size;
    uint32_t character = utf8_decode(text, &size);
    return character == '"' || (character >= 0x201C && character <= 0x201E) ? size : 0;
}

size_t quoted_size(const char *text, bool *closed) {
    size_t i = quote_at(text);
    bool curly = i > 1;
    for (; text[i] && text[i] != '\n'; i++) {
        if (text[i] == '\\' && (text[i + 1] == '"' || text[i + 1] == '\\')) {
            i++;
        } else if (text[i] == '"' || (curly && quote_at(text + i))) {
            *closed = true;
            return i + quote_at(text + i);
        }
    }
    *closed = false;
    return i;
}

/* prompt = name [" " stage] ">", followed by a blank or the end of the line */
static size_t prompt_size(const char *text) {
    size_t start = strspn(text, " \t"), i = start, size;
    bool closed;
    if (quote_at(text + i))
        i += quoted_size(text + i, &closed);
    else
        for (uint32_t c;
             c = utf8_decode(text + i, &size), is_letter(c) || is_digit(c) || c == '_' || c == '\'';)
            i += size;
    if (i == start) return 0;
    if (text[i] == ' ' && text[i + 1] >= 'a' && text[i + 1] <= 'z')
        i += 1 + strspn(text + i + 1, "abcdefghijklmnopqrstuvwxyz2");
    if (text[i] != '>') return 0;
    uint32_t after = utf8_decode(text + i + 1, &size);
    return !after || after == '\n' || is_blank(after) ? i + 1 : 0;
}

/* In `F (#6 & a)` a proposition is meant, which is an error: no further line is to be waited for. */
static bool is_meant_as_proposition(const char *hash, long depth) {
    size_t size;
    uint32_t c = utf8_decode(hash + 1 + (hash[1] == '-'), &size);
    if (depth <= 0 || !(is_digit(c) || (c >= 0x2080 && c <= 0x2089))) return false;
    for (; *hash && *hash != '\n'; hash++)
        depth += (*hash == '(') - (*hash == ')');
    return depth == 0;
}

/* Moves to the end of the line, counting brackets. True if the line ends in a space and a backslash. */
static bool scan_line(Source *source, long *depth, size_t *code_end) {
    bool continued = false, after_blank = false, comment = false, closed;
    for (size_t size; source->at < source->length && source->text[source->at] != '\n'; source->at += size) {
        const char *here = source->text + source->at;
        uint32_t c = utf8_decode(here, &size);
        if (c == '#' && !comment && is_meant_as_proposition(here, *depth)) *depth = 0;
        comment |= c == '#';
        if (comment) continue;
        if (quote_at(here)) size = quoted_size(here, &closed);
        *depth += (c == '(' || c == '[') - (c == ')' || c == ']');
        bool blank = is_blank(c);
        if (!blank) continued = c == '\\' && after_blank;
        if (!blank && !continued) *code_end = source->at + size;
        after_blank = blank;
    }
    return continued;
}

bool source_next(Source *source, Statement *statement) {
    if (source->at >= source->length) return false;
    size_t begin = source->at;
    *statement = (Statement){.text = source->text + begin, .line = source->lines_read + 1};
    statement->start = prompt_size(statement->text);
    long depth = 0;
    do {
        statement->unfinished = scan_line(source, &depth, &(size_t){0}) || depth > 0;
        statement->length = source->at++ - begin;
        source->lines_read++;
    } while (statement->unfinished && source->at < source->length);
    if (!statement->unfinished || !source->goes_on) return true;
    source->at = begin;
    source->lines_read = statement->line - 1;
    return false;
}

void source_join_lines(char *text) {
    Source source = {.text = text, .length = strlen(text)};
    char *to = text;
    for (long depth = 0; source.at < source.length; source.at++) {
        size_t begin = source.at, end = begin;
        bool joined = (scan_line(&source, &depth, &end) || depth > 0) && source.at < source.length;
        if (!joined) end = source.at, depth = 0;
        to = (char *)memmove(to, text + begin, end - begin) + (end - begin);
        if (joined && starts_with(text + source.at, "\n...> ")) source.at += strlen("...> ");
        if (source.at < source.length) *to++ = joined ? ' ' : '\n';
    }
    *to = '\0';
}
