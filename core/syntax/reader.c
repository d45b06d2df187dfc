#include "core/syntax/reader.h"

#include <string.h>

#include "core/base/suggest.h"
#include "core/base/unicode.h"
#include "core/syntax/print.h"
#include "core/syntax/source.h"

/* A spelling stands before any that it starts with, so the longest wins. */
static const struct {
    const char *spelling;
    TokenKind kind;
    Relation relation;
} symbols[] = {
    {"->", T_ARROW, 0},
    {":", T_COLON, 0},
    {",", T_COMMA, 0},
    {"+", T_PLUS, 0},
    {"-", T_MINUS, 0},
    {"<->", T_IFF, 0},
    {"<=>", T_IFF, 0},
    {"=>", T_IMPLIES, 0},
    {"<>", T_EVENTUALLY, 0},
    {"[]", T_ALWAYS, 0},
    {"<=", T_COMPARE, REL_LESS | REL_EQUAL},
    {">=", T_COMPARE, REL_GREATER | REL_EQUAL},
    {"!=", T_COMPARE, REL_LESS | REL_GREATER},
    {"==", T_COMPARE, REL_EQUAL},
    {"=", T_COMPARE, REL_EQUAL},
    {"<", T_COMPARE, REL_LESS},
    {">", T_COMPARE, REL_GREATER},
    {"&&", T_AND, 0},
    {"&", T_AND, 0},
    {"/\\", T_AND, 0},
    {"||", T_OR, 0},
    {"|", T_OR, 0},
    {"\\/", T_OR, 0},
    {"!", T_NOT, 0},
    {"~", T_NOT, 0},
    {"(", T_OPEN, 0},
    {")", T_CLOSE, 0},
    {"[", T_OPEN_SQUARE, 0},
    {"]", T_CLOSE_SQUARE, 0},
    {"$", T_DOLLAR, 0},
    {"?", T_QUESTION, 0},
    {"→", T_ARROW, 0},
    {"⟶", T_ARROW, 0},
    {"−>", T_ARROW, 0},
    {"–>", T_ARROW, 0},
    {"<−>", T_IFF, 0},
    {"−", T_MINUS, 0},
    {"–", T_MINUS, 0},
    {"‐", T_MINUS, 0},
    {"‑", T_MINUS, 0},
    {"⇒", T_IMPLIES, 0},
    {"⟹", T_IMPLIES, 0},
    {"↔", T_IFF, 0},
    {"⇔", T_IFF, 0},
    {"≤", T_COMPARE, REL_LESS | REL_EQUAL},
    {"⩽", T_COMPARE, REL_LESS | REL_EQUAL},
    {"≥", T_COMPARE, REL_GREATER | REL_EQUAL},
    {"⩾", T_COMPARE, REL_GREATER | REL_EQUAL},
    {"≠", T_COMPARE, REL_LESS | REL_GREATER},
    {"¬", T_NOT, 0},
    {"∧", T_AND, 0},
    {"∨", T_OR, 0},
    {"⊕", T_XOR, 0},
    {"↓", T_FREEZE, 0},
    {"□", T_ALWAYS, 0},
    {"◻", T_ALWAYS, 0},
    {"◇", T_EVENTUALLY, 0},
    {"◊", T_EVENTUALLY, 0},
    {"♢", T_EVENTUALLY, 0},
    {"⋄", T_EVENTUALLY, 0},
    {"○", T_NEXT, 0},
    {"◯", T_NEXT, 0},
    {"⊤", T_TRUE, 0},
    {"⊥", T_FALSE, 0},
};

static Budget *budget_of(const Reader *r) {
    return r->arena->budget;
}

static bool is_name_character(uint32_t c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '\'';
}

static bool is_typeset_prime(uint32_t c) {
    return c == 0x2032 || c == 0x2019;
}

bool is_plain_name(const char *name) {
    size_t size;
    while (is_name_character(utf8_decode(name, &size)))
        name += size;
    return !*name;
}

static size_t skip_blanks(const char *text, size_t at) {
    for (size_t size; is_blank(utf8_decode(text + at, &size));)
        at += size;
    return at;
}

/* The paper writes the gadget's delimiters as #6 or #₆, which here would silently start a comment. */
static void check_comment(Reader *r) {
    size_t size, at = r->at + 1;
    bool negative = r->text[at] == '-';
    Text digits = {.arena = r->arena};
    for (at += negative; digits.length < 20; at += size) {
        uint32_t c = utf8_decode(r->text + at, &size);
        if (c >= 0x2080 && c <= 0x2089) c += (uint32_t)'0' - 0x2080;
        if (!is_digit(c)) break;
        utf8_encode(&digits, c);
    }
    if (!digits.length) return;
    reject(budget_of(r), (Span){r->at, at},
           format(r->arena,
                  "the gadget's delimiter is called sep%s%s; for a comment, put a space after the #",
                  negative ? "_" : "", digits.bytes),
           "`#` starts a comment, so this cannot be a proposition");
}

