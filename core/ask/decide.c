#include "core/ask/decide.h"

#include "core/ask/nonflat.h"
#include "core/ask/timed.h"
#include "core/check/check.h"
#include "core/reduce/routes.h"
#include "core/solve/alternating/alternating.h"
#include "core/solve/minsky/halting.h"
#include "core/solve/solve.h"
#include "core/syntax/print.h"

enum { WORK_FOR_A_WORD = 20000000 };

const char *blame_text(Arena *arena, Blame blame) {
    const char *side = !blame.under->right ? "under" : blame.on_right ? "right of" : "left of";
    return format(arena, "freeze(%s) stands %s %s%s", name_text(arena, blame.freeze->name), side,
                  blame.negated ? "a negated " : "", operator_text(blame.under->kind));
}

typedef struct {
    Arena *arena;
    const Automaton *a;
    const Word *word;
    bool accepted;
} WordCheck;

static void check_word(void *context) {
    WordCheck *c = context;
    c->accepted = word_is_accepted(c->arena, c->a, c->word);
}

/* The check reads the word from the other side, which can cost exponentially more than the solver's way. */
static const char *word_fault(Arena *arena, const Question *question, Answer *answer) {
    WordCheck c = {arena_open(arena), question->automaton, answer->word ? answer->word : &question->word,
                   false};
    uint64_t size = ((uint64_t)c.word->prefix.count + c.word->loop.count) * c.a->transitions.count;
    answer->unchecked = !attempt_within(arena->budget, WORK_FOR_A_WORD + 200 * size, check_word, &c);
    arena_close(c.arena);
    if (answer->unchecked || c.accepted == (answer->verdict == VERDICT_YES)) return NULL;
    return c.accepted ? "the word is accepted" : "the word is not accepted";
}

void confirm(Arena *arena, const Question *question, Answer *answer) {
    const char *fault = NULL;
    budget_announce(arena->budget, "checking the witness", NULL);
    if (answer->word || (question->ask == ASK_ACCEPTS && answer->verdict)) {
        fault = word_fault(arena, question, answer);
    } else if (answer->verdict == (question->ask == ASK_FORALL ? VERDICT_NO : VERDICT_YES)) {
        fault = witness_fault(arena, question, answer);
    }
    if (fault)
        give_up(arena->budget, STATUS_INTERNAL,
                "floe's own check turned its witness down, which is a bug in floe: %s", fault);
}

static Answer find_answer(Arena *arena, const void *context) {
    const Question *question = context;
    Answer answer;
    if (question->automaton->kind == KIND_A2A) {
        answer = solve_alternating(arena, question);
    } else if (question->automaton->kind == KIND_PTA) {
        answer = decide_timed(arena, question);
    } else if (question->automaton->kind == KIND_MINSKY) {
        answer = solve_minsky(arena, question);
    } else if (!question->formula) {
        answer = solve_counter(arena, question);
    } else {
        bool universal = question->ask == ASK_FORALL;
        answer = formula_blame(question->formula, universal).freeze ? decide_nonflat(arena, question)
                                                                    : route_solve(arena, question);
        if (universal) answer.verdict = verdict_opposite(answer.verdict);
    }
    confirm(arena, question, &answer);
    return answer;
}

typedef struct {
    Arena *outer, *arena;
    Answer (*find)(Arena *arena, const void *context);
    const void *context;
    Answer answer;
} Finding;

static void run_finding(void *context) {
    Finding *f = context;
    f->arena = arena_open(f->outer);
    f->answer = f->find(f->arena, f->context);
}

Answer answer_or_unknown(Arena *arena, Answer (*find)(Arena *arena, const void *context),
                         const void *context) {
    Budget *budget = arena->budget;
    Finding finding = {.outer = arena, .find = find, .context = context};
    Status status = attempt(budget, run_finding, &finding);
    if (status == STATUS_BAD_INPUT) pass_on(budget);
    budget->lenient = true;
    if (status == STATUS_OK) return finding.answer;
    arena_close(finding.arena);
    return (Answer){.verdict = VERDICT_UNKNOWN, .reason = string_copy(arena, budget->error.message)};
}

Answer decide(Arena *arena, const Question *question) {
    return answer_or_unknown(arena, find_answer, question);
}

typedef struct {
    Arena *arena;
    Answer (*method)(Arena *arena, const Question *question);
    const Question *question;
    Verdict verdict;
} Inquiry;

static void inquire(void *context) {
    Inquiry *i = context;
    i->verdict = i->method(i->arena, i->question).verdict;
}

Verdict verdict_within(Arena *arena, Answer (*method)(Arena *arena, const Question *question),
                       const Question *question, uint64_t allowance) {
    Inquiry inquiry = {arena_open(arena), method, question, VERDICT_UNKNOWN};
    bool lenient = arena->budget->lenient;
    attempt_within(arena->budget, allowance, inquire, &inquiry);
    arena->budget->lenient = lenient;
    arena_close(inquiry.arena);
    return inquiry.verdict;
}
