#include "core/model/run.h"

#include <stdlib.h>

int value_order(const void *a, const void *b) {
    return (int)compare(*(const int64_t *)a, *(const int64_t *)b) - REL_EQUAL;
}

void values_sort(Values *values) {
    if (values->count < 2) return;
    qsort(values->at, values->count, sizeof(int64_t), value_order);
    Id kept = 1;
    EACH(i, *values)
        if (values->at[i] != values->at[kept - 1]) values->at[kept++] = values->at[i];
    values->count = kept;
}

static void follow(Arena *arena, const Automaton *a, Run *run, Ids transitions) {
    EACH(i, transitions) {
        const Transition *t = &a->transitions.at[transitions.at[i]];
        int64_t value = checked_add(arena->budget, LAST(run->visits).value, op_effect(t->op));
        PUSH(arena, run->visits, (Visit){transitions.at[i], t->to, value});
    }
}

Run *run_along(Arena *arena, const Automaton *a, Values params, Ids prefix, Ids loop) {
    Run *run = NEW(arena, Run, 1);
    EACH(x, a->params)
        PUSH(arena, run->params, x < params.count ? params.at[x] : 0);
    PUSH(arena, run->visits, (Visit){NONE, a->init, 0});
    follow(arena, a, run, prefix);
    if (!loop.count) return run;
    run->loop = run->visits.count;
    follow(arena, a, run, loop);
    run->drift = LAST(run->visits).value - run->visits.at[run->loop - 1].value;
    return run;
}

static bool has_period(const Run *run, Id period) {
    for (Id i = run->loop + period; i < run->visits.count; i++)
        if (run->visits.at[i].transition != run->visits.at[i - period].transition) return false;
    return true;
}

void run_shorten(Run *run) {
    if (!run->loop) return;
    Id length = run->visits.count - run->loop, period = 1;
    while (length % period || !has_period(run, period))
        period++;
    run->written_early = false;
    run->drift /= length / period;
    run->visits.count = run->loop + period;
    while (run->visits.at[run->loop - 1].transition == LAST(run->visits).transition) {
        run->loop--;
        run->visits.count--;
    }
}

Visit run_at(Budget *budget, const Run *run, uint64_t i) {
    if (i < run->visits.count) return run->visits.at[i];
    uint64_t length = run->visits.count - run->loop, beyond = i - run->loop;
    Visit visit = run->visits.at[run->loop + beyond % length];
    visit.value =
        checked_add(budget, visit.value, checked_multiply(budget, (int64_t)(beyond / length), run->drift));
    return visit;
}
