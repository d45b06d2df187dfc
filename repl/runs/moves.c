#include "repl/runs/moves.h"

#include "core/syntax/print.h"
#include "core/syntax/read_transition.h"
#include "repl/runs/position.h"

/* What the user has named: transitions out of the present state. */
typedef struct {
    Id number, from, to; /* Each is NONE unless it was given. */
    Table labels;        /* Empty unless one was given. */
    bool waits;
    Fraction delay;
    int64_t times;
    Span span, delay_span;
} Move;

/* delay = decimal ["/" decimal] */
static void read_delay(Reader *r, Move *move) {
    Budget *budget = r->arena->budget;
    const char *fix = "write a delay as 2, 3/2 or 1.5, without spaces";
    Token word = take_raw(r);
    if (word.kind != T_NAME) unexpected(r, "a delay", fix);
    const char *text = word.name;
    Fraction divisor = WHOLE(1);
    bool good = fraction_read(budget, &text, &move->delay);
    if (good && *text == '/') {
        text++;
        good = fraction_read(budget, &text, &divisor) && divisor.numerator;
    }
    if (!good || (*text && !same(text, ","))) reject(budget, word.span, fix, "this is not a delay");
    move->waits = true;
    move->delay_span = word.span;
    move->delay = fraction_divide(budget, move->delay, divisor);
}

static void read_labelled(Reader *r, const Automaton *a, Move *move) {
    Transitions meant = read_transitions(&(Scope){.r = r, .a = (Automaton *)a}, &(bool){false});
    EACH(i, meant)
        name_add(r->arena, &move->labels, label_text(r->arena, a, &meant.at[i]));
}

/* move = [ number | state | state "->" state [":" label] ] ["after" delay] ["times" number] */
static Move read_move(Reader *r, const Automaton *a) {
    const char *fix = "name a transition by its number or by where it leads, as in `take 2` or `take q`";
    Move move = {.number = NONE, .from = NONE, .to = NONE, .delay = {0, 1}, .times = 1, .span = peek(r).span};
    Scope scope = {.r = r, .a = (Automaton *)a};
    Reader start = *r;
    bool keyword = (is_word(peek(r), "after") || is_word(peek(r), "times")) &&
                   name_find(&a->state_names, peek(r).name) == NONE;
    if (peek_second(r).kind == T_ARROW) {
        move.from = scope_state(&scope, expect(r, T_NAME, "a state", fix));
        take(r);
        move.to = scope_state(&scope, expect(r, T_NAME, "a state", fix));
        if (peek(r).kind == T_COLON) {
            *r = start;
            read_labelled(r, a, &move);
        }
    } else if (is_number(peek(r))) {
        int64_t number = expect_number(r, "", NULL);
        move.number = (Id)LESSER(number, NONE - 1);
    } else if (peek(r).kind != T_END && !keyword) {
        move.to = scope_state(&scope, expect(r, T_NAME, "a number or a state", fix));
    }
    move.span = r->last.end > move.span.begin ? span_since(r, move.span) : r->last;
    if (a->kind == KIND_PTA && take_word(r, "after")) read_delay(r, &move);
    if (is_word(peek(r), "times") && is_number(peek_second(r)) && take_word(r, "times"))
        move.times = expect_number(r, "", NULL);
    else if (keyword && !move.waits)
        unexpected(r, "a number or a state", fix);
    return move;
}

static bool is_meant(Arena *arena, const Simulation *s, const Move *move, Choice choice, Id number) {
    const Transition *t = &s->a->transitions.at[choice.transition];
    return (move->number == NONE || move->number == number) && (move->to == NONE || move->to == t->to) &&
           (!move->labels.count || name_find(&move->labels, label_text(arena, s->a, t)) != NONE);
}

static const char *numbers_text(Arena *arena, const Simulation *s, Choices choices, Ids places) {
    Strings items = {0};
    EACH(i, places)
        PUSH(arena, items,
             i > 4 ? ""
                   : format(arena, "`take %u` for %s", places.at[i] + 1,
                            shortened(arena, choice_text(arena, s, choices.at[places.at[i]]), 100)));
    if (!places.count) return "nothing is open here; `back` returns";
    return format(arena, "write %s", joined(arena, items, " or ", 4));
}

/* The one open transition that the move names. */
static Choice choose(Arena *arena, const Simulation *s, const Move *move) {
    Choices choices = simulation_choices(arena, s);
    Ids open = {0}, meant = {0}, fitting = {0};
    EACH(i, choices) {
        bool named = is_meant(arena, s, move, choices.at[i], i + 1);
        if (!choices.at[i].obstacle) PUSH(arena, open, i);
        if (named) PUSH(arena, meant, i);
        if (named && !choices.at[i].obstacle) PUSH(arena, fitting, i);
    }
    bool elsewhere = move->from != NONE && move->from != simulation_state(s);
    if (fitting.count == 1 && !elsewhere) return choices.at[fitting.at[0]];
    const char *here = state_text(arena, s->a, simulation_state(s)),
               *fix = numbers_text(arena, s, choices, fitting.count && !elsewhere ? fitting : open);
    if (elsewhere) reject(arena->budget, move->span, fix, "the run is in %s", here);
    if (fitting.count)
        reject(arena->budget, move->span, fix, "this could be one of %u open transitions", fitting.count);
    if (!meant.count && move->number != NONE)
        reject(arena->budget, move->span, fix,
               "no such transition leaves %s: a number is one of the list's, and `times N` repeats a move",
               here);
    if (!meant.count) reject(arena->budget, move->span, fix, "no such transition leaves %s", here);
    Choice blocked = choices.at[meant.at[0]];
    reject(arena->budget, move->span, fix, "%s is blocked: %s",
           shortened(arena, choice_text(arena, s, blocked), 200), blocked.obstacle);
}

void take_move(Call *call, Simulation *s) {
    Move move = read_move(call->r, s->a);
    for (int64_t i = 0; i < move.times; i++) {
        Arena *scratch = arena_open(call->arena);
        Choice choice = choose(scratch, s, &move);
        const char *window = move.waits ? window_text(scratch, s, choice) : NULL,
                   *fault = simulation_take(s, choice,
                                            move.waits ? move.delay : simulation_first_delay(s, choice));
        if (fault)
            reject(scratch->budget, move.delay_span, format(scratch, "the edge is open %s", window), "%s",
                   fault);
        arena_close(scratch);
    }
}
