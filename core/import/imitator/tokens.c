#include "core/import/imitator/tokens.h"

#include <string.h>

#include "core/base/unicode.h"

enum { LONGEST_WORD = 200 };

/* A spelling stands before any that it starts with. */
static const char *const signs[][2] = {
    {"<=", "<="}, {">=", ">="}, {"<>", "<>"}, {"!=", "<>"}, {"==", "="}, {":=", ":="},
    {"<-", ":="}, {"&&", "&"},  {"||", "|"},  {"=>", "=>"}, {"<", "<"},  {">", ">"},
    {"=", "="},   {"&", "&"},   {"|", "|"},   {"+", "+"},   {"-", "-"},  {"*", "*"},
    {"/", "/"},   {"(", "("},   {")", ")"},   {"{", "{"},   {"}", "}"},  {"[", "["},
    {"]", "]"},   {"'", "'"},   {":", ":"},   {",", ","},   {";", ";"},  {"≤", "<="},
    {"≥", ">="},  {"≠", "<>"},  {"−", "-"},   {"’", "'"},   {"∧", "&"},  {"∨", "|"}};

/* A comment in brackets nests; one between slashes, of version 2, does not. */
static void skip_comment(ImiReader *r, const char *close) {
    size_t begin = r->at, depth = 1;
    bool nests = r->text[begin] == '(';
    for (r->at += 2; depth; spend(r->arena->budget, 1)) {
        const char *here = r->text + r->at;
        if (!*here)
            reject(r->arena->budget, (Span){begin, begin + 2},
                   nests ? "comments nest: each (* needs its own *)" : NULL, "this comment is never closed");
        bool opens = nests && starts_with(here, "(*"), closes = starts_with(here, close);
        depth = depth + opens - closes;
        r->at += opens || closes ? 2 : 1;
    }
}

/* Before version 3, -- starts a comment. Since then, 3--1 is 4. */
static bool is_line_comment(const ImiReader *r) {
    const char *here = r->text + r->at;
    if (here[0] != '-' || here[1] != '-') return false;
    if (!r->at || here[-1] == '\n') return true;
    return strchr(" \t;,}", here[-1]) && !is_digit((unsigned char)here[2]);
}

static void skip_space(ImiReader *r) {
    for (size_t size;; spend(r->arena->budget, 1)) {
        const char *here = r->text + r->at;
        if (is_blank(utf8_decode(here, &size)) || *here == '\n')
            r->at += size;
        else if (starts_with(here, "(*") || starts_with(here, "/*"))
            skip_comment(r, *here == '(' ? "*)" : "*/");
        else if (is_line_comment(r))
            r->at += strcspn(here, "\n");
        else
            return;
    }
}

static ImiToken finish(ImiReader *r, ImiToken token, size_t size) {
    token.span = (Span){r->at, r->at + size};
    if (size > LONGEST_WORD)
        reject(r->arena->budget, token.span, "use a shorter one", "a name or number has at most 200 bytes");
    if (!token.text) token.text = substring(r->arena, r->text + r->at, size);
    r->at += size;
    return token;
}

static _Noreturn void reject_character(ImiReader *r) {
    const char *here = r->text + r->at;
    size_t size;
    uint32_t c = utf8_decode(here, &size);
    Span span = {r->at, r->at + size};
    if (is_digit(c))
        reject(r->arena->budget, (Span){r->at, r->at + strspn(here, "0123456789.")}, "numbers go up to 10^18",
               "this number has too many digits");
    if (starts_with(here, "#include"))
        reject(r->arena->budget, (Span){r->at, r->at + strlen("#include")},
               "paste that file's declarations and automata into this one",
               "floe does not follow `#include`");
    reject(r->arena->budget, span,
           c == '#' || c == '%' ? "in an .imi file a comment is (* like this *)" : "remove it",
           "unexpected character%s (U+%04X)",
           is_control(c) ? "" : format(r->arena, " `%.*s`", (int)size, here), c);
}

static ImiToken scan(ImiReader *r) {
    skip_space(r);
    const char *here = r->text + r->at, *end = here;
    if (!*here) return (ImiToken){.kind = IMI_END, .span = {r->last.end, r->last.end}, .text = ""};
    ImiToken token = {.kind = IMI_NUMBER};
    if (fraction_read(r->arena->budget, &end, &token.number)) return finish(r, token, (size_t)(end - here));
    size_t size;
    for (uint32_t c; c = utf8_decode(end, &size), is_letter(c) || c == '_' || (end > here && is_digit(c));)
        end += size;
    if (end > here) return finish(r, (ImiToken){.kind = IMI_WORD}, (size_t)(end - here));
    /* <- assigns, but i<-1 compares. */
    if (starts_with(here, "<-") && is_digit((unsigned char)here[2]))
        return finish(r, (ImiToken){.kind = IMI_SIGN}, 1);
    for (size_t i = 0; i < LENGTH(signs); i++)
        if (starts_with(here, signs[i][0]))
            return finish(r, (ImiToken){.kind = IMI_SIGN, .text = signs[i][1]}, strlen(signs[i][0]));
    reject_character(r);
}

ImiToken imi_peek(ImiReader *r) {
    if (!r->has_ahead) r->ahead = scan(r);
    r->has_ahead = true;
    return r->ahead;
}

ImiToken imi_take(ImiReader *r) {
    ImiToken token = imi_peek(r);
    r->has_ahead = false;
    r->last = token.span;
    return token;
}

bool imi_sees(ImiReader *r, const char *spelling) {
    return same(imi_peek(r).text, spelling);
}

bool imi_sees_second(ImiReader *r, const char *spelling) {
    imi_peek(r);
    ImiReader later = *r;
    imi_take(&later);
    return imi_sees(&later, spelling);
}

bool imi_sees_one_of(ImiReader *r, const char *spellings) {
    const char *text = imi_peek(r).text;
    for (size_t size; *spellings; spellings += size + (spellings[size] == ' ')) {
        size = strcspn(spellings, " ");
        if (!strncmp(spellings, text, size) && !text[size]) return true;
    }
    return false;
}

bool imi_take_if(ImiReader *r, const char *spelling) {
    if (!imi_sees(r, spelling)) return false;
    imi_take(r);
    return true;
}

void imi_unexpected(ImiReader *r, const char *what, const char *fix) {
    ImiToken found = imi_peek(r);
    if (found.kind == IMI_END)
        reject(r->arena->budget, found.span, fix, "expected %s, but the file ends here", what);
    reject(r->arena->budget, found.span, fix, "expected %s, but found `%s`", what,
           shortened(r->arena, found.text, 40));
}

void imi_expect(ImiReader *r, const char *spelling, const char *fix) {
    if (!imi_take_if(r, spelling)) imi_unexpected(r, format(r->arena, "`%s`", spelling), fix);
}

ImiToken imi_expect_word(ImiReader *r, const char *what, const char *fix) {
    if (imi_peek(r).kind != IMI_WORD) imi_unexpected(r, what, fix);
    return imi_take(r);
}
