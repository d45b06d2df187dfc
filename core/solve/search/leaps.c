#include "core/solve/search/leaps.h"

#include <stdlib.h>

typedef struct {
    Number base;  /* Its lowest mark. */
    int64_t span; /* From there to its highest. */
} Island;

struct Islands {
    Arena *arena;
    Problem moved;
    Numbers values;
    VEC(Island) list;
    int64_t width, spacing; /* Island i is moved to i * spacing. */
    VEC(Leg) leaps;
};

static Number mark_of(Arena *arena, Op test, Numbers values) {
    return test.param == NONE ? number_of(arena, test.value) : values.at[test.param];
}

static int compare_numbers(const void *a, const void *b) {
    return number_order(*(const Number *)a, *(const Number *)b);
}

static void find_islands(Islands *s, const Problem *problem) {
    Arena *arena = s->arena;
    Numbers marks = {0};
    for (Id i = 0; i < problem->graph.first[problem->graph.count]; i++) {
        Op op = problem->a->transitions.at[problem->graph.arcs[i].tag].op;
        if (op.relation) PUSH(arena, marks, mark_of(arena, op, s->values));
    }
    if (marks.count) qsort(marks.at, marks.count, sizeof(Number), compare_numbers);
    PUSH(arena, s->list, (Island){0});
    int64_t widest = 0;
    EACH(i, marks) {
        int64_t offset = number_clamped(number_subtract(arena, marks.at[i], LAST(s->list).base));
        if ((offset - LAST(s->list).span) / 2 > s->width)
            PUSH(arena, s->list, (Island){marks.at[i], 0});
        else
            LAST(s->list).span = offset;
        widest = GREATER(widest, LAST(s->list).span);
    }
    s->spacing = 8 * LARGEST_NUMBER / s->list.count;
    if (s->width > s->spacing / 8 || widest > s->spacing / 4)
        give_up(arena->budget, STATUS_TOO_LARGE, "the updates are too large to condense a witness");
}

static int64_t place_of(const Islands *s, Number mark) {
    Id low = 0;
    for (Id high = s->list.count; high - low > 1;) {
        Id middle = (low + high) / 2;
        *(number_order(s->list.at[middle].base, mark) <= 0 ? &low : &high) = middle;
    }
    return low * s->spacing + number_clamped(number_subtract(s->arena, mark, s->list.at[low].base));
}

Islands *islands_of(Arena *arena, const Problem *problem, Numbers values, int64_t width) {
    Islands *s = NEW(arena, Islands, 1);
    *s = (Islands){.arena = arena, .moved = *problem, .values = values, .width = width};
    find_islands(s, problem);
    Automaton *a = COPY(arena, Automaton, problem->a, 1);
    OWN(arena, a->transitions);
    for (Id i = 0; i < problem->graph.first[problem->graph.count]; i++) {
        Op *op = &a->transitions.at[problem->graph.arcs[i].tag].op;
        if (op->relation) *op = op_test_constant(op->relation, place_of(s, mark_of(arena, *op, values)));
    }
    s->moved.a = a;
    return s;
}

const Problem *islands_problem(const Islands *islands) {
    return &islands->moved;
}

/* The island that a place belongs to, and how far it is from that island's base. */
static Id island_at(const Islands *s, int64_t place, int64_t *offset) {
    Id i =
        (Id)LESSER(place / s->spacing + (place % s->spacing >= s->spacing / 2), (int64_t)s->list.count - 1);
    *offset = place - i * s->spacing;
    return i;
}

int islands_zone(const Islands *islands, int64_t place) {
    int64_t offset, span = islands->list.at[island_at(islands, place, &offset)].span;
    if (offset < 0) return offset < -islands->width ? -2 : -1;
    return offset <= span ? 0 : offset > span + islands->width ? 2 : 1;
}

bool islands_may_climb(const Islands *islands, int64_t place) {
    return islands_zone(islands, place) > -2;
}

Id islands_leap(Islands *islands, Ids loop, int64_t *place) {
    Arena *arena = islands->arena;
    int64_t offset, sign = islands_zone(islands, *place), gain = 0, setback = 0;
    Id here = island_at(islands, *place, &offset), there = sign > 0 ? here + 1 : here - 1;
    if (there >= islands->list.count) return NONE;
    EACH(i, loop) {
        Op op = islands->moved.a->transitions.at[loop.at[i]].op;
        gain += sign * op_effect(op);
        setback = GREATER(setback, -gain);
    }
    /* It lands as early as it can with room to go round again; so its last pass is still off the marks. */
    int64_t landing = (sign > 0 ? 0 : islands->list.at[there].span) - sign * (islands->width - setback);
    Number distance = number_subtract(arena, number_plus(arena, islands->list.at[there].base, landing),
                                      number_plus(arena, islands->list.at[here].base, offset));
    distance.negative = false;
    ASSUME(gain > 0);
    *place = there * islands->spacing + landing + sign * ((gain - number_rest(distance, gain)) % gain);
    PUSH(arena, islands->leaps,
         (Leg){ids_copy(arena, loop), number_quotient(arena, number_plus(arena, distance, gain - 1), gain)});
    return islands->moved.a->transitions.count + islands->leaps.count - 1;
}

static void add_legs(Arena *arena, const Islands *s, Ids steps, LongRun *run) {
    Id transitions = s->moved.a->transitions.count;
    Number once = number_of(arena, 1);
    EACH(i, steps)
        PUSH(arena, run->legs,
             steps.at[i] < transitions ? (Leg){{.at = &steps.at[i], .count = 1}, once}
                                       : s->leaps.at[steps.at[i] - transitions]);
}

LongRun *islands_run(Arena *arena, const Islands *islands, Ids prefix, Ids loop) {
    LongRun run = {.params = islands->values};
    add_legs(islands->arena, islands, prefix, &run);
    run.loop = loop.count ? run.legs.count : NONE;
    add_legs(islands->arena, islands, loop, &run);
    return long_run_copy(arena, long_run_tidied(islands->arena, &run));
}
