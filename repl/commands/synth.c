/* All good values at once. */
#include "core/syntax/print.h"
#include "core/syntax/read_question.h"
#include "repl/commands/expect.h"
#include "repl/proof/last_answer.h"
#include "repl/session/command.h"
#include "repl/tell/dead_ends.h"
#include "repl/tell/set_answer.h"

static void note_runless(Call *call, const Question *question, const Synthesis *found) {
    Arena *arena = call->arena;
    Values values = {.at = (int64_t *)found->runless, .count = found->set->params.count};
    const char *text = shortened(arena, values_text(arena, &found->set->params, values), 400);
    say_item(call, "  " QUIET("%s has no infinite run%s%s, so every formula holds%s."),
             name_text(arena, question->automaton->name), *text ? " with " : "", text, *text ? " there" : "");
}

static void run_synth(Call *call) {
    Reader *r = call->r;
    Ask ask = ask_of(peek(r));
    if (ask > ASK_FORALL)
        unexpected(r, "reach, buchi, exists or forall", "put a query after it, as in `synth reach A q`");
    take(r);
    Span name = peek(r).span;
    Question question = read_ranging_question(r, call_workspace(call), ask);
    if (question.automaton->kind == KIND_MINSKY)
        reject(call->arena->budget, name, "leave `synth` out", "a two-counter machine has no parameters");
    call_flush_remarks(call);
    Arena *arena = arena_open(call->arena);
    QuerySet values = query_set(arena, &question);
    check_empty_set(call, arena, &question, &values.found);
    Synthesis found = values.found;
    if (found.set && !found.runless && !(ask == ASK_FORALL && found.set->outsider))
        warn_of_dead_end(call, &question, found.answer.verdict);
    tell_set(call, &question, &values);
    if (found.set && found.runless && !call_data(call)) note_runless(call, &question, &found);
    call_answered(call, arena, &question, found.answer, found.set);
}

static void expect_words(Arena *arena, Strings *words) {
    for (Verdict verdict = VERDICT_UNKNOWN; verdict <= VERDICT_NO; verdict++)
        PUSH(arena, *words, verdict_word(verdict));
}

const Command synth_commands[] = {
    {.word = "synth",
     .run = run_synth,
     .is_query = true,
     .first = OFFER_QUERY,
     .usage = "synth reach|buchi AUTOMATON STATE, ...\nsynth exists|forall AUTOMATON FORMULA",
     .summary = "for exactly which parameter values does it hold?",
     .help = "The answer is yes if there are such values. The set is exact, and is written as briefly as "
             "floe can prove right; A[x=3] fixes a parameter and leaves the set of the others. With "
             "A[x=0..20] it is the set within that range.\n"
             "Afterwards `plot` draws the set, and `expect` compares it with another.",
     .example = "example even\nsynth reach Even done"},
    {.word = "expect",
     .run = run_expect,
     .first = OFFER_PARAMS,
     .later = OFFER_PARAMS,
     .words = expect_words,
     .usage = "expect yes|no|unknown\nexpect SET",
     .summary = "fail unless the last answer was this one",
     .help = "After `synth`, a set is compared by its members, however it is written; if the two differ, the "
             "error names values on which they do.\n"
             "A set is true, false, or ! & | and brackets over x < 5, y = x + 2, x mod 3 = 1 and (x - y) mod "
             "2 = 0, with any comparison in the first two.",
     .example =
         "example even\nreach Even[x=3] done\nexpect no\nsynth reach Even done\nexpect !(x mod 2 = 1)"},
    {0},
};
