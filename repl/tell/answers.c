#include "repl/tell/answers.h"

#include "core/syntax/print.h"
#include "repl/tell/leg_table.h"
#include "repl/tell/run_table.h"

enum { ROWS_WITH_ANSWER = 16 };

const char *styled_verdict(Verdict verdict) {
    return verdict == VERDICT_YES ? GOOD("yes") : verdict == VERDICT_NO ? BAD("no") : WARY("unknown");
}

static bool has_values(const Answer *answer) {
    return answer_has_witness(answer) && !answer->word;
}

const char *witness_values_text(Arena *arena, const Question *question, const Answer *answer) {
    const Table *params = &question->automaton->params;
    Text text = {.arena = arena};
    EACH(x, *params) {
        text_separate(&text, ", ");
        text_add(&text, "%s %s", name_text(arena, name_of(params, x)),
                 equals_text(arena, answer_value(arena, answer, x)));
    }
    return text_string(&text);
}

/* " with x = 3, for any y" */
static const char *values_phrase(Arena *arena, const Question *question, const Answer *answer) {
    const Table *params = &question->automaton->params;
    const char *known = shortened(arena,
                                  has_values(answer) ? witness_values_text(arena, question, answer)
                                                     : instance_text(arena, question),
                                  400);
    Ids open = {0};
    EACH(x, *params)
        if (!has_values(answer) && question_fixed(question, x) == OPEN && !question_range(question, x))
            PUSH(arena, open, x);
    Text text = {.arena = arena};
    if (*known) text_add(&text, " with %s", known);
    if (open.count)
        text_add(&text, ", whatever %s %s", chosen_names_text(arena, params, open, 6),
                 open.count == 1 ? "is" : "are");
    return text_string(&text);
}

const char *verdict_meaning(Arena *arena, const Question *question, bool yes) {
    if (question->property)
        return format(arena, "%s %s", shortened(arena, question->property, 200), yes ? "holds" : "fails");
    const Automaton *a = question->automaton;
    const char *name = shortened(arena, name_text(arena, a->name), 80),
               *targets = shortened(arena, targets_text(arena, question, "", 4), 200);
    bool several = targets_are_several(question);
    const char *which = !several ? "" : yes ? "one of " : "none of ", *denial = yes || several ? "" : "not";
    switch (question->ask) {
    case ASK_REACH: return format(arena, "%s%s is %s%sreachable", which, targets, denial, *denial ? " " : "");
    case ASK_BUCHI: return format(arena, "%s%s can%s be visited infinitely often", which, targets, denial);
    case ASK_EXISTS:
        return format(arena, "%s has %s infinite run that satisfies the formula", name, yes ? "an" : "no");
    case ASK_FORALL:
        return format(arena,
                      yes ? "every infinite run of %s satisfies the formula"
                          : "%s has an infinite run that breaks the formula",
                      name);
    case ASK_NONEMPTY: return format(arena, "%s accepts %s word", name, yes ? "a" : "no");
    default: return format(arena, "%s %s this word", name, yes ? "accepts" : "does not accept");
    }
}

void say_witness(Call *call, const Question *question, const Answer *answer, Id most) {
    if (answer->run) say_run(call, question, answer->run, most);
    if (answer->long_run) say_long_run(call, question, answer->long_run, most);
    if (answer->timed_run) say_timed_run(call, question->automaton, answer->timed_run, most);
    if (answer->word)
        say_item(call, "  %s",
                 shortened(call->arena, word_text(call->arena, question->automaton, answer->word),
                           60 * (size_t)most));
}

void tell_answer(Call *call, const Question *question, const Answer *answer) {
    Data *data = call_data(call);
    if (answer->unchecked)
        remark(call->r, REMARK_WARNING, call->word, "the answer stands, but rests on the solver alone",
               "the independent check of this word would take too long");
    if (data) {
        data_answer(data, question, answer);
    } else if (!answer->verdict) {
        say_verdict(call, answer->verdict, "%s", answer->reason);
    } else {
        say_verdict(call, answer->verdict, "%s%s",
                    verdict_meaning(call->arena, question, answer->verdict == VERDICT_YES),
                    values_phrase(call->arena, question, answer));
        say_witness(call, question, answer, ROWS_WITH_ANSWER);
        if (!answer_has_witness(answer) && answer->reason)
            say(call, "  " QUIET("Proof: %s."), answer->reason);
    }
}
