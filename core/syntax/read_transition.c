#include "core/syntax/read_transition.h"

#include "core/model/linear.h"
#include "core/syntax/print.h"

static Arena *home_of(const Scope *s) {
    return s->home ? s->home : s->r->arena;
}

/* True if the name has to be added. */
static bool declare(Scope *s, Token name, const Table *names, const char *noun) {
    if (name_find(names, name.name) != NONE) return false;
    Arena *arena = s->r->arena;
    if (!s->home) known_name(s->r, name, names, noun, format(arena, " in %s", name_text(arena, s->a->name)));
    if (s->declared->length > 300) return true;
    text_separate(s->declared, ", ");
    text_put(s->declared, "new ");
    text_put(s->declared, noun);
    text_put(s->declared, " ");
    text_put(s->declared, name_text(arena, name.name));
    return true;
}

Id scope_state(Scope *s, Token name) {
    if (!declare(s, name, &s->a->state_names, s->a->kind == KIND_PTA ? "location" : "state"))
        return name_find(&s->a->state_names, name.name);
    if (!s->a->states.count) text_put(s->declared, " (initial)");
    return automaton_state(s->home, s->a, name.name);
}

Id scope_param(Scope *s, Token name) {
    if (name_find(&s->a->clocks, name.name) != NONE)
        reject(s->r->arena->budget, name.span,
               "a clock is compared with a number or a parameter, never with another clock",
               "%s is a clock, not a parameter", name_text(s->r->arena, name.name));
    return declare(s, name, &s->a->params, "parameter") ? name_add(s->home, &s->a->params, name.name)
                                                        : name_find(&s->a->params, name.name);
}

Id scope_letter(Scope *s, Token name) {
    return declare(s, name, &s->a->letters, "letter") ? name_add(s->home, &s->a->letters, name.name)
                                                      : name_find(&s->a->letters, name.name);
}

/* integer = ["+" | "-"] number */
static int64_t read_integer(Reader *r, const char *what, const char *fix) {
    bool negative = take_if(r, T_MINUS);
    if (!negative) take_if(r, T_PLUS);
    int64_t number = expect_number(r, what, fix);
    return negative ? -number : number;
}

/* op = integer | comparison (number | parameter) */
static Op read_op(Scope *s) {
    Reader *r = s->r;
    Token first = peek(r);
    if (first.kind == T_PLUS || first.kind == T_MINUS || is_number(first))
        return op_update(read_integer(r, "a number", "an update adds a constant, as in +1 or -6"));
    Relation relation = expect(r, T_COMPARE, "an update or a test",
                               "an update looks like +1 or -6, a test like =0, <x or >=12")
                            .relation;
    if (is_number(peek(r))) return op_test_constant(relation, expect_number(r, "", NULL));
    if (peek(r).kind != T_NAME)
        unexpected(r, "a parameter or a natural number", "write a test as =0, <x or >=12");
    return op_test(relation, scope_param(s, expect_variable(r, "a parameter or a natural number")));
}

static _Noreturn void reject_second_op(Scope *s, Transition t, Span first) {
    Reader *r = s->r;
    Arena *arena = r->arena;
    bool offset = t.op.relation && peek(r).span.begin == r->last.end &&
                  (peek(r).kind == T_PLUS || peek(r).kind == T_MINUS);
    if (!take_if(r, T_COMMA)) take_if(r, T_AND);
    Op second = read_op(s);
    const char *middle = name_fresh(arena, "m", &s->a->state_names, NULL);
    const char *fix = format(arena, "put a state between them: `%s -> %s : %s`, then `%s -> %s : %s`",
                             state_text(arena, s->a, t.from), middle, op_text(arena, s->a, t.op), middle,
                             state_text(arena, s->a, t.to), op_text(arena, s->a, second));
    if (offset)
        reject(arena->budget, span_since(r, first), format(arena, "to test and then update, %s", fix),
               "a test compares with a plain parameter or number");
    reject(arena->budget, span_since(r, first), fix, "a transition does one thing: a test or an update");
}

/* label = op { "|" op } */
static void read_ops(Scope *s, Transition t, Transitions *all) {
    Reader *r = s->r;
    do {
        Span first = peek(r).span;
        Op op = t.op = read_op(s);
        TokenKind next = peek(r).kind;
        if (next == T_COMMA || next == T_AND || next == T_PLUS || next == T_MINUS || next == T_COMPARE)
            reject_second_op(s, t, first);
        if (!op.relation) PUSH(r->arena, *all, t);
        for (t.op.relation = REL_LESS; t.op.relation <= REL_GREATER; t.op.relation <<= 1)
            if (op.relation & t.op.relation) PUSH(r->arena, *all, t);
    } while (take_if(r, T_OR));
}

