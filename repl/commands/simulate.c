/* Runs by hand. */
#include "core/ask/simulate.h"

#include "core/syntax/print.h"
#include "core/syntax/read_question.h"
#include "core/syntax/read_transition.h"
#include "repl/command.h"
#include "repl/grid.h"
#include "repl/run_table.h"

enum { MOST_CHOICES_SHOWN = 40, ROWS_OF_THE_RUN = 8 };

static const char *choice_text(Arena *arena, const Simulation *s, Choice choice) {
    return transition_text(arena, s->a, &s->a->transitions.at[choice.transition]);
}

static const char *time_text(Arena *arena, const Simulation *s, int64_t ticks) {
    ASSUME(s->timed_run);
    return fraction_text(arena, ticks, s->timed_run->ticks_per_unit);
}

/* ---- Telling where the run stands */

static void json_position(Text *json, const Simulation *s) {
    Values params = simulation_params(s);
    json_open(json, "params", '{');
    EACH(x, params)
        json_number(json, name_of(&s->a->params, x), params.at[x]);
    json_close(json, '}');
    json_number(json, "steps", simulation_steps(&(Answer){.run = s->run, .timed_run = s->timed_run}));
    json_string(json, "state", s->a->states.at[simulation_state(s)].name);
    if (s->run) {
        json_number(json, "counter", LAST(s->run->visits).value);
        return;
    }
    json_string(json, "time", time_text(json->arena, s, LAST(s->timed_run->visits).ticks));
    json_open(json, "clocks", '{');
    EACH(c, s->a->clocks)
        json_string(json, name_of(&s->a->clocks, c), time_text(json->arena, s, simulation_clock(s, c)));
    json_close(json, '}');
}

static void json_limit(Text *json, const char *key, const Simulation *s, Limit limit) {
    json_open(json, key, '{');
    json_string(json, "delay", time_text(json->arena, s, limit.ticks));
    json_truth(json, "strict", limit.strict);
    json_close(json, '}');
}

static void json_choices(Text *json, const Simulation *s, Choices choices) {
    json_open(json, "choices", '[');
    EACH(i, choices) {
        Choice choice = choices.at[i];
        json_open(json, NULL, '{');
        json_string(json, "transition", choice_text(json->arena, s, choice));
        json_truth(json, "open", !choice.obstacle);
        if (choice.obstacle) json_string(json, "reason", choice.obstacle);
        if (!choice.obstacle && s->timed_run) json_limit(json, "earliest", s, choice.earliest);
        if (!choice.obstacle && choice.latest.test) json_limit(json, "latest", s, choice.latest);
        json_close(json, '}');
    }
    json_close(json, ']');
}

static void say_position(Call *call, const Simulation *s, Id steps) {
    Arena *arena = call->arena;
    const State *state = &s->a->states.at[simulation_state(s)];
    Text text = {.arena = arena};
    text_add(&text, "%s in " STRONG("%s"),
             steps ? format(arena, "After %s:", counted(arena, steps, "step")) : "The run starts",
             name_text(arena, state->name));
    if (s->run) {
        if (state->labels.count)
            text_add(&text, " {%s}", chosen_names_text(arena, &s->a->props, state->labels, 8));
        text_add(&text, " with the counter at " STRONG("%" PRId64), LAST(s->run->visits).value);
    } else {
        Strings clocks = {0};
        EACH(c, s->a->clocks)
            PUSH(arena, clocks,
                 format(arena, "%s = %s", name_text(arena, name_of(&s->a->clocks, c)),
                        time_text(arena, s, simulation_clock(s, c))));
        text_add(&text, " at time %s%s%s", time_text(arena, s, LAST(s->timed_run->visits).ticks),
                 clocks.count ? ", with " : "", joined(arena, clocks, ", ", 12));
    }
    const char *values = shortened(arena, values_text(arena, &s->a->params, simulation_params(s)), 200);
    if (*values) text_add(&text, " (%s)", values);
    if (state->invariant.count)
        text_add(&text, ". It may stay while %s", guard_text(arena, s->a, state->invariant));
    say(call, "%s.", text.bytes);
}

