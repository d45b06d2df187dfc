#include "viz/drawing/notation.h"

#include <string.h>

#include "core/base/unicode.h"
#include "core/syntax/print.h"

enum { LONGEST_NAME_SHOWN = 100, LONGEST_TEXT_SHOWN = 1500 };

#define DIGITS "0123456789"

/* False, with nothing added, if Unicode lacks one of the subscripts. */
static bool add_subscript(Text *text, const char *index, size_t length) {
    static const char plain[] = DIGITS "-aehiklmnoprstuvx";
    static const uint16_t below[] = {0x2080, 0x2081, 0x2082, 0x2083, 0x2084, 0x2085, 0x2086, 0x2087, 0x2088,
                                     0x2089, 0x208B, 0x2090, 0x2091, 0x2095, 0x1D62, 0x2096, 0x2097, 0x2098,
                                     0x2099, 0x2092, 0x209A, 0x1D63, 0x209B, 0x209C, 0x1D64, 0x1D65, 0x2093};
    if (strspn(index, plain) < length) return false;
    for (size_t i = 0; i < length; i++)
        utf8_encode(text, below[strchr(plain, index[i]) - plain]);
    return true;
}

static const char *lowered(Arena *arena, const char *digits) {
    Text text = {.arena = arena};
    add_subscript(&text, digits, strlen(digits));
    return text_string(&text);
}

/* If `*name` ends in `marker` and at least `least` digits, and is more than that, cuts them off and gives the
 * digits. */
static const char *cut_suffix(Arena *arena, const char **name, const char *marker, size_t least) {
    size_t end = strlen(*name), digits = 0, length = strlen(marker);
    while (digits < end && is_digit((uint8_t)(*name)[end - digits - 1]))
        digits++;
    const char *number = *name + end - digits;
    if (digits < least || end - digits <= length || !starts_with(number - length, marker)) return NULL;
    *name = substring(arena, *name, end - digits - length);
    return number;
}

static const char *cut_primes(Arena *arena, const char **name) {
    Text primes = {.arena = arena};
    size_t end = strlen(*name);
    for (; end && (*name)[end - 1] == '\''; end--)
        text_put(&primes, "′");
    *name = substring(arena, *name, end);
    return text_string(&primes);
}

static const char *hat_if(Arena *arena, bool hat, const char *label) {
    return hat ? format(arena, HAT("%s"), label) : label;
}

/* q, q1 and s_in; Theorem 3.9's x_4, which must not look like a user's x4; and the states of gadgets and
 * chains, g1_in, g1_2 and u1_2. NULL for any other name. */
static const char *variable_label(Arena *arena, const char *name, bool hat) {
    if (*name < 'a' || *name > 'z') return NULL;
    const char *letter = hat_if(arena, hat, format(arena, ITALIC("%c"), *name)),
               *rest = name + 1 + strspn(name + 1, DIGITS),
               *index = lowered(arena, substring(arena, name + 1, (size_t)(rest - name - 1)));
    if (!*rest) return format(arena, "%s%s", letter, index);
    if (starts_with(name, "x_") && name[2] && !name[2 + strspn(name + 2, DIGITS)])
        return format(arena, "%s₌%s", letter, lowered(arena, name + 2));
    if (same(name + 1, "_in")) return format(arena, "%sᵢₙ", letter);
    bool part = same(rest, "_in") || same(rest, "_out") ||
                (*rest == '_' && rest[1] && !rest[1 + strspn(rest + 1, DIGITS)]);
    return part && *index && strchr("gu", *name) ? format(arena, "%s%s:%s", letter, index, rest + 1) : NULL;
}

static const char *typeset(Arena *arena, const char *name, bool hat);

static const char *typeset_or_plain(Arena *arena, const char *name, bool hat) {
    const char *label = typeset(arena, name, hat);
    return label ? label : hat_if(arena, hat, label_of(arena, name, LONGEST_NAME_SHOWN));
}

/* Lemma 4.3's q_t1 is the pair (q, t₁). A count of obligations met may follow, and then a link in a chain of
 * tests: q_t1_2_c3 is (q, t₁, 2)₃. */
static const char *pair_label(Arena *arena, const char *name, bool hat) {
    const char *link = cut_suffix(arena, &name, "_c", 1), *met = cut_suffix(arena, &name, "_", 1),
               *set = cut_suffix(arena, &name, "_t", 1);
    if (!set) return NULL;
    return format(arena, "(%s,\u00A0" ITALIC("t") "%s%s%s)%s", typeset_or_plain(arena, name, hat),
                  lowered(arena, set), met ? ",\u00A0" : "", met ? met : "",
                  link ? lowered(arena, link) : "");
}

/* NULL if the name is to stand as it is typed. Lemma 3.3 puts left_ or right_ before a state, and Lemma 4.1's
 * copies are q_hat, q_hat2, ... */
static const char *typeset(Arena *arena, const char *name, bool hat) {
    const char *primes = cut_primes(arena, &name), *label = NULL, *copy, *inner = strchr(name, '_');
    if ((starts_with(name, "left_") || starts_with(name, "right_")) && strchr(inner + 1, '_') &&
        (label = typeset(arena, inner + 1, hat)))
        label = format(arena, *label == '(' && label[strlen(label) - 1] == ')' ? "%.*s%s" : "%.*s(%s)",
                       (int)(inner - name), name, label);
    else if (!hat && (copy = cut_suffix(arena, &name, "_hat", 0)))
        label = format(arena, "%s%s", typeset_or_plain(arena, name, true), raised_label(arena, copy));
    else if (!(label = pair_label(arena, name, hat)))
        label = variable_label(arena, name, hat);
    return label ? format(arena, "%s%s", label, primes) : NULL;
}

const char *name_label(Arena *arena, const char *name) {
    if (strlen(name) > LONGEST_NAME_SHOWN) return label_of(arena, name, LONGEST_NAME_SHOWN);
    return typeset_or_plain(arena, name, false);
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
    else if (prose && (same(word, "a") || starts_with(word, "sep")))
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

static const char *translate(Arena *arena, const char *text, bool prose);

/* What stands between backquotes is no prose, and ^O(...) is an exponent. 0 if neither starts here. */
static size_t add_enclosed(Text *out, const char *text) {
    const char *end = *text == '`'               ? strchr(text + 1, '`')
                      : starts_with(text, "^O(") ? strchr(text, ')')
                                                 : NULL;
    if (!end) return 0;
    const char *inner = translate(out->arena, substring(out->arena, text + 1, (size_t)(end - text)), false);
    text_add(out, *text == '`' ? "%s" : RAISED("%s"), inner);
    return (size_t)(end - text) + 1;
}

static size_t add_sign(Text *out, const char *text, bool after_word, bool prose) {
    static const char *const signs[][2] = {{"<->", "↔"}, {"->", "→"}, {"<=", "≤"}, {">=", "≥"},  {"!=", "≠"},
                                           {"&", "∧"},   {"|", "∨"},  {"!", "¬"},  {"...", "…"}, {"`", ""}};
    size_t enclosed = add_enclosed(out, text);
    if (enclosed) return enclosed;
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
