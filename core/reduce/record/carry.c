/* Carries a witness back through a reduction, whether it is listed or condensed. */
#include "core/reduce/record/reduction.h"

enum { LONGEST_OUTLINE = 1000000 };

static void add_completed(Arena *arena, const Stage *stage, Id transition, Ids *completed) {
    Origin origin = stage_origin(stage, transition);
    if (origin.completes) PUSH(arena, *completed, origin.transition);
}

Ids stage_completed(Arena *arena, const Stage *stage, Ids transitions) {
    Ids completed = {0};
    EACH(i, transitions)
        add_completed(arena, stage, transitions.at[i], &completed);
    return completed;
}

Ids stage_completed_in(Arena *arena, const Stage *stage, const Run *run, Id begin, Id end) {
    Ids completed = {0};
    for (Id i = begin; i < end; i++)
        add_completed(arena, stage, run->visits.at[i].transition, &completed);
    return completed;
}

Answer pull_back_run(Arena *arena, const Stage *stage, Answer answer) {
    const Run *run = answer.run;
    Id loop = run->loop ? run->loop : run->visits.count;
    Run *pulled = run_along(arena, stage->parent->question.automaton, run->params,
                            stage_completed_in(arena, stage, run, 1, loop),
                            stage_completed_in(arena, stage, run, loop, run->visits.count));
    run_shorten(pulled);
    answer.run = pulled;
    return answer;
}

/* The parameters that the stage added are what the registers hold. */
LongRun *pull_back_legs(Arena *arena, const Stage *stage, const LongRun *run) {
    LongRun *pulled = long_run_copy(arena, run);
    pulled->params.count = LESSER(run->params.count, stage->parent->question.automaton->params.count);
    for (Id x = pulled->params.count; x < run->params.count; x++)
        PUSH(arena, pulled->frozen, run->params.at[x]);
    EACH(i, run->legs)
        pulled->legs.at[i].transitions = stage_completed(arena, stage, run->legs.at[i].transitions);
    return pulled;
}

/* The stage's own way back reads only values of parameters and completed transitions, so the loops that
 * complete none, such as the passing of time, can be left out. */
static Answer carry_outline(Arena *arena, const Stage *stage, const LongRun *run) {
    LongRun *outline = long_run_copy(arena, run);
    EACH(i, run->legs)
        if (!stage_completed(arena, stage, run->legs.at[i].transitions).count)
            outline->legs.at[i].times = number_of(arena, 1);
    const Run *listed = long_run_listed(arena, stage->question.automaton, outline, LONGEST_OUTLINE);
    if (!listed)
        give_up(arena->budget, STATUS_TOO_LARGE,
                "the stage %s has a witness, but it has too many steps or too large a value to be carried "
                "back and checked",
                stage->reduction->name);
    return stage->reduction->pull_back(arena, stage, (Answer){.verdict = VERDICT_YES, .run = listed});
}

Answer carry_back(Arena *arena, const Stage *stage, Answer answer) {
    const Reduction *r = stage->reduction;
    if (answer.word && r->pull_back) return r->pull_back(arena, stage, answer);
    if (answer.run) return (r->pull_back ? r->pull_back : pull_back_run)(arena, stage, answer);
    if (!answer.long_run) return answer;
    Answer carried;
    if (r->pull_back && !r->pull_back_long) {
        carried = carry_outline(arena, stage, answer.long_run);
    } else {
        LongRun *legs =
            (r->pull_back_long ? r->pull_back_long : pull_back_legs)(arena, stage, answer.long_run);
        carried = answer_of_long_run(arena, stage->parent->question.automaton, long_run_tidied(arena, legs));
    }
    carried.verdict = answer.verdict;
    return carried;
}
