/* Moving in the open exhibit. */
#include "repl/session/exhibit.h"

#include "repl/session/command.h"

enum { MOST_MOMENTS_TOLD = 6 };

static void arrive(Call *call, Id moment) {
    SessionState *state = &call->session->state;
    state->moment = moment;
    state->exhibit->tell(call, state->exhibit->subject, moment);
    suggest(call, moment + 1 < state->exhibit->moments ? "step" : "close");
}

static void run_step(Call *call) {
    const SessionState *state = &call->session->state;
    int64_t count = read_count(call, "write `step` or `step 3`");
    Id last = state->moment + (Id)LESSER(count, state->exhibit->moments - 1 - state->moment);
    if (count && last == state->moment) say(call, QUIET("It ends here. `back` returns, and `close` leaves."));
    while (state->moment < last)
        arrive(call, count <= MOST_MOMENTS_TOLD ? state->moment + 1 : last);
}

static void run_back(Call *call) {
    SessionState *state = &call->session->state;
    int64_t count = read_count(call, "write `back` or `back 3`");
    if (state->moment || !count) {
        arrive(call, state->moment - (Id)LESSER(count, state->moment));
        return;
    }
    if (state->exhibit->parting)
        say(call, "%s", state->exhibit->parting);
    else
        say(call, QUIET("Back to where you were before `%s`."), state->exhibit->name);
    state->exhibit = NULL;
}

static void run_close(Call *call) {
    expect_end(call->r, NULL);
    call->session->state.exhibit = NULL;
}

#define RUN "example even\nreach Even[x=3] done\nproof\nstep 4\n"

const Command exhibit_commands[] = {
    {.word = "step",
     .run = run_step,
     .needs = NEEDS_EXHIBIT,
     .usage = "step [N]",
     .summary = "play the next move, or the next N",
     .example = RUN "back 2\nstep"},
    {.word = "back",
     .run = run_back,
     .needs = NEEDS_EXHIBIT,
     .usage = "back [N]",
     .summary = "go back a move, or N; from the start, leave",
     .example = RUN "back"},
    {.word = "close",
     .run = run_close,
     .needs = NEEDS_EXHIBIT,
     .usage = "close",
     .summary = "stop playing",
     .example = RUN "close"},
    {0},
};