static void skip_space(Reader *r) {
    for (;;) {
        r->at = skip_blanks(r->text, r->at);
        const char *here = r->text + r->at;
        if (*here == '#') {
            if (r->propositions) check_comment(r);
            r->at += strcspn(here, "\n");
        } else if (*here == '\n') {
            r->at += starts_with(here, "\n...> ") ? 5 : 1;
        } else if (*here == '\\' && strchr("\n#", r->text[skip_blanks(r->text, r->at + 1)])) {
            r->at++;
        } else {
            return;
        }
    }
}

static Token finish_name(Reader *r, size_t begin, const Text *name, bool quoted) {
    Span span = {begin, r->at};
    if (name->length > LONGEST_NAME)
        reject(budget_of(r), span, "use a shorter one", "a name has at most 10,000 bytes");
    if (!name->length)
        reject(budget_of(r), span, "put something between the quotes", "a name cannot be empty");
    return (Token){.kind = T_NAME, .span = span, .name = name->bytes, .quoted = quoted};
}

static Token scan_quoted(Reader *r) {
    bool closed;
    size_t begin = r->at, size;
    r->at += quoted_size(r->text + begin, &closed);
    if (!closed)
        reject(budget_of(r), (Span){begin, r->at}, "end the name with \"", "this quotation is never closed");
    Text name = {.arena = r->arena};
    size_t end = r->at - (r->text[r->at - 1] == '"' ? 1 : strlen("”"));
    for (size_t i = begin + quote_at(r->text + begin); i < end; i += size) {
        i += r->text[i] == '\\' && (r->text[i + 1] == '"' || r->text[i + 1] == '\\');
        /* A word processor puts in no-break spaces where it likes. */
        uint32_t c = utf8_decode(r->text + i, &size);
        utf8_encode(&name, c == 0xA0 || c == 0x202F ? ' ' : c);
    }
    return finish_name(r, begin, &name, true);
}

static Token scan_name(Reader *r) {
    Text name = {.arena = r->arena};
    size_t begin = r->at, copied = begin, size;
    for (uint32_t c; c = utf8_decode(r->text + r->at, &size), is_name_character(c) || is_typeset_prime(c);
         r->at += size) {
        if (!is_typeset_prime(c)) continue;
        text_bytes(&name, r->text + copied, r->at - copied);
        text_put(&name, "'");
        copied = r->at + size;
    }
    text_bytes(&name, r->text + copied, r->at - copied);
    return finish_name(r, begin, &name, false);
}

static _Noreturn void reject_character(Reader *r) {
    size_t size;
    uint32_t c = utf8_decode(r->text + r->at, &size);
    const char *fix = "remove it, or put the whole name between double quotes";
    if (c == '.' && r->at && is_digit((uint32_t)r->text[r->at - 1]))
        fix = "numbers are whole: scale them all by the same factor";
    if (c == '%') fix = "a remainder is written `x mod 2`, and a comment starts with #";
    if (c == ';') fix = "write one command a line";
    if (c == '{' || c == '}') fix = "lists need no braces, and formulas group with ( )";
    const char *shown = is_control(c) ? "" : format(r->arena, " `%.*s`", (int)size, r->text + r->at);
    reject(budget_of(r), (Span){r->at, r->at + size}, fix, "unexpected character%s (U+%04X)", shown, c);
}

static Token scan(Reader *r) {
    skip_space(r);
    const char *here = r->text + r->at;
    size_t begin = r->at, size;
    if (!*here) return (Token){.kind = T_END, .span = {r->last.end, r->last.end}};
    if (is_name_character(utf8_decode(here, &size))) return scan_name(r);
    if (quote_at(here)) return scan_quoted(r);
    for (size_t i = 0; i < LENGTH(symbols); i++) {
        if (*here != *symbols[i].spelling || !starts_with(here, symbols[i].spelling)) continue;
        r->at += strlen(symbols[i].spelling);
        return (Token){.kind = symbols[i].kind, .span = {begin, r->at}, .relation = symbols[i].relation};
    }
    reject_character(r);
}

Token peek(Reader *r) {
    if (!r->has_ahead) r->ahead = scan(r);
    r->has_ahead = true;
    return r->ahead;
}

static void scan_ahead(void *reader) {
    peek(reader);
}

/* The second token may be a file name, which is no token at all: that is not an error yet. */
Token peek_second(Reader *r) {
    peek(r);
    Reader later = *r;
    take(&later);
    Status status = attempt(budget_of(r), scan_ahead, &later);
    if (status == STATUS_BAD_INPUT) return (Token){.kind = T_QUESTION};
    if (status != STATUS_OK) pass_on(budget_of(r));
    return later.ahead;
}

Token take(Reader *r) {
    Token token = peek(r);
    r->has_ahead = false;
    r->last = token.span;
    return token;
}

bool take_if(Reader *r, TokenKind kind) {
    if (peek(r).kind != kind) return false;
    take(r);
    return true;
}

static void unpeek(Reader *r) {
    if (r->has_ahead) r->at = r->last.end ? r->last.end : r->ahead.span.begin;
    r->has_ahead = false;
}

