/* A formula on a condensed run. The run is shrunk to one that lists ranks in the place of values: odd for one
 * of the frozen values, and even for all that lies between two of them. On such letters the formula is plain
 * LTL, which cannot count the repeats of a word beyond its own depth. */
#include "core/check/check.h"

typedef struct {
    Arena *arena;
    const Automaton *a;
    Number value;   /* At the end of what has been shrunk. */
    Numbers frozen; /* Ascending. */
    int64_t most_passes;
    Run shrunk;
} Shrinking;

static void add_frozen(Shrinking *s, Number value) {
    EACH(i, s->frozen)
        if (!number_order(s->frozen.at[i], value)) return;
    PUSH(s->arena, s->frozen, value);
    for (Id i = s->frozen.count - 1; i && number_order(s->frozen.at[i - 1], value) > 0; i--) {
        s->frozen.at[i] = s->frozen.at[i - 1];
        s->frozen.at[i - 1] = value;
    }
}

static Id rank_of(const Shrinking *s, Number value) {
    Id rank = 0;
    EACH(i, s->frozen)
        rank += (Id)(1 + number_order(value, s->frozen.at[i]));
    return rank;
}

/* How many of value, value + effect, ... have one rank; 0 if all have. */
static Number passes_alike(const Shrinking *s, Number value, Number effect) {
    Arena *arena = s->arena;
    Id rank = rank_of(s, value);
    if (!effect.count || rank == (effect.negative ? 0 : 2 * s->frozen.count)) return (Number){0};
    if (rank % 2) return number_of(arena, 1);
    Number distance = effect.negative ? number_subtract(arena, value, s->frozen.at[rank / 2 - 1])
                                      : number_subtract(arena, s->frozen.at[rank / 2], value);
    effect.negative = false;
    return number_plus(arena, number_divide(arena, number_plus(arena, distance, -1), effect), 1);
}

/* Lists the next passes that all look alike, at most `left` unless that is 0. Gives their number, or 0 if
 * they never end: then the shrunk run ends with one of them as its loop. */
static Number shrink_passes(Shrinking *s, Ids transitions, Number left) {
    Arena *arena = s->arena;
    Number effect = leg_effect(arena, s->a, (Leg){.transitions = transitions}), value = s->value,
           passes = left;
    Id first = s->shrunk.visits.count;
    EACH(i, transitions) {
        const Transition *t = &s->a->transitions.at[transitions.at[i]];
        if (!t->op.relation) value = number_plus(arena, value, t->op.value);
        PUSH(arena, s->shrunk.visits, (Visit){transitions.at[i], t->to, rank_of(s, value)});
        Number alike = passes_alike(s, value, effect);
        if (alike.count && (!passes.count || number_order(alike, passes) < 0)) passes = alike;
    }
    if (!passes.count) s->shrunk.loop = first;
    for (int64_t pass = LESSER(number_clamped(passes), s->most_passes); pass > 1; pass--)
        EACH(i, transitions) {
            Visit visit = s->shrunk.visits.at[first + i];
            PUSH(arena, s->shrunk.visits, visit);
            spend(arena->budget, 1);
        }
    s->value = number_add(arena, s->value, number_multiply(arena, effect, passes));
    return passes;
}

bool long_run_shows(Arena *arena, const Automaton *a, const LongRun *run, const Formula *sentence,
                    bool truth) {
    if (run->loop == NONE) return false;
    Shrinking s = {.arena = arena, .a = a, .most_passes = (int64_t)sentence->depth + 2};
    EACH(i, run->frozen)
        add_frozen(&s, run->frozen.at[i]);
    PUSH(arena, s.shrunk.visits, (Visit){NONE, a->init, rank_of(&s, s.value)});
    bool climbs = long_run_drift(arena, a, run).count > 0;
    EACH(i, run->legs) {
        Leg leg = run->legs.at[i];
        if (i == run->loop && climbs) {
            while (!s.shrunk.loop)
                shrink_passes(&s, leg.transitions, (Number){0});
            break;
        }
        if (i == run->loop) s.shrunk.loop = s.shrunk.visits.count;
        for (Number left = leg.times; left.count;)
            left = number_subtract(arena, left, shrink_passes(&s, leg.transitions, left));
    }
    return ranks_show(arena, a, &s.shrunk, sentence, truth);
}
