#include "core/syntax/read_formula.h"

#include <string.h>

#include "core/base/suggest.h"
#include "core/base/unicode.h"
#include "core/syntax/print.h"

typedef struct {
    Reader *r;
    Arena *arena;
    const Workspace *workspace;
    bool sentence;
    Strings bound;
    const Automaton *about;
    Table in_use, warned; /* Propositions. */
} Parser;

static const struct {
    const char *word;
    FormulaKind kind;
} words[] = {{"true", F_TRUE}, {"1", F_TRUE},        {"false", F_FALSE},      {"0", F_FALSE},
             {"not", F_NOT},   {"freeze", F_FREEZE}, {"U", F_UNTIL},          {"R", F_RELEASE},
             {"V", F_RELEASE}, {"W", F_WEAK_UNTIL},  {"M", F_STRONG_RELEASE}, {"and", F_AND},
             {"or", F_OR},     {"xor", F_XOR}};

static FormulaKind word_meaning(const char *name) {
    for (size_t i = 0; i < LENGTH(words); i++)
        if (same(name, words[i].word)) return words[i].kind;
    return F_PROP;
}

/* How many operators a word like GF or XGp0 starts with. */
static size_t operator_run(const char *name) {
    size_t run = strspn(name, "FGX");
    const char *rest = name + run;
    if (*rest >= 'a' && *rest <= 'z') rest += 1 + strspn(rest + 1, "0123456789");
    return *rest ? 0 : run;
}

bool is_formula_word(const char *name) {
    return word_meaning(name) != F_PROP || operator_run(name);
}

/* F_PROP for a token that is no operator or constant. */
static FormulaKind meaning(Token token) {
    switch (token.kind) {
    case T_NAME: return token.quoted ? F_PROP : word_meaning(token.name);
    case T_TRUE: return F_TRUE;
    case T_FALSE: return F_FALSE;
    case T_NOT: return F_NOT;
    case T_NEXT: return F_NEXT;
    case T_EVENTUALLY: return F_EVENTUALLY;
    case T_ALWAYS: return F_ALWAYS;
    case T_FREEZE: return F_FREEZE;
    case T_AND: return F_AND;
    case T_OR: return F_OR;
    case T_XOR: return F_XOR;
    case T_ARROW:
    case T_IMPLIES: return F_IMPLIES;
    case T_IFF: return F_IFF;
    default: return F_PROP;
    }
}

static void check_register(Parser *p, const char *name, Span span) {
    if (!p->sentence) return;
    EACH(i, p->bound)
        if (same(p->bound.at[i], name)) return;
    name = name_text(p->arena, name);
    const char *fix = format(
        p->arena, "store a value first, with freeze(%s) in front of a bracket that holds this test", name);
    if (p->about && name_find(&p->about->params, name) != NONE)
        fix = format(
            p->arena,
            "%s is a parameter, which only transitions can test; a formula tests what freeze(%s) stored",
            name, name);
    reject(p->arena->budget, span, fix, "the register %s is tested, but no freeze has given it a value",
           name);
}

static void check_proposition(Parser *p, const char *name, Span span) {
    if (!p->about || name_find(&p->in_use, name) != NONE || name_find(&p->warned, name) != NONE) return;
    if (name_add(p->arena, &p->warned, name) >= 5) return;
    const char *close = closest_name(&p->in_use, name), *text = name_text(p->arena, name);
    const char *fix = format(p->arena, "`label STATE : %s` makes it true somewhere", text);
    if (name_find(&p->about->state_names, name) != NONE)
        fix = format(p->arena, "%s is a state, and formulas see only labels: add `label %s : %s`", text, text,
                     text);
    else if (same_ignoring_case(name, "true") || same_ignoring_case(name, "false"))
        fix = "the truth values are written true and false";
    else if (close)
        fix = format(p->arena, "did you mean %s?", formula_text(p->arena, formula_prop(p->arena, close)));
    remark(p->r, REMARK_WARNING, span, fix, "%s labels no state of %s, so it is always false", text,
           name_text(p->arena, p->about->name));
}

static void check_named(Parser *p, const Formula *f, Span span) {
    if (!f) return;
    spend(p->arena->budget, 1);
    if (f->kind == F_PROP) check_proposition(p, f->name, span);
    if (f->kind == F_COMPARE) check_register(p, f->name, span);
    if (f->kind == F_FREEZE) PUSH(p->arena, p->bound, f->name);
    check_named(p, f->left, span);
    check_named(p, f->right, span);
    p->bound.count -= f->kind == F_FREEZE;
}

const Formula *read_formula_name(Reader *r, const Workspace *w) {
    Token name =
        expect(r, T_NAME, "the name of a formula", "define one with `formula f = ...`, and use it as $f");
    if (!workspace_formula(w, name.name)) {
        Table names = workspace_formula_names(r->arena, w);
        known_name(r, name, &names, "formula", "");
    }
    return workspace_formula(w, name.name);
}

static const Formula *proposition(Parser *p, const char *name, Span span) {
    check_proposition(p, name, span);
    return formula_prop(p->arena, name);
}

static const Formula *parse_binary(Parser *p, int level, unsigned depth);

/* test = comparison register */
static const Formula *parse_test(Parser *p) {
    Token comparison = take(p->r);
    if (is_number(peek(p->r)))
        reject(p->arena->budget, peek(p->r).span,
               "the counter starts at 0, so `freeze(r) ...` at the very front stores 0; or test the number "
               "in a transition",
               "a formula compares the counter with a register, not with a number");
    Token name = expect_variable(p->r, "a register");
    check_register(p, name.name, span_since(p->r, comparison.span));
    return formula_test(p->arena, comparison.relation, name.name);
}

