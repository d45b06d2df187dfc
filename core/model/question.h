/* Questions, and answers with their witnesses. */
#pragma once

#include "core/model/formula.h"
#include "core/model/long_run.h"

typedef enum { ASK_REACH, ASK_BUCHI, ASK_EXISTS, ASK_FORALL, ASK_NONEMPTY, ASK_ACCEPTS, ASK_NOTHING } Ask;

/* An infinite word: `prefix`, and then `loop` for ever. */
typedef struct {
    Ids prefix, loop;
} Word;

/* The values of a parameter that was written as x=0..20, both ends included. */
typedef struct {
    Id param;
    int64_t least, most;
} ParamRange;

typedef struct {
    Ask ask;
    const Automaton *automaton;
    Values fixed;           /* By parameter. It may be short: use question_fixed. */
    VEC(ParamRange) ranges; /* Of open parameters. Only core/ranges can answer a question that has any. */
    Ids targets;            /* reach, buchi */
    const char
        *label; /* On a pta: the label by which the query named its targets, if it named nothing else. */
    const Formula *formula; /* exists, forall */
    Word word;              /* accepts */
    const char *property;   /* After `verify`, which asks nothing of the above: "AGnot(loc[A] = l)". */
    bool safety;            /* Whether the property holds where no target is reached. */
} Question;

typedef enum { VERDICT_UNKNOWN, VERDICT_YES, VERDICT_NO } Verdict;

typedef struct {
    Verdict verdict;
    const char *reason; /* Why it is unknown, or what proves that there is no witness. */
    const Run *run;
    const LongRun *long_run; /* In the place of `run`, if that would be too long to list. */
    const TimedRun *timed_run;
    const Word *word;
    bool unchecked; /* Whether a word is accepted was too much for core/check. */
} Answer;

/* The command that asks: "reach", "buchi", ... */
const char *ask_word(Ask ask);
const char *verdict_word(Verdict verdict);
Verdict verdict_opposite(Verdict verdict);

/* The value to which the question fixes a parameter, or OPEN. */
int64_t question_fixed(const Question *question, Id param);

/* NULL unless the parameter ranges. */
const ParamRange *question_range(const Question *question, Id param);
bool question_fixes_any(const Question *question);
bool question_leaves_any_open(const Question *question);

/* The names of the parameters that it does not fix, in their order. */
Table question_open_params(Arena *arena, const Question *question);

/* One entry for each parameter of the automaton. */
Values question_values(Arena *arena, const Question *question);

/* A copy that shares nothing with the workspace. */
Question question_copy(Arena *arena, const Question *question);

bool answer_has_witness(const Answer *answer);

/* Where a listed or timed witness ends; NONE for any other answer. */
Id answer_last_state(const Answer *answer);

/* The value that the witness, which is a run of any kind, gives to a parameter. */
Number answer_value(Arena *arena, const Answer *answer, Id param);

/* Yes, with the run listed if it is short enough. */
Answer answer_of_long_run(Arena *arena, const Automaton *a, const LongRun *run);

/* A copy that shares nothing with the original. */
Answer answer_copy(Arena *arena, const Answer *answer);
