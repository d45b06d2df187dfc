/* Three searches, one inside the other: for the order of the marks, for the exact heights of the low gaps,
 * and for the remainders of the high ones. Each turns back as soon as there is no witness even with the
 * benefit of all that is still open. */
#include "core/solve/periodic/periodic.h"

#include <stdlib.h>

#include "core/solve/periodic/residues.h"

typedef struct {
    Arena *arena;
    Atlas atlas;
    PeriodicAnswer answer;
} Placing;

/* The search for the heights in one layout. */
typedef struct {
    Placing *placing;
    const Layout *layout;
    Id gaps;
    Stacks stacks;
    int64_t *high; /* By gap: from this height on, only remainders matter. */
} Sizing;

static Stacks stacks_of(Arena *arena, OrderedMarks marks) {
    Stacks stacks = {0};
    for (Id first = 0, end = 1; end < marks.count; end++) {
        if (marks.at[end].level == OPEN) continue;
        PUSH(arena, stacks, (Stack){first, end, marks.at[end].level - marks.at[first].level - (end - first)});
        first = end;
    }
    return stacks;
}

static int64_t capped_sum(int64_t a, int64_t b) {
    return a > UNBOUNDED - b ? UNBOUNDED : a + b;
}

/* Narrows each range to what the others of its stack leave. False if they cannot add up. */
static bool tighten(Budget *budget, Stack stack, Range ranges[]) {
    for (Id gap = stack.first; gap < stack.end; gap++) {
        Range others = {0, 0};
        for (Id other = stack.first; other < stack.end; other++)
            if (other != gap)
                others = (Range){capped_sum(others.least, ranges[other].least),
                                 capped_sum(others.most, ranges[other].most)};
        spend(budget, stack.end - stack.first);
        if (others.least > stack.total) return false;
        ranges[gap] = (Range){GREATER(ranges[gap].least, stack.total - others.most),
                              LESSER(ranges[gap].most, stack.total - others.least)};
        if (ranges[gap].least > ranges[gap].most) return false;
    }
    return true;
}

static bool tighten_all(Budget *budget, Stacks stacks, Range ranges[]) {
    EACH(i, stacks)
        if (!tighten(budget, stacks.at[i], ranges)) return false;
    return true;
}

/* Above the last constant a gap can be stretched by any multiple of its cycles, so a height needs a case of
 * its own only if some crossing has no cycle. */
static int64_t *find_high(Arena *arena, const Sizing *s) {
    int64_t *high = NEW(arena, int64_t, s->gaps);
    Id stacked = s->stacks.count ? LAST(s->stacks).end : 0;
    EACH(i, s->layout->links) {
        Link link = s->layout->links.at[i];
        bool bounded = link.heights.most != UNBOUNDED;
        if (link.gap != NONE && (link.gap < stacked || (bounded && link.heights.step == 1)))
            high[link.gap] = GREATER(high[link.gap], bounded ? link.heights.most + 1 : link.heights.least);
    }
    return high;
}

static void record_levels(const Sizing *s, Numbers heights) {
    Arena *arena = s->placing->arena;
    Numbers *levels = &s->placing->answer.levels;
    Number level = {0};
    EACH(j, s->layout->marks) {
        if (j) level = number_plus(arena, number_add(arena, level, heights.at[j - 1]), 1);
        EACH(i, *levels)
            if (s->layout->marks.at[j].params >> i & 1) levels->at[i] = level;
    }
}

static bool may_have_witness(Arena *outer, const Layout *layout, const Range ranges[]) {
    Arena *arena = arena_open(outer);
    bool *usable = NEW(arena, bool, layout->links.count);
    EACH(i, layout->links) {
        const Link *link = &layout->links.at[i];
        usable[i] = link->gap == NONE || heights_meet(link->heights, ranges[link->gap]);
    }
    spend(arena->budget, layout->links.count);
    bool found = layout_witness(arena, layout, usable, NULL).count > 0;
    arena_close(arena);
    return found;
}

static bool size_gaps(Arena *outer, const Sizing *s, const Range ranges[]);

static bool size_gaps_with(Arena *outer, const Sizing *s, const Range ranges[], Id gap, Range range) {
    Arena *arena = arena_open(outer);
    Range *narrowed = COPY(arena, Range, ranges, s->gaps);
    narrowed[gap] = range;
    bool found = tighten_all(arena->budget, s->stacks, narrowed) && size_gaps(arena, s, narrowed);
    arena_close(arena);
    return found;
}

