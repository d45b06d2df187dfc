#include "repl/lessons/verdicts.h"

#include "repl/lessons/prose.h"
#include "repl/tell/answers.h"
#include "repl/walk/lockstep.h"

enum { ROWS_OF_A_WITNESS = 10 };

/* A run by hand stays in sight: the learner may want to go on with it. */
static void make_current(Call *call, const Mark *mark) {
    SessionState *state = &call->session->state;
    if (state->simulation || mark->answer.word) return;
    Arena *arena = arena_open(call->arena);
    state->run = state->plotted =
        outcome_new(call, arena, &mark->question, answer_copy(arena, &mark->answer), NULL);
    suggest(call, "run");
}

void say_mark(Call *call, const Mark *mark) {
    static const char *const leads[] = {WARY("Undecided."), GOOD("Right."), BAD("Not yet.")};
    say_prose(call, leads[mark->kind], mark->reason);
    if (mark->lockstep.beats.count)
        say_lockstep(call, &mark->lockstep);
    else if (answer_has_witness(&mark->answer))
        say_witness(call, &mark->question, &mark->answer, ROWS_OF_A_WITNESS);
    if (answer_has_witness(&mark->answer)) make_current(call, mark);
    if (mark->advice && *mark->advice) say_prose(call, NULL, mark->advice);
}

void data_mark(Call *call, const Mark *mark) {
    static const char *const words[] = {"undecided", "right", "wrong"};
    Data *data = call_data(call);
    if (!data) return;
    data_string(data, "mark", words[mark->kind]);
    data_prose(data, "text");
}
