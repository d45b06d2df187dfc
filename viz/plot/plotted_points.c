#include "viz/plot/plotted_points.h"

#include "core/ask/frozen.h"

enum { MOST_STEPS_IN_FULL = 32, LONGEST_PERIOD = 64, SHORTEST_LEAP = 5 };

static void add_step(Arena *arena, Itinerary *way, const Automaton *a, Id transition) {
    const Transition *t = &a->transitions.at[transition];
    Waypoint last = LAST(way->points);
    PUSH(arena, way->points,
         (Waypoint){.step = number_plus(arena, last.step, 1),
                    .value = t->op.relation ? last.value : number_plus(arena, last.value, t->op.value),
                    .state = t->to,
                    .transition = transition});
    spend(arena->budget, 4);
}

static void add_leg(Arena *arena, Itinerary *way, const Automaton *a, Leg leg) {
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

/* Greedily: at each place, the period whose repeats skip most steps. */
static void add_visits(Arena *arena, Itinerary *way, const Automaton *a, const Run *run, Id begin, Id end) {
    const Visit *visits = run->visits.at;
    while (begin < end) {
        Id period = 1, times = 1;
        for (Id p = 1;
             run->visits.count > MOST_STEPS_IN_FULL && p <= LONGEST_PERIOD && p * times < end - begin; p++) {
            Id matched = 0;
            while (begin + p + matched < end &&
                   visits[begin + matched].transition == visits[begin + p + matched].transition)
                matched++;
            spend(arena->budget, matched + 1);
            if (matched / p * p < SHORTEST_LEAP || matched / p * p <= (times - 1) * period) continue;
            period = p;
            times = matched / p + 1;
        }
        Leg leg = {.times = number_of(arena, times)};
        for (Id i = 0; i < period; i++)
            PUSH(arena, leg.transitions, visits[begin + i].transition);
        add_leg(arena, way, a, leg);
        begin += period * times;
    }
}

Itinerary itinerary_of(Arena *arena, const Question *question, const Answer *answer) {
    const Automaton *a = question->automaton;
    const Run *run = answer->run;
    const LongRun *legs = answer->long_run;
    Itinerary way = {.loop = NONE};
    PUSH(arena, way.points, (Waypoint){.state = a->init, .transition = NONE});
    EACH(x, a->params)
        PUSH(arena, way.levels, (PlotLevel){name_of(&a->params, x), answer_value(arena, answer, x), false});
    if (!run) {
        EACH(i, legs->legs) {
            if (i == legs->loop) way.loop = way.points.count - 1;
            add_leg(arena, &way, a, legs->legs.at[i]);
        }
        EACH(i, legs->frozen)
            PUSH(arena, way.levels, (PlotLevel){"register", legs->frozen.at[i], true});
        return way;
    }
    add_visits(arena, &way, a, run, 1, run->loop ? run->loop : run->visits.count);
    if (!run->loop) return way;
    way.loop = way.points.count - 1;
    add_visits(arena, &way, a, run, run->loop, run->visits.count);
    FrozenValues frozen = frozen_values(arena, question, run);
    EACH(i, frozen)
        PUSH(arena, way.levels, (PlotLevel){frozen.at[i].name, number_of(arena, frozen.at[i].value), true});
    return way;
}
