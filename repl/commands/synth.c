/* All good values at once. */
#include <string.h>

#include "core/base/unicode.h"
#include "core/sets/print_set.h"
#include "core/syntax/print.h"
#include "core/syntax/read_question.h"
#include "core/synth/synth.h"
#include "repl/commands/expect.h"
#include "repl/session/command.h"
#include "repl/tell/answers.h"

enum { LONGEST_SET_SHOWN = 2000 };

static void json_values(Text *json, const char *key, const ValueSet *set, const int64_t values[]) {
    if (!values) return;
    json_open(json, key, '{');
    EACH(x, set->params)
        json_number(json, name_of(&set->params, x), values[x]);
    json_close(json, '}');
}

static void json_set(Text *json, const ValueSet *set) {
    json_string(json, "answer", verdict_word(set->member ? VERDICT_YES : VERDICT_NO));
    json_truth(json, "all", !set->outsider);
    json_names(json, "params", &set->params, NULL);
    if (set->written) {
        json_string(json, "text", set_text(json->arena, set));
        json_string(json, "smtlib", set_smtlib(json->arena, set));
    }
    if (!set->member || !set->outsider) return;
    json_values(json, "member", set, set->member);
    json_values(json, "nonmember", set, set->outsider);
}

/* On lines of its own, which end only between its outermost parts. */
static void say_long_set(Call *call, const ValueSet *set) {
    Arena *arena = call->arena;
    const Condition *whole = set->written;
    Text line = {.arena = arena};
    size_t shown = 0, longest = 0;
    Id count = GREATER(whole->parts.count, 1U), i = 0;
    for (; i < count && shown < LONGEST_SET_SHOWN; i++) {
        ValueSet part = {.params = set->params, .written = whole->parts.count ? whole->parts.at[i] : whole};
        bool bracketed = part.written->parts.count;
        const char *text =
            format(arena, "%s%s%s%s",
                   !i                     ? ""
                   : whole->kind == C_AND ? "& "
                                          : "| ",
                   bracketed ? "(" : "", shortened(arena, set_text(arena, &part), LONGEST_SET_SHOWN),
                   bracketed ? ")" : "");
        if (line.length && line.length + strlen(text) + 6 > call->session->console.width) {
            say(call, "    %s", text_string(&line));
            line = (Text){.arena = arena};
        }
        text_separate(&line, " ");
        text_put(&line, text);
        shown += strlen(text);
        longest = GREATER(longest, strlen(text));
    }
    say(call, "    %s", text_string(&line));
    if (i < count || longest > LONGEST_SET_SHOWN)
        say(call, "    " QUIET("... With --json the set is printed in full."));
}

static void say_set(Call *call, const Question *question, const ValueSet *set) {
    Arena *arena = call->arena;
    const char *verdict = styled_verdict(set->member ? VERDICT_YES : VERDICT_NO),
               *fixed =
                   shortened(arena, values_text(arena, &question->automaton->params, question->fixed), 400),
               *start = format(arena, "%s: %s%s%s%s", verdict, *fixed ? "with " : "", fixed,
                               *fixed ? ", " : "", verdict_meaning(arena, question, set->member)),
               *text = set_text(arena, set);
    if (!set->member || !set->outsider) {
        if (!set->params.count)
            say_item(call, "%s (no parameter is open)", start);
        else
            say_item(call, "%s, whatever %s %s", start, names_text(arena, &set->params, 6),
                     set->params.count == 1 ? "is" : "are");
        return;
    }
    size_t width = call->session->console.width;
    const char *line = format(arena, "%s exactly when %s", start, text ? text : "");
    if (!text) {
        say_item(call, "%s for some values, which follow no pattern short enough to write down", start);
    } else if (string_width(unstyled(arena, line)) < (width ? width : LONGEST_SET_SHOWN)) {
        say_item(call, "%s", line);
    } else {
        say_item(call, "%s exactly when", start);
        say_long_set(call, set);
    }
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
    else if (call_json(call))
        json_set(call_json(call), found.set);
    else
        say_set(call, &question, found.set);
    if (found.set && found.runless && !call_json(call)) note_runless(call, &question, &found);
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
