/* A clock is the time since its last reset, so every guard and invariant bounds the difference of two entry
 * times. */
#include "core/solve/timed/timing.h"

enum { CHEAP_RUN = 500 };

/* time[later] >= time[earlier] + gap, or > if strict */
typedef struct {
    Id earlier, later;
    int64_t gap;
    bool strict;
} Bound;

typedef struct {
    Arena *arena;
    Values params;
    Id *reset_at; /* By clock: the step of its last reset. */
    VEC(Bound) bounds;
} System;

static void require(System *s, Guard guard, Id now) {
    EACH(i, guard) {
        ClockTest test = guard.at[i];
        int64_t limit =
            checked_add(s->arena->budget, test.offset, test.param == NONE ? 0 : s->params.at[test.param]);
        bool strict = !(test.relation & REL_EQUAL);
        if (!(test.relation & REL_LESS))
            PUSH(s->arena, s->bounds, (Bound){s->reset_at[test.clock], now, limit, strict});
        if (!(test.relation & REL_GREATER))
            PUSH(s->arena, s->bounds, (Bound){now, s->reset_at[test.clock], -limit, strict});
    }
}

/* Bellman and Ford, with a strict bound tightened by one tick. */
static bool solve(System *s, TimedRun *run) {
    Budget *budget = s->arena->budget;
    TimedVisit *visits = run->visits.at;
    EACH(i, run->visits)
        visits[i].ticks = 0;
    for (Id round = 0; round <= run->visits.count && visits[0].ticks == 0; round++) {
        bool moved = false;
        spend(budget, s->bounds.count);
        EACH(i, s->bounds) {
            Bound b = s->bounds.at[round % 2 ? s->bounds.count - 1 - i : i];
            if (b.gap < 0 && -b.gap > visits[b.earlier].ticks / run->ticks_per_unit + 1) continue;
            int64_t least = checked_add(budget, visits[b.earlier].ticks,
                                        checked_multiply(budget, b.gap, run->ticks_per_unit) + b.strict);
            moved |= least > visits[b.later].ticks;
            visits[b.later].ticks = GREATER(visits[b.later].ticks, least);
        }
        if (!moved) return true;
    }
    return false;
}

TimedRun *try_to_time_edges(Arena *arena, const Automaton *pta, Values params, Ids edges) {
    System s = {.arena = arena_open(arena), .params = params, .reset_at = NEW(arena, Id, pta->clocks.count)};
    TimedRun *run = NEW(arena, TimedRun, 1);
    EACH(x, pta->params)
        PUSH(arena, run->params, params.at[x]);
    PUSH(arena, run->visits, (TimedVisit){NONE, pta->init, 0});
    EACH(i, edges) {
        const Transition *t = &pta->transitions.at[edges.at[i]];
        PUSH(arena, run->visits, (TimedVisit){edges.at[i], t->to, 0});
        PUSH(s.arena, s.bounds, (Bound){.earlier = i, .later = i + 1});
        require(&s, pta->states.at[t->from].invariant, i + 1);
        require(&s, t->timing->guard, i + 1);
        EACH(j, t->timing->resets)
            s.reset_at[t->timing->resets.at[j]] = i + 1;
        require(&s, pta->states.at[t->to].invariant, i + 1);
    }
    /* A cycle of bounds has at most one strict bound for each entry time, so that many ticks always suffice.
     * Fewer are easier to read, and worth trying while a failure is cheap. */
    bool solved = false, strict = false;
    EACH(i, s.bounds)
        strict |= s.bounds.at[i].strict;
    for (int64_t ticks = strict && run->visits.count > CHEAP_RUN ? run->visits.count : 1; !solved;
         ticks += ticks < 4 ? 1 : ticks) {
        run->ticks_per_unit = ticks;
        solved = solve(&s, run);
        if (!solved && ticks >= run->visits.count) break;
    }
    arena_close(s.arena);
    return solved ? run : NULL;
}

TimedRun *time_edges(Arena *arena, const Automaton *pta, Values params, Ids edges) {
    TimedRun *run = try_to_time_edges(arena, pta, params, edges);
    if (!run) give_up(arena->budget, STATUS_INTERNAL, "no times fit the edges that were found");
    return run;
}
