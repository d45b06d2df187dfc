#include "repl/tell/answer_json.h"

#include "core/syntax/print.h"
#include "repl/reply/json.h"
#include "repl/tell/leg_table.h"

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

void json_answer(Text *json, const Question *question, const Answer *answer) {
    const Automaton *a = question->automaton;
    json_string(json, "answer", verdict_word(answer->verdict));
    if (answer->word) {
        json_names(json, "word", &a->letters, &answer->word->prefix);
        json_names(json, "loop", &a->letters, &answer->word->loop);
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
