#include "core/import/imitator/prelude.h"

#include "core/model/clock_uses.h"
#include "core/syntax/print.h"

typedef struct {
    Arena *arena;
    const ImiModel *model;
    const ImiStart *start;
    Automaton *pta;
    Ids free; /* The leaders of the clocks whose first value is open, and matters. */
    Table added;
    Ids states; /* By entry of `added`. */
} Prelude;

const char *imi_fresh_name(Arena *arena, const Automaton *pta, const char *name) {
    for (const char *tried = NULL; !tried || !same(tried, name);) {
        tried = name;
        name = name_fresh(arena, name_fresh(arena, name, &pta->state_names, &pta->props), &pta->clocks,
                          &pta->params);
    }
    return name;
}

const char *imi_compact_text(Arena *arena, const ImiModel *model, Linear sum) {
    Text text = {.arena = arena};
    for (const char *at = linear_text(arena, &model->params, sum); *at; at++)
        if (*at != ' ') text_bytes(&text, at, 1);
    return text_string(&text);
}

const char *imi_case_text(Arena *arena, const ImiModel *model, const ImiSplit *d, ImiRange range) {
    const char *name = imi_compact_text(arena, model, d->sum);
    if (range.least == range.most) return format(arena, "%s=%" PRId64, name, range.least);
    if (range.most == IMI_UNBOUNDED) return format(arena, "%s>=%" PRId64, name, range.least);
    if (range.least == -IMI_UNBOUNDED) return format(arena, "%s<=%" PRId64, name, range.most);
    return format(arena, "%" PRId64 "<=%s<=%" PRId64, range.least, name, range.most);
}

static bool says_nothing(ClockTest test) {
    return !test.linear && test.param == NONE && test.relation == (REL_GREATER | REL_EQUAL) &&
           test.offset <= 0;
}

static bool is_never_negative(Linear sum) {
    EACH(i, sum)
        if (sum.at[i].factor.numerator < 0) return false;
    return sum.constant.numerator >= 0;
}

/* In IMITATOR a clock without a lower bound may start below 0, which no clock of a pta can. */
static void find_free_clocks(Prelude *p, ImiEntries entries) {
    const ImiStart *start = p->start;
    bool *matters = NEW(p->arena, bool, p->model->clocks.count),
         *natural = NEW(p->arena, bool, p->model->clocks.count);
    Arena *scratch = arena_open(p->arena);
    const int64_t *ceilings = clock_ceilings(scratch, &(Question){.automaton = p->pta}, 0);
    EACH(i, entries)
        EACH(c, p->model->clocks)
            matters[start->leader[c]] |=
                !start->fixed[c] &&
                ceilings[(size_t)entries.at[i].state * p->pta->clocks.count + c] != UNTESTED;
    arena_close(scratch);
    EACH(i, start->guard) {
        ClockTest test = start->guard.at[i];
        matters[start->leader[test.clock]] |= !says_nothing(test);
        natural[start->leader[test.clock]] |=
            !(test.relation & REL_LESS) && is_never_negative(test_linear(p->arena, test));
    }
    EACH(c, p->model->clocks) {
        const char *name = name_of(&p->model->clocks, c);
        if (matters[c] && !natural[c])
            reject(p->arena->budget, p->model->symbols.at[name_find(&p->model->symbol_names, name)].span,
                   format(p->arena, "add %s = 0, or %s >= 0, to `init`", name, name),
                   "the clock %s may start below 0, as `init` gives it no lower bound", name);
        if (matters[c]) PUSH(p->arena, p->free, c);
    }
}

/* The clock that tests these parameters anyway, so that no further one becomes parametric. */
static Id clock_for(const Prelude *p, const ImiSplit *d) {
    ClockUses uses = clock_uses(p->arena, p->pta);
    EACH(i, p->start->guard)
        PUSH(p->arena, uses, (ClockUse){.test = p->start->guard.at[i]});
    Id parametric = 0;
    EACH(i, uses) {
        ClockTest test = uses.at[i].test;
        if (test.param == NONE) continue;
        if (test.param == d->sum.at[0].variable || test.param == LAST(d->sum).variable) return test.clock;
        parametric = test.clock;
    }
    if (!p->pta->clocks.count) name_add(p->arena, &p->pta->clocks, imi_fresh_name(p->arena, p->pta, "c"));
    return parametric;
}

/* The sum is p - rest, where p is its first parameter if that makes the tests plain, and 0 otherwise. At the
 * moment c = p, a test of c against the rest is a test of the sum. */
