#include "core/synth/boxes.h"

#include "core/solve/problem/interval.h"

/* A loop that climbs has only tests that its first round decides. */
const Condition *box_of_run(Arena *arena, const Question *question, const Run *run) {
    const Automaton *a = question->automaton;
    Interval *box = NEW(arena, Interval, a->params.count);
    EACH(x, a->params)
        box[x] = interval_of(OPEN);
    spend(arena->budget, run->visits.count);
    for (Id i = 1; i < run->visits.count; i++) {
        Op op = a->transitions.at[run->visits.at[i].transition].op;
        if (op.param != NONE) interval_narrow(&box[op.param], op.relation, run->visits.at[i].value);
    }
    Conditions atoms = {0};
    EACH(x, a->params)
        if (question_fixed(question, x) == OPEN)
            PUSH(arena, atoms, condition_between(arena, atoms.count, NONE, box[x].least, box[x].most));
    return condition_join(arena, C_AND, atoms);
}
