/* Reads the guards and resets of a pta. A guard is kept as a conjunction, so alternatives become edges. */
#include "core/base/suggest.h"
#include "core/syntax/print.h"
#include "core/syntax/read_transition.h"

enum { MOST_ALTERNATIVES = 4096 };

typedef VEC(Guard) Alternatives;

static bool is_clock(const Scope *s, Token token) {
    return token.name && name_find(&s->a->clocks, token.name) != NONE;
}

static Id read_clock(Scope *s) {
    Reader *r = s->r;
    Token name = expect(r, T_NAME, "a clock", "a guard looks like c <= x & d = 3");
    if (is_clock(s, name)) return name_find(&s->a->clocks, name.name);
    const char *text = name_text(r->arena, name.name), *close = closest_name(&s->a->clocks, name.name),
               *fix = format(r->arena, "declare it first: `clock %s`", text);
    if (r->text[r->at] == '!' ? r->text[r->at + 1] != '=' : r->text[r->at] == '?')
        fix =
            "a pta has no channels or actions; `import` builds the product of a network in an IMITATOR file";
    else if (is_word(name, "guard") || is_word(name, "when") || is_word(name, "assign") ||
             is_word(name, "do"))
        fix = "write the guard alone, and then any resets: c <= x reset d";
    else if (name_find(&s->a->params, name.name) != NONE)
        fix = "a guard compares a clock; parameters are compared only with clocks";
    else if (close)
        fix = format(r->arena, "did you mean %s?", name_text(r->arena, close));
    reject(r->arena->budget, name.span, fix, "there is no clock %s in %s", text,
           name_text(r->arena, s->a->name));
}

/* term = factor { "*" factor } ["/" number], where each is a fraction and at most one a parameter */
static Linear read_term(Scope *s, const char *fix) {
    Reader *r = s->r;
    Fraction factor = WHOLE(1);
    Linear term = linear_constant(WHOLE(1));
    do
        if (!term.count && peek(r).kind == T_NAME && !is_number(peek(r)))
            term = linear_variable(r->arena, scope_param(s, expect_variable(r, "a parameter or a number")));
        else
            factor = fraction_multiply(r->arena->budget, factor, expect_fraction(r, "a number", fix));
    while (take_times(r));
    return linear_times(r->arena, read_divisor(r, factor, fix), term);
}

/* bound = sum | "(" sum ")";  sum = ["+" | "-"] term { ("+" | "-") term } */
static Linear read_bound(Scope *s) {
    Reader *r = s->r;
    const char *fix = "compare a clock with a number, a parameter, or a sum such as x - 1 or 2*x + y";
    bool bracketed = take_if(r, T_OPEN);
    Linear bound = linear_constant(WHOLE(0));
    do {
        bool negative = take_if(r, T_MINUS);
        if (!negative) take_if(r, T_PLUS);
        bound = linear_add(r->arena, bound, WHOLE(negative ? -1 : 1), read_term(s, fix));
    } while (peek(r).kind == T_PLUS || peek(r).kind == T_MINUS);
    if (bracketed) expect(r, T_CLOSE, "`)`", fix);
    return bound;
}

static Relation read_comparison(Scope *s) {
    Reader *r = s->r;
    if (peek(r).kind == T_IMPLIES || starts_with(r->text + peek(r).span.begin, "=<"))
        unexpected(r, "a comparison", "the = comes second: write <= or >=");
    if (peek(r).kind == T_MINUS && is_clock(s, peek_second(r)))
        reject(r->arena->budget, peek(r).span, "a guard compares a single clock, as in c <= x",
               "floe does not take differences of clocks");
    return expect(r, T_COMPARE, "one of < <= = >= >", "a guard compares a single clock, as in c <= x")
        .relation;
}

