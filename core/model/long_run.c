#include "core/model/long_run.h"

#include <stdlib.h>
#include <string.h>

Number leg_effect(Arena *arena, const Automaton *a, Leg leg) {
    Number effect = {0};
    EACH(i, leg.transitions) {
        Op op = a->transitions.at[leg.transitions.at[i]].op;
        if (!op.relation) effect = number_plus(arena, effect, op.value);
    }
    return effect;
}

void leg_unroll(Arena *arena, Leg leg, Ids *steps) {
    for (int64_t pass = number_clamped(leg.times); pass; pass--)
        EACH(i, leg.transitions)
            PUSH(arena, *steps, leg.transitions.at[i]);
}

Number long_run_steps(Arena *arena, const LongRun *run) {
    Number steps = {0};
    EACH(i, run->legs)
        steps = number_add(arena, steps,
                           number_times(arena, run->legs.at[i].times, run->legs.at[i].transitions.count));
    return steps;
}

Number long_run_drift(Arena *arena, const Automaton *a, const LongRun *run) {
    Number drift = {0};
    for (Id i = run->loop; i < run->legs.count; i++)
        drift =
            number_add(arena, drift,
                       number_multiply(arena, run->legs.at[i].times, leg_effect(arena, a, run->legs.at[i])));
    return drift;
}

static void add_moduli(Arena *arena, Values *moduli, Values sizes) {
    EACH(i, sizes) {
        Id place = 0;
        while (place < moduli->count && moduli->at[place] != sizes.at[i])
            place++;
        if (place == moduli->count && sizes.at[i] > 1 && sizes.at[i] <= LARGEST_NUMBER)
            PUSH(arena, *moduli, sizes.at[i]);
    }
}

Values long_run_moduli(Arena *arena, const Automaton *a, const LongRun *run, Id param) {
    Values moduli = {0}, since_test = {0};
    Id tested = NONE;
    EACH(i, run->legs) {
        Leg leg = run->legs.at[i];
        if (leg_repeats(leg)) PUSH(arena, since_test, llabs(number_clamped(leg_effect(arena, a, leg))));
        EACH(j, leg.transitions) {
            Op op = a->transitions.at[leg.transitions.at[j]].op;
            if (op.relation != REL_EQUAL) continue;
            if (op.param == param || tested == param) add_moduli(arena, &moduli, since_test);
            since_test.count = 0;
            tested = op.param;
        }
    }
    values_sort(&moduli);
    return moduli;
}

/* Single steps wait in `plain`, where a loop before or after them can claim them. */
typedef struct {
    Arena *arena;
    LongRun *run;
    Id sealed; /* The legs before this one may not grow. */
    Ids plain;
} Tidying;

static void lengthen_last_loop(Tidying *t) {
    if (t->run->legs.count == t->sealed || !t->plain.count) return;
    Leg *last = &LAST(t->run->legs);
    Id length = last->transitions.count, taken = 0;
    while (t->plain.count - taken >= length &&
           !memcmp(t->plain.at + taken, last->transitions.at, length * sizeof(Id)))
        taken += length;
    ASSUME(length > 0);
    last->times = number_plus(t->arena, last->times, taken / length);
    t->plain.count -= taken;
    memmove(t->plain.at, t->plain.at + taken, t->plain.count * sizeof(Id));
}

static void add_plain_leg(Tidying *t) {
    if (t->plain.count)
        PUSH(t->arena, t->run->legs, (Leg){ids_copy(t->arena, t->plain), number_of(t->arena, 1)});
    t->plain.count = 0;
}

static bool takes(Leg leg, Ids transitions) {
    return leg.transitions.count == transitions.count &&
           !memcmp(leg.transitions.at, transitions.at, transitions.count * sizeof(Id));
}

