#include "core/reduce/timed/shapes_text.h"

#include "core/syntax/print.h"

const char *clock_text(const Clocks *c, Id clock) {
    return name_text(c->arena, name_of(&c->a->clocks, clock));
}

static const char *test_text(const Clocks *c, ClockTest test) {
    return guard_text(c->arena, c->a, (Guard){.at = &test, .count = 1});
}

static void add_fraction_order(Text *text, const Clocks *c, const ClockReading shape[]) {
    Text order = {.arena = c->arena};
    Id count = 0;
    for (int64_t rank = 1; rank <= c->a->clocks.count; rank++) {
        const char *before = " < ";
        EACH(x, c->a->clocks) {
            if (shape[x].rank != rank) continue;
            text_add(&order, "%s%s", count++ ? before : "", clock_text(c, x));
            before = " = ";
        }
    }
    if (count > 1) text_add(text, ", fractions %s", order.bytes);
}

static const char *reading_text(const Clocks *c, Id location, const ClockReading shape[], Id x) {
    const char *name = clock_text(c, x);
    if (x == c->counter) return format(c->arena, shape[x].rank ? "%s not whole" : "%s whole", name);
    if (shape[x].whole == ABOVE)
        return format(c->arena, "%s > %" PRId64, name, shape_ceiling(c, location, x));
    if (!shape[x].rank) return format(c->arena, "%s = %" PRId64, name, shape[x].whole);
    return format(c->arena, "%" PRId64 " < %s < %" PRId64, shape[x].whole, name, shape[x].whole + 1);
}

static const char *readings_text(const Clocks *c, Id location, const ClockReading shape[],
                                 bool with_counter) {
    Text text = {.arena = c->arena};
    EACH(x, c->a->clocks) {
        if (x == c->counter ? !with_counter : shape_ceiling(c, location, x) == UNTESTED) continue;
        text_separate(&text, ", ");
        text_put(&text, reading_text(c, location, shape, x));
    }
    add_fraction_order(&text, c, shape);
    return text_string(&text);
}

const char *shape_text(const Clocks *c, Id location, const ClockReading shape[]) {
    return readings_text(c, location, shape, c->strict);
}

const char *other_clocks_text(const Clocks *c, Id location, const ClockReading shape[]) {
    return readings_text(c, location, shape, false);
}

const char *shape_suffix(const Clocks *c, Id location, const ClockReading shape[]) {
    Text text = {.arena = c->arena};
    EACH(x, c->a->clocks) {
        if (x == c->counter ? !shape[x].rank : shape_ceiling(c, location, x) == UNTESTED) continue;
        text_add(&text, "_%s", name_of(&c->a->clocks, x));
        if (shape[x].whole == ABOVE)
            text_put(&text, "big");
        else if (x != c->counter)
            text_add(&text, "%" PRId64, shape[x].whole);
        for (int64_t primes = 0; primes < shape[x].rank; primes++)
            text_put(&text, "'");
    }
    return text_string(&text);
}

const char *delay_text(const Clocks *c, const ClockReading shape[], bool counts) {
    Arena *arena = c->arena;
    const char *counter = clock_text(c, c->counter);
    if (!c->strict)
        return format(arena, "One unit of time passes, so the counter goes up by 1 with %s.", counter);
    int64_t last = 0;
    Strings whole = {0}, next = {0};
    EACH(x, c->a->clocks)
        last = GREATER(last, shape[x].rank);
    EACH(x, c->a->clocks) {
        if (shape[x].whole != ABOVE && !shape[x].rank) PUSH(arena, whole, clock_text(c, x));
        if (shape[x].whole != ABOVE && shape[x].rank == last) PUSH(arena, next, clock_text(c, x));
    }
    if (whole.count)
        return format(arena,
                      "A moment passes, and %s %s no longer whole. No clock reaches a new number, so the "
                      "counter stays.",
                      joined(arena, whole, " and ", 6), whole.count > 1 ? "are" : "is");
    return format(arena,
                  "Time passes until the next clock is whole: that is %s%s. So the counter, which is %s "
                  "rounded down, %s.",
                  joined(arena, next, " together with ", 6),
                  last > 1 ? ", whose fraction is the largest" : "", counter,
                  counts ? "goes up by 1" : "stays");
}

const char *failure_text(const Clocks *c, Id location, const ClockReading shape[], Guard guard) {
    Guard tests = {0};
    ClockTest *test = guard.at;
    while (shape_guard(c->arena, c, shape, (Guard){.at = test, .count = 1}, &tests))
        test++;
    bool never =
        test->clock == c->counter && test->param == NONE && test->offset <= 0 && !shape[test->clock].rank;
    return format(c->arena, "%s is false with %s", test_text(c, *test),
                  never ? format(c->arena, "any %s", clock_text(c, test->clock))
                        : reading_text(c, location, shape, test->clock));
}

static const char *offset_text(const Clocks *c, ClockTest asked) {
    if (asked.param == NONE || !asked.offset) return "";
    int64_t k = asked.offset < 0 ? -asked.offset : asked.offset;
    const char *text = format(
        c->arena,
        " A test has no offset, so the counter goes %s by %" PRId64 ", is compared with %s, and goes back.",
        asked.offset < 0 ? "up" : "down", k, name_text(c->arena, name_of(&c->a->params, asked.param)));
    if (asked.offset < 0 || !(asked.relation & REL_LESS)) return text;
    return format(c->arena,
                  "%s Below %" PRId64
                  " it cannot go down that far, but there the test holds anyway: hence <%" PRId64 ".",
                  text, k, k);
}

const char *tests_text(const Clocks *c, Id location, const ClockReading shape[], Guard guard) {
    Text text = {.arena = c->arena};
    Guard asked = {0};
    EACH(i, guard) {
        ClockTest test = guard.at[i];
        shape_guard(c->arena, c, shape, (Guard){.at = &test, .count = 1}, &asked);
        text_add(&text, " The test %s ", test_text(c, test));
        if (!asked.count && test.clock == c->counter && !shape[test.clock].rank)
            text_put(&text, "always holds.");
        else if (!asked.count && same(test_text(c, test), reading_text(c, location, shape, test.clock)))
            text_put(&text, "holds, as the state shows.");
        else if (!asked.count)
            text_add(&text, "holds with %s.", reading_text(c, location, shape, test.clock));
        else if (asked.at[0].relation == test.relation)
            text_add(&text, "is asked of the counter.%s", offset_text(c, asked.at[0]));
        else
            text_add(&text,
                     "is asked of the counter with %s, because %s lies strictly between the counter and the "
                     "next number.%s",
                     relation_text(asked.at[0].relation), clock_text(c, test.clock),
                     offset_text(c, asked.at[0]));
    }
    return text_string(&text);
}