static void add_test(Arena *arena, Guard *guard, ClockTest test) {
    spend(arena->budget, guard->count);
    EACH(i, *guard) {
        ClockTest old = guard->at[i];
        if (old.clock == test.clock && old.relation == test.relation && old.param == test.param &&
            old.offset == test.offset &&
            (old.linear && test.linear ? linear_equal(*old.linear, *test.linear) : old.linear == test.linear))
            return;
    }
    PUSH(arena, *guard, test);
}

static Alternatives constant(Arena *arena, bool truth) {
    Alternatives all = {0};
    if (truth) PUSH(arena, all, (Guard){0});
    return all;
}

/* Uses both operands up. */
static Alternatives combined(Reader *r, Alternatives a, Alternatives b, bool conjoined) {
    if ((conjoined ? a.count * b.count : a.count + b.count) > MOST_ALTERNATIVES)
        reject(r->arena->budget, r->last, "split the guard over several locations",
               "multiplied out, this guard has over 4,096 alternatives");
    Alternatives all = conjoined ? (Alternatives){0} : a;
    for (Id j = 0; !conjoined && j < b.count; j++)
        PUSH(r->arena, all, b.at[j]);
    for (Id i = 0; conjoined && i < a.count; i++)
        EACH(j, b) {
            Guard both = a.at[i];
            if (j + 1 < b.count) OWN(r->arena, both);
            EACH(k, b.at[j])
                add_test(r->arena, &both, b.at[j].at[k]);
            PUSH(r->arena, all, both);
        }
    return all;
}

static Alternatives of_test(Scope *s, Id clock, Relation relation, Linear bound) {
    bool unequal = relation == (REL_LESS | REL_GREATER);
    Alternatives all = {0};
    for (int i = 0; i <= unequal; i++) {
        ClockTest test = test_against(scope_home(s), clock,
                                      !unequal ? relation
                                      : i      ? REL_GREATER
                                               : REL_LESS,
                                      bound);
        PUSH(s->r->arena, all, (Guard){COPY(s->r->arena, ClockTest, &test, 1), 1, 1});
    }
    return all;
}

/* Whether a bound comes first, as in `x + 1 <= c`. If no clock follows either, the first name is blamed. */
static bool starts_with_bound(const Scope *s) {
    Reader later = *s->r;
    Token first = take(&later);
    if (is_number(first)) return true;
    if (!first.name || is_clock(s, first)) return false;
    while (take_if(&later, T_PLUS) || take_if(&later, T_MINUS) || take_if(&later, T_TIMES))
        take(&later);
    return take_if(&later, T_COMPARE) && is_clock(s, peek(&later));
}

/* test = [bound comparison] clock [comparison bound] */
static Alternatives read_test(Scope *s, bool negated) {
    Reader *r = s->r;
    Alternatives all = constant(r->arena, !negated);
    Relation flip = negated ? REL_ANY : 0, left = 0;
    Linear bound = {0};
    if (starts_with_bound(s)) {
        bound = read_bound(s);
        left = relation_mirrored(read_comparison(s));
    }
    Id clock = read_clock(s);
    if (left) all = of_test(s, clock, left ^ flip, bound);
    if (left && peek(r).kind != T_COMPARE) return all;
    Relation right = read_comparison(s);
    return combined(r, all, of_test(s, clock, right ^ flip, read_bound(s)), !negated);
}

/* A clock or a parameter may have such a name too. */
static bool take_keyword(Reader *r, const char *word) {
    if (!is_word(peek(r), word)) return false;
    TokenKind next = peek_second(r).kind;
    return next != T_COMPARE && next != T_PLUS && next != T_MINUS && take_if(r, T_NAME);
}

static Alternatives read_joined(Scope *s, bool conjunction, bool negated, unsigned depth);

/* factor = "!" factor | "(" guard ")" | "true" | "false" | test */
static Alternatives read_factor(Scope *s, bool negated, unsigned depth) {
    Reader *r = s->r;
    check_nesting(r, depth);
    if (take_if(r, T_NOT) || take_keyword(r, "not")) return read_factor(s, !negated, depth + 1);
    if (take_if(r, T_TRUE) || take_keyword(r, "true")) return constant(r->arena, !negated);
    if (take_if(r, T_FALSE) || take_keyword(r, "false")) return constant(r->arena, negated);
    if (!take_if(r, T_OPEN)) return read_test(s, negated);
    Alternatives all = read_joined(s, false, negated, depth + 1);
    expect(r, T_CLOSE, "`)`", "join the tests of a guard with & or |");
    return all;
}