static Id read_clock(Scope *s) {
    Reader *r = s->r;
    Token name = expect(r, T_NAME, "a clock", "a guard looks like c <= x & d = 3");
    if (name_find(&s->a->clocks, name.name) == NONE) {
        const char *text = name_text(r->arena, name.name);
        reject(r->arena->budget, name.span, format(r->arena, "declare it first: `clock %s`", text),
               "there is no clock %s in %s", text, name_text(r->arena, s->a->name));
    }
    return name_find(&s->a->clocks, name.name);
}

/* bound = ["+" | "-"] term { ("+" | "-") term };  term = fraction ["*" parameter] | parameter */
static Linear read_bound(Scope *s) {
    Reader *r = s->r;
    const char *fix = "compare a clock with a number, a parameter, or a sum such as x - 1 or 2*x + y";
    Linear bound = linear_constant(WHOLE(0));
    do {
        bool negative = take_if(r, T_MINUS);
        if (!negative) take_if(r, T_PLUS);
        bool named = peek(r).kind == T_NAME && !is_number(peek(r));
        Fraction factor = named ? WHOLE(1) : expect_fraction(r, "a number", fix);
        Linear term = linear_constant(WHOLE(1));
        if (named || take_sign(r, "*"))
            term = linear_variable(r->arena, scope_param(s, expect_variable(r, "a parameter or a number")));
        bound = linear_add(r->arena, bound, negative ? fraction_negated(factor) : factor, term);
    } while (peek(r).kind == T_PLUS || peek(r).kind == T_MINUS);
    return bound;
}

static Relation read_clock_comparison(Reader *r) {
    Token comparison = expect(r, T_COMPARE, "one of < <= = >= >",
                              peek(r).kind == T_COLON ? "a clock is set to 0 with `reset c`"
                                                      : "a guard compares a single clock, as in c <= x");
    if (comparison.relation == (REL_LESS | REL_GREATER))
        reject(r->arena->budget, comparison.span, "use two edges, one with < and one with >",
               "a guard cannot use !=");
    return comparison.relation;
}

static void add_clock_test(Scope *s, Guard *guard, Id clock, Relation relation, Linear bound) {
    spend(s->r->arena->budget, guard->count);
    EACH(i, *guard) {
        ClockTest old = guard->at[i];
        if (old.clock == clock && old.relation == relation &&
            linear_equal(test_linear(s->r->arena, old), bound))
            return;
    }
    PUSH(home_of(s), *guard, test_against(home_of(s), clock, relation, bound));
}

/* Whether a bound comes first, as in `x + 1 <= c`. If no clock follows either, the first name is blamed. */
static bool starts_with_bound(const Scope *s) {
    Reader later = *s->r;
    Token first = take(&later);
    if (is_number(first)) return true;
    if (!first.name || name_find(&s->a->clocks, first.name) != NONE) return false;
    if (take_if(&later, T_PLUS) || take_if(&later, T_MINUS)) take(&later);
    return take_if(&later, T_COMPARE) && peek(&later).name &&
           name_find(&s->a->clocks, peek(&later).name) != NONE;
}

/* guard = test { "&" test };  test = [bound comparison] clock [comparison bound] | "true" */
void read_guard(Scope *s, Guard *guard) {
    Reader *r = s->r;
    do {
        if (is_word(peek(r), "true") && peek_second(r).kind != T_COMPARE && take_if(r, T_NAME)) continue;
        Linear bound = {0};
        Relation left = 0;
        if (starts_with_bound(s)) {
            bound = read_bound(s);
            left = read_clock_comparison(r);
        }
        Id clock = read_clock(s);
        if (left) add_clock_test(s, guard, clock, relation_mirrored(left), bound);
        if (left && peek(r).kind != T_COMPARE) continue;
        Relation right = read_clock_comparison(r);
        add_clock_test(s, guard, clock, right, read_bound(s));
    } while (take_if(r, T_AND) || take_word(r, "and"));
}

/* timing = [guard] ["reset" clock { clock }] */
static const Timing *read_timing(Scope *s) {
    Reader *r = s->r;
    Timing *timing = NEW(home_of(s), Timing, 1);
    if (peek(r).kind != T_END && (!is_word(peek(r), "reset") || peek_second(r).kind == T_COMPARE))
        read_guard(s, &timing->guard);
    if (peek(r).kind == T_COMMA && is_word(peek_second(r), "reset")) take(r);
    if (take_word(r, "reset")) {
        do
            PUSH(home_of(s), timing->resets, read_clock(s));
        while (list_goes_on(r));
    }
    ids_sort(&timing->resets);
    return timing;
}