static Guard guard_of_case(const Prelude *p, const ImiSplit *d, Id clock, ImiRange range) {
    Arena *arena = p->arena;
    Linear first = linear_variable(arena, d->sum.at[0].variable),
           rest = linear_add(arena, first, WHOLE(-1), d->sum);
    if (test_against(arena, clock, REL_EQUAL, rest).linear) {
        first = linear_constant(WHOLE(0));
        rest = linear_times(arena, WHOLE(-1), d->sum);
    }
    Guard guard = {0};
    bool single = range.least == range.most;
    PUSH(arena, guard, test_against(arena, clock, REL_EQUAL, first));
    if (single || range.least > d->least)
        PUSH(arena, guard,
             test_against(arena, clock, single ? REL_EQUAL : REL_EQUAL | REL_GREATER,
                          linear_add(arena, rest, WHOLE(1), linear_constant(WHOLE(range.least)))));
    if (!single && range.most < IMI_UNBOUNDED)
        PUSH(arena, guard,
             test_against(arena, clock, REL_EQUAL | REL_LESS,
                          linear_add(arena, rest, WHOLE(1), linear_constant(WHOLE(range.most)))));
    return guard;
}

static Id state_called(Prelude *p, const char *name) {
    Id place = name_add(p->arena, &p->added, name);
    if (place == p->states.count)
        PUSH(p->arena, p->states, automaton_state(p->arena, p->pta, imi_fresh_name(p->arena, p->pta, name)));
    return p->states.at[place];
}

static void add_edge(Prelude *p, Id from, Guard guard, Ids resets, Id to) {
    Timing timing = {guard, resets};
    PUSH(p->arena, p->pta->transitions, (Transition){from, to, .timing = COPY(p->arena, Timing, &timing, 1)});
}

static Ids clocks_led_by(const Prelude *p, Ids leaders, bool wanted) {
    Ids clocks = {0};
    EACH(c, p->pta->clocks)
        if ((c < p->model->clocks.count && ids_find(leaders, p->start->leader[c]) != NONE) == wanted)
            PUSH(p->arena, clocks, c);
    return clocks;
}

/* Waiting, and resetting the clocks one after the other, gives them any values at all. */
static void add_free_clocks(Prelude *p, Id from, Id to) {
    Guard guard = {0};
    EACH(i, p->start->guard)
        if (!says_nothing(p->start->guard.at[i])) PUSH(p->arena, guard, p->start->guard.at[i]);
    for (Id i = 0; p->free.count > 1 && i < p->free.count; i++)
        add_edge(p, from, (Guard){0}, clocks_led_by(p, (Ids){&p->free.at[i], 1, 1}, true), from);
    add_edge(p, from, guard, clocks_led_by(p, p->free, false), to);
}

/* An edge for each sum that is not left free; entries whose first cases agree share those edges. */
static void add_way_to(Prelude *p, ImiEntry entry, Ids tested, const Id clocks[]) {
    Text decided = {.arena = p->arena};
    Id here = state_called(p, "start");
    EACH(i, tested) {
        const ImiSplit *d = &p->start->splits.all.at[tested.at[i]];
        ImiRange range = entry.cases[tested.at[i]];
        if (d->cases.count > 1) text_add(&decided, ",%s", imi_case_text(p->arena, p->model, d, range));
        Id there = i + 1 == tested.count && !p->free.count
                       ? entry.state
                       : state_called(p, format(p->arena, "start%u%s", i + 2,
                                                shortened(p->arena, text_string(&decided), 9000)));
        add_edge(p, here, guard_of_case(p, d, clocks[i], range), clocks_led_by(p, (Ids){0}, false), there);
        here = there;
    }
    if (p->free.count) add_free_clocks(p, here, entry.state);
}

bool imi_add_prelude(Arena *arena, const ImiModel *model, const ImiStart *start, ImiEntries entries,
                     Automaton *pta) {
    Prelude p = {.arena = arena, .model = model, .start = start, .pta = pta};
    Ids tested = {0}, clocks = {0};
    if (entries.count) find_free_clocks(&p, entries);
    for (Id i = 0; entries.count && i < entries.at[0].case_count; i++) {
        const ImiSplit *d = &start->splits.all.at[i];
        ImiRange first = d->cases.at[0];
        if (first.least == d->least && first.most == IMI_UNBOUNDED) continue;
        PUSH(arena, tested, i);
        PUSH(arena, clocks, clock_for(&p, d));
    }
    if (entries.count && !tested.count && !p.free.count) {
        pta->init = entries.at[0].state;
        return false;
    }
    pta->init = state_called(&p, "start");
    EACH(i, entries)
        add_way_to(&p, entries.at[i], tested, clocks.at);
    return true;
}