/* u v (u v)^k = (u v)^(k + 1), and v (u v)^k = (v u)^k v. */
static void add_loop(Tidying *t, Leg leg) {
    lengthen_last_loop(t);
    Id length = leg.transitions.count, claimed = 0;
    for (; t->plain.count && LAST(t->plain) == leg.transitions.at[length - 1 - claimed % length]; claimed++)
        t->plain.count--;
    add_plain_leg(t);
    ASSUME(length > 0);
    Ids turned = {0};
    for (Id i = 0; i < length; i++)
        PUSH(t->arena, turned, leg.transitions.at[(i + length - claimed % length) % length]);
    Number times = number_plus(t->arena, leg.times, claimed / length);
    if (t->run->legs.count > t->sealed && takes(LAST(t->run->legs), turned))
        LAST(t->run->legs).times = number_add(t->arena, LAST(t->run->legs).times, times);
    else
        PUSH(t->arena, t->run->legs, (Leg){turned, times});
    for (Id i = length - claimed % length; i < length; i++)
        PUSH(t->arena, t->plain, leg.transitions.at[i]);
}

static void seal(Tidying *t) {
    lengthen_last_loop(t);
    add_plain_leg(t);
    t->sealed = t->run->legs.count;
}

/* u v (w v)^omega = u (v w)^omega. */
static void start_loop_early(LongRun *run) {
    for (; run->loop && run->loop < run->legs.count; run->loop--, run->legs.count--) {
        Leg before = run->legs.at[run->loop - 1], last = LAST(run->legs);
        if (!takes(before, last.transitions) || number_order(before.times, last.times)) return;
    }
}

LongRun *long_run_tidied(Arena *arena, const LongRun *run) {
    Tidying t = {.arena = arena, .run = NEW(arena, LongRun, 1)};
    *t.run = (LongRun){.params = run->params, .frozen = run->frozen, .loop = NONE};
    EACH(i, run->legs) {
        Leg leg = run->legs.at[i];
        if (i == run->loop) {
            seal(&t);
            t.run->loop = t.sealed;
        }
        spend(arena->budget, 1 + leg.transitions.count);
        if (leg.transitions.count && leg_repeats(leg))
            add_loop(&t, leg);
        else
            EACH(j, leg.transitions)
                PUSH(arena, t.plain, leg.transitions.at[j]);
    }
    seal(&t);
    start_loop_early(t.run);
    return t.run;
}

static bool stays_low(const Automaton *a, Ids steps, int64_t *value) {
    for (Id i = 0; i < steps.count && *value <= HIGHEST_VALUE; i++) {
        Op op = a->transitions.at[steps.at[i]].op;
        *value += op_effect(op);
    }
    return *value <= HIGHEST_VALUE;
}

Run *long_run_listed(Arena *arena, const Automaton *a, const LongRun *run, int64_t most) {
    if (number_clamped(long_run_steps(arena, run)) > most) return NULL;
    Values params = {0};
    EACH(x, run->params) {
        PUSH(arena, params, number_clamped(run->params.at[x]));
        if (LAST(params) > LARGEST_NUMBER) return NULL;
    }
    Ids parts[2] = {{0}, {0}};
    EACH(i, run->legs)
        leg_unroll(arena, run->legs.at[i], &parts[i >= run->loop]);
    int64_t value = 0;
    if (!stays_low(a, parts[0], &value) || !stays_low(a, parts[1], &value)) return NULL;
    Run *listed = run_along(arena, a, params, parts[0], parts[1]);
    run_shorten(listed);
    return listed;
}

static Numbers numbers_copy(Arena *arena, Numbers numbers) {
    OWN(arena, numbers);
    EACH(i, numbers)
        numbers.at[i] = number_copy(arena, numbers.at[i]);
    return numbers;
}

LongRun *long_run_copy(Arena *arena, const LongRun *run) {
    LongRun *copy = COPY(arena, LongRun, run, 1);
    copy->params = numbers_copy(arena, run->params);
    copy->frozen = numbers_copy(arena, run->frozen);
    OWN(arena, copy->legs);
    EACH(i, run->legs)
        copy->legs.at[i] =
            (Leg){ids_copy(arena, run->legs.at[i].transitions), number_copy(arena, run->legs.at[i].times)};
    return copy;
}
