#include "core/syntax/source.h"

#include <string.h>

#include "core/base/unicode.h"

typedef struct {
    Text text;
    bool after_return;
} Decoder;

static void emit(Decoder *d, uint32_t character) {
    if (character != '\n' || !d->after_return) utf8_encode(&d->text, character == '\r' ? '\n' : character);
    d->after_return = character == '\r';
}

static uint32_t unit_at(const unsigned char *bytes, bool big_endian) {
    return (uint32_t)bytes[!big_endian] << 8 | bytes[big_endian];
}

static void decode_utf16(Decoder *d, const unsigned char *bytes, size_t size) {
    bool big_endian = bytes[0] == 0xFE;
    for (size_t i = 2; i + 1 < size; i += 2) {
        uint32_t unit = unit_at(bytes + i, big_endian),
                 next = i + 3 < size ? unit_at(bytes + i + 2, big_endian) : 0;
        if (unit >> 10 == 0x36 && next >> 10 == 0x37) {
            unit = 0x10000 + ((unit & 0x3FF) << 10 | (next & 0x3FF));
            i += 2;
        }
        emit(d, unit >> 11 == 0x1B ? REPLACEMENT_CHARACTER : unit);
    }
}

static uint32_t from_windows_1252(unsigned char byte) {
    static const uint16_t high[32] = {0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                      0x2C6,  0x2030, 0x160,  0x2039, 0x152,  0x8D,   0x17D,  0x8F,
                                      0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                      0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    return byte < 0xA0 ? high[byte - 0x80] : byte;
}

/* A byte that is not UTF-8 is read as Windows-1252, so a file may even mix the two. */
static void decode_utf8(Decoder *d, const char *bytes, size_t size) {
    for (size_t i = 0, step; i < size; i += step) {
        for (step = 0; i + step < size && (unsigned char)bytes[i + step] < 0x80 && bytes[i + step] != '\r';)
            step++;
        if (step && !d->after_return) {
            text_bytes(&d->text, bytes + i, step);
            continue;
        }
        char window[5] = {0};
        memcpy(window, bytes + i, LESSER(size - i, (size_t)4));
        uint32_t character = utf8_decode(window, &step);
        if (character == REPLACEMENT_CHARACTER && step == 1)
            character = from_windows_1252((unsigned char)window[0]);
        if (character != 0xFEFF || i) emit(d, character);
    }
}

static bool is_utf16(const char *bytes, size_t size) {
    return size >= 2 && (!memcmp(bytes, "\xFF\xFE", 2) || !memcmp(bytes, "\xFE\xFF", 2));
}

size_t source_whole_lines(const char *bytes, size_t from, size_t size) {
    for (size_t end = is_utf16(bytes, size) ? 0 : size; end > from; end--)
        if (bytes[end - 1] == '\n') return end;
    return 0;
}

Text source_decode(Arena *arena, const char *bytes, size_t size) {
    Decoder d = {.text = {.arena = arena}};
    text_put(&d.text, "");
    if (is_utf16(bytes, size))
        decode_utf16(&d, (const unsigned char *)bytes, size);
    else
        decode_utf8(&d, bytes, size);
    return d.text;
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

/* Moves to the end of the line, counting brackets. True if the line ends in a space and a backslash. */
static bool scan_line(Source *source, long *depth) {
    bool continued = false, after_blank = false, comment = false, closed;
    for (size_t size; source->at < source->length && source->text[source->at] != '\n'; source->at += size) {
        const char *here = source->text + source->at;
        uint32_t c = utf8_decode(here, &size);
        comment |= c == '#';
        if (comment) continue;
        if (quote_at(here)) size = quoted_size(here, &closed);
        *depth += (c == '(' || c == '[') - (c == ')' || c == ']');
        bool blank = is_blank(c);
        if (!blank) continued = c == '\\' && after_blank;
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
        statement->unfinished = scan_line(source, &depth) || depth > 0;
        statement->length = source->at++ - begin;
        source->lines_read++;
    } while (statement->unfinished && source->at < source->length);
    if (!statement->unfinished || !source->goes_on) return true;
    source->at = begin;
    source->lines_read = statement->line - 1;
    return false;
}
