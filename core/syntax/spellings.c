#include "core/syntax/spellings.h"

#include <string.h>

#include "core/base/suggest.h"
#include "core/base/unicode.h"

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
    {"-->", T_ARROW, 0},
    {"-", T_MINUS, 0},
    {"<-->", T_IFF, 0},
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
    {"{", T_OPEN_BRACE, 0},
    {"}", T_CLOSE_BRACE, 0},
    {"*", T_TIMES, 0},
    {"^", T_CARET, 0},
    {"×", T_TIMES, 0},
    {"·", T_TIMES, 0},
    {"⋅", T_TIMES, 0},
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
    {"⟷", T_IFF, 0},
    {"⟺", T_IFF, 0},
    {"≡", T_IFF, 0},
    {"≤", T_COMPARE, REL_LESS | REL_EQUAL},
    {"⩽", T_COMPARE, REL_LESS | REL_EQUAL},
    {"≥", T_COMPARE, REL_GREATER | REL_EQUAL},
    {"⩾", T_COMPARE, REL_GREATER | REL_EQUAL},
    {"≠", T_COMPARE, REL_LESS | REL_GREATER},
    {"¬", T_NOT, 0},
    {"∧", T_AND, 0},
    {"∨", T_OR, 0},
    {"⊕", T_XOR, 0},
    {"⊻", T_XOR, 0},
    {"↓", T_FREEZE, 0},
    {"↑", T_COMPARE, REL_EQUAL},
    {"☐", T_ALWAYS, 0},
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

size_t symbol_at(const char *text, Token *token) {
    for (size_t i = 0; i < LENGTH(symbols); i++) {
        if (*text != *symbols[i].spelling || !starts_with(text, symbols[i].spelling)) continue;
        token->kind = symbols[i].kind;
        token->relation = symbols[i].relation;
        return strlen(symbols[i].spelling);
    }
    return 0;
}

/* \! is left out: it may be a negation that was guarded from a Unix shell. */
static const char *const latex[][2] = {
    {"!", " neg lnot "},
    {"&", " land wedge & "},
    {"|", " lor vee "},
    {"⊕", " oplus veebar "},
    {"->", " to rightarrow longrightarrow "},
    {"=>", " Rightarrow Longrightarrow "},
    {"<->", " leftrightarrow Leftrightarrow longleftrightarrow Longleftrightarrow equiv "},
    {"[]", " square Box "},
    {"<>", " lozenge Diamond diamond diamondsuit "},
    {"○", " bigcirc circ ocircle Circle "},
    {"⊤", " top "},
    {"⊥", " bot perp "},
    {"↓", " downarrow "},
    {"↑", " uparrow "},
    {"<", " lt "},
    {">", " gt "},
    {"<=", " le leq leqslant "},
    {">=", " ge geq geqslant "},
    {"!=", " ne neq "},
    {"*", " cdot times "},
    {"(", " ( [ "},
    {")", " ) ] "},
    {"{", " { "},
    {"}", " } "},
    {"mod", " mod bmod "},
    {"φ", " varphi phi "},
    {"ψ", " psi "},
    {"", " , ; : quad qquad left right big Big bigl bigr Bigl Bigr bf sf it rm tt cal mathbf mathsf mathit "
         "mathrm mathtt mathcal mathbb mathbin mathrel mathop operatorname text textbf textsf textit textrm "
         "texttt textsc mbox emph "}};

const char *latex_at(Arena *arena, const char *text, size_t *size) {
    for (*size = 1; text[*size] > 0 && is_letter((uint32_t)text[*size]);)
        ++*size;
    if (*size == 1 && text[1] > 0) ++*size;
    if (text[1] == ' ') return "";
    const char *command = substring(arena, text + 1, *size - 1), *spaced = format(arena, " %s ", command);
    for (size_t i = 0; i < LENGTH(latex); i++)
        if (strstr(latex[i][1], spaced)) return latex[i][0];
    /* Authors define \G or \until for themselves. */
    bool named =
        is_formula_word(command) || loose_meaning((Token){.kind = T_NAME, .name = command}) != F_PROP;
    return named ? command : NULL;
}

typedef struct {
    const char *word;
    FormulaKind kind;
} Spelling;

static const Spelling reserved[] = {
    {"true", F_TRUE},        {"1", F_TRUE},  {"false", F_FALSE}, {"0", F_FALSE},   {"not", F_NOT},
    {"freeze", F_FREEZE},    {"U", F_UNTIL}, {"R", F_RELEASE},   {"V", F_RELEASE}, {"W", F_WEAK_UNTIL},
    {"M", F_STRONG_RELEASE}, {"and", F_AND}, {"or", F_OR},       {"xor", F_XOR}};

