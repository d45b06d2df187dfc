/* The queries about one automaton. */
#include "core/ranges/query.h"
#include "core/solve/solve.h"
#include "core/syntax/print.h"
#include "core/syntax/read_question.h"
#include "repl/proof/last_answer.h"
#include "repl/session/command.h"
#include "repl/tell/answers.h"

enum { WORK_TO_FIND_A_RUN = 3000000 };

typedef struct {
    Arena *arena;
    Question question;
    Verdict verdict;
} AnyRun;

static void find_any_run(void *context) {
    AnyRun *any = context;
    EACH(q, any->question.automaton->states)
        PUSH(any->arena, any->question.targets, q);
    any->verdict = solve_counter(any->arena, &any->question).verdict;
}

static void look_for_a_run(void *context) {
    attempt_within(((AnyRun *)context)->arena->budget, WORK_TO_FIND_A_RUN, find_any_run, context);
}

/* The answer stands whatever becomes of this. */
static void warn_if_vacuous(Call *call, const Question *question) {
    Budget *budget = call->arena->budget;
    AnyRun any = {.arena = arena_open(call->arena),
                  .question = {.ask = ASK_BUCHI, .automaton = question->automaton, .fixed = question->fixed}};
    budget->lenient = false;
    attempt(budget, look_for_a_run, &any);
    budget->lenient = true;
    arena_close(any.arena);
    if (any.verdict == VERDICT_NO)
        remark(call->r, REMARK_WARNING, call->word,
               "a run that ends does not count; a loop such as q -> q lets it go on",
               "%s has no infinite run at all, so every formula holds",
               name_text(call->arena, question->automaton->name));
}

static void run_query(Call *call) {
    Question question = read_ranging_question(call->r, call_workspace(call),
                                              ask_of((Token){.kind = T_NAME, .name = call->command->word}));
    call_flush_remarks(call);
    Arena *arena = arena_open(call->arena);
    Answer answer = with_its_proof(call, arena, &question, query_answer(arena, &question));
    if (question.ask == ASK_FORALL && answer.verdict == VERDICT_YES) warn_if_vacuous(call, &question);
    query_explain_no(arena, &question, &answer);
    tell_answer(call, &question, &answer);
    offer_more(call, &question, &answer);
    call_answered(call, arena, &question, answer, NULL);
}

const Command ask_commands[] = {
    {.word = "reach",
     .run = run_query,
     .is_query = true,
     .first = OFFER_AUTOMATA,
     .later = OFFER_STATES,
     .usage = "reach AUTOMATON STATE, ...",
     .summary = "can one of these states be reached?",
     .help = "For an oca or a pta, and for some values of the parameters; A[x=3] fixes one, and A[x=0..20] "
             "lets it range, as in every query. `yes` comes with "
             "a run that has been replayed, "
             "`no` is proved for all values, and `unknown` says which limit was in the way.",
     .example = "example even\nreach Even done\nreach Even[x=3] done"},
    {.word = "buchi",
     .run = run_query,
     .is_query = true,
     .first = OFFER_AUTOMATA,
     .later = OFFER_STATES,
     .usage = "buchi AUTOMATON STATE, ...",
     .summary = "can one of these states be visited infinitely often?",
     .help = "The witness is a run with a loop, which may lie higher each time round.",
     .example = "example even\nbuchi Even up"},
    {.word = "exists",
     .run = run_query,
     .is_query = true,
     .first = OFFER_AUTOMATA,
     .later = OFFER_LABELS,
     .usage = "exists AUTOMATON FORMULA",
     .summary = "does some infinite run satisfy the formula?",
     .help = "For some values of the parameters. This is decided for every flat formula. For another, floe "
             "answers what it can prove, and otherwise `unknown` (Theorem 5.1).",
     .example = "example six\nexists Six F (done & freeze(r) X <r)"},
    {.word = "forall",
     .run = run_query,
     .is_query = true,
     .first = OFFER_AUTOMATA,
     .later = OFFER_LABELS,
     .usage = "forall AUTOMATON FORMULA",
     .summary = "do all infinite runs satisfy the formula?",
     .help = "For all values of the parameters. This is decided if the formula's negation is flat (compare "
             "Theorem 5.2). `no` comes with a run that breaks the formula.",
     .example = "example tickets\nforall Server $served"},
    {.word = "nonempty",
     .run = run_query,
     .is_query = true,
     .first = OFFER_AUTOMATA,
     .usage = "nonempty A2A",
     .summary = "does the a2a accept some word?",
     .help = "This is Theorem 3.2, for any alternating two-way automaton. In the word that comes with `yes`, "
             "the group in brackets repeats for ever.",
     .example = "example neighbours\nnonempty Neighbours"},
    {.word = "accepts",
     .run = run_query,
     .is_query = true,
     .first = OFFER_AUTOMATA,
     .later = OFFER_LETTERS,
     .usage = "accepts A2A LETTER... (LETTER...)",
     .summary = "does the a2a accept this word?",
     .help = "The group in brackets repeats for ever.",
     .example = "example neighbours\naccepts Neighbours a b (a b)"},
    {0},
};
