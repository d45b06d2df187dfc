#include "core/sets/describe/tidy.h"

#include "core/solve/accelerate/progression.h"

/* least <= x - y <= most, where x is the later parameter. */
typedef struct {
    Id x, y;
    int64_t least, most;
} Bounds;

static bool is_interval(const Condition *c) {
    return c->kind == C_COMPARE && c->relation != (REL_LESS | REL_GREATER);
}

static Bounds bounds_of(const Condition *c) {
    int64_t strict = !(c->relation & REL_EQUAL),
            least = c->relation & REL_LESS ? -INT64_MAX : c->constant + strict,
            most = c->relation & REL_GREATER ? INT64_MAX : c->constant - strict;
    return c->y == NONE || c->y < c->x ? (Bounds){c->x, c->y, least, most}
                                       : (Bounds){c->y, c->x, -most, -least};
}

/* Atoms come before brackets; of those about one term, lower bounds come first and residues last. */
typedef struct {
    int64_t keys[5];
} Place;

static Place place_of(const Condition *c) {
    if (c->kind >= C_AND) return (Place){{1}};
    Id later = c->y == NONE ? c->x : GREATER(c->x, c->y), earlier = LESSER(c->x, c->y);
    int64_t start = is_interval(c) ? bounds_of(c).least : c->constant;
    return (Place){{0, later, c->y == NONE ? -1 : (int64_t)earlier,
                    is_interval(c) ? start == -INT64_MAX : 2 + c->kind, start}};
}

static bool stands_before(const Condition *a, const Condition *b) {
    Place p = place_of(a), q = place_of(b);
    size_t i = 0;
    while (i + 1 < LENGTH(p.keys) && p.keys[i] == q.keys[i])
        i++;
    return p.keys[i] < q.keys[i];
}

static void insert(Arena *arena, Conditions *parts, const Condition *c) {
    spend(arena->budget, parts->count);
    PUSH(arena, *parts, c);
    for (Id i = parts->count - 1; i && stands_before(c, parts->at[i - 1]); i--) {
        parts->at[i] = parts->at[i - 1];
        parts->at[i - 1] = c;
    }
}

static void merge_bounds(Arena *arena, const Condition **a, const Condition **b) {
    if (!is_interval(*a) || !is_interval(*b)) return;
    Bounds p = bounds_of(*a), q = bounds_of(*b);
    if (p.x != q.x || p.y != q.y || GREATER(p.least, q.least) != LESSER(p.most, q.most)) return;
    *a = condition_constant(true);
    *b = condition_compare(arena, p.x, p.y, REL_EQUAL, LESSER(p.most, q.most));
}

static void merge_residues(Arena *arena, const Condition **a, const Condition **b) {
    const Condition *p = *a, *q = *b;
    if (p->kind != C_RESIDUE || q->kind != C_RESIDUE || p->relation != REL_EQUAL ||
        q->relation != REL_EQUAL || p->x != q->x || p->y != q->y || p->modulus > LARGEST_NUMBER / q->modulus)
        return;
    Progression both = progression_meet(arena->budget, progression_class(p->modulus, p->constant),
                                        progression_class(q->modulus, q->constant));
    *a = condition_constant(!progression_is_empty(both));
    if (!progression_is_empty(both))
        *b = condition_residue(arena, p->x, p->y, (int64_t)both.step, (int64_t)both.rest);
}

const Condition *tidied(Arena *arena, const Condition *c) {
    if (is_interval(c)) {
        Bounds b = bounds_of(c);
        return condition_between(arena, b.x, b.y, b.least, b.most);
    }
    if (c->kind < C_AND) return c;
    Conditions parts = {0};
    EACH(i, c->parts)
        insert(arena, &parts, tidied(arena, c->parts.at[i]));
    for (Id i = 1; i < parts.count && c->kind == C_AND; i++) {
        merge_bounds(arena, &parts.at[i - 1], &parts.at[i]);
        merge_residues(arena, &parts.at[i - 1], &parts.at[i]);
    }
    return condition_join(arena, c->kind, parts);
}
