#include "core/model/minsky.h"

#include "core/base/text.h"

CounterPair minsky_counters(Budget *budget, const Automaton *machine, const Run *run, Id visit) {
    CounterPair counters = {0};
    spend(budget, visit / 8);
    for (Id i = 1; i <= visit; i++)
        counters = instruction_result(machine->transitions.at[run->visits.at[i].transition].op, counters);
    return counters;
}

CounterPair *minsky_history(Arena *arena, const Automaton *machine, const Run *run) {
    CounterPair *history = NEW(arena, CounterPair, run->visits.count);
    for (Id i = 1; i < run->visits.count; i++)
        history[i] =
            instruction_result(machine->transitions.at[run->visits.at[i].transition].op, history[i - 1]);
    return history;
}

const char *counters_text(Arena *arena, CounterPair counters) {
    return format(arena, "a = %" PRId64 " and b = %" PRId64, counters.of[0], counters.of[1]);
}

const char *instruction_obstacle(Arena *arena, Op op, CounterPair before) {
    if (instruction_is_open(op, before)) return NULL;
    return format(arena, "%s is %" PRId64, counter_name(op.param), before.of[op.param]);
}
