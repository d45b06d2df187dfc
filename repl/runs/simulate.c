/* Runs by hand. */
#include "core/runs/path.h"
#include "core/syntax/print.h"
#include "core/syntax/read_question.h"
#include "repl/runs/moves.h"
#include "repl/runs/play.h"
#include "repl/runs/position.h"
#include "repl/runs/trees.h"
#include "repl/session/command.h"
#include "repl/tell/run_table.h"

enum { ROWS_OF_THE_RUN = 8 };

/* Makes `s` the open run, and tells where it stands. */
static void arrive(Call *call, const Simulation *s) {
    Arena *arena = arena_open(call->arena);
    Answer answer = answer_copy(arena, &(Answer){.run = s->run, .timed_run = s->timed_run});
    Question question = {.ask = ASK_NOTHING, .automaton = s->a, .fixed = simulation_params(s)};
    tell_position(call, s);
    SessionState *state = &call->session->state;
    state->run = state->simulation = state->plotted = outcome_new(call, arena, &question, answer, NULL);
    Exhibit exhibit = run_exhibit(call, state->run, NULL);
    exhibit.by_hand = true;
    exhibit_open(call, exhibit, exhibit.moments - 1);
}

static Simulation open_run(Call *call, int64_t taken_back) {
    const Outcome *open = call->session->state.simulation;
    Id steps = simulation_steps(&open->answer);
    return simulation_resume(call->arena, open->question.automaton, &open->answer,
                             steps - (Id)LESSER(taken_back, steps));
}

static Simulation at_the_start(Call *call, const Question *question, Span name) {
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
    return simulation_start(arena, question);
}

static Simulation along_path(Call *call, const Question *question) {
    Span start = peek(call->r).span;
    Answer answer = read_run(call->r, question);
    if (answer.run && answer.run->loop)
        reject(call->arena->budget, span_since(call->r, start),
               "leave the bracket out, or name this run with `run`",
               "a run by hand goes on from its end, so it cannot repeat for ever");
    return simulation_resume(call->arena, question->automaton, &answer, simulation_steps(&answer));
}

static bool grows_a_tree(const Call *call) {
    return outcome_has_tree(call->session->state.simulation);
}

static void run_simulate(Call *call) {
    if (grows_a_tree(call) && peek(call->r).kind == T_END) {
        take_branch_back(call, 0);
        return;
    }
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
    const char *fix = "write `simulate A`, or `simulate A[x=3]` to give the parameters their values";
    if (question.automaton->kind == KIND_A2A) {
        start_tree(call, question);
        return;
    }
    if (peek(call->r).kind != T_NAME && peek(call->r).kind != T_OPEN) expect_end(call->r, fix);
    Simulation s =
        peek(call->r).kind == T_END ? at_the_start(call, &question, name) : along_path(call, &question);
    arrive(call, &s);
    if (call_echoes(call))
        say(call,
            QUIET("`take N`%s takes one, `back` returns, `witness` shows the run so far, `close` leaves."),
            s.run ? "" : " or `take N after 3/2`");
}

static void run_take(Call *call) {
    if (grows_a_tree(call)) {
        take_branch(call);
        return;
    }
    Simulation s = open_run(call, 0);
    do {
        take_move(call, &s);
    } while (list_goes_on(call->r));
    expect_end(call->r, "write `take 2`, `take q` or `take p -> q`");
    arrive(call, &s);
}

static void run_back(Call *call) {
    int64_t count = read_count(call, "write `back` or `back 3`");
    if (grows_a_tree(call)) {
        take_branch_back(call, count);
        return;
    }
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
     .later = OFFER_STATES,
     .usage = "simulate AUTOMATON[x=3, ...] [STATE...]\nsimulate A2A LETTER... (LETTER...)\nsimulate",
     .summary = "build a run by hand",
     .help =
         "For an oca, a pta or a two-counter machine, with a value for each parameter. It lists the "
         "transitions that can be "
         "taken, and why the others cannot; for a pta, the delays after which each edge is open. Given a "
         "path, written as for `run`, it starts at the end of that. The run works on a copy. `draw` shows "
         "where it stands, `witness` and `plot` show the way there, and `simulate` alone repeats both.\n"
         "For an a2a, give a word. You then choose a rule, by its number, for one branch after the other.",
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
