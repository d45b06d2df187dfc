#include "core/base/unicode.h"

#include <locale.h>
#include <wchar.h>

typedef struct {
    uint32_t first, last;
} Range;

static bool in_ranges(uint32_t character, const Range ranges[], size_t count) {
    for (size_t i = 0; i < count; i++)
        if (ranges[i].first <= character && character <= ranges[i].last) return true;
    return false;
}

uint32_t utf8_decode(const char *bytes, size_t *size) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t lead = (unsigned char)bytes[0];
    *size = 1;
    if (lead < 0x80) return lead;
    if (lead < 0xC0 || lead > 0xF4) return REPLACEMENT_CHARACTER;
    size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    uint32_t character = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) return REPLACEMENT_CHARACTER;
        character = character << 6 | (uint32_t)(bytes[i] & 0x3F);
    }
    if (character < least[length] || character > 0x10FFFF || (character >= 0xD800 && character < 0xE000))
        return REPLACEMENT_CHARACTER;
    *size = length;
    return character;
}

void utf8_encode(Text *text, uint32_t character) {
    static const uint32_t lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    char bytes[4];
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        bytes[i] = (char)(0x80 | (character & 0x3F));
    bytes[0] = (char)(lead[length] | character);
    text_bytes(text, bytes, length);
}

bool is_digit(uint32_t character) {
    return character >= '0' && character <= '9';
}

/* Everything outside the blocks of punctuation and symbols counts, so that no script is left out. */
bool is_letter(uint32_t character) {
    static const Range symbols[] = {
        {0x80, 0xA9},     {0xAB, 0xB4},     {0xB6, 0xB9},     {0xBB, 0xBF},       {0xD7, 0xD7},
        {0xF7, 0xF7},     {0x2C2, 0x2DF},   {0x37E, 0x37E},   {0x600, 0x60F},     {0x61B, 0x61F},
        {0x964, 0x965},   {0x1680, 0x1680}, {0x180E, 0x180E}, {0x2000, 0x207F},   {0x208A, 0x208F},
        {0x20A0, 0x20FF}, {0x2116, 0x2117}, {0x2120, 0x2122}, {0x2150, 0x2BFF},   {0x2E00, 0x2E7F},
        {0x3000, 0x3004}, {0x3008, 0x3020}, {0xD800, 0xF8FF}, {0xFE00, 0xFE6F},   {0xFEFF, 0xFF20},
        {0xFF3B, 0xFF40}, {0xFF5B, 0xFF65}, {0xFFE0, 0xFFFF}, {0x1F000, 0x1FBFF}, {0xE0000, 0x10FFFF}};
    if (character < 0x80) return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
    return !in_ranges(character, symbols, LENGTH(symbols));
}

bool is_blank(uint32_t character) {
    static const Range blanks[] = {{0xA0, 0xA0},     {0x2000, 0x200B}, {0x202F, 0x202F},
                                   {0x205F, 0x2060}, {0x3000, 0x3000}, {0xFEFF, 0xFEFF}};
    if (character < 0x80) return character == ' ' || character == '\t' || character == '\f';
    return in_ranges(character, blanks, LENGTH(blanks));
}

bool is_control(uint32_t character) {
    static const Range controls[] = {{0x7F, 0x9F}, {0x2028, 0x202E}, {0x2066, 0x2069}, {0xFFFE, 0xFFFF}};
    return character < ' ' || (character >= 0x7F && in_ranges(character, controls, LENGTH(controls)));
}

/* wcwidth goes by the thread's locale, so it is lent one that does not depend on the user's. */
size_t character_width(uint32_t character) {
    static locale_t unicode; /* Loaded once, and constant from then on. */
    if (character < 0x300) return 1;
    if (!unicode) unicode = newlocale(LC_CTYPE_MASK, UNICODE_LOCALE, (locale_t)0);
    locale_t own = uselocale(unicode);
    int width = wcwidth((wchar_t)character);
    uselocale(own);
    return width < 0 ? 1 : (size_t)width;
}

size_t string_width(const char *string) {
    size_t width = 0;
    for (size_t size; *string; string += size)
        width += character_width(utf8_decode(string, &size));
    return width;
}

const char *printable(Arena *arena, const char *string) {
    Text text = {.arena = arena};
    for (size_t size; *string; string += size) {
        uint32_t character = utf8_decode(string, &size);
        if (character == '\t')
            text_put(&text, " ");
        else if (is_control(character) && character != '\n')
            text_add(&text, "<U+%04X>", character);
        else
            utf8_encode(&text, character);
    }
    return text_string(&text);
}
