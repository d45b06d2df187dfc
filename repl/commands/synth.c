/* All good values at once. */
#include <string.h>

#include "core/sets/print_set.h"
#include "core/syntax/print.h"
#include "core/syntax/read_question.h"
#include "core/synth/synth.h"
#include "repl/commands/expect.h"
#include "repl/session/command.h"
#include "repl/tell/answers.h"

enum { LONGEST_SET_SHOWN = 2000, LONGEST_UNBROKEN = 44 };

static void data_values(Data *data, const char *key, const ValueSet *set, const int64_t values[]) {
    if (!values) return;
    data_open(data, key, '{');
    EACH(x, set->params)
        data_number(data, name_of(&set->params, x), values[x]);
    data_close(data, '}');
}

static void data_set(Data *data, const ValueSet *set) {
    data_string(data, "answer", verdict_word(set->member ? VERDICT_YES : VERDICT_NO));
    data_truth(data, "all", !set->outsider);
    data_names(data, "params", &set->params, NULL);
    if (set->written) {
        data_string(data, "text", set_text(data->arena, set));
        data_string(data, "smtlib", set_smtlib(data->arena, set));
    }
    if (!set->member || !set->outsider) return;
    data_values(data, "member", set, set->member);
    data_values(data, "nonmember", set, set->outsider);
}

/* Each outermost part is a formula of its own, so that lines end between them. */
static const char *set_in_parts(Arena *arena, const ValueSet *set) {
    const Condition *whole = set->written;
    const char *all = set_text(arena, set);
    if (!whole->parts.count || strlen(all) <= LONGEST_UNBROKEN) return format(arena, FORMULA_SPAN("%s"), all);
    Text text = {.arena = arena};
    EACH(i, whole->parts) {
        ValueSet part = {.params = set->params, .written = whole->parts.at[i]};
        bool bracketed = part.written->parts.count;
        if (text.length > LONGEST_SET_SHOWN) return format(arena, "%s " QUIET("..."), text.bytes);
        text_add(&text, "%s" FORMULA_SPAN("%s%s%s%s"), i ? " " : "",
                 !i                     ? ""
                 : whole->kind == C_AND ? "& "
                                        : "| ",
                 bracketed ? "(" : "", shortened(arena, set_text(arena, &part), LONGEST_SET_SHOWN),
                 bracketed ? ")" : "");
    }
    return text.bytes;
}

static void say_set(Call *call, const Question *question, const ValueSet *set) {
    Arena *arena = call->arena;
    Verdict verdict = set->member ? VERDICT_YES : VERDICT_NO;
    const char *fixed =
                   shortened(arena, values_text(arena, &question->automaton->params, question->fixed), 400),
               *start = format(arena, "%s%s%s%s", *fixed ? "with " : "", fixed, *fixed ? ", " : "",
                               verdict_meaning(arena, question, set->member)),
               *text = set_text(arena, set);
    if (!set->member || !set->outsider) {
        if (!set->params.count)
            say_verdict(call, verdict, "%s (no parameter is open)", start);
        else
            say_verdict(call, verdict, "%s, whatever %s %s", start, names_text(arena, &set->params, 6),
                        set->params.count == 1 ? "is" : "are");
        return;
    }
    if (text)
        say_verdict(call, verdict, "%s exactly when %s", start, set_in_parts(arena, set));
    else
        say_verdict(call, verdict, "%s for some values, which follow no pattern short enough to write down",
                    start);
    if (text && strlen(text) > LONGEST_SET_SHOWN)
        say(call, "  " QUIET("With --json the set is printed in full."));
    say_item(call, "  " QUIET("For example for %s, but not for %s."),
             shortened(arena, set_values_text(arena, set, set->member), 400),
             shortened(arena, set_values_text(arena, set, set->outsider), 400));
}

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
    Question question = read_question(r, call_workspace(call), ask);
    call_flush_remarks(call);
    Arena *arena = arena_open(call->arena);
    Synthesis found = synthesize(arena, &question);
    if (!found.set)
        tell_answer(call, &question, &found.answer);
    else if (call_data(call))
        data_set(call_data(call), found.set);
    else
        say_set(call, &question, found.set);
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
             "floe can prove right; A[x=3] fixes a parameter and leaves the set of the others.\n"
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
