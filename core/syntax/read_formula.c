#include "core/syntax/read_formula.h"

#include <string.h>

#include "core/base/unicode.h"
#include "core/syntax/advice.h"
#include "core/syntax/print.h"
#include "core/syntax/spellings.h"

typedef struct {
    Reader *r;
    Arena *arena; /* Where the formula is built. */
    bool sentence, to_keep;
    bool reserved_only; /* Words like `always` are propositions. */
    bool in_math;       /* Between LaTeX's dollar signs. */
    bool warned_of_grouping;
    Strings bound;
    FormulaKind outermost; /* The operator, outside all brackets, of what was parsed last. */
    Mentions mentions;
} Parser;

static Parser parser_of(Reader *r, const Workspace *w, const Automaton *about) {
    expect_propositions(r);
    return (Parser){.r = r, .arena = r->arena, .mentions = mentions_of(r, w, about)};
}

static bool is_prefix(FormulaKind kind) {
    return kind >= F_NOT && kind <= F_FREEZE;
}

static bool starts_formula(const Parser *p, Token token) {
    FormulaKind kind = reserved_meaning(token);
    if (kind != F_PROP) return kind < F_UNTIL;
    return token.kind == T_NAME || token.kind == T_COMPARE || token.kind == T_OPEN ||
           token.kind == T_OPEN_BRACE || token.kind == T_OPEN_SQUARE ||
           (token.kind == T_DOLLAR && !p->in_math);
}

/* In `next a` the word is an operator; in `next & a` and `next until a` it is a proposition. */
static bool has_operand(const Parser *p) {
    Reader later = *p->r;
    take(&later);
    Token second = take(&later);
    return starts_formula(p, second) && (loose_meaning(second) < F_UNTIL || !starts_formula(p, peek(&later)));
}

/* The meaning of the next token, where a formula starts or else where one has ended. */
static FormulaKind meaning_ahead(const Parser *p, bool at_start) {
    FormulaKind kind = reserved_meaning(peek(p->r));
    if (kind != F_PROP || p->reserved_only) return kind;
    kind = loose_meaning(peek(p->r));
    return (at_start ? is_prefix(kind) && has_operand(p) : kind >= F_UNTIL) ? kind : F_PROP;
}

static bool is_bound(const Parser *p, const char *name) {
    spend(p->r->arena->budget, p->bound.count / 8);
    EACH(i, p->bound)
        if (same(p->bound.at[i], name)) return true;
    return false;
}

static void check_register(Parser *p, const char *name, Span span) {
    if (!p->sentence || is_bound(p, name)) return;
    Arena *arena = p->r->arena;
    name = name_text(arena, name);
    const char *fix = format(
        arena, "store a value first, with freeze(%s) in front of a bracket that holds this test", name);
    if (p->mentions.about && name_find(&p->mentions.about->params, name) != NONE)
        fix = format(
            arena,
            "%s is a parameter, which only transitions can test; a formula tests what freeze(%s) stored",
            name, name);
    reject(arena->budget, span, fix, "the register %s is tested, but no freeze has given it a value", name);
}

/* A kept formula remembers the spelling True, since only a query can tell whether that is a label. */
static const Formula *proposition(Parser *p, const char *name, Span span, bool bare) {
    if (bare && is_truth_word(name) && name_find(&p->mentions.labels, name) == NONE) {
        Formula constant = *formula_constant(same_ignoring_case(name, "true"));
        if (!p->to_keep) return formula_constant(constant.kind == F_TRUE);
        constant.name = string_copy(p->arena, name);
        return COPY(p->arena, Formula, &constant, 1);
    }
    mention(&p->mentions, name, span, bare);
    return formula_prop(p->arena, name);
}

