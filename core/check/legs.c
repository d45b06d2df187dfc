/* Checks a condensed run without unrolling it. */
#include "core/base/text.h"
#include "core/check/check.h"

typedef struct {
    Arena *arena;
    const Automaton *a;
    const LongRun *run;
    Id state;
    Number value;
} Cursor;

static Relation outcome_of(int order) {
    return order < 0 ? REL_LESS : order ? REL_GREATER : REL_EQUAL;
}

static bool can_pass(Cursor *c, Ids transitions) {
    EACH(i, transitions) {
        if (transitions.at[i] >= c->a->transitions.count) return false;
        const Transition *t = &c->a->transitions.at[transitions.at[i]];
        if (t->from != c->state) return false;
        c->state = t->to;
        if (t->op.relation) {
            Number bound =
                t->op.param == NONE ? number_of(c->arena, t->op.value) : c->run->params.at[t->op.param];
            if (outcome_of(number_order(c->value, bound)) != t->op.relation) return false;
        } else {
            c->value = number_plus(c->arena, c->value, t->op.value);
            if (c->value.negative) return false;
        }
    }
    return true;
}

/* The values at which a step can be taken form an interval. So if the first and the last pass of a loop can
 * be taken, all can. */
static bool can_take(Cursor *c, Leg leg) {
    Cursor start = *c;
    if (!leg.transitions.count || number_clamped(leg.times) < 1 || !can_pass(c, leg.transitions))
        return false;
    if (number_clamped(leg.times) == 1) return true;
    Number effect = number_subtract(c->arena, c->value, start.value);
    c->value = number_add(c->arena, start.value,
                          number_multiply(c->arena, effect, number_plus(c->arena, leg.times, -1)));
    return c->state == start.state && can_pass(c, leg.transitions);
}

static const char *loop_fault(const Cursor *start, const Cursor *end) {
    const LongRun *run = end->run;
    int drift = number_order(end->value, start->value);
    if (run->loop >= run->legs.count || drift < 0) return "its loop is empty or sinks";
    if (start->state != end->state) return "its loop does not close";
    if (!drift) return NULL;
    Leg leg = LAST(run->legs);
    if (run->loop + 1 != run->legs.count || number_clamped(leg.times) != 1)
        return "its loop climbs, and has loops inside";
    EACH(i, leg.transitions)
        if (end->a->transitions.at[leg.transitions.at[i]].op.relation & (REL_LESS | REL_EQUAL))
            return "its loop climbs, and has a test that fails higher up";
    return NULL;
}

const char *long_run_fault(Arena *arena, const Automaton *a, const LongRun *run) {
    if (run->params.count != a->params.count) return "it does not give every parameter a value";
    EACH(x, run->params)
        if (run->params.at[x].negative) return "a parameter is negative";
    Cursor here = {.arena = arena, .a = a, .run = run, .state = a->init}, loop = here;
    EACH(i, run->legs) {
        if (i == run->loop) loop = here;
        if (!can_take(&here, run->legs.at[i])) return format(arena, "its leg %u cannot be taken", i + 1);
    }
    return run->loop == NONE ? NULL : loop_fault(&loop, &here);
}

/* For a formula, the run is shrunk to one that lists ranks in the place of values: odd for one of the frozen
 * values, and even for all that lies between two of them. On such letters the formula is plain LTL, which
 * cannot count the repeats of a word beyond its own depth. */
typedef struct {
    Cursor at;
    Numbers frozen; /* Ascending. */
    int64_t most_passes;
    Run shrunk;
} Shrinking;

static void add_frozen(Shrinking *s, Number value) {
    EACH(i, s->frozen)
        if (!number_order(s->frozen.at[i], value)) return;
    PUSH(s->at.arena, s->frozen, value);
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
    Arena *arena = s->at.arena;
    Id rank = rank_of(s, value);
    int64_t stride = number_clamped(effect);
    if (!stride || rank == (stride > 0 ? 2 * s->frozen.count : 0)) return (Number){0};
    if (rank % 2 || stride > LARGEST_NUMBER || stride < -LARGEST_NUMBER) return number_of(arena, 1);
    Number distance = stride > 0 ? number_subtract(arena, s->frozen.at[rank / 2], value)
                                 : number_subtract(arena, value, s->frozen.at[rank / 2 - 1]);
    return number_plus(
        arena, number_quotient(arena, number_plus(arena, distance, -1), stride > 0 ? stride : -stride), 1);
}

/* Lists the next passes that all look alike, at most `left` unless that is 0. Gives their number, or 0 if
 * they never end: then the shrunk run ends with one of them as its loop. */
static Number shrink_passes(Shrinking *s, Ids transitions, Number left) {
    Arena *arena = s->at.arena;
    Cursor ahead = s->at;
    can_pass(&ahead, transitions);
    Number effect = number_subtract(arena, ahead.value, s->at.value), passes = left;
    Id first = s->shrunk.visits.count;
    ahead = s->at;
    EACH(i, transitions) {
        can_pass(&ahead, (Ids){.at = &transitions.at[i], .count = 1});
        PUSH(arena, s->shrunk.visits, (Visit){transitions.at[i], ahead.state, rank_of(s, ahead.value)});
        Number alike = passes_alike(s, ahead.value, effect);
        if (alike.count && (!passes.count || number_order(alike, passes) < 0)) passes = alike;
    }
    if (!passes.count) s->shrunk.loop = first;
    for (int64_t pass = LESSER(number_clamped(passes), s->most_passes); pass > 1; pass--)
        EACH(i, transitions) {
            Visit visit = s->shrunk.visits.at[first + i];
            PUSH(arena, s->shrunk.visits, visit);
            spend(arena->budget, 1);
        }
    s->at.state = ahead.state;
    s->at.value = number_add(arena, s->at.value, number_multiply(arena, effect, passes));
    return passes;
}

bool long_run_shows(Arena *arena, const Automaton *a, const LongRun *run, const Formula *sentence,
                    bool truth) {
    if (run->loop == NONE) return false;
    Shrinking s = {.at = {.arena = arena, .a = a, .run = run, .state = a->init},
                   .most_passes = (int64_t)sentence->depth + 2};
    EACH(i, run->frozen)
        add_frozen(&s, run->frozen.at[i]);
    PUSH(arena, s.shrunk.visits, (Visit){NONE, a->init, rank_of(&s, s.at.value)});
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
