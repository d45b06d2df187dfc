#include "core/runs/waypoints.h"

enum { LONGEST_PERIOD = 64, SHORTEST_LEAP = 5 };

static void add_step(Arena *arena, Waypoints *way, const Automaton *a, Id transition) {
    const Transition *t = &a->transitions.at[transition];
    Waypoint last = LAST(way->points);
    PUSH(arena, way->points,
         (Waypoint){.step = number_plus(arena, last.step, 1),
                    .value = t->op.relation ? last.value : number_plus(arena, last.value, t->op.value),
                    .state = t->to,
                    .transition = transition});
    spend(arena->budget, 4);
}

static void add_leg(Arena *arena, Waypoints *way, const Automaton *a, Leg leg) {
    EACH(i, leg.transitions)
        add_step(arena, way, a, leg.transitions.at[i]);
    if (!leg_repeats(leg)) return;
    Waypoint last = LAST(way->points);
    Number further = number_plus(arena, leg.times, -1);
    PUSH(arena, way->points,
         (Waypoint){.step = number_add(arena, last.step, number_times(arena, further, leg.transitions.count)),
                    .value = number_add(arena, last.value,
                                        number_multiply(arena, further, leg_effect(arena, a, leg))),
                    .state = last.state,
                    .transition = leg.transitions.count == 1 ? leg.transitions.at[0] : NONE,
                    .passes = further});
}

/* By visit: a hash of the SHORTEST_LEAP transitions from there on. It rules out nearly every period at once.
 */
static const uint64_t *openings_of(Arena *arena, const Run *run) {
    uint64_t *openings = NEW(arena, uint64_t, run->visits.count + 1);
    for (Id i = run->visits.count; i--;)
        openings[i] = (openings[i + 1] << (64 / SHORTEST_LEAP + 1)) + run->visits.at[i].transition;
    return openings;
}

/* Greedily: at each place, the period whose repeats skip most steps. */
static void add_visits(Arena *arena, Waypoints *way, const Automaton *a, const Run *run, Id begin, Id end,
                       Id in_full) {
    const Visit *visits = run->visits.at;
    const uint64_t *openings = openings_of(arena, run);
    while (begin < end) {
        Id period = 1, times = 1,
           longest = run->visits.count - 1 > in_full ? LESSER(end - begin - 1, (Id)LONGEST_PERIOD) : 0;
        for (Id p = 1; p <= longest; p++) {
            if (openings[begin] != openings[begin + p]) continue;
            if (p * times >= end - begin) break;
            Id matched = 0;
            while (begin + p + matched < end &&
                   visits[begin + matched].transition == visits[begin + p + matched].transition)
                matched++;
            spend(arena->budget, matched + 1);
            if (matched / p * p < SHORTEST_LEAP || matched / p * p <= (times - 1) * period) continue;
            period = p;
            times = matched / p + 1;
        }
        if (times == 1) {
            add_step(arena, way, a, visits[begin++].transition);
            continue;
        }
        Leg leg = {.times = number_of(arena, times)};
        for (Id i = 0; i < period; i++)
            PUSH(arena, leg.transitions, visits[begin + i].transition);
        add_leg(arena, way, a, leg);
        begin += period * times;
    }
}

Waypoints waypoints_of(Arena *arena, const Automaton *a, const Answer *answer, Id in_full) {
    const Run *run = answer->run;
    Waypoints way = {.loop = NONE};
    PUSH(arena, way.points, (Waypoint){.state = a->init, .transition = NONE});
    if (!run) {
        EACH(i, answer->long_run->legs) {
            if (i == answer->long_run->loop) way.loop = way.points.count - 1;
            add_leg(arena, &way, a, answer->long_run->legs.at[i]);
        }
        return way;
    }
    add_visits(arena, &way, a, run, 1, run->loop ? run->loop : run->visits.count, in_full);
    if (!run->loop) return way;
    way.loop = way.points.count - 1;
    add_visits(arena, &way, a, run, run->loop, run->visits.count, in_full);
    return way;
}

Ids answer_transitions(Arena *arena, const Answer *answer) {
    Ids taken = {0};
    for (Id i = 1; answer->run && i < answer->run->visits.count; i++)
        PUSH(arena, taken, answer->run->visits.at[i].transition);
    for (Id i = 1; answer->timed_run && i < answer->timed_run->visits.count; i++)
        PUSH(arena, taken, answer->timed_run->visits.at[i].transition);
    for (Id i = 0; answer->long_run && i < answer->long_run->legs.count; i++)
        EACH(j, answer->long_run->legs.at[i].transitions)
            PUSH(arena, taken, answer->long_run->legs.at[i].transitions.at[j]);
    return taken;
}
