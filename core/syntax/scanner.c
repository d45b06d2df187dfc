/* The half of reader.h that turns characters into tokens. */
#include <string.h>

#include "core/base/unicode.h"
#include "core/syntax/advice.h"
#include "core/syntax/reader.h"
#include "core/syntax/source.h"
#include "core/syntax/spellings.h"

bool is_name_character(uint32_t c) {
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
    if (r->at && r->text[r->at - 1] == '\\') at += strspn(r->text + at, "_{");
    bool negative = r->text[at] == '-';
    Text digits = {.arena = r->arena};
    for (at += negative; digits.length < 20; at += size) {
        uint32_t c = utf8_decode(r->text + at, &size);
        if (c >= 0x2080 && c <= 0x2089) c += (uint32_t)'0' - 0x2080;
        if (!is_digit(c)) break;
        utf8_encode(&digits, c);
    }
    if (!digits.length) return;
    reject(r->arena->budget, (Span){r->at, at},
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
        } else if ((*here == '\\' || *here == ';') &&
                   strchr("\n#", r->text[skip_blanks(r->text, r->at + 1)])) {
            r->at++;
        } else {
            return;
        }
    }
}

static Token finish_name(Reader *r, size_t begin, const Text *name, bool quoted) {
    Span span = {begin, r->at};
    if (name->length > LONGEST_NAME)
        reject(r->arena->budget, span, "use a shorter one", "a name has at most 10,000 bytes");
    if (!name->length)
        reject(r->arena->budget, span, "put something between the quotes", "a name cannot be empty");
    return (Token){.kind = T_NAME, .span = span, .name = name->bytes, .quoted = quoted};
}

