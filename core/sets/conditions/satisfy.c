#include "core/sets/conditions/satisfy.h"

#include "core/sets/conditions/arithmetic.h"
#include "core/sets/conditions/satisfy_by_counting.h"

enum { WIDE_PATTERN = 200, WORK_FOR_MESHES = 20000000 };

typedef bool Searcher(Arena *arena, const Condition *c, int64_t values[]);

typedef struct {
    Arena *arena;
    Searcher *search;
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

static void run_trial(void *context) {
    Trial *t = context;
    t->found = t->search(t->arena, t->c, t->values);
}

static bool settles(Arena *outer, Trial *t, Searcher *search, uint64_t allowance) {
    t->arena = arena_open(outer);
    t->search = search;
    bool done = attempt_within(outer->budget, allowance, run_trial, t);
    arena_close(t->arena);
    return done;
}

int64_t *satisfy(Arena *arena, const Condition *c, Id count) {
    Trial t = {.c = c, .values = NEW(arena, int64_t, count + 1)};
    int64_t widest = widest_pattern(c);
    bool wide = widest > WIDE_PATTERN;
    if (!(wide && settles(arena, &t, search_meshes, WORK_FOR_MESHES)) &&
        !settles(arena, &t, search_levels, ALL_THE_WORK) &&
        !(!wide && widest >= 0 && settles(arena, &t, search_meshes, WORK_FOR_MESHES)))
        give_up(arena->budget, STATUS_TOO_LARGE, "too many cases would have to be told apart");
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
