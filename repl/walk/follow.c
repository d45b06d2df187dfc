/* Following a run across a stage. */
#include "core/walk/follow.h"

#include "repl/runs/play.h"
#include "repl/session/command.h"
#include "repl/walk/lockstep.h"
#include "viz/drawing/notation.h"
#include "viz/drawing/page.h"
#include "viz/lockstep/lockstep_picture.h"

typedef struct {
    Lockstep lockstep;
    const char *lead, *subject;
    const LockstepFilm *film; /* Once it is laid out. */
} Followed;

static void tell(Call *call, const void *subject, Id moment) {
    const Lockstep *l = &((const Followed *)subject)->lockstep;
    say_beat(call, l, &l->beats.at[moment]);
}

static const void *lay_out(Arena *arena, const void *subject, Look look) {
    Followed *f = COPY(arena, Followed, subject, 1);
    f->film = lockstep_film(arena, &f->lockstep, f->lead, f->subject, look);
    return f;
}

static Drawing draw(Arena *arena, const void *layout, Id moment, Look look) {
    const Followed *f = layout;
    return lockstep_frame(arena, f->film, &f->lockstep.beats.at[moment], look);
}

static void require_two_runs(Call *call) {
    const SessionState *state = &call->session->state;
    const Walk *walk = state->walk;
    if (walk_can_follow(walk, state->at.stage)) return;
    Id other = 0;
    EACH(i, *walk)
        if (walk_can_follow(walk, i) && (!other || i < state->at.stage)) other = i;
    reject(call->arena->budget, call->word,
           other ? format(call->arena, "go to a stage that does, as with `goto %s`, and `follow` there",
                          walk->plan[other]->name)
                 : "`run` plays the witness",
           "the stage %s does not turn one run into another", walk->plan[state->at.stage]->name);
}

/* The first stage whose automaton the current run is of; or NONE. */
static Id home_of_run(Call *call) {
    const SessionState *state = &call->session->state;
    const Walk *walk = state->walk;
    EACH(i, *walk)
        if ((i <= walk->last_counter || i == state->at.stage) && walk->stages[i] &&
            walk->stages[i]->question.ask != ASK_NOTHING &&
            current_run_is_of(call, walk->stages[i]->question.automaton))
            return i;
    return NONE;
}

typedef struct {
    Arena *arena;
    const SessionState *state;
    Id home;
    Lockstep lockstep;
} Carrying;

static void carry(void *context) {
    Carrying *c = context;
    Answer run = c->state->run->answer;
    if (c->state->run->question.word.loop.count) run.word = &c->state->run->question.word;
    c->lockstep =
        walk_follow(c->arena, c->state->walk, c->state->at.stage, c->home, answer_copy(c->arena, &run));
}

/* No beats if the current run cannot serve; then `why_not` may say so. */
static Lockstep follow_current_run(Call *call, Arena *arena, const char **why_not) {
    const SessionState *state = &call->session->state;
    Carrying c = {.arena = arena, .state = state, .home = home_of_run(call)};
    if (c.home == NONE) {
        *why_not = state->run ? "The current run is one of another automaton" : NULL;
    } else if (state->run->answer.long_run && c.home < state->at.stage) {
        *why_not = "The current run is too long to be carried forwards";
    } else if (!attempt_within(arena->budget, ALL_THE_WORK, carry, &c)) {
        *why_not = format(call->arena, "The current run cannot be carried forwards, as %s",
                          arena->budget->error.message);
    }
    return c.lockstep;
}

static void give_data(Data *data, const Lockstep *l) {
    data_string(data, "stage", (l->in_draft ? l->stage->draft : l->stage)->reduction->name);
    data_string(data, "direction", l->forwards ? "forwards" : "backwards");
    data_side(data, "before", l->stage->parent, &l->before);
    data_side(data, "after", l->stage, &l->after);
}

static void run_follow(Call *call) {
    const SessionState *state = &call->session->state;
    bool witness = take_word(call->r, "witness");
    expect_end(call->r, "write `follow` or `follow witness`; `run A p p (q r)` names the run to follow");
    require_two_runs(call);
    Walk *walk = state->walk;
    const Reduction *here = walk->plan[state->at.stage];
    const Stage *whole = walk_stage(call->arena, walk, walk_whole_stage(walk, state->at.stage));
    Arena *arena = arena_open(call->arena);
    Followed *f = NEW(arena, Followed, 1);
    const Lockstep *l = &f->lockstep;
    const char *why_not = NULL;
    if (!witness) f->lockstep = follow_current_run(call, arena, &why_not);
    witness = !l->beats.count;
    if (witness) f->lockstep = walk_follow_witness(arena, walk, state->at.stage);
    if (!l->beats.count)
        reject(call->arena->budget, call->word,
               "name a run, as in `run A p p (q r)`; `follow` then shows where its counterpart fails",
               "%s%sthis question has no %switness to follow",
               why_not ? format(call->arena, "t%s", why_not + 1) : "", why_not ? ", and " : "",
               call->session->state.walk->solved ? "" : "known ");
    if (l->stage != whole) here = l->stage->reduction;
    f->lead = *here->paper ? here->paper : here->name;
    f->subject = here->title;
    exhibit_open(call,
                 (Exhibit){.arena = arena,
                           .name = "follow",
                           .moments = l->beats.count,
                           .subject = f,
                           .tell = tell,
                           .lay_out = lay_out,
                           .draw = draw,
                           .title = title_of(arena, f->lead, prose_notation(arena, f->subject))},
                 0);
    if (call_data(call)) {
        give_data(call_data(call), l);
        return;
    }
    if (why_not) say(call, QUIET("%s."), why_not);
    if (l->stage != whole) say(call, "The current run does not get as far as this stage.");
    say(call, STRONG("%s%s%s") ": %s, carried %s.", here->paper, *here->paper ? ", " : "", here->name,
        witness ? "the witness" : "the current run", l->forwards ? "forwards" : "backwards");
    say_lockstep(call, l);
    if (call_echoes(call))
        say(call,
            QUIET("`step` plays and explains each move, `view` shows it, and `close` returns to the walk.%s"),
            !witness && l->before.reason ? " `follow witness` takes the answer's witness instead." : "");
    suggest(call, "step");
    if (whole->reduction->parts) suggest(call, "without");
}

static void follow_words(Arena *arena, Strings *words) {
    PUSH(arena, *words, "witness");
}

const Command follow_commands[] = {
    {.word = "follow",
     .run = run_follow,
     .needs = NEEDS_WALK,
     .words = follow_words,
     .usage = "follow [witness]",
     .summary = "play a run and its counterpart in this stage side by side",
     .help = "Every proof here matches the runs of one automaton with those of another. `follow` carries the "
             "current "
             "run forwards across this stage; or backwards, if it is a run of this stage's automaton (see "
             "`keep`) or of "
             "a later one. Without such a run, or with `witness`, it carries the answer's witness backwards. "
             "Of a run "
             "that is no witness it shows where the counterpart fails.\n"
             "`step` and `back` then move in the two runs, and each move says which part of the proof it is. "
             "`draw`, "
             "`frames`, `slides` and `view` show both runs, and `close` returns to the walk.",
     .example = "oca A\nf -> g : +1\ng -> f : -1\nrun A (f g)\nreduce buchi A f\ngoto reach\nfollow\nstep 2"},
    {0},
};
