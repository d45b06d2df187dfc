#include "repl/lessons/building.h"

#include "core/course/marking/build.h"
#include "core/syntax/definitions.h"
#include "repl/lessons/prose.h"
#include "repl/lessons/verdicts.h"
#include "repl/walk/steps.h"

enum { MOST_STEPS_TOLD = 3 };

static const char *const wishes[] = {[BUILD_HINT] = "hint", [BUILD_STEP] = "step", [BUILD_REST] = "rest"};

void add_build_words(Arena *arena, Strings *words) {
    for (BuildWish wish = BUILD_HINT; wish < BUILD_REPLY; wish++)
        PUSH(arena, *words, wishes[wish]);
}

BuildWish read_build_wish(Reader *r) {
    if (peek(r).kind == T_END) return BUILD_ASK;
    for (BuildWish wish = BUILD_HINT; wish < BUILD_REPLY; wish++)
        if (peek_second(r).kind == T_END && take_word(r, wishes[wish])) return wish;
    return BUILD_REPLY;
}

void say_step_task(Call *call, const Stage *stage, Id step, const char *word) {
    Arena *arena = call->arena;
    say_prose(call,
              format(arena, WARY("Step %u of %u") " (%s).", step, stage->steps.count,
                     rule_text(arena, stage, step)),
              step_task(arena, stage, step));
    const char *hint = same(word, "build") ? "build hint" : "hint";
    say_aside(call,
              format(arena, "Reply with `%s %s`. Stuck? `%s`, `build step`, `build rest`.", word,
                     step_form(arena, (Prediction){.stage = stage, .first = step, .last = step}), hint));
    suggest(call, "%s", hint);
    suggest(call, "show");
    suggest(call, "build step");
    suggest(call, "build rest");
}

Id say_up_to_task(Call *call, const Stage *stage, Id first, Id last, const char *word) {
    Id step = step_to_build(stage, first, last), end = step == NONE ? last + 1 : step;
    if (end - first > MOST_STEPS_TOLD) {
        say_aside(call, format(call->arena, "Passing %s.", counted(call->arena, end - 1 - first, "step")));
        first = end - 1;
    }
    for (; first < end; first++)
        say_step(call, stage, first);
    if (step != NONE) say_step_task(call, stage, step, word);
    return step;
}

typedef struct {
    Call *call;
    Prediction step;
} HandedIn;

static Mark mark_handed_in(void *context) {
    const HandedIn *h = context;
    return mark_built_step(h->call->arena, h->step, h->call->r,
                           format(h->call->arena,
                                  "write `build %s`, or `build hint`, `build step` or `build rest`",
                                  step_form(h->call->arena, h->step)));
}

/* Passes the stages that have no transitions to type, and gives the place after which the next task lies. */
static Position before_task(Call *call) {
    SessionState *state = &call->session->state;
    for (Position at = state->at; at.stage < state->walk->count; at = (Position){at.stage + 1, 0}) {
        const Stage *stage = walk_stage(call->arena, state->walk, at.stage);
        if (step_to_build(stage, at.step + 1, stage->steps.count) != NONE) return at;
        if (at.step < stage->steps.count)
            say_aside(call, format(call->arena, "Passing %sthe stage %s, which has no transitions to type.",
                                   at.step ? "the rest of " : "", stage->reduction->name));
        state->at = (Position){at.stage, stage->steps.count};
    }
    reject(call->arena->budget, call->word, "`goto STAGE` returns; `build` then makes the stage after it",
           "the rest of the walk has no transitions to type");
}

/* The walk's place is all that there is to remember, so `back` and `goto` work as ever. */
void build_in_walk(Call *call) {
    Arena *arena = call->arena;
    SessionState *state = &call->session->state;
    BuildWish wish = read_build_wish(call->r);
    Position at = before_task(call);
    const Stage *stage = walk_stage(arena, state->walk, at.stage);
    Id last = stage->steps.count, step = step_to_build(stage, at.step + 1, last), from = at.step + 1;
    if (wish == BUILD_HINT) {
        say_prose(call, WARY("Hint."), step_hint(arena, stage, step));
        return;
    }
    Mark mark = {0};
    if (wish == BUILD_REPLY) {
        mark = mark_guarded(arena, mark_handed_in,
                            &(HandedIn){call, {.stage = stage, .first = step, .last = step}});
        say_mark(call, &mark);
    }
    if (wish == BUILD_ASK && !at.step) say_purpose(call, stage);
    if (wish == BUILD_STEP || mark.kind == MARK_RIGHT) {
        for (from = step; from <= step + mark.ahead; from++)
            say_step(call, stage, from);
    }
    if (wish != BUILD_REPLY || mark.kind == MARK_RIGHT) {
        step = say_up_to_task(call, stage, wish == BUILD_REST ? last : from, last, "build");
        if (step > 1) state->at = (Position){at.stage, step == NONE ? last : step - 1};
    }
    if (step == NONE) {
        say(call, "The stage %s is built.", stage->reduction->name);
        suggest(call, "show");
        suggest(call, "build");
    }
    if (wish == BUILD_REPLY) data_mark(call, &mark);
}