/* A kept formula, as it reads in this command. */
static const Formula *recalled(Parser *p, const Formula *f, Span span) {
    if (!f) return NULL;
    spend(p->arena->budget, 1);
    if (f->kind < F_PROP && f->name) return proposition(p, f->name, span, true);
    if (f->kind == F_PROP) mention(&p->mentions, f->name, span, false);
    if (f->kind == F_COMPARE) check_register(p, f->name, span);
    if (f->kind == F_FREEZE) PUSH(p->r->arena, p->bound, f->name);
    const Formula *left = recalled(p, f->left, span), *right = recalled(p, f->right, span);
    p->bound.count -= f->kind == F_FREEZE;
    return formula_with(p->arena, f, left, right);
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

static const Formula *parse_binary(Parser *p, int level, unsigned depth);

/* After ↓ or ↑, the register may be a subscript. */
static const char *read_subscript(Reader *r) {
    const char *name = expect_variable(r, "a register").name;
    return name + (name[0] == '_' && (name[1] == '_' || is_letter(utf8_decode(name + 1, &(size_t){0}))));
}

/* test = comparison register | "↑" register */
static const Formula *parse_test(Parser *p) {
    Reader *r = p->r;
    Token comparison = take(r);
    if (is_number(peek(r)))
        reject(p->arena->budget, peek(r).span,
               "the counter starts at 0, so `freeze(r) ...` at the very front stores 0; or test the number "
               "in a transition",
               "a formula compares the counter with a register, not with a number");
    const char *sign = span_text(r, comparison.span);
    const char *name = strstr(sign, "↑") || strstr(sign, "uparrow") ? read_subscript(r)
                                                                    : expect_variable(r, "a register").name;
    if (*name == '_' && !is_bound(p, name) && is_bound(p, name + 1)) name++; /* LaTeX's =_r */
    check_register(p, name, span_since(r, comparison.span));
    return formula_test(p->arena, comparison.relation, name);
}

/* LaTeX's closing dollar sign has no name after it. */
static bool opens_math(const Parser *p) {
    const char *closing = strchr(p->r->text + peek(p->r).span.end, '$');
    if (!closing || p->in_math ||
        memchr(p->r->text + p->r->last.end, '#', (size_t)(closing - p->r->text) - p->r->last.end))
        return false;
    return strchr(",$#;\n", closing[1 + strspn(closing + 1, " \t")]) != NULL;
}

/* The token that closes the bracket ahead; T_END if there is none. */
static TokenKind closer_ahead(const Parser *p) {
    switch (peek(p->r).kind) {
    case T_OPEN: return T_CLOSE;
    case T_OPEN_SQUARE: return T_CLOSE_SQUARE;
    case T_OPEN_BRACE: return T_CLOSE_BRACE;
    case T_DOLLAR: return opens_math(p) ? T_DOLLAR : T_END;
    default: return T_END;
    }
}

static void close_bracket(Reader *r, Span opening, TokenKind closer) {
    if (take_if(r, closer)) return;
    const char *sign = closer == T_CLOSE          ? ")"
                       : closer == T_CLOSE_SQUARE ? "]"
                       : closer == T_CLOSE_BRACE  ? "}"
                                                  : "$";
    if (peek(r).kind == T_END)
        reject(r->arena->budget, opening, format(r->arena, "add a `%s`", sign),
               "this bracket is never closed");
    const char *what = format(r->arena, "an operator or `%s`", sign);
    if (memchr(r->text + r->last.end, '\n', peek(r).span.begin - r->last.end))
        unexpected(r, what, "a bracket of an earlier line is still open, so this line continues that one");
    refuse_after_formula(r, what);
}

static const Formula *parse_leaf(Parser *p) {
    Token token = peek(p->r);
    FormulaKind kind = reserved_meaning(token);
    if (token.kind == T_COMPARE) return parse_test(p);
    if (take_if(p->r, T_DOLLAR)) {
        const Formula *f = read_formula_name(p->r, p->mentions.workspace);
        return p->to_keep ? f : recalled(p, f, span_since(p->r, token.span));
    }
    if (kind > F_PROP || (kind == F_PROP && token.kind != T_NAME))
        unexpected(p->r, "a formula",
                   token.kind == T_NAME ? "this word is an operator; in double quotes it is a proposition"
                   : token.kind == T_MINUS
                       ? "a negation is written with !"
                       : "a formula starts with a proposition, a test such as =r, `(`, or "
                         "one of ! X F G freeze(r)");
    take(p->r);
    return kind == F_PROP ? proposition(p, token.name, token.span, !token.quoted)
                          : formula_constant(kind == F_TRUE);
}

/* atom = proposition | "true" | "false" | test | "$" name | "(" formula ")", or in other brackets */
static const Formula *parse_atom(Parser *p, unsigned depth) {
    TokenKind closer = closer_ahead(p);
    if (closer == T_END) return parse_leaf(p);
    Span opening = take(p->r).span;
    p->in_math |= closer == T_DOLLAR;
    const Formula *f = parse_binary(p, 0, depth + 1);
    close_bracket(p->r, opening, closer);
    p->in_math &= closer != T_DOLLAR;
    return f;
}

/* register = ("(" name ")", or after an arrow also name or "_" name) ["."] */
static const char *parse_register(Reader *r, bool arrow) {
    const char *name;
    if (arrow && peek(r).kind != T_OPEN) {
        name = read_subscript(r);
    } else {
        expect(r, T_OPEN, "`(`", "write freeze(r); in double quotes, \"freeze\" is a proposition");
        name = expect_variable(r, "a register").name;
        expect(r, T_CLOSE, "`)`", "freeze(r) stores one register");
    }
    size_t dot = r->at + strspn(r->text + r->at, " ");
    if (r->text[dot] == '.') r->at = r->last.end = dot + 1;
    return name;
}

static const Formula *parse_prefix(Parser *p, unsigned depth);

/* bounded = ("X" "[" number "]" | ("F" | "G") "[" number (":" | ".." | ",") number "]") prefix */
static const Formula *parse_bounded(Parser *p, FormulaKind kind, unsigned depth) {
    const char *fix = "X[3] a looks 3 steps ahead; F[1:3] a and G[1:3] a look at the steps 1 to 3";
    Reader *r = p->r;
    Span opening = take(r).span;
    int64_t first = expect_number(r, "a number of steps", fix), last = first;
    if (kind != F_NEXT && (take_sign(r, "..") || take_if(r, T_COLON) || take_if(r, T_COMMA)))
        last = expect_number(r, "the last step", fix);
    expect(r, T_CLOSE_SQUARE, "`]`", fix);
    if (last < first) reject(p->arena->budget, span_since(r, opening), fix, "this range of steps is empty");
    const Formula *operand = parse_prefix(p, depth + 1), *f = operand;
    while (last--) {
        f = formula_unary(p->arena, F_NEXT, f);
        if (last >= first) f = formula_binary(p->arena, kind == F_ALWAYS ? F_AND : F_OR, operand, f);
    }
    return f;
}

static const Formula *parse_operand(Parser *p, FormulaKind kind, unsigned depth) {
    if (kind != F_NOT && peek(p->r).kind == T_OPEN_SQUARE && is_number(peek_second(p->r)))
        return parse_bounded(p, kind, depth);
    return formula_unary(p->arena, kind, parse_prefix(p, depth + 1));
}

static FormulaKind letter_meaning(char letter) {
    return letter == 'X' ? F_NEXT : letter == 'F' ? F_EVENTUALLY : F_ALWAYS;
}

/* prefix = ("!" | "X" | "F" | "G" | "freeze" register) prefix | bounded | atom */
static const Formula *parse_prefix(Parser *p, unsigned depth) {
    check_nesting(p->r, depth);
    Token token = peek(p->r);
    FormulaKind kind = meaning_ahead(p, true);
    size_t run = token.kind == T_NAME && !token.quoted ? operator_run(token.name) : 0;
    if (!run && !is_prefix(kind)) return parse_atom(p, depth);
    refuse_strong_word(p->r, take(p->r));
    if (kind == F_FREEZE) {
        const char *name = parse_register(p->r, token.kind == T_FREEZE);
        PUSH(p->r->arena, p->bound, name);
        const Formula *f = parse_prefix(p, depth + 1);
        p->bound.count--;
        return formula_freeze(p->arena, name, f);
    }
    if (!run) return parse_operand(p, kind, depth);
    const Formula *f;
    if (token.name[run])
        f = proposition(p, token.name + run, token.span, false);
    else
        f = parse_operand(p, letter_meaning(token.name[--run]), depth);
    while (run--)
        f = formula_unary(p->arena, letter_meaning(token.name[run]), f);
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

/* `before` and `after` are the outermost operators of the operands, leaving aside what is in brackets. */
static const char *doubt_on_grouping(FormulaKind before, FormulaKind kind, FormulaKind after) {
    if (kind == F_XOR && (before == F_OR || after == F_OR))
        return "floe groups `|` before `xor`, where Spot and NuSMV do not";
    if (binding_level(after) != binding_level(kind)) return NULL;
    if (binding_level(kind) == binding_level(F_UNTIL))
        return "floe groups a chain of temporal operators to the right, and NuSMV to the left";
    return kind != after
               ? "floe groups `->` and `<->` alike, to the right, where others put one of them first"
               : NULL;
}

/* formula = prefix { operator formula }, where only "&", "|", "xor" and "xnor" group to the left */
static const Formula *parse_binary(Parser *p, int level, unsigned depth) {
    const Formula *f = parse_prefix(p, depth);
    FormulaKind last = F_PROP;
    for (;;) {
        FormulaKind kind = meaning_ahead(p, false);
        bool xnor = kind == F_IFF && is_word(peek(p->r), "xnor"), left = xnor || groups_left(kind);
        int binding = binding_level(xnor ? F_OR : kind); /* As in NuSMV, whose word it is. */
        if (binding < level) break;
        Span sign = take_operator(p->r);
        f = formula_binary(p->arena, kind, f, parse_binary(p, binding + left, depth + !left));
        const char *doubt =
            xnor || p->warned_of_grouping ? NULL : doubt_on_grouping(last, kind, p->outermost);
        if (doubt)
            remark(p->r, REMARK_WARNING, sign, "put brackets round the part that you mean to go first", "%s",
                   doubt);
        p->warned_of_grouping |= doubt != NULL;
        last = xnor ? F_XOR : kind;
    }
    p->outermost = last;
    return f;
}

static void finish(Parser *p) {
    if (peek(p->r).kind != T_END) refuse_after_formula(p->r, "an operator or the end of the command");
    warn_of_mentions(&p->mentions);
}

static const Formula *parse(Parser *p) {
    const Formula *f = parse_binary(p, 0, 0);
    finish(p);
    return f;
}

const Formula *read_formula(Reader *r, const Workspace *w) {
    Parser p = parser_of(r, w, NULL);
    return parse(&p);
}

const Formula *read_formula_to_keep(Reader *r, Workspace *w) {
    Parser p = parser_of(r, w, NULL);
    p.arena = w->arena;
    p.to_keep = true;
    return parse(&p);
}

const Formula *read_sentence(Reader *r, const Workspace *w, const Automaton *about) {
    Parser p = parser_of(r, w, about);
    p.sentence = true;
    TokenKind first = peek(r).kind;
    if (about && (first == T_COLON || first == T_COMMA || first == T_OR))
        unexpected(r, "a formula", "it follows the automaton's name, with nothing in between");
    return parse(&p);
}

typedef struct {
    Parser p;
    SentencePair pair;
} Pairing;

static void parse_pair(void *context) {
    Pairing *both = context;
    Reader *r = both->p.r;
    both->p.sentence = true;
    for (int i = 0; i < 2; i++) {
        if (i && peek(r).relation == REL_EQUAL && r->text[r->at] == ' ' && !both->p.reserved_only)
            unexpected(r, "`,`", "compare two, as in `equiv G a, !F !a`");
        if (i && !take_if(r, T_COMMA) && !both->p.reserved_only && strchr(r->text + r->last.end, ','))
            refuse_after_formula(r, "an operator or `,`");
        if (peek(r).kind == T_END)
            unexpected(r, "a formula", "compare two, as in `equiv $f $g` or `equiv G a, !F !a`");
        Span first = peek(r).span;
        both->pair.formulas[i] = parse_binary(&both->p, 0, 0);
        both->pair.spans[i] = span_since(r, first);
    }
    if (peek(r).kind == T_COMMA) expect_end(r, "compare two formulas at a time");
    finish(&both->p);
}

static bool names_automaton(const Reader *r, const Workspace *w, const Formula *f, Span span) {
    return f->kind == F_PROP && same(span_text(r, span), f->name) && workspace_automaton(w, f->name) &&
           !workspace_formula(w, f->name);
}

/* The comma may be left out, so `next a` is two formulas if nothing else follows. */
SentencePair read_sentence_pair(Reader *r, const Workspace *w) {
    Pairing both = {.p = parser_of(r, w, NULL)};
    Reader start = *r;
    OWN(r->arena, start.remarks);
    both.p.reserved_only = true;
    Status status = attempt(r->arena->budget, parse_pair, &both);
    if (status != STATUS_OK && status != STATUS_BAD_INPUT) pass_on(r->arena->budget);
    if (status != STATUS_OK) {
        *r = start;
        both.p = parser_of(r, w, NULL);
        parse_pair(&both);
    }
    SentencePair pair = both.pair;
    if (names_automaton(r, w, pair.formulas[0], pair.spans[0]) &&
        names_automaton(r, w, pair.formulas[1], pair.spans[1]))
        reject(r->arena->budget, span_since(r, pair.spans[0]),
               format(r->arena,
                      "ask both the same question, such as `synth reach %s STATE` or `forall %s FORMULA`",
                      span_text(r, pair.spans[0]), span_text(r, pair.spans[0])),
               "these are automata, and `equiv` compares formulas");
    return pair;
}