void expect_propositions(Reader *r) {
    unpeek(r);
    r->propositions = true;
}

Token take_raw(Reader *r) {
    unpeek(r);
    skip_space(r);
    if (!r->text[r->at] || quote_at(r->text + r->at)) return take(r);
    size_t begin = r->at, size;
    for (uint32_t c; c = utf8_decode(r->text + r->at, &size), c && c != '\n' && c != '#' && !is_blank(c);)
        r->at += size;
    if (r->at - begin > 1 && r->text[r->at - 1] == '!') r->at--;
    Text name = {.arena = r->arena};
    text_bytes(&name, r->text + begin, r->at - begin);
    Token token = finish_name(r, begin, &name, false);
    r->last = token.span;
    return token;
}

bool is_word(Token token, const char *word) {
    return token.kind == T_NAME && !token.quoted && same_ignoring_case(token.name, word);
}

bool take_word(Reader *r, const char *word) {
    return is_word(peek(r), word) && take_if(r, T_NAME);
}

bool is_number(Token token) {
    return token.kind == T_NAME && !token.quoted && !token.name[strspn(token.name, "0123456789")];
}

void unexpected(Reader *r, const char *what, const char *fix) {
    Token found = peek(r);
    if (found.kind == T_END)
        reject(budget_of(r), found.span, fix, "expected %s, but the command ends here", what);
    const char *spelling = substring(r->arena, r->text + found.span.begin, found.span.end - found.span.begin);
    reject(budget_of(r), found.span, fix, "expected %s, but found `%s`", what,
           shortened(r->arena, spelling, 40));
}

Token expect(Reader *r, TokenKind kind, const char *what, const char *fix) {
    if (peek(r).kind != kind) unexpected(r, what, fix);
    return take(r);
}

void expect_end(Reader *r, const char *fix) {
    if (peek(r).kind != T_END) unexpected(r, "the end of the command", fix);
}

Token expect_variable(Reader *r, const char *what) {
    const char *fix = "its name starts with a letter, as in x or r1";
    Token name = peek(r);
    size_t size;
    if (name.kind != T_NAME || (!is_letter(utf8_decode(name.name, &size)) && name.name[0] != '_'))
        unexpected(r, what, fix);
    return take(r);
}

int64_t expect_number(Reader *r, const char *what, const char *fix) {
    if (!is_number(peek(r))) unexpected(r, what, fix);
    Token token = take(r);
    uint64_t number = 0;
    for (const char *digit = token.name; *digit; digit++) {
        number = 10 * number + (uint64_t)(*digit - '0');
        if (number > LARGEST_NUMBER)
            reject(budget_of(r), token.span, "numbers go up to 10^18", "this number is too large");
    }
    return (int64_t)number;
}

bool take_sign(Reader *r, const char *sign) {
    size_t begin = skip_blanks(r->text, r->at);
    if (r->has_ahead || !starts_with(r->text + begin, sign) || starts_with(r->text + begin, "/\\"))
        return false;
    r->at = begin + strlen(sign);
    r->last = (Span){begin, r->at};
    return true;
}

Fraction expect_fraction(Reader *r, const char *what, const char *fix) {
    Fraction value = WHOLE(expect_number(r, what, fix));
    const char *end = r->text + r->last.begin;
    if (fraction_read(budget_of(r), &end, &value)) r->at = r->last.end = (size_t)(end - r->text);
    if (!take_sign(r, "/")) return value;
    int64_t divisor = expect_number(r, "a denominator", fix);
    if (!divisor) reject(budget_of(r), r->last, NULL, "this divides by 0");
    return fraction_divide(budget_of(r), value, WHOLE(divisor));
}

Id known_name(Reader *r, Token name, const Table *names, const char *noun, const char *where) {
    Id id = name_find(names, name.name);
    if (id != NONE) return id;
    const char *close = closest_name(names, name.name),
               *fix = format(r->arena, "no %s has been defined%s", noun, where);
    if (close)
        fix = format(r->arena, "did you mean %s?", name_text(r->arena, close));
    else if (names->count)
        fix = format(r->arena, "choose from %s", names_text(r->arena, names, 12));
    reject(budget_of(r), name.span, fix, "there is no %s %s%s", noun,
           shortened(r->arena, name_text(r->arena, name.name), 80), where);
}

bool list_goes_on(Reader *r) {
    take_if(r, T_COMMA);
    return peek(r).kind == T_NAME;
}

void check_nesting(Reader *r, unsigned depth) {
    if (depth > DEEPEST_NESTING)
        reject(budget_of(r), peek(r).span, "simplify it, or split it into several",
               "this is nested over 2,500 deep");
}

void remark(Reader *r, RemarkKind kind, Span span, const char *fix, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = format_list(r->arena, format, arguments);
    va_end(arguments);
    PUSH(r->arena, r->remarks, (Remark){kind, span, message, fix});
}

Span span_since(const Reader *r, Span first) {
    return (Span){first.begin, r->last.end};
}
