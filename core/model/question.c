#include "core/model/question.h"

#include "core/base/text.h"

const char *ask_word(Ask ask) {
    static const char *const words[] = {"reach", "buchi", "exists", "forall", "nonempty", "accepts", ""};
    return words[ask];
}

const char *verdict_word(Verdict verdict) {
    static const char *const words[] = {"unknown", "yes", "no"};
    return words[verdict];
}

Verdict verdict_opposite(Verdict verdict) {
    return verdict == VERDICT_YES ? VERDICT_NO : verdict == VERDICT_NO ? VERDICT_YES : VERDICT_UNKNOWN;
}

int64_t question_fixed(const Question *question, Id param) {
    return param < question->fixed.count ? question->fixed.at[param] : OPEN;
}

const ParamRange *question_range(const Question *question, Id param) {
    EACH(i, question->ranges)
        if (question->ranges.at[i].param == param) return &question->ranges.at[i];
    return NULL;
}

bool question_fixes_any(const Question *question) {
    EACH(x, question->fixed)
        if (question->fixed.at[x] != OPEN) return true;
    return false;
}

bool question_leaves_any_open(const Question *question) {
    EACH(x, question->automaton->params)
        if (question_fixed(question, x) == OPEN) return true;
    return false;
}

Table question_open_params(Arena *arena, const Question *question) {
    Table open = {0};
    EACH(x, question->automaton->params)
        if (question_fixed(question, x) == OPEN)
            name_add(arena, &open, name_of(&question->automaton->params, x));
    return open;
}

Values question_values(Arena *arena, const Question *question) {
    Values values = {0};
    EACH(x, question->automaton->params)
        PUSH(arena, values, question_fixed(question, x));
    return values;
}

Question question_copy(Arena *arena, const Question *question) {
    Id ranging = question->ranges.count;
    return (Question){.ask = question->ask,
                      .ranges = {COPY(arena, ParamRange, question->ranges.at, ranging), ranging, ranging},
                      .automaton = automaton_copy(arena, question->automaton),
                      .fixed = question_values(arena, question),
                      .targets = ids_copy(arena, question->targets),
                      .property = string_copy(arena, question->property),
                      .safety = question->safety,
                      .label = string_copy(arena, question->label),
                      .formula = formula_copy(arena, question->formula),
                      .word = {ids_copy(arena, question->word.prefix), ids_copy(arena, question->word.loop)}};
}

bool answer_has_witness(const Answer *answer) {
    return answer->run || answer->long_run || answer->timed_run || answer->word;
}

Number answer_value(Arena *arena, const Answer *answer, Id param) {
    if (answer->long_run) return answer->long_run->params.at[param];
    return number_of(arena, (answer->run ? answer->run->params : answer->timed_run->params).at[param]);
}

Answer answer_of_long_run(Arena *arena, const Automaton *a, const LongRun *run) {
    const Run *listed = long_run_listed(arena, a, run, MOST_LISTED_STEPS);
    return (Answer){.verdict = VERDICT_YES, .run = listed, .long_run = listed ? NULL : run};
}

Answer answer_copy(Arena *arena, const Answer *answer) {
    Answer copy = {.verdict = answer->verdict,
                   .reason = string_copy(arena, answer->reason),
                   .unchecked = answer->unchecked};
    if (answer->run) {
        Run *run = COPY(arena, Run, answer->run, 1);
        OWN(arena, run->params);
        OWN(arena, run->visits);
        copy.run = run;
    }
    if (answer->long_run) copy.long_run = long_run_copy(arena, answer->long_run);
    if (answer->timed_run) {
        TimedRun *run = COPY(arena, TimedRun, answer->timed_run, 1);
        OWN(arena, run->params);
        OWN(arena, run->visits);
        copy.timed_run = run;
    }
    if (answer->word) {
        Word word = {ids_copy(arena, answer->word->prefix), ids_copy(arena, answer->word->loop)};
        copy.word = COPY(arena, Word, &word, 1);
    }
    return copy;
}

Id answer_last_state(const Answer *answer) {
    if (answer->run) return LAST(answer->run->visits).state;
    return answer->timed_run ? LAST(answer->timed_run->visits).state : NONE;
}
