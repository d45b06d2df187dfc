#include "core/ask/carry.h"

enum { LONGEST_OUTLINE = 1000000 };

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
                stage_info(stage->kind)->name);
    return stage->pull_back(arena, stage, (Answer){.verdict = VERDICT_YES, .run = listed});
}

static Answer carry_legs(Arena *arena, const Stage *stage, const LongRun *run) {
    return answer_of_long_run(arena, stage->parent->question.automaton,
                              long_run_tidied(arena, stage->pull_back_long(arena, stage, run)));
}

Answer carry_back(Arena *arena, const Stage *stage, Answer answer) {
    if (answer.run) return stage->pull_back(arena, stage, answer);
    if (!answer.long_run) return answer;
    Answer carried = (stage->pull_back_long ? carry_legs : carry_outline)(arena, stage, answer.long_run);
    carried.verdict = answer.verdict;
    return carried;
}
