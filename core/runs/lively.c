#include "core/runs/lively.h"

#include <stdlib.h>

#include "core/ask/decide.h"
#include "core/ask/timed.h"
#include "core/reduce/routes.h"
#include "core/solve/solve.h"

enum { WORK_FOR_A_TRY = 150000, FEW_MORE_STEPS = 16, MANY_MORE_STEPS = 80, LEAST_GAP = 4 };

/* What a run should do at least once. Each is a case of the one before. */
typedef enum { DEED_ANY, DEED_UPDATE, DEED_LARGE_UPDATE } Deed;

static Deed deed_of(const Automaton *a, Id transition) {
    if (a->kind != KIND_OCA) return DEED_ANY;
    Op op = a->transitions.at[transition].op;
    return op_is_large(op) ? DEED_LARGE_UPDATE : op_effect(op) ? DEED_UPDATE : DEED_ANY;
}

/* The same question about two copies of the automaton. The deed leads from the first to the second, and only
 * a run that gets there counts. Transition 2t or 2t + 1 is a copy of t. */
static Question after_deed(Arena *arena, const Question *question, Deed deed) {
    const Automaton *a = question->automaton;
    Automaton *twice = automaton_new(arena, KIND_OCA, a->name);
    Question asked = *question;
    const char *done = name_fresh(arena, "done", &a->props, NULL);
    Table mentioned = {0};
    if (asked.formula) formula_names(arena, asked.formula, F_PROP, &mentioned);
    done = name_fresh(arena, done, &a->props, &mentioned);
    twice->params = a->params;
    twice->props = names_copy(arena, &a->props);
    twice->init = 2 * a->init;
    EACH(q, a->states) {
        State second = {.labels = ids_copy(arena, a->states.at[q].labels)};
        PUSH(arena, second.labels, name_add(arena, &twice->props, done));
        PUSH(arena, twice->states, (State){.labels = a->states.at[q].labels});
        PUSH(arena, twice->states, second);
    }
    EACH(i, a->transitions)
        for (Id copy = 0; copy < 2; copy++) {
            Transition t = a->transitions.at[i];
            t.from = 2 * t.from + copy;
            t.to = 2 * t.to + (copy || deed_of(a, i) >= deed);
            PUSH(arena, twice->transitions, t);
        }
    asked.automaton = twice;
    asked.targets = ids_copy(arena, question->targets);
    EACH(i, asked.targets)
        asked.targets.at[i] = 2 * asked.targets.at[i] + 1;
    if (!asked.formula) return asked;
    if (asked.ask == ASK_FORALL) asked.formula = formula_unary(arena, F_NOT, asked.formula);
    asked.ask = ASK_EXISTS;
    asked.formula = formula_binary(arena, F_AND, asked.formula,
                                   formula_unary(arena, F_EVENTUALLY, formula_prop(arena, done)));
    return asked;
}

typedef struct {
    Arena *arena;
    Question question;
    Deed deed;
    Answer answer;
} Try;

static void find_run(void *context) {
    Try *t = context;
    Arena *arena = t->arena;
    if (t->question.automaton->kind == KIND_PTA) {
        t->answer.timed_run = decide_timed(arena, &t->question).timed_run;
        return;
    }
    Question asked = after_deed(arena, &t->question, t->deed);
    const Run *run = (asked.formula ? route_solve : solve_counter)(arena, &asked).run;
    if (!run) return;
    Ids parts[2] = {{0}, {0}};
    for (Id i = 1; i < run->visits.count; i++)
        PUSH(arena, parts[run->loop && i >= run->loop], run->visits.at[i].transition / 2);
    Run *original = run_along(arena, t->question.automaton, run->params, parts[0], parts[1]);
    run_shorten(original);
    t->answer.run = original;
}

static Id steps_of(const Answer *answer) {
    return answer->run         ? answer->run->visits.count
           : answer->timed_run ? answer->timed_run->visits.count
                               : NONE;
}

/* Replaces `best` by a witness with these values that does the deed, if there is a short one. */
static bool improves(Arena *arena, const Question *question, Values values, Deed deed, Id most,
                     Answer *best) {
    Try t = {arena, *question, deed, {.verdict = best->verdict}};
    t.question.fixed = values;
    if (!attempt_within(arena->budget, WORK_FOR_A_TRY, find_run, &t) || steps_of(&t.answer) > most)
        return false;
    confirm(arena, question, &t.answer);
    *best = t.answer;
    return true;
}

static Deed best_deed(const Automaton *a, const Run *run) {
    Deed best = DEED_ANY;
    for (Id i = run != NULL; i < (run ? run->visits.count : a->transitions.count); i++)
        best = GREATER(best, deed_of(a, run ? run->visits.at[i].transition : i));
    return best;
}

Answer lively_answer(Arena *arena, const Question *question, Answer answer) {
    static const int64_t small[] = {2, 3, 1, 4, 6};
    const Automaton *a = question->automaton;
    if (steps_of(&answer) == NONE) return answer;
    /* Where one level takes many moves, a run that never leaves 0 has to grow by a factor. */
    Id most = steps_of(&answer) * (answer.run && !best_deed(a, answer.run) ? 4 : 1) + FEW_MORE_STEPS;
    Values values = question_values(arena, question);
    for (Deed deed = best_deed(a, NULL); deed > best_deed(a, answer.run); deed--)
        if (improves(arena, question, values, deed, most, &answer)) break;
    for (Id x = 0; x < values.count && x < 4; x++) {
        int64_t value = number_clamped(answer_value(arena, &answer, x));
        bool dull = !value && values.at[x] == OPEN;
        for (size_t i = 0; dull && i < LENGTH(small); i++) {
            values.at[x] = small[i];
            dull = !improves(arena, question, values, best_deed(a, answer.run), most, &answer);
        }
        values.at[x] = number_clamped(answer_value(arena, &answer, x));
    }
    return answer;
}

Answer spacious_answer(Arena *arena, const Question *question, Answer answer) {
    static const int64_t wide[] = {10, 5, 15, 9, 4, 14, 6, 12};
    answer = lively_answer(arena, question, answer);
    if (steps_of(&answer) == NONE) return answer;
    Id most = steps_of(&answer) + MANY_MORE_STEPS;
    Values values = question_values(arena, question);
    for (Id x = 0; x < values.count && x < 4; x++)
        for (size_t i = 0; values.at[x] == OPEN && i < LENGTH(wide); i++) {
            bool apart = true;
            EACH(y, values)
                apart &= values.at[y] == OPEN || llabs(values.at[y] - wide[i]) >= LEAST_GAP;
            values.at[x] = wide[i];
            if (!apart ||
                !improves(arena, question, values, best_deed(question->automaton, answer.run), most, &answer))
                values.at[x] = OPEN;
        }
    return answer;
}