static Token scan_quoted(Reader *r) {
    bool closed;
    size_t begin = r->at, size;
    r->at += quoted_size(r->text + begin, &closed);
    if (!closed)
        reject(r->arena->budget, (Span){begin, r->at}, "end the name with \"",
               "this quotation is never closed");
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

/* LaTeX's p_{10} is p_10. */
static void add_subscript(Reader *r, Text *name) {
    const char *index = r->text + r->at + 1;
    size_t length = 0;
    for (size_t size; is_name_character(utf8_decode(index + length, &size));)
        length += size;
    if (index[length] != '}') return;
    text_bytes(name, index, length);
    r->at += length + 2;
}

static Token scan_name(Reader *r) {
    Text name = {.arena = r->arena};
    size_t begin = r->at, copied = begin, size;
    for (uint32_t c; c = utf8_decode(r->text + r->at, &size),
                     is_name_character(c) || is_typeset_prime(c) || starts_with(r->text + r->at, "\\_");
         r->at += size) {
        if (c != '\\' && !is_typeset_prime(c)) continue;
        text_bytes(&name, r->text + copied, r->at - copied);
        text_put(&name, c == '\\' ? "" : "'");
        copied = r->at + size;
    }
    text_bytes(&name, r->text + copied, r->at - copied);
    if (r->text[r->at - 1] == '_' && r->text[r->at] == '{') add_subscript(r, &name);
    return finish_name(r, begin, &name, false);
}

static _Noreturn void reject_character(Reader *r) {
    size_t size;
    uint32_t c = utf8_decode(r->text + r->at, &size);
    Span span = {r->at, r->at + size};
    const char *shown = is_control(c) ? "" : format(r->arena, " `%.*s`", (int)size, r->text + r->at);
    reject(r->arena->budget, span, advice_on_symbol(r, span), "unexpected character%s (U+%04X)", shown, c);
}

static Token scan_latex(Reader *r) {
    size_t begin = r->at, size;
    const char *meaning = latex_at(r->arena, r->text + begin, &size);
    if ((!meaning || !*meaning) && size < 3) reject_character(r);
    if (!meaning)
        reject(r->arena->budget, (Span){begin, begin + size},
               "it reads the usual symbols, such as \\neg, \\land, \\to and \\Box; write this one out",
               "floe does not know the LaTeX command `%.*s`", (int)LESSER(size, (size_t)40), r->text + begin);
    r->at += size;
    r->latex = true;
    Token token = {.kind = T_NAME, .span = {begin, r->at}};
    if (!symbol_at(meaning, &token)) token.name = meaning;
    return token;
}

static Token scan_single(Reader *r) {
    const char *here = r->text + r->at;
    size_t size;
    if (!*here) return (Token){.kind = T_END, .span = {r->last.end, r->last.end}};
    if (is_name_character(utf8_decode(here, &size))) return scan_name(r);
    if (quote_at(here)) return scan_quoted(r);
    Token token = {.span.begin = r->at};
    size = symbol_at(here, &token);
    if (!size && *here == '\\') return scan_latex(r);
    if (!size) reject_character(r);
    token.span.end = r->at += size;
    if (*here == '~' && (r->latex || (here[1] == '\\' && here[2] != '/')))
        reject(r->arena->budget, token.span, "write \\neg for the one, and a plain space for the other",
               "`~` is a negation in floe, but a space in LaTeX");
    return token;
}

/* LaTeX's fonts and spaces. */
static void skip_styles(Reader *r) {
    for (size_t size; skip_space(r), r->text[r->at] == '\\'; r->at += size) {
        const char *meaning = latex_at(r->arena, r->text + r->at, &size);
        if (!meaning || *meaning || (r->at && starts_with(r->text + r->at - 1, " \\ "))) return;
        r->latex = true;
    }
}

/* In a formula, braces round a single token are LaTeX's, as in \mathbin{\mathcal{U}}, and no brackets. */
static Token scan_styled(Reader *r) {
    size_t begin = r->at, open = 0;
    skip_styles(r);
    size_t first = r->at;
    for (; r->propositions && r->text[r->at] == '{' && open < 4; open++) {
        r->at++;
        skip_styles(r);
    }
    Token token = scan_single(r);
    for (; open && (skip_styles(r), r->text[r->at] == '}'); open--)
        r->at++;
    if (open) {
        r->at = first;
        token = scan_single(r);
    }
    /* The subscript of \mathit{req}_1 or \phi_1 belongs to the name. */
    if (r->text[r->at] == '_' && token.kind == T_NAME && !is_formula_word(token.name) &&
        loose_meaning(token) == F_PROP)
        token.name = format(r->arena, "%s%s", token.name, scan_name(r).name);
    if (token.kind != T_END) token.span = (Span){begin, r->at};
    return token;
}

Token peek(Reader *r) {
    if (r->has_ahead) return r->ahead;
    skip_space(r);
    r->ahead = r->text[r->at] == '\\' || r->text[r->at] == '{' ? scan_styled(r) : scan_single(r);
    r->has_ahead = true;
    return r->ahead;
}

static void scan_ahead(void *reader) {
    peek(reader);
}

/* The second token may be a file name, which is no token at all: that is not an error yet. */
Token peek_second(Reader *r) {
    peek(r);
    size_t next = skip_blanks(r->text, r->at);
    /* The most common by far, as each line is asked whether it is a transition. */
    if (r->text[next] == '-' && r->text[next + 1] == '>')
        return (Token){.kind = T_ARROW, .span = {next, next + 2}};
    Reader later = *r;
    take(&later);
    Status status = attempt(r->arena->budget, scan_ahead, &later);
    if (status == STATUS_BAD_INPUT) return (Token){.kind = T_QUESTION};
    if (status != STATUS_OK) pass_on(r->arena->budget);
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

bool take_sign(Reader *r, const char *sign) {
    size_t begin = skip_blanks(r->text, r->at);
    if (r->has_ahead || !starts_with(r->text + begin, sign) || starts_with(r->text + begin, "/\\"))
        return false;
    r->at = begin + strlen(sign);
    r->last = (Span){begin, r->at};
    return true;
}
