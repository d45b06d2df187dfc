#include "core/sets/read_set.h"

#include "core/base/unicode.h"
#include "core/syntax/print.h"

/* A member can lie a little above the largest constant, and whatever is printed must read back. */
#define LARGEST_IN_SET (2 * LARGEST_NUMBER)

#define ATOM_FORMS "a set is made of parts like x < 5, y = x + 2, x mod 3 = 1 and (x - y) mod 2 = 0"

typedef struct {
    Reader *r;
    Table params;
    bool closed; /* No further parameter may be named. */
} SetReader;

/* x - y + constant, where x and y may be NONE. */
typedef struct {
    Id x, y;
    int64_t constant;
} Sum;

bool is_set_word(const char *name) {
    static const char *const words[] = {"true", "false", "not", "and", "or", "mod", "yes", "no", "unknown"};
    for (size_t i = 0; i < LENGTH(words); i++)
        if (same_ignoring_case(name, words[i])) return true;
    return false;
}

static int64_t read_number(Reader *r, const char *what) {
    return expect_number_up_to(r, LARGEST_IN_SET, what, ATOM_FORMS);
}

static Id read_param(SetReader *s) {
    Reader *r = s->r;
    if (peek(r).kind != T_NAME) unexpected(r, "a parameter or a number", ATOM_FORMS);
    if (is_digit((uint32_t)peek(r).name[0])) unexpected(r, "a parameter or a number", ATOM_FORMS);
    Token name = expect_variable(r, "a parameter or a number");
    if (!s->closed) return name_add(r->arena, &s->params, name.name);
    if (!s->params.count)
        reject(r->arena->budget, name.span, "without one, a set is true or false",
               "there is no parameter %s: none is open",
               shortened(r->arena, name_text(r->arena, name.name), 80));
    return known_name(r, name, &s->params, "open parameter", "");
}

/* Adds `other` to the sum, or subtracts it. */
static void add_to(Reader *r, Sum *sum, Sum other, bool minus, Span span) {
    if (minus) other = (Sum){other.y, other.x, -other.constant};
    if ((sum->x != NONE && other.x != NONE) || (sum->y != NONE && other.y != NONE))
        reject(r->arena->budget, span, ATOM_FORMS,
               "parameters can be compared and subtracted, but not added");
    *sum = (Sum){LESSER(sum->x, other.x), LESSER(sum->y, other.y), sum->constant + other.constant};
    if (sum->constant > LARGEST_IN_SET || sum->constant < -LARGEST_IN_SET)
        reject(r->arena->budget, span, "numbers go up to 10^18", "these numbers add up to too much");
}

/* sum = [ "-" ] ( parameter | number ) { ( "+" | "-" ) ( parameter | number ) } */
static Sum read_sum(SetReader *s, bool *single) {
    Reader *r = s->r;
    Span first = peek(r).span;
    Sum sum = {NONE, NONE, 0};
    bool minus = take_if(r, T_MINUS);
    for (*single = !minus;; *single = false) {
        Sum item = is_number(peek(r)) ? (Sum){NONE, NONE, read_number(r, "a number")}
                                      : (Sum){read_param(s), NONE, 0};
        add_to(r, &sum, item, minus, span_since(r, first));
        minus = take_if(r, T_MINUS);
        if (!minus && !take_if(r, T_PLUS)) return sum;
    }
}

/* residue = ( parameter | "(" sum ")" ) "mod" number ( "=" | "!=" ) number */
static const Condition *read_residue(Reader *r, Sum sum) {
    int64_t modulus = read_number(r, "a modulus");
    if (!modulus) reject(r->arena->budget, r->last, "a modulus is at least 1", "nothing can be divided by 0");
    Relation relation = peek(r).relation;
    if (relation != REL_EQUAL && relation != (REL_LESS | REL_GREATER))
        unexpected(r, "`=`", "list the remainders, as in x mod 3 = 0 | x mod 3 = 1");
    take(r);
    int64_t rest = read_number(r, "a remainder");
    if (rest >= modulus)
        reject(r->arena->budget, r->last, format(r->arena, "did you mean %" PRId64 "?", rest % modulus),
               "a remainder is less than the modulus, %" PRId64, modulus);
    const Condition *c = condition_residue(r->arena, sum.x, sum.y, modulus, rest - sum.constant);
    return relation == REL_EQUAL ? c : condition_not(r->arena, c);
}