/* atom = proposition | "true" | "false" | test | "$" name | "(" formula ")" */
static const Formula *parse_atom(Parser *p, unsigned depth) {
    Token token = peek(p->r);
    FormulaKind kind = meaning(token);
    if (token.kind == T_COMPARE) return parse_test(p);
    if (take_if(p->r, T_DOLLAR)) {
        const Formula *f = read_formula_name(p->r, p->workspace);
        if (p->sentence) check_named(p, f, span_since(p->r, token.span));
        return f;
    }
    if (take_if(p->r, T_OPEN)) {
        const Formula *f = parse_binary(p, 0, depth + 1);
        if (peek(p->r).kind == T_END)
            reject(p->arena->budget, token.span, "add a `)`", "this bracket is never closed");
        if (take_if(p->r, T_CLOSE)) return f;
        bool later_line =
            memchr(p->r->text + token.span.end, '\n', peek(p->r).span.begin - token.span.end) != NULL;
        unexpected(p->r, "an operator or `)`",
                   later_line ? "a bracket of an earlier line is still open, so this line continues that one"
                              : "join two formulas with one of & | -> U R");
    }
    if (kind != F_TRUE && kind != F_FALSE && (kind != F_PROP || token.kind != T_NAME))
        unexpected(
            p->r, "a formula",
            token.kind == T_NAME
                ? "this word is an operator; in double quotes it is a proposition"
                : "a formula starts with a proposition, a test such as =r, `(`, or one of ! X F G freeze(r)");
    take(p->r);
    if (kind != F_PROP) return formula_constant(kind == F_TRUE);
    if (!token.quoted && workspace_formula(p->workspace, token.name) &&
        name_find(&p->in_use, token.name) == NONE) {
        remark(p->r, REMARK_WARNING, token.span,
               format(p->arena, "write $%s for the formula of that name", token.name),
               "%s is read as a proposition", token.name);
        name_add(p->arena, &p->warned, token.name);
    }
    return proposition(p, token.name, token.span);
}

/* register = "(" name ")", or after an arrow also name or "_" name */
static const char *parse_register(Parser *p, bool arrow) {
    if (arrow && peek(p->r).kind != T_OPEN) {
        const char *name = expect_variable(p->r, "a register").name;
        return name + (name[0] == '_' && (name[1] == '_' || is_letter(utf8_decode(name + 1, &(size_t){0}))));
    }
    expect(p->r, T_OPEN, "`(`", "write freeze(r); in double quotes, \"freeze\" is a proposition");
    const char *name = expect_variable(p->r, "a register").name;
    expect(p->r, T_CLOSE, "`)`", "freeze(r) stores one register");
    return name;
}

/* prefix = ("!" | "X" | "F" | "G" | "freeze" register) prefix | atom */
static const Formula *parse_prefix(Parser *p, unsigned depth) {
    check_nesting(p->r, depth);
    Token token = peek(p->r);
    FormulaKind kind = meaning(token);
    size_t run = token.kind == T_NAME && !token.quoted ? operator_run(token.name) : 0;
    if (!run && (kind < F_NOT || kind > F_FREEZE)) return parse_atom(p, depth);
    take(p->r);
    if (kind == F_FREEZE) {
        const char *name = parse_register(p, token.kind == T_FREEZE);
        PUSH(p->arena, p->bound, name);
        const Formula *f = parse_prefix(p, depth + 1);
        p->bound.count--;
        return formula_freeze(p->arena, name, f);
    }
    if (!run) return formula_unary(p->arena, kind, parse_prefix(p, depth + 1));
    const Formula *f =
        token.name[run] ? proposition(p, token.name + run, token.span) : parse_prefix(p, depth + 1);
    while (run--)
        f = formula_unary(p->arena,
                          token.name[run] == 'X'   ? F_NEXT
                          : token.name[run] == 'F' ? F_EVENTUALLY
                                                   : F_ALWAYS,
                          f);
    return f;
}

static int binding_level(FormulaKind kind) {
    switch (kind) {
    case F_IMPLIES:
    case F_IFF: return 0;
    case F_XOR: return 1;
    case F_OR: return 2;
    case F_AND: return 3;
    default: return kind >= F_UNTIL ? 4 : -1;
    }
}

/* formula = prefix { operator formula }, where only "&", "|" and "xor" group to the left */
static const Formula *parse_binary(Parser *p, int level, unsigned depth) {
    const Formula *f = parse_prefix(p, depth);
    for (FormulaKind kind; binding_level(kind = meaning(peek(p->r))) >= level;) {
        take(p->r);
        bool left = kind == F_AND || kind == F_OR || kind == F_XOR;
        f = formula_binary(p->arena, kind, f, parse_binary(p, binding_level(kind) + left, depth + !left));
    }
    return f;
}

static const Formula *parse(Parser *p) {
    expect_propositions(p->r);
    return parse_binary(p, 0, 0);
}

const Formula *read_formula(Reader *r, const Workspace *w) {
    return parse(&(Parser){.r = r, .arena = r->arena, .workspace = w});
}

const Formula *read_sentence(Reader *r, const Workspace *w, const Automaton *about) {
    Parser p = {.r = r, .arena = r->arena, .workspace = w, .sentence = true, .about = about};
    for (Id q = 0; about && q < about->states.count; q++)
        EACH(i, about->states.at[q].labels)
            name_add(r->arena, &p.in_use, name_of(&about->props, about->states.at[q].labels.at[i]));
    return parse(&p);
}