/* guard = conjunction { "|" conjunction };  conjunction = factor { "&" factor } */
static Alternatives read_joined(Scope *s, bool conjunction, bool negated, unsigned depth) {
    Reader *r = s->r;
    bool conjoined = conjunction != negated;
    Alternatives all = constant(r->arena, conjoined);
    do
        all = combined(r, all,
                       conjunction ? read_factor(s, negated, depth) : read_joined(s, true, negated, depth),
                       conjoined);
    while (take_if(r, conjunction ? T_AND : T_OR) || take_word(r, conjunction ? "and" : "or"));
    return all;
}

static Alternatives read_guard(Scope *s) {
    Span first = peek(s->r).span;
    Alternatives all = read_joined(s, false, false, 0);
    if (!all.count)
        reject(s->r->arena->budget, span_since(s->r, first), "leave the line out", "this never holds");
    return all;
}

void read_invariant(Scope *s, Guard *invariant) {
    Span first = peek(s->r).span;
    Alternatives all = read_guard(s);
    if (all.count > 1)
        reject(s->r->arena->budget, span_since(s->r, first), "give each alternative a location of its own",
               "an invariant cannot have alternatives");
    EACH(i, all.at[0])
        add_test(scope_home(s), invariant, all.at[0].at[i]);
}

/* reset = clock [[":"] "=" "0"] */
static Id read_reset(Scope *s) {
    Reader *r = s->r;
    Id clock = read_clock(s);
    if (!take_if(r, T_COLON) && peek(r).kind != T_COMPARE) return clock;
    if (peek(r).relation != REL_EQUAL)
        unexpected(r, "`=`", "the guard comes first, and then the resets: c < 2 reset c");
    take(r);
    if (!is_word(peek(r), "0")) unexpected(r, "0", "a clock can be set only to 0, with `reset c`");
    take(r);
    return clock;
}

/* `reset c`, `c := 0` or `{c}`. After a comma, `c = 0` could be a test as well as a reset. */
static bool starts_resets(Reader r) {
    if (is_word(peek(&r), "reset")) return peek_second(&r).kind != T_COMPARE;
    return peek(&r).kind == T_OPEN_BRACE || (peek(&r).kind == T_NAME && peek_second(&r).kind == T_COLON);
}

/* timing = [guard] [[","] ["reset"] ["{"] reset { reset } ["}"]] */
void read_timings(Scope *s, Transition t, Transitions *all) {
    Reader *r = s->r;
    Arena *home = scope_home(s);
    Alternatives guards =
        peek(r).kind == T_END || starts_resets(*r) ? constant(r->arena, true) : read_guard(s);
    if (take_if(r, T_COMMA) && !starts_resets(*r)) {
        Span comma = r->last;
        read_clock(s);
        reject(r->arena->budget, comma, "join tests with &, and set a clock to 0 with `reset c`",
               "a comma could start another test or a reset");
    }
    Ids resets = {0};
    if (starts_resets(*r)) {
        take_word(r, "reset");
        bool braced = take_if(r, T_OPEN_BRACE), bracketed = !braced && take_if(r, T_OPEN);
        do
            PUSH(home, resets, read_reset(s));
        while (list_goes_on(r));
        if (braced || bracketed) expect(r, braced ? T_CLOSE_BRACE : T_CLOSE, "the closing bracket", NULL);
    }
    ids_sort(&resets);
    EACH(i, guards) {
        Timing timing = {guards.at[i], resets};
        OWN(home, timing.guard);
        t.timing = COPY(home, Timing, &timing, 1);
        PUSH(r->arena, *all, t);
    }
}
