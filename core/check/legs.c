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
