#include "repl/runs/play.h"

#include "core/runs/lively.h"
#include "core/runs/path.h"
#include "viz/runs/run_picture.h"

typedef struct {
    Playback playback;
    const Stage *stage;
    const char *title;
} Played;

static void tell_move(Call *call, const void *subject, Id moment) {
    const Playback *playback = &((const Played *)subject)->playback;
    PlaybackWords words = playback_words(call->arena, playback, moment);
    say_block(call, FLOE_STEP, words.place, "%s", words.move);
    say(call, "  %s", words.text);
}

static const void *lay_out_run(Arena *arena, const void *subject, Look look) {
    const Played *played = subject;
    return run_film(arena, &played->playback, played->stage, played->title, look);
}

static Drawing draw_move(Arena *arena, const void *film, Id moment, Look look) {
    return run_frame(arena, film, moment, look);
}

Exhibit run_exhibit(Call *call, const Outcome *run, const Stage *stage) {
    Arena *arena = arena_open(call->arena);
    Played *played = NEW(arena, Played, 1);
    *played = (Played){playback_of(arena, &run->question, &run->answer), stage,
                       witness_title(arena, &run->question, &run->answer)};
    return (Exhibit){.arena = arena,
                     .name = "run",
                     .moments = played->playback.points.count,
                     .subject = played,
                     .tell = tell_move,
                     .lay_out = lay_out_run,
                     .draw = draw_move,
                     .title = played->title,
                     .plots_outcome = true};
}

const Outcome *walk_run(Call *call, Id stage) {
    Walk *walk = call->session->state.walk;
    Answer answer = walk_answer(call->arena, walk, stage);
    if (!answer_has_witness(&answer)) return NULL;
    const Question *question = &walk->stages[stage]->question;
    Arena *arena = arena_open(call->arena);
    if (!answer.word) answer = lively_answer(call->arena, question, answer);
    return outcome_new(call, arena, question, answer_copy(arena, &answer), NULL);
}

bool current_run_is_of(Call *call, const Automaton *a) {
    const Outcome *run = call->session->state.run;
    return run && automata_alike(call->arena, run->question.automaton, a);
}

void offer_to_play(Call *call, const Question *question, const Answer *answer) {
    if (!answer_has_run(answer) && !answer->word && !(question->ask == ASK_ACCEPTS && answer->verdict))
        return;
    if (question->formula) suggest(call, "trace");
    suggest(call, "run");
    if (!call_echoes(call) || call->session->state.course) return;
    if (!answer_has_run(answer)) {
        say(call, "  " QUIET("`run` plays %s."),
            answer->verdict == VERDICT_YES ? "the accepting run" : "the branch that fails");
        return;
    }
    say(call, "  " QUIET("`run` plays it%s."),
        !question->formula            ? ""
        : question->ask == ASK_FORALL ? ", and `trace` shows where it goes wrong"
                                      : ", and `trace` shows why the formula holds");
}
