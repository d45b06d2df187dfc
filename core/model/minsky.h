/* Two-counter machines (Section 5).
 *
 * An instruction is an update whose `param` is its counter: +1 is `inc`, -1 is `dec`, and 0 is `zero`. So the
 * value of a visit is the sum of the counters, and `minsky_counters` tells them apart. Runs are finite. */
#pragma once

#include "core/model/run.h"

enum { MINSKY_COUNTERS = 2 };

typedef struct {
    int64_t of[MINSKY_COUNTERS];
} CounterPair;

static inline const char *counter_name(Id counter) {
    return counter ? "b" : "a";
}

static inline const char *instruction_word(int64_t effect) {
    return effect > 0 ? "inc" : effect < 0 ? "dec" : "zero";
}

static inline bool instruction_is_open(Op op, CounterPair before) {
    return op.value > 0 || (before.of[op.param] > 0) == (op.value < 0);
}

static inline CounterPair instruction_result(Op op, CounterPair before) {
    before.of[op.param] += op.value;
    return before;
}

/* At one visit, and by visit. */
CounterPair minsky_counters(Budget *budget, const Automaton *machine, const Run *run, Id visit);
CounterPair *minsky_history(Arena *arena, const Automaton *machine, const Run *run);

/* "a = 1 and b = 0" */
const char *counters_text(Arena *arena, CounterPair counters);

/* "a is 0"; NULL if the instruction is open. */
const char *instruction_obstacle(Arena *arena, Op op, CounterPair before);