/* The recursion halves a range or makes a gap high, and at most two gaps lie at each parameter. */
static bool size_gaps(Arena *outer, const Sizing *s, const Range ranges[]) {
    Id gap = 0;
    while (gap < s->gaps && (ranges[gap].least == ranges[gap].most || ranges[gap].least >= s->high[gap]))
        gap++;
    if (gap == s->gaps) {
        Numbers heights = {0};
        bool found = residues_solve(outer, s->layout, s->stacks, ranges, &heights, &s->placing->answer.cases);
        if (found) record_levels(s, heights);
        return found;
    }
    outer->budget->done = ++s->placing->answer.cases;
    if (!may_have_witness(outer, s->layout, ranges)) return false;
    Range range = ranges[gap];
    if (range.most >= s->high[gap])
        return size_gaps_with(outer, s, ranges, gap, (Range){s->high[gap], range.most}) ||
               size_gaps_with(outer, s, ranges, gap, (Range){range.least, s->high[gap] - 1});
    int64_t middle = (range.least + range.most) / 2;
    return size_gaps_with(outer, s, ranges, gap, (Range){range.least, middle}) ||
           size_gaps_with(outer, s, ranges, gap, (Range){middle + 1, range.most});
}

static bool order_has_witness(Placing *placing, OrderedMarks marks) {
    Arena *arena = arena_open(placing->arena);
    Sizing s = {.placing = placing, .gaps = marks.count - 1, .stacks = stacks_of(arena, marks)};
    Range *ranges = NEW(arena, Range, s.gaps);
    for (Id gap = 0; gap < s.gaps; gap++)
        ranges[gap].most = UNBOUNDED;
    bool found = tighten_all(arena->budget, s.stacks, ranges);
    if (found) {
        s.layout = layout_of(arena, &placing->atlas, marks, ranges);
        s.high = find_high(arena, &s);
        found = size_gaps(arena, &s, ranges);
    }
    arena_close(arena);
    return found;
}

/* An even place is on mark place / 2, and an odd one in the gap above it. */
static OrderedMarks with_param(Arena *arena, OrderedMarks marks, Id param, Id place) {
    OrderedMarks more = {0};
    EACH(j, marks) {
        PUSH(arena, more, marks.at[j]);
        if (place == 2 * j + 1) PUSH(arena, more, (OrderedMark){OPEN, 0});
        if (place / 2 == j) LAST(more).params |= UINT64_C(1) << param;
    }
    spend(arena->budget, marks.count);
    return more;
}

/* The first place, from `place` on, at which the parameter leaves a witness; or NONE. */
static Id good_place(Arena *arena, Placing *placing, OrderedMarks marks, Id param, Id place) {
    for (; place < 2 * marks.count; place++)
        if (order_has_witness(placing, with_param(arena, marks, param, place))) return place;
    return NONE;
}

/* For an order that has a witness so far. A parameter that fits nowhere ends the search at once, whatever
 * the others do, so each is tried before one is placed for good. */
static bool place_params(Placing *placing, OrderedMarks marks, Letter unplaced) {
    Arena *arena = arena_open(placing->arena);
    Id param = NONE, first = 0;
    bool found = !unplaced, hopeful = true;
    for (Id i = 0; i < placing->answer.levels.count && hopeful; i++) {
        if (!(unplaced >> i & 1)) continue;
        Id place = good_place(arena, placing, marks, i, 0);
        hopeful = place != NONE;
        if (param != NONE && place <= first) continue;
        param = i;
        first = place;
    }
    for (Id place = first; hopeful && !found;) {
        ASSUME(param < MOST_OPEN_PARAMS);
        found =
            place_params(placing, with_param(arena, marks, param, place), unplaced & ~(UINT64_C(1) << param));
        if (!found) place = good_place(arena, placing, marks, param, place + 1);
        hopeful = place != NONE;
    }
    arena_close(arena);
    return found;
}

static int compare_marks(const void *a, const void *b) {
    int64_t x = ((const OrderedMark *)a)->level, y = ((const OrderedMark *)b)->level;
    return (x > y) - (x < y);
}

PeriodicAnswer periodic_solve(Arena *arena, const Machine *machine) {
    Arena *scratch = arena_open(arena);
    Placing placing = {.arena = arena,
                       .atlas = {.arena = scratch, .m = machine, .level = level_new(scratch, machine)}};
    budget_announce(arena->budget, "placing the parameters", "case");
    EACH(i, machine->params)
        PUSH(arena, placing.answer.levels, (Number){0});
    OrderedMarks marks = {0};
    PUSH(scratch, marks, (OrderedMark){0, 0});
    EACH(i, machine->constants)
        if (machine->constants.at[i]) PUSH(scratch, marks, (OrderedMark){machine->constants.at[i], 0});
    qsort(marks.at, marks.count, sizeof(OrderedMark), compare_marks);
    placing.answer.found = order_has_witness(&placing, marks) &&
                           place_params(&placing, marks, (UINT64_C(1) << machine->params.count) - 1);
    arena_close(scratch);
    return placing.answer;
}