/* Of too many, the open ones come first. */
static void say_choices(Call *call, const Simulation *s, Choices choices) {
    Arena *arena = call->arena;
    Grid grid = {.arena = arena, .alignment = "rll"};
    Id open = 0;
    EACH(i, choices)
        open += !choices.at[i].obstacle;
    Id room[] = {MOST_CHOICES_SHOWN, MOST_CHOICES_SHOWN - LESSER(open, (Id)MOST_CHOICES_SHOWN)};
    EACH(i, choices) {
        Choice choice = choices.at[i];
        if (!room[choice.obstacle != NULL]) continue;
        room[choice.obstacle != NULL]--;
        const char *text = shortened(arena, choice_text(arena, s, choice), 200);
        if (choice.obstacle)
            grid_row(&grid, format(arena, QUIET("%u"), i + 1), format(arena, QUIET("%s"), text),
                     format(arena, BAD("blocked") ": %s", choice.obstacle));
        else
            grid_row(&grid, format(arena, STRONG("%u"), i + 1), text,
                     format(arena, GOOD("open") " %s", s->run ? "" : window_text(arena, s, choice)));
    }
    if (grid.rows.count < choices.count)
        grid_note(&grid, format(arena, QUIET("... and %u more"), choices.count - grid.rows.count));
    say_grid(call, &grid);
    if (!open)
        say(call, "This is a dead end: %s.%s",
            choices.count ? "nothing can be taken" : "no transition leaves it",
            call_echoes(call) ? " " QUIET("`back` returns.") : "");
}

/* Makes `s` the open run, and tells where it stands. */
static void arrive(Call *call, const Simulation *s) {
    Arena *arena = arena_open(call->arena);
    Answer answer = answer_copy(arena, &(Answer){.run = s->run, .timed_run = s->timed_run});
    Question question = {.ask = ASK_NOTHING, .automaton = s->a, .fixed = simulation_params(s)};
    Choices choices = simulation_choices(call->arena, s);
    if (call_json(call)) {
        json_position(call_json(call), s);
        json_choices(call_json(call), s, choices);
    } else {
        say_position(call, s, simulation_steps(&answer));
        say_choices(call, s, choices);
    }
    SessionState *state = &call->session->state;
    state->simulation = state->plotted = outcome_new(call, arena, &question, answer, NULL);
}

static Simulation open_run(Call *call, int64_t taken_back) {
    const Outcome *open = call->session->state.simulation;
    Id steps = simulation_steps(&open->answer);
    return simulation_resume(call->arena, open->question.automaton, &open->answer,
                             steps - (Id)LESSER(taken_back, steps));
}

/* ---- Reading a move */

static void require_values(Call *call, const Question *question, Span name) {
    Arena *arena = call->arena;
    const Automaton *a = question->automaton;
    Values example = question_values(arena, question);
    Ids open = {0};
    EACH(x, example) {
        if (example.at[x] != OPEN) continue;
        PUSH(arena, open, x);
        example.at[x] = 3;
    }
    if (open.count)
        reject(arena->budget, name,
               format(arena, "for example: simulate %s[%s]", name_text(arena, a->name),
                      values_text(arena, &a->params, example)),
               "a run needs a value for %s", chosen_names_text(arena, &a->params, open, 6));
}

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

static void make_move(Call *call, Simulation *s, const Move *move) {
    for (int64_t i = 0; i < move->times; i++) {
        Arena *scratch = arena_open(call->arena);
        Choice choice = choose(scratch, s, move);
        const char *window = move->waits ? window_text(scratch, s, choice) : NULL,
                   *fault = simulation_take(s, choice,
                                            move->waits ? move->delay : simulation_first_delay(s, choice));
        if (fault)
            reject(scratch->budget, move->delay_span, format(scratch, "the edge is open %s", window), "%s",
                   fault);
        arena_close(scratch);
    }
}

