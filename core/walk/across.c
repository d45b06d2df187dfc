#include "core/walk/across.h"

#include "core/check/check.h"
#include "core/model/minsky.h"
#include "core/reduce/record/trail.h"
#include "core/syntax/print.h"

enum { MOVES_OF_A_BEGINNING = 64 };

/* Gives NULL, or why it cannot be taken. */
static const char *machine_step(Arena *arena, const Automaton *a, Id transition, CounterPair *counters) {
    const Transition *t = &a->transitions.at[transition];
    const char *obstacle = instruction_obstacle(arena, t->op, *counters);
    *counters = instruction_result(t->op, *counters);
    return obstacle ? format(arena, "`%s` is blocked: %s", transition_text(arena, a, t), obstacle) : NULL;
}

/* A loop that sinks, or climbs and has a test, may be blocked only in a later pass. */
static Answer until_blocked(Arena *arena, const Automaton *a, const Run *run) {
    Run *cut = run_along(arena, a, run->params, (Ids){0}, (Ids){0});
    CounterPair counters = {0};
    for (Id i = 1; i < (run->loop ? GREATER(run->visits.count, (Id)MOST_LISTED_STEPS) : run->visits.count);
         i++) {
        Visit visit = run_at(arena->budget, run, i);
        const char *obstacle =
            a->kind == KIND_MINSKY
                ? machine_step(arena, a, visit.transition, &counters)
                : move_obstacle(arena, a, run->params, LAST(cut->visits).value, visit.transition);
        if (obstacle) return (Answer){.run = cut, .reason = obstacle};
        PUSH(arena, cut->visits, visit);
    }
    cut->visits.count = run->visits.count;
    return (Answer){.run = cut, .reason = "its loop cannot be repeated for ever"};
}

static Answer until_target(Arena *arena, const Question *question, Answer answer) {
    const bool *target = ids_as_flags(arena, question->targets, question->automaton->states.count);
    Id count = answer.run ? answer.run->visits.count : answer.timed_run->visits.count, i = 0;
    if (target[answer_last_state(&answer)] && !(answer.run && answer.run->loop)) return answer;
    while (i < count &&
           !target[answer.run ? answer.run->visits.at[i].state : answer.timed_run->visits.at[i].state])
        i++;
    if (i == count) return answer;
    if (answer.run) {
        Run *cut = COPY(arena, Run, (&(Run){.params = answer.run->params, .visits = answer.run->visits}), 1);
        cut->visits.count = i + 1;
        return (Answer){.run = cut};
    }
    TimedRun *cut = COPY(arena, TimedRun, answer.timed_run, 1);
    cut->visits.count = i + 1;
    return (Answer){.timed_run = cut};
}

/* A conjunct that fails, as the construction names it if it does. */
static const char *failing_part(Arena *arena, const Automaton *a, const Run *run, const Formula *whole) {
    const Formula *f = whole;
    while (f->kind == F_AND && !f->alias)
        f = run_satisfies(arena, a, run, f->left) ? f->right : f->left;
    return f == whole ? "the formula" : format(arena, "`%s`", formula_brief(arena, f, 90));
}

static const char *shortfall(Arena *arena, const Question *question, const Answer *answer) {
    const Automaton *a = question->automaton;
    EACH(x, a->params) {
        Number value = answer_value(arena, answer, x);
        if (question_fixed(question, x) != OPEN && question_fixed(question, x) != number_clamped(value))
            return format(arena, "it has %s = %s, where the question has %" PRId64,
                          name_text(arena, name_of(&a->params, x)), number_text(arena, value),
                          question_fixed(question, x));
    }
    if (answer->timed_run && timed_run_fault(arena, a, answer->timed_run))
        return timed_run_fault(arena, a, answer->timed_run);
    if (question->ask == ASK_REACH)
        return format(arena, "it never comes to %s", targets_text(arena, question, "one of ", 3));
    if (!answer->run) return "it does not do what was asked";
    if (!answer->run->loop) return "it comes to an end, and the question is about infinite runs";
    if (question->ask == ASK_BUCHI) return "its loop has no accepting state";
    if (question->ask == ASK_FORALL) return "the formula holds on it, so it is no counterexample";
    return format(arena, "%s fails on it", failing_part(arena, a, answer->run, question->formula));
}

Answer run_judged(Arena *arena, const Question *question, Answer answer) {
    const Automaton *a = question->automaton;
    if (answer.run || answer.timed_run || answer.long_run) {
        if (answer.run && run_fault(arena, a, answer.run)) answer = until_blocked(arena, a, answer.run);
        if (question->ask == ASK_REACH && !answer.long_run) answer = until_target(arena, question, answer);
        if (!witness_fault(arena, question, &answer))
            answer.reason = NULL;
        else if (!answer.reason)
            answer.reason = shortfall(arena, question, &answer);
    } else if (answer.word) {
        if (word_is_accepted(arena, a, answer.word))
            answer.reason = NULL;
        else if (!answer.reason)
            answer.reason = "the word is not accepted";
    }
    answer.verdict = answer.reason ? VERDICT_NO : VERDICT_YES;
    return answer;
}

Answer carried_forwards(Arena *arena, const Stage *stage, Answer answer) {
    if (stage->all->kind == KIND_DIAGRAM && !stage->reduction->push) return (Answer){.verdict = VERDICT_YES};
    answer.reason = NULL;
    return run_judged(arena, &stage->question,
                      (stage->reduction->push ? stage->reduction->push : push_run)(arena, stage, answer));
}

typedef struct {
    Arena *arena;
    const Stage *stage;
    Answer answer;
} Pushing;

static void push_whole(void *context) {
    Pushing *p = context;
    p->answer = carried_forwards(p->arena, p->stage, p->answer);
}

Answer carried_forwards_or_begun(Arena *arena, const Stage *stage, Answer answer) {
    Pushing pushing = {arena, stage, answer};
    if (attempt_within(arena->budget, ALL_THE_WORK, push_whole, &pushing)) return pushing.answer;
    Stage brief = *stage;
    brief.trail_ends = MOVES_OF_A_BEGINNING;
    answer = carried_forwards(arena, &brief, answer);
    answer.verdict = VERDICT_UNKNOWN;
    return answer;
}

Answer carried_backwards(Arena *arena, const Stage *stage, Answer answer) {
    const Question *question = &stage->parent->question;
    if (question->ask == ASK_NOTHING) return (Answer){.reason = answer.reason};
    /* Legs cannot be cut where they are blocked. */
    if (answer.long_run && (answer.reason || stage->omitted))
        return (Answer){.verdict = VERDICT_NO, .reason = "it is too long to be traced move by move"};
    answer.reason = NULL;
    return run_judged(arena, question, carry_back(arena, stage, answer));
}
