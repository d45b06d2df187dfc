#include "core/syntax/reader.h"

#include <string.h>

#include "core/base/suggest.h"
#include "core/base/unicode.h"
#include "core/syntax/print.h"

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
        reject(r->arena->budget, found.span, fix, "expected %s, but the command ends here", what);
    const char *spelling = span_text(r, found.span);
    reject(r->arena->budget, found.span, fix, "expected %s, but found `%s`", what,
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

static int64_t read_numeral(Reader *r, int64_t most, const char *what, const char *fix) {
    if (!is_number(peek(r))) unexpected(r, what, fix);
    int64_t number = 0;
    for (const char *digit = take(r).name; *digit; digit++)
        number = number > most / 10 ? most + 1 : 10 * number + (*digit - '0');
    return number;
}

static int64_t capped_product(int64_t a, int64_t b, int64_t most) {
    return b && a > most / b ? most + 1 : a * b;
}

static int64_t within(Reader *r, int64_t number, int64_t most, Span first) {
    if (number > most)
        reject(r->arena->budget, span_since(r, first), "numbers go up to 10^18", "this number is too large");
    return number;
}

/* power = numeral ["^" numeral] */
static int64_t read_power(Reader *r, int64_t most, const char *what, const char *fix) {
    Span first = peek(r).span;
    int64_t base = read_numeral(r, most, what, fix), power = 1, exponent = 1;
    if (take_sign(r, "^")) {
        bool braced = take_sign(r, "{");
        exponent = LESSER(read_numeral(r, most, "a number", "a power looks like 2^10"), 64);
        if (braced) expect(r, T_CLOSE_BRACE, "`}`", NULL);
    }
    while (exponent--)
        power = capped_product(power, base, most);
    return within(r, power, most, first);
}

bool take_times(Reader *r) {
    if (!r->text[r->at]) return false;
    return take_sign(r, "*") || take_sign(r, "×") || take_sign(r, "·") || take_sign(r, "⋅") ||
           take_sign(r, "\\cdot") || take_sign(r, "\\times");
}

/* number = power { "*" power } */
int64_t expect_number_up_to(Reader *r, int64_t most, const char *what, const char *fix) {
    Span first = peek(r).span;
    int64_t number = read_power(r, most, what, fix);
    while (take_times(r))
        number = capped_product(number,
                                read_power(r, most, "a number", "only numbers can be multiplied here"), most);
    return within(r, number, most, first);
}

int64_t expect_number(Reader *r, const char *what, const char *fix) {
    return expect_number_up_to(r, LARGEST_NUMBER, what, fix);
}

Fraction read_divisor(Reader *r, Fraction value, const char *fix) {
    if (!take_sign(r, "/")) return value;
    int64_t divisor = read_power(r, LARGEST_NUMBER, "a denominator", fix);
    if (!divisor) reject(r->arena->budget, r->last, NULL, "this divides by 0");
    return fraction_divide(r->arena->budget, value, WHOLE(divisor));
}

Fraction expect_fraction(Reader *r, const char *what, const char *fix) {
    const char *end = r->text + peek(r).span.begin;
    Fraction value = WHOLE(read_power(r, LARGEST_NUMBER, what, fix));
    if (end == r->text + r->last.begin && fraction_read(r->arena->budget, &end, &value))
        r->at = r->last.end = (size_t)(end - r->text);
    return read_divisor(r, value, fix);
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
    reject(r->arena->budget, name.span, fix, "there is no %s %s%s", noun,
           shortened(r->arena, name_text(r->arena, name.name), 80), where);
}

bool list_goes_on(Reader *r) {
    take_if(r, T_COMMA);
    return peek(r).kind == T_NAME;
}

void check_nesting(Reader *r, unsigned depth) {
    if (depth > DEEPEST_NESTING)
        reject(r->arena->budget, peek(r).span, "simplify it, or split it into several",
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

const char *span_text(const Reader *r, Span span) {
    return substring(r->arena, r->text + span.begin, span.end - span.begin);
}