/* atom = residue | sum compare sum { compare sum } */
static const Condition *read_atom(SetReader *s) {
    Reader *r = s->r;
    Span first = peek(r).span;
    bool bracketed = take_if(r, T_OPEN), single;
    Sum left = read_sum(s, &single);
    if (bracketed) expect(r, T_CLOSE, "`)`", ATOM_FORMS);
    if (is_word(peek(r), "mod") && !single && !bracketed)
        reject(r->arena->budget, span_since(r, first), "write it as in (x - y) mod 2 = 0",
               "what stands before `mod` needs brackets");
    if (take_word(r, "mod")) return read_residue(r, left);
    Conditions chain = {0};
    do {
        Relation relation = expect(r, T_COMPARE, "a comparison or `mod`", ATOM_FORMS).relation;
        Sum right = read_sum(s, &single);
        add_to(r, &left, right, true, span_since(r, first));
        PUSH(r->arena, chain, condition_compare(r->arena, left.x, left.y, relation, -left.constant));
        left = right;
    } while (peek(r).kind == T_COMPARE);
    return condition_join(r->arena, C_AND, chain);
}

/* list = "{" [ number { "," number } ] "}" */
static const Condition *read_list(Reader *r, Id x) {
    Conditions members = {0};
    expect(r, T_OPEN_BRACE, "`{`", "write it as in x in {3, 4, 5}");
    while (!take_if(r, T_CLOSE_BRACE)) {
        int64_t member = read_number(r, "a number or `}`");
        PUSH(r->arena, members, condition_compare(r->arena, x, NONE, REL_EQUAL, member));
        take_if(r, T_COMMA);
    }
    return condition_join(r->arena, C_OR, members);
}

/* Whether the bracket ahead holds nothing but a sum. */
static bool brackets_sum(const Reader *r) {
    Reader ahead = *r;
    take(&ahead);
    Token token = take(&ahead);
    if (is_word(token, "true") || is_word(token, "false") || is_word(token, "not")) return false;
    while (token.kind == T_NAME || token.kind == T_PLUS || token.kind == T_MINUS)
        token = take(&ahead);
    return token.kind == T_CLOSE;
}

static const Condition *read_joined(SetReader *s, ConditionKind kind, unsigned depth);

/* factor = "!" factor | "true" | "false" | "(" or ")" | [ parameter "in" ] list | atom */
static const Condition *read_factor(SetReader *s, unsigned depth) {
    Reader *r = s->r;
    check_nesting(r, depth);
    if (take_if(r, T_NOT) || take_word(r, "not")) return condition_not(r->arena, read_factor(s, depth + 1));
    if (take_if(r, T_TRUE) || take_word(r, "true")) return condition_constant(true);
    if (take_if(r, T_FALSE) || take_word(r, "false")) return condition_constant(false);
    if (peek(r).kind == T_OPEN_BRACE && s->closed && s->params.count == 1) return read_list(r, 0);
    if (peek(r).kind == T_NAME && is_word(peek_second(r), "in")) {
        Id x = read_param(s);
        take(r);
        return read_list(r, x);
    }
    if (peek(r).kind != T_OPEN || brackets_sum(r)) return read_atom(s);
    take(r);
    const Condition *inner = read_joined(s, C_OR, depth + 1);
    expect(r, T_CLOSE, "`)`", "join the parts of a set with & or |");
    return inner;
}

/* or = and { "|" and }
 * and = factor { "&" factor } */
static const Condition *read_joined(SetReader *s, ConditionKind kind, unsigned depth) {
    Reader *r = s->r;
    Conditions parts = {0};
    do
        PUSH(r->arena, parts, kind == C_OR ? read_joined(s, C_AND, depth) : read_factor(s, depth));
    while (take_if(r, kind == C_OR ? T_OR : T_AND) || take_word(r, kind == C_OR ? "or" : "and"));
    return condition_join(r->arena, kind, parts);
}

const ValueSet *read_set(Reader *r, const Table *params) {
    SetReader s = {.r = r, .params = params ? names_copy(r->arena, params) : (Table){0}, .closed = params};
    const Condition *c = read_joined(&s, C_OR, 0);
    ValueSet set = {.params = s.params, .exact = c, .written = c};
    return COPY(r->arena, ValueSet, &set, 1);
}
