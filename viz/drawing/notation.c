#include "viz/drawing/notation.h"

#include <string.h>

#include "core/base/unicode.h"
#include "core/syntax/print.h"

enum { LONGEST_NAME_SHOWN = 100, LONGEST_TEXT_SHOWN = 1500 };

#define DIGITS "0123456789"

static bool is_variable(const char *name) {
    return *name >= 'a' && *name <= 'z' && !name[1 + strspn(name + 1, DIGITS "'")];
}

/* False, with nothing added, if Unicode lacks one of the subscripts. */
static bool add_subscript(Text *text, const char *index, size_t length) {
    static const char plain[] = DIGITS "-aehiklmnoprstuvx";
    static const uint16_t lowered[] = {0x2080, 0x2081, 0x2082, 0x2083, 0x2084, 0x2085, 0x2086,
                                       0x2087, 0x2088, 0x2089, 0x208B, 0x2090, 0x2091, 0x2095,
                                       0x1D62, 0x2096, 0x2097, 0x2098, 0x2099, 0x2092, 0x209A,
                                       0x1D63, 0x209B, 0x209C, 0x1D64, 0x1D65, 0x2093};
    if (strspn(index, plain) < length) return false;
    for (size_t i = 0; i < length; i++)
        utf8_encode(text, lowered[strchr(plain, index[i]) - plain]);
    return true;
}

static const char *bare_label(Arena *arena, const char *name) {
    const char *label = label_of(arena, name, LONGEST_NAME_SHOWN);
    return is_variable(name) ? format(arena, ITALIC("%s"), label) : label;
}

/* Lemma 4.1's copies are q_hat, q_hat2, ..., and Lemma 3.3 puts left_ or right_ before a state. NULL for any
 * other name. */
static const char *hatted_label(Arena *arena, const char *name) {
    const char *hat = strrchr(name, '_');
    if (!hat || hat == name || !starts_with(hat, "_hat")) return NULL;
    const char *number = hat + strlen("_hat"), *primes = number + strspn(number, DIGITS),
               *base = strchr(name, '_') + 1;
    if (primes[strspn(primes, "'")] || strlen(name) > LONGEST_NAME_SHOWN) return NULL;
    if (base >= hat || !(starts_with(name, "left_") || starts_with(name, "right_"))) base = name;
    Text text = {.arena = arena};
    text_add(&text, "%.*s" HAT("%s"), (int)(base - name), name,
             bare_label(arena, substring(arena, base, (size_t)(hat - base))));
    add_subscript(&text, number, (size_t)(primes - number));
    text_put(&text, primes);
    return text.bytes;
}

const char *name_label(Arena *arena, const char *name) {
    const char *hatted = hatted_label(arena, name);
    return hatted ? hatted : bare_label(arena, name);
}

const char *indexed_label(Arena *arena, const char *name) {
    Text text = {.arena = arena};
    if (!is_variable(name)) return name_label(arena, name);
    text_add(&text, ITALIC("%c"), *name);
    return add_subscript(&text, name + 1, strlen(name + 1)) ? text.bytes : name_label(arena, name);
}

const char *raised_label(Arena *arena, const char *digits) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    Text text = {.arena = arena};
    for (; *digits; digits++)
        text_put(&text, raised[*digits - '0']);
    return text_string(&text);
}

static size_t word_length(const char *text) {
    size_t length = 0;
    for (size_t size;; length += size) {
        uint32_t c = utf8_decode(text + length, &size);
        if (!is_letter(c) && !is_digit(c) && c != '_' && c != '\'') return length;
    }
}

/* sep6 is #₆, and sep_6 is #₋₆. */
static bool add_delimiter(Text *out, const char *word) {
    if (!starts_with(word, "sep")) return false;
    const char *digits = word + 3 + (word[3] == '_');
    size_t count = strspn(digits, DIGITS);
    if (!count || digits[count + strspn(digits + count, "'")]) return false;
    text_put(out, word[3] == '_' ? "#₋" : "#");
    add_subscript(out, digits, count);
    text_put(out, digits + count);
    return true;
}

/* Each of these gives the number of bytes that it has dealt with. */
static size_t add_word(Text *out, const char *text, size_t length, bool prose) {
    const char *word = substring(out->arena, text, length), *inner = text + length + 1;
    size_t inner_length = text[length] == '(' ? word_length(inner) : 0;
    if (same(word, "freeze") && inner_length && inner[inner_length] == ')') {
        text_put(out, "↓");
        if (!add_subscript(out, inner, inner_length)) text_add(out, ITALIC("%.*s"), (int)inner_length, inner);
        return length + inner_length + 2;
    }
    if (same(word, "_") || same(word, "Lambda"))
        text_put(out, *word == '_' ? "□" : "Λ");
    else if (prose && !hatted_label(out->arena, word))
        text_put(out, word);
    else if (!add_delimiter(out, word))
        text_put(out, name_label(out->arena, word));
    return length;
}

static size_t add_quoted(Text *out, const char *text) {
    size_t length = 1;
    while (text[length] && text[length] != '"')
        length += text[length] == '\\' && text[length + 1] ? 2 : 1;
    length += text[length] == '"';
    text_bytes(out, text, length);
    return length;
}

static size_t add_sign(Text *out, const char *text, bool after_word, bool prose) {
    static const char *const signs[][2] = {{"<->", "↔"}, {"->", "→"}, {"<=", "≤"}, {">=", "≥"},  {"!=", "≠"},
                                           {"&", "∧"},   {"|", "∨"},  {"!", "¬"},  {"...", "…"}, {"`", ""}};
    for (size_t i = 0; i < LENGTH(signs); i++) {
        bool is_bar = *text == '|' && (after_word || text[1] != ' ');
        if (!starts_with(text, signs[i][0]) || is_bar || (prose && after_word && *text == '!')) continue;
        text_put(out, signs[i][1]);
        return strlen(signs[i][0]);
    }
    size_t size = *text == '^' ? strspn(text + 1, DIGITS) : 0;
    if (size) {
        text_put(out, raised_label(out->arena, substring(out->arena, text + 1, size)));
        return size + 1;
    }
    uint32_t c = utf8_decode(text, &size);
    utf8_encode(out, c == '-' && !(after_word && is_letter((uint8_t)text[1])) ? 0x2212 : c);
    return size;
}

static const char *translate(Arena *arena, const char *text, bool prose) {
    Text out = {.arena = arena};
    text = label_of(arena, text, LONGEST_TEXT_SHOWN);
    for (size_t word = 0; *text;) {
        bool after_word = word;
        word = word_length(text);
        text += word           ? add_word(&out, text, word, prose)
                : *text == '"' ? add_quoted(&out, text)
                               : add_sign(&out, text, after_word, prose);
    }
    return text_string(&out);
}

const char *notation(Arena *arena, const char *text) {
    return translate(arena, text, false);
}

const char *prose_notation(Arena *arena, const char *text) {
    return translate(arena, text, true);
}

const char *formula_label(Arena *arena, const Formula *f, size_t most) {
    return notation(arena, formula_brief(arena, f, most));
}

const char *number_label(Arena *arena, int64_t number) {
    const char *digits = format(arena, "%" PRId64, number);
    Text text = {.arena = arena};
    if (number < 0) text_put(&text, "−");
    digits += number < 0;
    for (size_t length = strlen(digits), i = 0; i < length; i++)
        text_add(&text, "%s%c", i && length > 4 && (length - i) % 3 == 0 ? "," : "", digits[i]);
    return text_string(&text);
}