static const Goal *read_goal(Scope *s, GoalKind kind, unsigned *joins, unsigned depth);

/* part = "true" | "false" | "(" state "," move ")" | "(" goal ")" */
static const Goal *read_goal_part(Scope *s, unsigned *joins, unsigned depth) {
    Reader *r = s->r;
    const char *fix = "a rule looks like s -> (t,+1) & ((u,-1) | (s,0)) : a";
    check_nesting(r, depth + *joins);
    if (take_word(r, "true") || take_if(r, T_TRUE)) return goal_constant(true);
    if (take_word(r, "false") || take_if(r, T_FALSE)) return goal_constant(false);
    expect(r, T_OPEN, "a move such as (t,+1), true or false", fix);
    const Goal *goal;
    if (peek(r).kind == T_NAME && peek_second(r).kind == T_COMMA) {
        Id state = scope_state(s, take(r));
        Span comma = take(r).span;
        int64_t move = read_integer(r, "+1, 0 or -1", fix);
        if (move < -1 || move > 1)
            reject(r->arena->budget, (Span){comma.end, r->last.end}, "go further through a state in between",
                   "the head moves by +1, 0 or -1");
        goal = goal_move(home_of(s), state, (int)move);
    } else {
        goal = read_goal(s, GOAL_OR, joins, depth + 1);
    }
    expect(r, T_CLOSE, "`)`", fix);
    return goal;
}

/* goal = conjunction { "|" conjunction };  conjunction = part { "&" part } */
static const Goal *read_goal(Scope *s, GoalKind kind, unsigned *joins, unsigned depth) {
    const Goal *goal = NULL;
    do {
        *joins += goal != NULL;
        const Goal *next =
            kind == GOAL_OR ? read_goal(s, GOAL_AND, joins, depth) : read_goal_part(s, joins, depth);
        goal = goal ? goal_join(home_of(s), kind, goal, next) : next;
    } while (take_if(s->r, kind == GOAL_OR ? T_OR : T_AND));
    return goal;
}

Token take_letter(Reader *r) {
    Token token = peek(r);
    if (token.kind == T_ALWAYS) return (Token){.kind = T_NAME, .span = take(r).span, .name = "_"};
    return token.kind == T_NAME ? take(r) : (Token){.kind = T_END};
}

/* rule = goal ":" (letter | "first?") { letter | "first?" } */
static void read_rules(Scope *s, Transition t, Transitions *all) {
    Reader *r = s->r;
    unsigned joins = 0;
    t.rule.goal = read_goal(s, GOAL_OR, &joins, 0);
    expect(r, T_COLON, "`:` and a letter", "a rule applies on a letter, or on `first?`: s -> (t,+1) : a");
    do {
        Token letter = take_letter(r);
        if (letter.kind == T_END) unexpected(r, "a letter or `first?`", "write the rule as s -> (t,+1) : a");
        t.rule.letter =
            is_word(letter, "first") && take_if(r, T_QUESTION) ? LETTER_FIRST : scope_letter(s, letter);
        PUSH(r->arena, *all, t);
    } while (take_if(r, T_OR) || list_goes_on(r) || peek(r).kind == T_ALWAYS);
}

Transitions read_transitions(Scope *s, bool *labelled) {
    Reader *r = s->r;
    const char *fix = "a transition looks like p -> q : +1";
    if (s->a->kind == KIND_PTA) fix = "an edge looks like l0 -> l1 : c <= x & d = 3 reset d";
    Transitions all = {0};
    Transition t = {.from = scope_state(s, expect(r, T_NAME, "a state", fix)), .to = NONE};
    expect(r, T_ARROW, "`->`", fix);
    *labelled = true;
    if (s->a->kind == KIND_A2A) {
        read_rules(s, t, &all);
    } else {
        t.to = scope_state(s, expect(r, T_NAME, "the state that the transition leads to", fix));
        if (peek(r).kind == T_ARROW || peek(r).kind == T_COMMA)
            expect_end(r, "a transition has one source and one target: give each a line of its own");
        if (peek(r).kind != T_END && !take_if(r, T_COLON))
            unexpected(r, "`:` before the label",
                       format(r->arena, "put a colon after %s; %s", state_text(r->arena, s->a, t.to), fix));
        *labelled = peek(r).kind != T_END;
        if (s->a->kind == KIND_PTA)
            t.timing = read_timing(s);
        else
            t.op = op_update(0);
        if (s->a->kind == KIND_OCA && *labelled)
            read_ops(s, t, &all);
        else
            PUSH(r->arena, all, t);
    }
    expect_end(r, fix);
    return all;
}