/* ---- The commands */

static void run_simulate(Call *call) {
    if (call->session->state.simulation && peek(call->r).kind == T_END) {
        Simulation s = open_run(call, 0);
        const Question *question = &call->session->state.simulation->question;
        if (s.run) say_run(call, question, s.run, ROWS_OF_THE_RUN);
        if (s.timed_run) say_timed_run(call, s.a, s.timed_run, ROWS_OF_THE_RUN);
        arrive(call, &s);
        return;
    }
    Span name = peek(call->r).span;
    Question question = read_instance(call->r, call_workspace(call));
    expect_end(call->r, "write `simulate A`, or `simulate A[x=3]` to give the parameters their values");
    if (question.automaton->kind == KIND_A2A)
        reject(call->arena->budget, name, "`accepts` tries it on a word",
               "the run of an a2a is a tree, which cannot be taken by hand");
    require_values(call, &question, name);
    Simulation s = simulation_start(call->arena, &question);
    arrive(call, &s);
    if (call_echoes(call))
        say(call,
            QUIET("`take N`%s takes one, `back` returns, `witness` shows the run so far, `close` leaves."),
            s.run ? "" : " or `take N after 3/2`");
}

static void run_take(Call *call) {
    Simulation s = open_run(call, 0);
    do {
        Move move = read_move(call->r, s.a);
        make_move(call, &s, &move);
    } while (list_goes_on(call->r));
    expect_end(call->r, "write `take 2`, `take q` or `take p -> q`");
    arrive(call, &s);
}

static void run_back(Call *call) {
    int64_t count = peek(call->r).kind == T_END
                        ? 1
                        : expect_number(call->r, "a number of steps", "write `back` or `back 3`");
    expect_end(call->r, NULL);
    Simulation s = open_run(call, count);
    arrive(call, &s);
}

static void run_close(Call *call) {
    expect_end(call->r, NULL);
    call->session->state.simulation = NULL;
}

#define EVEN "example even\nsimulate Even[x=2]\n"

const Command simulate_commands[] = {
    {.word = "simulate",
     .run = run_simulate,
     .first = OFFER_AUTOMATA,
     .usage = "simulate AUTOMATON[x=3, ...]\nsimulate",
     .summary = "build a run by hand",
     .help = "For an oca or a pta, with a value for each parameter. It lists the transitions that can be "
             "taken, and why the "
             "others cannot; for a pta, the delays after which each edge is open. The run works on a copy. "
             "`witness` and `plot` show it, "
             "and `simulate` alone says where it stands.",
     .example = EVEN "take up\nwitness"},
    {.word = "take",
     .run = run_take,
     .needs = NEEDS_SIMULATION,
     .first = OFFER_STATES,
     .later = OFFER_STATES,
     .usage = "take [MOVE] [after DELAY] [times N], ...",
     .summary = "take a transition, or several in a row",
     .help = "MOVE is a number from the list, the state to go to, or a transition written out. Without one, "
             "the only open "
             "transition is taken. A state whose name is a number goes between quotes.\n"
             "In a pta, DELAY is the time to wait first: 2, 3/2 or 1.5. Without it the edge is taken as "
             "early as possible, or soon "
             "after a strict bound. If one of several moves fails, none is made.",
     .example = EVEN "take 1 times 2\ntake down, down, done"},
    {.word = "back",
     .run = run_back,
     .needs = NEEDS_SIMULATION,
     .usage = "back [N]",
     .summary = "take back a step of the run, or N",
     .example = EVEN "take 1 1\nback"},
    {.word = "close",
     .run = run_close,
     .needs = NEEDS_SIMULATION,
     .usage = "close",
     .summary = "leave the run by hand",
     .example = EVEN "close"},
    {0},
};
