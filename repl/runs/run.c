/* Naming a run, and playing one. */
#include "core/runs/path.h"
#include "core/syntax/print.h"
#include "core/syntax/read_question.h"
#include "repl/runs/play.h"
#include "repl/runs/trees.h"
#include "repl/session/command.h"
#include "repl/tell/answers.h"

enum { ROWS_OF_A_RUN = 16 };

static void play_from_the_start(Call *call) {
    SessionState *state = &call->session->state;
    const Outcome *run = state->run;
    const Stage *stage = NULL;
    if (state->walk && (!run || run != state->plotted)) {
        Id place = walk_run_stage(state->walk, state->at.stage);
        stage = walk_stage(call->arena, state->walk, place);
        if (!current_run_is_of(call, stage->question.automaton)) run = walk_run(call, place);
    }
    if (!run)
        reject(call->arena->budget, call->word,
               "name one, as in `run A p p (q r)`, or ask a question whose answer comes with a run",
               state->walk ? "this walk's question has no run to play" : "there is no run to play");
    if (outcome_has_tree(run)) {
        play_tree(call, run);
        return;
    }
    state->plotted = run;
    Exhibit exhibit = run_exhibit(call, run, stage);
    exhibit_open(call, exhibit, 0);
    if (call_data(call)) {
        data_witness(call_data(call), &run->question, &run->answer);
        return;
    }
    exhibit.tell(call, exhibit.subject, 0);
    if (call_echoes(call))
        say(call, QUIET("`step` plays the next move, `view` shows it, and `close` leaves."));
    suggest(call, "step");
}

static void run_run(Call *call) {
    if (peek(call->r).kind == T_END) {
        play_from_the_start(call);
        return;
    }

    Question question = read_instance(call->r, call_workspace(call));
    if (question.automaton->kind == KIND_A2A) {
        name_tree(call, question);
        return;
    }
    Answer answer = read_run(call->r, &question);
    bool infinite = answer.run && answer.run->loop;
    Arena *arena = arena_open(call->arena);
    SessionState *state = &call->session->state;
    state->run = state->plotted = outcome_new(call, arena, &question, answer_copy(arena, &answer), NULL);
    Exhibit exhibit = run_exhibit(call, state->run, NULL);
    exhibit_open(call, exhibit, exhibit.moments - 1);
    if (call_data(call)) {
        data_witness(call_data(call), &question, &answer);
        return;
    }
    const char *values = shortened(call->arena, witness_values_text(call->arena, &question, &answer), 400);
    say(call, "The current run is now this %s run of %s%s%s:", infinite ? "infinite" : "finite",
        name_text(call->arena, question.automaton->name), *values ? ", with " : "", values);
    say_witness(call, &question, &answer, ROWS_OF_A_RUN);
    if (call_echoes(call))
        say(call, QUIET("`run` plays it from the start%s."),
            infinite ? ", and `trace FORMULA` evaluates a formula along it" : "");
    suggest(call, "run");
}

const Command run_commands[] = {
    {.word = "run",
     .run = run_run,
     .first = OFFER_AUTOMATA,
     .later = OFFER_STATES,
     .usage = "run AUTOMATON STATE... [(STATE...)]\nrun A2A LETTER... (LETTER...)\nrun",
     .summary = "name a run; alone, play the current one",
     .help =
         "The current run is the last witness, run by hand, or run named here. List its states from the "
         "initial one on; those in the bracket repeat for ever. (q, 3) is a state with its counter value, "
         "which is needed where parallel transitions leave a choice; in a pta it is a location with the time "
         "at which it is entered. Parameters that A[x=2] does not fix get values that fit.\n"
         "For an a2a, give a word. Its run is a tree, which stands under the word in pictures; if the word "
         "is rejected, the tree shows what fails.\n"
         "`run` alone plays the current run from its start, and in a walk the witness of the stage. `step` "
         "and `back` move in it, and `draw`, `frames`, `slides` and `view` show the automaton with a token, "
         "and the plot so far.",
     .example = "example tickets\nrun Server (idle asked rush serving)\nrun\nstep 2\ndraw move.svg"},
    {0},
};
