#include "core/sets/conditions/satisfy.h"

#include "core/sets/conditions/arithmetic.h"
#include "core/sets/conditions/satisfy_by_counting.h"
#include "core/solve/portfolio/portfolio.h"

enum { WIDE_PATTERN = 200, WORK_FOR_MESHES = 20000000 };

typedef struct {
    const Condition *c;
    int64_t *values;
    bool found;
} Trial;

/* Its largest modulus or offset; -1 if it has a diagram. */
static int64_t widest_pattern(const Condition *c) {
    int64_t widest = c->diagram ? -1 : c->kind == C_COMPARE && c->y != NONE ? c->constant : c->modulus;
    for (Id i = 0; i < c->parts.count && widest >= 0; i++) {
        int64_t part = widest_pattern(c->parts.at[i]);
        widest = part < 0 ? part : GREATER(widest, part);
    }
    return widest;
}

static bool by_counting(Turn *turn) {
    Trial *t = turn->context;
    t->found = search_levels(turn->arena, t->c, t->values);
    return true;
}

static bool by_meshes(Turn *turn) {
    Trial *t = turn->context;
    t->found = search_meshes(turn->arena, t->c, t->values);
    return true;
}

int64_t *satisfy(Arena *arena, const Condition *c, Id count) {
    Trial t = {.c = c, .values = NEW(arena, int64_t, count + 1)};
    int64_t widest = widest_pattern(c);
    const Method counting = {by_counting, .work = ALL_THE_WORK},
                 meshes = {by_meshes, .work = WORK_FOR_MESHES};
    const Method methods[] = {meshes, counting, meshes};
    Arena *scratch = arena_open(arena);
    bool settled = take_turns(scratch, methods + (widest <= WIDE_PATTERN), widest < 0 ? 1 : 2, 1, &t);
    arena_close(scratch);
    if (!settled) give_up(arena->budget, STATUS_TOO_LARGE, "too many cases would have to be told apart");
    if (!t.found) return NULL;
    if (!condition_holds(c, t.values))
        give_up(arena->budget, STATUS_INTERNAL,
                "floe's own check turned down the values that it found, which is a bug in floe");
    for (Id x = 0; x < count; x++) {
        int64_t found = t.values[x];
        t.values[x] = 0;
        if (found && !condition_holds(c, t.values)) t.values[x] = found;
    }
    return t.values;
}
