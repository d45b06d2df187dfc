#include "core/syntax/read_transition.h"

#include <string.h>

#include "core/base/unicode.h"
#include "core/model/minsky.h"
#include "core/syntax/advice.h"
#include "core/syntax/print.h"

Arena *scope_home(const Scope *s) {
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

static const char *advice_on_op(Reader *r) {
    Token first = peek(r);
    TokenKind next = peek_second(r).kind;
    if (first.kind != T_NAME || is_digit((uint32_t)first.name[0]))
        return "an update looks like +1 or -6, a test like =0, <x or >=12";
    if (next == T_COMPARE || next == T_COLON || next == T_PLUS || next == T_MINUS)
        return "the counter has no name: write +1 or -1 to change it, and =0, >0 or <x to test it";
    if (is_word(first, "ε") || is_word(first, "λ") || is_word(first, "eps") || is_word(first, "epsilon") ||
        is_word(first, "true"))
        return "to leave the counter as it is, write 0 or no label at all";
    if (is_word(first, "inc") || is_word(first, "dec") || is_word(first, "zero"))
        return "write +1 to count up, -1 to count down, and =0 to test for zero";
    return "an oca reads no letters: a transition has an update such as +1 or a test such as =0 or <x, and "
           "`label` puts propositions on states";
}

/* op = integer | comparison (number | parameter) */
static Op read_op(Scope *s) {
    Reader *r = s->r;
    Token first = peek(r);
    if (first.kind == T_PLUS || first.kind == T_MINUS || is_number(first))
        return op_update(read_integer(
            r, "a number",
            "an update adds a constant, as in +1 or -6; a parameter can only be tested, as in =x"));
    if (first.kind != T_COMPARE) unexpected(r, "an update or a test", advice_on_op(r));
    Relation relation = take(r).relation;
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
    if (peek(r).kind == T_COMMA && is_digit((uint32_t)r->text[r->last.begin]) &&
        strspn(r->text + r->at, "0123456789") == 3)
        reject(arena->budget, peek(r).span, "write it with digits alone", "a number has no commas");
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
    } while (take_if(r, T_OR) || take_word(r, "or"));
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
        goal = goal_move(scope_home(s), state, (int)move);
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
        goal = goal ? goal_join(scope_home(s), kind, goal, next) : next;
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

/* instructions = instruction { "|" instruction };  instruction = ("inc" | "dec" | "zero") ("a" | "b") */
static void read_instructions(Reader *r, Transition t, Transitions *all) {
    const char *fix = "an instruction is inc, dec or zero, and then a or b: p -> q : inc a";
    do {
        t.op = (Op){.value = 1};
        while (!take_word(r, instruction_word(t.op.value)))
            if (t.op.value-- < 0) unexpected(r, "`inc`, `dec` or `zero`", fix);
        bool bracketed = take_if(r, T_OPEN);
        while (!take_word(r, counter_name(t.op.param)))
            if (++t.op.param == MINSKY_COUNTERS)
                unexpected(r, "a counter", "the two counters are called a and b");
        if (bracketed) expect(r, T_CLOSE, "`)`", fix);
        PUSH(r->arena, *all, t);
    } while (take_if(r, T_OR));
    expect_end(r, "a transition has one instruction; for two in a row, put a state between them");
}

static const char *advice_or(Reader *r, const char *otherwise) {
    Token next = peek(r);
    const char *advice =
        next.kind == T_NAME || next.kind == T_OPEN_BRACE ? NULL : advice_on_symbol(r, next.span);
    return advice ? advice : otherwise;
}

Transitions read_transitions(Scope *s, bool *labelled) {
    Reader *r = s->r;
    const char *fix = "a transition looks like p -> q : +1";
    if (s->a->kind == KIND_PTA) fix = "an edge looks like l0 -> l1 : c <= x & d = 3 reset d";
    if (s->a->kind == KIND_MINSKY) fix = "an instruction looks like p -> q : inc a";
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
                       advice_or(r, format(r->arena, "put a colon after %s; %s",
                                           state_text(r->arena, s->a, t.to), fix)));
        *labelled = peek(r).kind != T_END;
        t.op = op_update(0);
        if (s->a->kind == KIND_PTA)
            read_timings(s, t, &all);
        else if (s->a->kind == KIND_MINSKY && (*labelled || s->home))
            read_instructions(r, t, &all);
        else if (*labelled)
            read_ops(s, t, &all);
        else
            PUSH(r->arena, all, t);
    }
    expect_end(r, advice_or(r, fix));
    return all;
}
