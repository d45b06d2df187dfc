/* The queries about one automaton. */
#include "core/ranges/query.h"
#include "core/syntax/read_question.h"
#include "repl/proof/last_answer.h"
#include "repl/runs/play.h"
#include "repl/session/command.h"
#include "repl/tell/answers.h"
#include "repl/tell/dead_ends.h"

static void run_query(Call *call) {
    Question question = read_ranging_question(call->r, call_workspace(call),
                                              ask_of((Token){.kind = T_NAME, .name = call->command->word}));
    call_flush_remarks(call);
    Arena *arena = arena_open(call->arena);
    Answer answer = with_its_proof(call, arena, &question, query_answer(arena, &question));
    warn_of_dead_end(call, &question, answer.verdict);
    query_explain_no(arena, &question, &answer);
    tell_answer(call, &question, &answer);
    offer_more(call, &question, &answer);
    offer_to_play(call, &question, &answer);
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
     .help = "For an oca, a pta or a two-counter machine, and for some values of the parameters; A[x=3] "
             "fixes one, and A[x=0..20] "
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
