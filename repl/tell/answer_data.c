#include "repl/tell/answer_data.h"

#include "core/syntax/print.h"
#include "repl/reply/data.h"
#include "repl/tell/leg_table.h"

static void data_visits(Data *data, const char *key, const Automaton *a, const Run *run, Id begin, Id end) {
    const CounterPair *history = a->kind == KIND_MINSKY ? minsky_history(data->arena, a, run) : NULL;
    data_open(data, key, '[');
    for (Id i = begin; i < end; i++) {
        data_open(data, NULL, '[');
        data_string(data, NULL, a->states.at[run->visits.at[i].state].name);
        data_number(data, NULL, history ? history[i].of[0] : run->visits.at[i].value);
        if (history) data_number(data, NULL, history[i].of[1]);
        data_close(data, ']');
    }
    data_close(data, ']');
}

static void data_run(Data *data, const Automaton *a, const Run *run) {
    if (run->visits.count - 1 <= MOST_LISTED_STEPS) {
        Id loop = run->loop - run->written_early;
        data_visits(data, "run", a, run, 0, run->loop ? loop : run->visits.count);
        if (run->loop) data_visits(data, "loop", a, run, loop, run_written(run));
    }
    if (run->loop) data_number(data, "drift", run->drift);
}

static void data_legs(Data *data, const char *key, const Automaton *a, const LongRun *run, Id begin, Id end) {
    data_open(data, key, '[');
    for (Id i = begin; i < end; i++) {
        data_open(data, NULL, '{');
        data_big(data, "times", run->legs.at[i].times);
        data_open(data, "transitions", '[');
        EACH(j, run->legs.at[i].transitions) {
            const Transition *t = &a->transitions.at[run->legs.at[i].transitions.at[j]];
            data_open(data, NULL, '[');
            data_string(data, NULL, a->states.at[t->from].name);
            data_string(data, NULL, op_text(data->arena, a, t->op));
            data_string(data, NULL, a->states.at[t->to].name);
            data_close(data, ']');
        }
        data_close(data, ']');
        data_close(data, '}');
    }
    data_close(data, ']');
}

static void data_congruences(Data *data, const Automaton *a, const LongRun *run) {
    data_open(data, "congruences", '{');
    EACH(x, run->params) {
        if (!is_beyond_input(run->params.at[x])) continue;
        Values moduli = long_run_moduli(data->arena, a, run, x);
        data_open(data, name_of(&a->params, x), '[');
        EACH(i, moduli) {
            data_open(data, NULL, '[');
            data_number(data, NULL, moduli.at[i]);
            data_number(data, NULL, number_rest(run->params.at[x], moduli.at[i]));
            data_close(data, ']');
        }
        data_close(data, ']');
    }
    data_close(data, '}');
}

static void data_long_run(Data *data, const Automaton *a, const LongRun *run) {
    data_congruences(data, a, run);
    data_legs(data, "legs", a, run, 0, LESSER(run->loop, run->legs.count));
    if (run->loop == NONE) return;
    data_legs(data, "loop_legs", a, run, run->loop, run->legs.count);
    data_big(data, "drift", long_run_drift(data->arena, a, run));
}

static void data_timed_run(Data *data, const Automaton *a, const TimedRun *run) {
    if (run->visits.count - 1 > MOST_LISTED_STEPS) return;
    data_open(data, "run", '[');
    EACH(i, run->visits) {
        data_open(data, NULL, '[');
        data_string(data, NULL, a->states.at[run->visits.at[i].state].name);
        data_string(data, NULL, fraction_text(data->arena, run->visits.at[i].ticks, run->ticks_per_unit));
        data_close(data, ']');
    }
    data_close(data, ']');
}

void data_witness(Data *data, const Question *question, const Answer *answer) {
    const Automaton *a = question->automaton;
    if (answer->word) {
        data_names(data, "word", &a->letters, &answer->word->prefix);
        data_names(data, "loop", &a->letters, &answer->word->loop);
    } else if (answer_has_witness(answer)) {
        data_open(data, "params", '{');
        EACH(x, a->params)
            data_big(data, name_of(&a->params, x), answer_value(data->arena, answer, x));
        data_close(data, '}');
    }
    if (answer->run) data_run(data, a, answer->run);
    if (answer->long_run) data_long_run(data, a, answer->long_run);
    if (answer->timed_run) data_timed_run(data, a, answer->timed_run);
}

void data_answer(Data *data, const Question *question, const Answer *answer) {
    data_string(data, "answer", verdict_word(answer->verdict));
    data_witness(data, question, answer);
    if (!answer_has_witness(answer) && answer->reason) data_string(data, "reason", answer->reason);
}
