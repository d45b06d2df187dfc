#include "core/sets/set.h"

#include "core/sets/conditions/satisfy.h"
#include "core/sets/describe/describe.h"

enum { NARROWEST_RANGE = 12 };

const ValueSet *set_of(Arena *arena, Table params, const Condition *exact) {
    ValueSet set = {.params = params, .exact = exact, .member = satisfy(arena, exact, params.count)};
    set.outsider = satisfy(arena, condition_not(arena, exact), params.count);
    if (!set.member || !set.outsider)
        set.exact = set.written = condition_constant(set.member);
    else if (!condition_has_sums(exact))
        set.written = describe(arena, exact, params.count);
    return COPY(arena, ValueSet, &set, 1);
}

bool set_contains(const ValueSet *set, const int64_t values[]) {
    return condition_holds(set->written ? set->written : set->exact, values);
}

typedef struct {
    int64_t lowest, highest; /* Of the constants that the parameter is compared with. */
    int64_t pattern;         /* The room that offsets and periods need beyond those. */
} Extent;

static void measure(const Condition *c, Id param, Extent *extent) {
    EACH(i, c->parts)
        measure(c->parts.at[i], param, extent);
    if (c->kind >= C_DIAGRAM || (c->x != param && c->y != param)) return;
    if (c->kind == C_COMPARE && c->y == NONE) {
        extent->lowest = LESSER(extent->lowest, c->constant);
        extent->highest = GREATER(extent->highest, c->constant);
    } else {
        extent->pattern = GREATER(extent->pattern, c->kind == C_RESIDUE ? 3 * c->modulus : c->constant + 8);
    }
}

ValueRange set_range(const ValueSet *set, Id param, int64_t most) {
    int64_t in = set->member ? set->member[param] : 0, out = set->outsider ? set->outsider[param] : 0;
    Extent extent = {INT64_MAX, GREATER(in, out), set->written ? 4 : most};
    if (set->written) measure(set->written, param, &extent);
    int64_t first_change = LESSER(extent.lowest, GREATER(in, out)),
            low = first_change < most - 2 ? 0 : first_change - most / 4,
            high = GREATER(extent.highest + extent.pattern, low + NARROWEST_RANGE);
    return (ValueRange){low, LESSER(high, low + most - 1)};
}

SetDifference set_compare(Arena *arena, const ValueSet *first, const ValueSet *second) {
    SetDifference d = {.params = names_copy(arena, &first->params)};
    Id *number = NEW(arena, Id, second->params.count);
    EACH(x, second->params)
        number[x] = name_add(arena, &d.params, name_of(&second->params, x));
    budget_announce(arena->budget, "comparing the sets", NULL);
    int64_t *values = satisfy(
        arena, condition_differ(arena, first->exact, condition_renumbered(arena, second->exact, number)),
        d.params.count);
    if (!values) return d;
    d.differ = true;
    d.values = (Values){values, d.params.count, d.params.count};
    d.in_first = condition_holds(first->exact, values);
    return d;
}
