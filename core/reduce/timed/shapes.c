#include "core/reduce/timed/shapes.h"

#include "core/syntax/print.h"

static const char *use_text(const Clocks *c, ClockUse use) {
    const char *test = guard_text(c->arena, c->a, (Guard){.at = &use.test, .count = 1}),
               *from = shortened(c->arena, state_text(c->arena, c->a, use.location), 60);
    if (use.edge == NONE) return format(c->arena, "`%s` in the invariant of %s", test, from);
    return format(c->arena, "`%s` on %s -> %s", test, from,
                  shortened(c->arena, state_text(c->arena, c->a, c->a->transitions.at[use.edge].to), 60));
}

static _Noreturn void reject_two_clocks(const Clocks *c, ClockUses uses, ClockUse first, ClockUse second) {
    Arena *arena = c->arena;
    Values example = question_values(arena, c->question);
    EACH(i, uses)
        if (uses.at[i].test.clock != first.test.clock && test_is_open(c->question, uses.at[i].test))
            example.at[uses.at[i].test.param] = 1;
    const char *fix = format(arena,
                             "fix parameters until one such clock is left, as in %s[%s]. The paper covers "
                             "one parametric clock; with three, reachability is undecidable, and with two it "
                             "is known to be decidable only for a single parameter",
                             name_text(arena, c->a->name), values_text(arena, &c->a->params, example));
    reject(arena->budget, NOWHERE, fix, "the clocks %s and %s are both parametric: %s, and %s",
           name_text(arena, name_of(&c->a->clocks, first.test.clock)),
           name_text(arena, name_of(&c->a->clocks, second.test.clock)), use_text(c, first),
           use_text(c, second));
}

/* With no open parameter any clock will do, and the one with the largest constant saves the most states. */
static void choose_counter(Clocks *c, ClockUses uses) {
    const ClockUse *open = NULL, *best = NULL;
    EACH(i, uses) {
        const ClockUse *use = &uses.at[i];
        bool parametric = use->test.param != NONE;
        if (test_is_open(c->question, use->test) && open && open->test.clock != use->test.clock)
            reject_two_clocks(c, uses, *open, *use);
        if (test_is_open(c->question, use->test) && !open) open = use;
        if (!best || (parametric == (best->test.param != NONE)
                          ? test_bound(c->question, use->test) > test_bound(c->question, best->test)
                          : parametric))
            best = use;
    }
    c->counter = open ? open->test.clock : best ? best->test.clock : NONE;
}

Clocks clocks_of(Arena *arena, const Question *question) {
    Clocks c = {.arena = arena, .question = question, .a = question->automaton};
    ClockUses uses = clock_uses(arena, c.a);
    choose_counter(&c, uses);
    c.ceilings = clock_ceilings(arena, question, 0);
    EACH(i, uses)
        if (!(uses.at[i].test.relation & REL_EQUAL) && !c.strict) c.strict = &uses.at[i].test;
    return c;
}

void shape_settle(const Clocks *c, Id location, ClockReading shape[]) {
    EACH(x, c->a->clocks) {
        int64_t ceiling = shape_ceiling(c, location, x);
        bool beyond = shape[x].whole > ceiling || (shape[x].whole == ceiling && shape[x].rank);
        if (x != c->counter && beyond) shape[x] = (ClockReading){ABOVE, 0};
    }
    for (int64_t rank = 1;; rank++) {
        spend(c->arena->budget, 1 + c->a->clocks.count / 8);
        int64_t next = INT64_MAX;
        EACH(x, c->a->clocks)
            if (shape[x].rank >= rank) next = LESSER(next, shape[x].rank);
        if (next == INT64_MAX) return;
        EACH(x, c->a->clocks)
            if (shape[x].rank == next) shape[x].rank = rank;
    }
}

bool shape_delay(const Clocks *c, ClockReading shape[]) {
    bool some_whole = false, counts = false;
    int64_t last = 0;
    EACH(x, c->a->clocks) {
        some_whole |= shape[x].whole != ABOVE && !shape[x].rank;
        last = GREATER(last, shape[x].rank);
    }
    EACH(x, c->a->clocks) {
        if (shape[x].whole == ABOVE) continue;
        if (c->strict && some_whole) {
            shape[x].rank++;
        } else if (shape[x].rank == last) {
            shape[x] = (ClockReading){x == c->counter ? 0 : shape[x].whole + 1, 0};
            counts |= x == c->counter;
        }
    }
    return counts;
}

bool shape_guard(Arena *arena, const Clocks *c, const ClockReading shape[], Guard guard, Guard *tests) {
    tests->count = 0;
    EACH(i, guard) {
        ClockTest test = guard.at[i];
        ClockReading reading = shape[test.clock];
        if (test.clock != c->counter) {
            Relation outcome =
                reading.whole == ABOVE ? REL_GREATER : compare(reading.whole, test_bound(c->question, test));
            if (!(test.relation & (outcome == REL_EQUAL && reading.rank ? REL_GREATER : outcome)))
                return false;
            continue;
        }
        /* Strictly between n and n + 1, the clock is below b if n < b, and above it if n >= b. */
        if (reading.rank)
            test.relation =
                (test.relation & REL_LESS) | (test.relation & REL_GREATER ? REL_EQUAL | REL_GREATER : 0);
        Relation possible = test.param != NONE || test.offset > 0 ? REL_ANY
                            : test.offset < 0                     ? REL_GREATER
                                                                  : REL_EQUAL | REL_GREATER;
        test.relation &= possible;
        if (!test.relation) return false;
        if (test.relation != possible) PUSH(arena, *tests, test);
    }
    return true;
}