/* In any case. */
static const Spelling loose[] = {{"not", F_NOT},
                                 {"next", F_NEXT},
                                 {"eventually", F_EVENTUALLY},
                                 {"finally", F_EVENTUALLY},
                                 {"always", F_ALWAYS},
                                 {"globally", F_ALWAYS},
                                 {"until", F_UNTIL},
                                 {"stronguntil", F_UNTIL},
                                 {"weakuntil", F_WEAK_UNTIL},
                                 {"weak_until", F_WEAK_UNTIL},
                                 {"release", F_RELEASE},
                                 {"releases", F_RELEASE},
                                 {"and", F_AND},
                                 {"or", F_OR},
                                 {"xor", F_XOR},
                                 {"implies", F_IMPLIES},
                                 {"imply", F_IMPLIES},
                                 {"iff", F_IFF},
                                 {"equivalent", F_IFF},
                                 {"xnor", F_IFF}};

static FormulaKind reserved_word(const char *name) {
    for (size_t i = 0; i < LENGTH(reserved); i++)
        if (same(name, reserved[i].word)) return reserved[i].kind;
    return F_PROP;
}

FormulaKind reserved_meaning(Token token) {
    switch (token.kind) {
    case T_NAME: return token.quoted ? F_PROP : reserved_word(token.name);
    case T_TRUE: return F_TRUE;
    case T_FALSE: return F_FALSE;
    case T_NOT: return F_NOT;
    case T_NEXT: return F_NEXT;
    case T_EVENTUALLY: return F_EVENTUALLY;
    case T_ALWAYS: return F_ALWAYS;
    case T_FREEZE: return F_FREEZE;
    case T_AND:
    case T_TIMES: return F_AND;
    case T_OR:
    case T_PLUS: return F_OR;
    case T_XOR:
    case T_CARET: return F_XOR;
    case T_ARROW:
    case T_IMPLIES: return F_IMPLIES;
    case T_IFF: return F_IFF;
    default: return F_PROP;
    }
}

/* A PDF has its bold, italic and script alphabets as letters of their own, in runs of 52. */
static uint32_t plain_letter(uint32_t c) {
    if (c < 0x1D400 || c > 0x1D6A3) return c;
    uint32_t place = (c - 0x1D400) % 52;
    return place < 26 ? 'A' + place : 'a' + place - 26;
}

const char *in_plain_letters(Arena *arena, const char *name) {
    Text plain = {.arena = arena};
    for (size_t size; *name; name += size)
        utf8_encode(&plain, plain_letter(utf8_decode(name, &size)));
    return text_string(&plain);
}

static FormulaKind typeset_operator(const char *name) {
    size_t size;
    uint32_t c = utf8_decode(name, &size);
    if (plain_letter(c) == c || plain_letter(c) > 'Z' || name[size]) return F_PROP;
    char capital[] = {(char)plain_letter(c), '\0'};
    return *capital == 'X'   ? F_NEXT
           : *capital == 'F' ? F_EVENTUALLY
           : *capital == 'G' ? F_ALWAYS
                             : reserved_word(capital);
}

FormulaKind loose_meaning(Token token) {
    if (token.kind != T_NAME || token.quoted) return F_PROP;
    for (size_t i = 0; i < LENGTH(loose); i++)
        if (same_ignoring_case(token.name, loose[i].word)) return loose[i].kind;
    return typeset_operator(token.name);
}

const char *closest_loose_word(Arena *arena, const char *typed) {
    Table words = {0};
    for (size_t i = 0; i < LENGTH(loose); i++)
        name_add(arena, &words, loose[i].word);
    return strlen(typed) > 3 ? closest_name(&words, typed) : NULL;
}

size_t operator_run(const char *name) {
    size_t run = strspn(name, "FGX");
    const char *rest = name + run;
    if (*rest >= 'a' && *rest <= 'z') rest += 1 + strspn(rest + 1, "0123456789");
    return *rest ? 0 : run;
}

size_t ctl_run(const char *name) {
    size_t run = 0;
    while ((name[run] == 'A' || name[run] == 'E') && name[run + 1] && strchr("FGX", name[run + 1]))
        run += 2;
    return run;
}

bool is_ctl_word(const char *name) {
    return same(name, "A") || same(name, "E") || (*name && !name[ctl_run(name)]);
}

bool is_formula_word(const char *name) {
    return reserved_word(name) != F_PROP || operator_run(name);
}

bool is_truth_word(const char *name) {
    return same_ignoring_case(name, "true") || same_ignoring_case(name, "false");
}
