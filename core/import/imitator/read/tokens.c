#include "core/import/imitator/read/tokens.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/unicode.h"

enum { LONGEST_WORD = 9000 };

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* A spelling stands before any that it starts with. */
static const char *const signs[][2] = {
    {"<=", "<="}, {">=", ">="}, {"<>", "<>"}, {"!=", "<>"}, {"==", "="}, {":=", ":="},
    {"..", ".."}, {"&&", "&"},  {"||", "|"},  {"=>", "=>"}, {"<", "<"},  {">", ">"},
    {"=", "="},   {"&", "&"},   {"|", "|"},   {"+", "+"},   {"-", "-"},  {"*", "*"},
    {"/", "/"},   {"(", "("},   {")", ")"},   {"{", "{"},   {"}", "}"},  {"[", "["},
    {"]", "]"},   {"'", "'"},   {":", ":"},   {",", ","},   {";", ";"},  {"≤", "<="},
    {"≥", ">="},  {"≠", "<>"},  {"−", "-"},   {"’", "'"},   {"∧", "&"},  {"∨", "|"}};

static Span span_at(const ImiReader *r, size_t begin, size_t size) {
    return (Span){r->base + begin, r->base + begin + size};
}

static void skip_comment(ImiReader *r, const char *open, const char *close) {
    size_t begin = r->at, depth = 1;
    for (r->at += 2; depth; spend(r->arena->budget, 1)) {
        const char *here = r->text + r->at;
        if (!*here)
            reject(r->arena->budget, span_at(r, begin, 2),
                   format(r->arena, "comments nest: each %s needs its own %s", open, close),
                   "this comment is never closed");
        bool opens = starts_with(here, open), closes = starts_with(here, close);
        depth = depth + opens - closes;
        r->at += opens || closes ? 2 : 1;
    }
}

static void skip_space(ImiReader *r) {
    for (size_t size;; spend(r->arena->budget, 1)) {
        const char *here = r->text + r->at;
        if (is_blank(utf8_decode(here, &size)) || *here == '\n')
            r->at += size;
        else if (starts_with(here, "(*"))
            skip_comment(r, "(*", "*)");
        else if (starts_with(here, "/*"))
            skip_comment(r, "/*", "*/");
        else if (r->hytech && starts_with(here, "--"))
            r->at += strcspn(here, "\n");
        else
            return;
    }
}

static ImiToken finish(ImiReader *r, ImiToken token, size_t size) {
    token.span = span_at(r, r->at, size);
    if (size > LONGEST_WORD)
        reject(r->arena->budget, token.span, "use a shorter one", "a name or number has at most 9,000 bytes");
    if (!token.text) token.text = substring(r->arena, r->text + r->at, size);
    r->at += size;
    return token;
}

static _Noreturn void reject_character(ImiReader *r) {
    const char *here = r->text + r->at;
    size_t size;
    uint32_t c = utf8_decode(here, &size);
    Span span = span_at(r, r->at, size);
    if (is_digit(c))
        reject(r->arena->budget, span_at(r, r->at, strspn(here, "0123456789.")), "numbers go up to 10^18",
               "this number has too many digits");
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
    if (*here == '#' && is_letter((unsigned char)here[1]))
        return finish(r, (ImiToken){.kind = IMI_SIGN}, 1 + strspn(here + 1, LETTERS));
    if (*here == '"' && here[size = 1 + strcspn(here + 1, "\"\n")] == '"')
        return finish(r, (ImiToken){.kind = IMI_STRING}, size + 1);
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

static bool is_among(const char *text, const char *spellings) {
    for (size_t size; *spellings; spellings += size + (spellings[size] == ' ')) {
        size = strcspn(spellings, " ");
        if (!strncmp(spellings, text, size) && !text[size]) return true;
    }
    return false;
}

bool imi_sees_one_of(ImiReader *r, const char *spellings) {
    return is_among(imi_peek(r).text, spellings);
}

bool imi_take_if(ImiReader *r, const char *spelling) {
    if (!imi_sees(r, spelling)) return false;
    imi_take(r);
    return true;
}

bool imi_take_assignment(ImiReader *r) {
    if (imi_sees(r, "<") && r->text[r->at] == '-') return imi_take_if(r, "<") && imi_take_if(r, "-");
    return imi_take_if(r, ":=");
}

const char *imi_gap_ahead(ImiReader *r) {
    size_t begin = GREATER(r->last.end, r->base), end = imi_peek(r).span.begin;
    return substring(r->arena, r->text + (begin - r->base), GREATER(end, begin) - begin);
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

/* ---- Names. Each sign that IMITATOR lacks becomes its code, between two _. */

#define SPELLED "floe_named_"

/* Of models and of properties, in any version. */
static const char keywords[] =
    "A AF AF_ AG AGnot AccCycle AccLoop AcceptingCycle AcceptingLoop April1st BCborder BCcover BClearn "
    "BCrandom "
    "BCrandomseq BCshuffle Cycle CycleThrough DeadlockFree E EF EF_ EFpmax EFpmin EFtmin EG False IM IMK "
    "IMconvex "
    "IMunion InverseMethod Loop LoopThrough NZCycle PRP PRPC R R_ TracePreservation True U U_ Valid W W_ Win "
    "accepting action actions always and array automatically_generated_observer "
    "automatically_generated_x_obs "
    "automaton before begin binary bool clock constant continuous controllable discrete do done downto "
    "dynamic "
    "else end eventually everytime exists flow fn for forall from function goto happened has if in inf "
    "infinity "
    "init initially inside instantiate int invariant is list loc next nosync_obs not once or parameter "
    "pattern "
    "projectresult property queue rat rational return sequence special_0_clock stack step stop sync synclabs "
    "synt_var template then to uncontrollable urgent var void wait when while within";

const char *imi_spelling(Arena *arena, const char *name) {
    if (strspn(name, LETTERS) && !name[strspn(name, LETTERS "0123456789_")] && !strstr(name, "___") &&
        !starts_with(name, SPELLED) && !is_among(name, keywords))
        return name;
    Text text = {.arena = arena};
    text_put(&text, SPELLED);
    for (size_t size; *name; name += size) {
        uint32_t c = utf8_decode(name, &size);
        text_add(&text, strchr(LETTERS "0123456789", *name) ? "%c" : "_%x_", (unsigned)c);
    }
    return text_string(&text);
}

const char *imi_unspelled(Arena *arena, const char *spelling) {
    if (!starts_with(spelling, SPELLED)) return spelling;
    Text name = {.arena = arena};
    for (const char *at = spelling + strlen(SPELLED); *at; at += *at != 0) {
        unsigned long c = *at == '_' ? strtoul(at + 1, (char **)&at, 16) : (unsigned char)*at;
        if (c < ' ' || c > 0x10FFFF) return spelling;
        utf8_encode(&name, (uint32_t)c);
    }
    return name.length && same(imi_spelling(arena, name.bytes), spelling) ? name.bytes : spelling;
}
