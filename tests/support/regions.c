#include "tests/support/regions.h"

enum { MOST_CLOCKS = 4, UNIT = 4 * (MOST_CLOCKS + 1) };

PtaShape random_pta_shape(Random *random) {
    unsigned locations = 2 + random_below(random, 4), params = 1 + random_below(random, 2),
             clocks = 1 + random_below(random, 3);
    return (PtaShape){locations, params, clocks, .strict = random_below(random, 3) > 0};
}

static void add_test(Text *text, Random *random, PtaShape shape, bool invariant) {
    static const char *const relations[] = {"<=", "=", ">=", "<", ">"};
    unsigned clock = random_below(random, shape.clocks),
             relation = random_below(random, shape.strict ? 5 : 3);
    if (invariant && random_below(random, 5)) relation = relation < 3 ? 0 : 3;
    text_add(text, "%c %s ", "cde"[clock], relations[relation]);
    if ((clock && !shape.all_parametric) || !random_below(random, 4)) {
        text_add(text, "%u", random_below(random, 4));
        return;
    }
    text_add(text, "%c", "xy"[random_below(random, shape.params)]);
    unsigned offset = random_below(random, 8);
    if (offset < 4) text_add(text, " %c %u", "+-"[offset % 2], 1 + offset / 2);
}

static void add_edge(Text *text, Random *random, PtaShape shape, unsigned from, unsigned to) {
    text_add(text, "l%u -> l%u : ", from, to);
    for (unsigned tests = random_below(random, 3); tests; tests--) {
        add_test(text, random, shape, false);
        text_put(text, tests > 1 ? " & " : "");
    }
    const char *before = " reset ";
    for (unsigned clock = 0; clock < shape.clocks; clock++) {
        if (random_below(random, 3)) continue;
        text_add(text, "%s%c", before, "cde"[clock]);
        before = ", ";
    }
    text_put(text, "\n");
}

const char *random_pta(Arena *arena, Random *random, PtaShape shape) {
    Text text = {.arena = arena};
    text_add(&text, "pta A\nclock %.*s\nparam %.*s\n", 2 * (int)shape.clocks, "c d e ", 2 * (int)shape.params,
             "x y ");
    for (unsigned l = 0; l + 1 < shape.locations; l++)
        add_edge(&text, random, shape, l, l + 1);
    for (unsigned extra = random_below(random, 4); extra; extra--) {
        unsigned from = random_below(random, shape.locations);
        add_edge(&text, random, shape, from, random_below(random, from + 1));
    }
    for (unsigned l = 0; l < shape.locations; l++) {
        if (random_below(random, 3)) continue;
        text_add(&text, "invariant l%u : ", l);
        add_test(&text, random, shape, true);
        text_put(&text, "\n");
    }
    return text_string(&text);
}

/* Clocks are in UNITs. Distinct fractions are 4, 8, 12, ..., which leaves room for small delays. */
typedef struct {
    int64_t location, clocks[MOST_CLOCKS];
} Point;

typedef struct {
    Arena *arena;
    const Automaton *a;
    Values values;
    int64_t ceiling; /* Beyond every bound. */
    Table points;
} Regions;

static int64_t bound_of(const Regions *r, ClockTest test) {
    return UNIT * (test.offset + (test.param == NONE ? 0 : r->values.at[test.param]));
}

static bool holds(const Regions *r, Guard guard, Point p) {
    EACH(i, guard)
        if (!(compare(p.clocks[guard.at[i].clock], bound_of(r, guard.at[i])) & guard.at[i].relation))
            return false;
    return true;
}

static void visit(Regions *r, Point p) {
    if (!holds(r, r->a->states.at[p.location].invariant, p)) return;
    bool taken[UNIT] = {0};
    EACH(c, r->a->clocks) {
        p.clocks[c] = LESSER(p.clocks[c], r->ceiling);
        taken[p.clocks[c] % UNIT] = true;
    }
    EACH(c, r->a->clocks) {
        int64_t fraction = p.clocks[c] % UNIT;
        p.clocks[c] -= fraction;
        for (; fraction; fraction--)
            p.clocks[c] += taken[fraction] ? 4 : 0;
    }
    table_add(r->arena, &r->points, &p, sizeof p);
}

/* Just off a whole number if a clock is on one, and otherwise up to the next. */
static Point delayed(const Regions *r, Point p) {
    int64_t delay = UNIT;
    EACH(c, r->a->clocks) {
        int64_t fraction = p.clocks[c] % UNIT;
        if (p.clocks[c] < r->ceiling) delay = LESSER(delay, fraction ? UNIT - fraction : 1);
    }
    EACH(c, r->a->clocks)
        p.clocks[c] += delay;
    return p;
}

static void raise_ceiling(Regions *r, Guard guard) {
    EACH(i, guard)
        r->ceiling = GREATER(r->ceiling, bound_of(r, guard.at[i]) + UNIT);
}

const bool *reached_in_regions(Arena *arena, const Automaton *pta, Values values) {
    ASSUME(pta->clocks.count <= MOST_CLOCKS);
    bool *reached = NEW(arena, bool, pta->states.count);
    Regions r = {.arena = arena_open(arena), .a = pta, .values = values, .ceiling = UNIT};
    EACH(l, pta->states)
        raise_ceiling(&r, pta->states.at[l].invariant);
    EACH(i, pta->transitions)
        raise_ceiling(&r, pta->transitions.at[i].timing->guard);
    visit(&r, (Point){.location = pta->init});
    EACH(i, r.points) {
        Point p = *(const Point *)r.points.at[i].key;
        reached[p.location] = true;
        visit(&r, delayed(&r, p));
        EACH(j, pta->transitions) {
            const Transition *t = &pta->transitions.at[j];
            if (t->from != p.location || !holds(&r, t->timing->guard, p)) continue;
            Point next = p;
            next.location = t->to;
            EACH(k, t->timing->resets)
                next.clocks[t->timing->resets.at[k]] = 0;
            visit(&r, next);
        }
    }
    arena_close(r.arena);
    return reached;
}
