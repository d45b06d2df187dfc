#include "core/ask/carry.h"

#include "core/solve/solve.h"

enum { LONGEST_OUTLINE = 1000000 };

static Ids completed(Arena *arena, const Stage *stage, Ids transitions) {
    Ids parents = {0};
    EACH(i, transitions) {
        Origin origin = stage->transitions.at[stage->kept.at[transitions.at[i]]].origin;
        if (origin.completes) PUSH(arena, parents, origin.transition);
    }
    return parents;
}

/* The parameters that the stage added are what the registers hold. */
static LongRun *with_parents_params(Arena *arena, const Stage *stage, const LongRun *run) {
    LongRun *copy = long_run_copy(arena, run);
    copy->params.count = LESSER(run->params.count, stage->parent->question.automaton->params.count);
    for (Id x = copy->params.count; x < run->params.count; x++)
        PUSH(arena, copy->frozen, run->params.at[x]);
    return copy;
}

static Answer carry_legs(Arena *arena, const Stage *stage, const LongRun *run) {
    LongRun *carried = with_parents_params(arena, stage, run);
    EACH(i, run->legs)
        carried->legs.at[i].transitions = completed(arena, stage, run->legs.at[i].transitions);
    return answer_of_long_run(arena, stage->parent->question.automaton, long_run_tidied(arena, carried));
}

/* The stage's own way back reads only values of parameters and completed transitions, so the loops that
 * complete none, such as the passing of time, can be left out. */
static Answer carry_outline(Arena *arena, const Stage *stage, const LongRun *run) {
    LongRun *outline = long_run_copy(arena, run);
    EACH(i, run->legs)
        if (!completed(arena, stage, run->legs.at[i].transitions).count)
            outline->legs.at[i].times = number_of(arena, 1);
    const Run *listed = long_run_listed(arena, stage->question.automaton, outline, LONGEST_OUTLINE);
    if (!listed)
        give_up(arena->budget, STATUS_TOO_LARGE,
                "the stage %s has a witness, but it has too many steps or too large a value to be carried "
                "back and checked",
                stage_info(stage->kind)->name);
    return stage->pull_back(arena, stage, (Answer){.verdict = VERDICT_YES, .run = listed});
}

/* Lemma 4.1 keeps the good values, but a loop that climbs is no part of its run. */
static Answer carry_values(Arena *arena, const Stage *stage, const LongRun *run) {
    const Question *question = &stage->parent->question;
    Numbers values = with_parents_params(arena, stage, run)->params;
    return answer_of_long_run(arena, question->automaton, solve_long_run(arena, question, values));
}

Answer carry_back(Arena *arena, const Stage *stage, Answer answer) {
    if (answer.run) return stage->pull_back(arena, stage, answer);
    if (!answer.long_run) return answer;
    Answer carried = stage->pull_back == pull_back_run ? carry_legs(arena, stage, answer.long_run)
                     : stage->kind == STAGE_REACH      ? carry_values(arena, stage, answer.long_run)
                                                       : carry_outline(arena, stage, answer.long_run);
    carried.verdict = answer.verdict;
    return carried;
}
