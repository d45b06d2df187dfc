#include "core/ask/frozen.h"

#include "core/reduce/routes.h"
#include "core/solve/solve.h"

enum { WORK_FOR_REGISTERS = 20000000 };

typedef struct {
    Arena *arena;
    const Question *question;
    const Run *run;
    FrozenValues values;
} Freezing;

/* An automaton with this run as its only one. */
static Automaton *lasso_of(Arena *arena, const Automaton *a, const Run *run) {
    Automaton *lasso = automaton_new(arena, KIND_OCA, a->name);
    lasso->params = a->params;
    lasso->props = a->props;
    EACH(i, run->visits) {
        PUSH(arena, lasso->states, (State){.labels = a->states.at[run->visits.at[i].state].labels});
        Id next = i + 1 < run->visits.count ? i + 1 : run->loop;
        PUSH(
            arena, lasso->transitions,
            (Transition){.from = i, .to = next, .op = a->transitions.at[run->visits.at[next].transition].op});
    }
    return lasso;
}

/* Lemma 4.3, on the run alone, makes each register a parameter. Those that the product's run tests are
 * frozen. */
static void find_frozen(void *context) {
    Freezing *f = context;
    Arena *arena = f->arena;
    Question question = *f->question;
    question.automaton = lasso_of(arena, question.automaton, f->run);
    question.fixed = f->run->params;
    const Stage *product = route_reduce(arena, &question, ASK_BUCHI, false);
    const Automaton *a = product->question.automaton;
    const Run *run = solve_counter(arena, &product->question).run;
    Ids tested = {0};
    for (Id i = 1; run && i < run->visits.count; i++) {
        Op op = a->transitions.at[run->visits.at[i].transition].op;
        if (op.relation && op.param != NONE && op.param >= question.fixed.count)
            ids_add(arena, &tested, op.param);
    }
    for (Id i = 0; run && i < tested.count; i++)
        PUSH(arena, f->values,
             (FrozenValue){name_of(&a->params, tested.at[i]), run->params.at[tested.at[i]]});
}

FrozenValues frozen_values(Arena *arena, const Question *question, const Run *run) {
    Freezing f = {.arena = arena, .question = question, .run = run};
    if (question->formula && question->formula->freezes)
        attempt_within(arena->budget, WORK_FOR_REGISTERS, find_frozen, &f);
    return f.values;
}
