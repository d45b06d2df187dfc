/* Checks witnesses straight from the definitions. Nothing here is shared with the solver or the reductions.
 */
#pragma once

#include "core/model/question.h"

/* Each gives NULL if the witness is good, and otherwise says what is wrong with it. */
const char *run_fault(Arena *arena, const Automaton *a, const Run *run);
const char *long_run_fault(Arena *arena, const Automaton *a, const LongRun *run);
const char *timed_run_fault(Arena *arena, const Automaton *a, const TimedRun *run);

/* Whether the answer's run, of any kind, is a run of the question's automaton that bears out the answer. */
const char *witness_fault(Arena *arena, const Question *question, const Answer *answer);

/* The truth of any sentence, flat or not, on an infinite run of `a`. */
bool run_satisfies(Arena *arena, const Automaton *a, const Run *run, const Formula *sentence);

/* Whether the sentence surely has this truth on a faultless run. It tells apart only the run's frozen values
 * and what lies between them, so false can also mean that this was not enough. */
bool long_run_shows(Arena *arena, const Automaton *a, const LongRun *run, const Formula *sentence,
                    bool truth);

/* The same for a lasso whose values are ranks, of which two equal even ones may stand for any two values. */
bool ranks_show(Arena *arena, const Automaton *a, const Run *ranks, const Formula *sentence, bool truth);

/* Whether an a2a accepts the word. */
bool word_is_accepted(Arena *arena, const Automaton *a, const Word *word);

/* From which states a branch can succeed, at each position of the word. From `steady` on that repeats, with a
 * period that is a multiple of the word's. */
typedef struct {
    VEC(const bool *) wins;
    Id steady, period;
} WordWinners;

WordWinners word_winners(Arena *arena, const Automaton *a, const Word *word);

static inline const bool *word_winners_at(const WordWinners *w, Id position) {
    ASSUME(w->period);
    return w->wins.at[position < w->steady ? position : w->steady + (position - w->steady) % w->period];
}
