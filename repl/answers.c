#include "repl/answers.h"

#include "core/syntax/print.h"
#include "repl/leg_table.h"
#include "repl/run_table.h"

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
                                                     : values_text(arena, params, question->fixed),
                                  400);
    Ids open = {0};
    EACH(x, *params)
        if (!has_values(answer) && question_fixed(question, x) == OPEN) PUSH(arena, open, x);
    Text text = {.arena = arena};
    if (*known) text_add(&text, " with %s", known);
    if (open.count)
        text_add(&text, ", whatever %s %s", chosen_names_text(arena, params, open, 6),
                 open.count == 1 ? "is" : "are");
    return text_string(&text);
}

const char *verdict_meaning(Arena *arena, const Question *question, bool yes) {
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
    Text *json = call_json(call);
    if (json) {
        json_answer(json, question, answer);
    } else if (!answer->verdict) {
        say_item(call, "%s: %s", styled_verdict(answer->verdict), answer->reason);
    } else {
        say_item(call, "%s: %s%s", styled_verdict(answer->verdict),
                 verdict_meaning(call->arena, question, answer->verdict == VERDICT_YES),
                 values_phrase(call->arena, question, answer));
        say_witness(call, question, answer, ROWS_WITH_ANSWER);
        if (!answer_has_witness(answer) && answer->reason)
            say(call, "  " QUIET("Proof: %s."), answer->reason);
    }
}

static void json_visits(Text *json, const char *key, const Automaton *a, const Run *run, Id begin, Id end) {
    json_open(json, key, '[');
    for (Id i = begin; i < end; i++) {
        json_open(json, NULL, '[');
        json_string(json, NULL, a->states.at[run->visits.at[i].state].name);
        json_number(json, NULL, run->visits.at[i].value);
        json_close(json, ']');
    }
    json_close(json, ']');
}

static void json_run(Text *json, const Automaton *a, const Run *run) {
    if (run->visits.count - 1 <= MOST_LISTED_STEPS) {
        json_visits(json, "run", a, run, 0, run->loop ? run->loop : run->visits.count);
        if (run->loop) json_visits(json, "loop", a, run, run->loop, run->visits.count);
    }
    if (run->loop) json_number(json, "drift", run->drift);
}

/* JSON sets no limit on a number's digits. */
static void json_big(Text *json, const char *key, Number n) {
    const char *digits = number_text(json->arena, n);
    json_number(json, key, digits[0] - '0');
    text_put(json, digits + 1);
}

static void json_legs(Text *json, const char *key, const Automaton *a, const LongRun *run, Id begin, Id end) {
    json_open(json, key, '[');
    for (Id i = begin; i < end; i++) {
        json_open(json, NULL, '{');
        json_big(json, "times", run->legs.at[i].times);
        json_open(json, "transitions", '[');
        EACH(j, run->legs.at[i].transitions) {
            const Transition *t = &a->transitions.at[run->legs.at[i].transitions.at[j]];
            json_open(json, NULL, '[');
            json_string(json, NULL, a->states.at[t->from].name);
            json_string(json, NULL, op_text(json->arena, a, t->op));
            json_string(json, NULL, a->states.at[t->to].name);
            json_close(json, ']');
        }
        json_close(json, ']');
        json_close(json, '}');
    }
    json_close(json, ']');
}

static void json_congruences(Text *json, const Automaton *a, const LongRun *run) {
    json_open(json, "congruences", '{');
    EACH(x, run->params) {
        if (!is_beyond_input(run->params.at[x])) continue;
        Values moduli = long_run_moduli(json->arena, a, run, x);
        json_open(json, name_of(&a->params, x), '[');
        EACH(i, moduli) {
            json_open(json, NULL, '[');
            json_number(json, NULL, moduli.at[i]);
            json_number(json, NULL, number_rest(run->params.at[x], moduli.at[i]));
            json_close(json, ']');
        }
        json_close(json, ']');
    }
    json_close(json, '}');
}

static void json_long_run(Text *json, const Automaton *a, const LongRun *run) {
    json_congruences(json, a, run);
    json_legs(json, "legs", a, run, 0, LESSER(run->loop, run->legs.count));
    if (run->loop == NONE) return;
    json_legs(json, "loop_legs", a, run, run->loop, run->legs.count);
    json_big(json, "drift", long_run_drift(json->arena, a, run));
}

static void json_timed_run(Text *json, const Automaton *a, const TimedRun *run) {
    if (run->visits.count - 1 > MOST_LISTED_STEPS) return;
    json_open(json, "run", '[');
    EACH(i, run->visits) {
        json_open(json, NULL, '[');
        json_string(json, NULL, a->states.at[run->visits.at[i].state].name);
        json_string(json, NULL, fraction_text(json->arena, run->visits.at[i].ticks, run->ticks_per_unit));
        json_close(json, ']');
    }
    json_close(json, ']');
}

static void json_letters(Text *json, const char *key, const Automaton *a, Ids letters) {
    json_open(json, key, '[');
    EACH(i, letters)
        json_string(json, NULL, name_of(&a->letters, letters.at[i]));
    json_close(json, ']');
}

void json_answer(Text *json, const Question *question, const Answer *answer) {
    const Automaton *a = question->automaton;
    json_string(json, "answer", verdict_word(answer->verdict));
    if (answer->word) {
        json_letters(json, "word", a, answer->word->prefix);
        json_letters(json, "loop", a, answer->word->loop);
    } else if (answer_has_witness(answer)) {
        json_open(json, "params", '{');
        EACH(x, a->params)
            json_big(json, name_of(&a->params, x), answer_value(json->arena, answer, x));
        json_close(json, '}');
    } else if (answer->reason) {
        json_string(json, "reason", answer->reason);
    }
    if (answer->run) json_run(json, a, answer->run);
    if (answer->long_run) json_long_run(json, a, answer->long_run);
    if (answer->timed_run) json_timed_run(json, a, answer->timed_run);
}
