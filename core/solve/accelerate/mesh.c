#include "core/solve/accelerate/mesh.h"

#include <string.h>

/* Only the differences with j < i are stored. */
static size_t pairs_below(Id i) {
    return (size_t)i * (i - 1) / 2;
}

Progression mesh_difference(Mesh mesh, Id i, Id j) {
    if (i == j) return progression_single(0);
    return j < i ? mesh.differences[pairs_below(i) + j] : progression_negated(mesh_difference(mesh, j, i));
}

static void put(Mesh mesh, Id i, Id j, Progression difference) {
    if (j < i)
        mesh.differences[pairs_below(i) + j] = difference;
    else
        put(mesh, j, i, progression_negated(difference));
}

static void forget(Mesh mesh, Id v) {
    for (Id j = 0; j < mesh.size; j++)
        if (j != v) put(mesh, v, j, progression_between(j ? -ENDLESS : 0, ENDLESS));
}

Mesh mesh_new(Arena *arena, Id size) {
    if (size > MOST_MESH_VARIABLES) give_up(arena->budget, STATUS_TOO_LARGE, "over 62 parameters are open");
    spend(arena->budget, pairs_below(size));
    Mesh mesh = {size, NEW(arena, Progression, pairs_below(size))};
    for (Id v = 1; v < size; v++)
        forget(mesh, v);
    return mesh;
}

/* It spends for its memory too, so that a limit on work bounds that. */
Mesh mesh_copy(Arena *arena, Mesh mesh) {
    spend(arena->budget, 4 * pairs_below(mesh.size));
    return (Mesh){mesh.size, COPY(arena, Progression, mesh.differences, pairs_below(mesh.size))};
}

void mesh_assign(Mesh to, Mesh from) {
    memcpy(to.differences, from.differences, pairs_below(to.size) * sizeof(Progression));
}

static bool meet(Budget *budget, Mesh mesh, Id i, Id j, Progression allowed) {
    Progression both = progression_meet(budget, mesh_difference(mesh, i, j), allowed);
    if (progression_is_empty(both)) return false;
    if (i != j) put(mesh, i, j, both);
    return true;
}

/* i - j is (i - via) + (via - j). */
static bool spell_out(Budget *budget, Mesh mesh, Id via) {
    for (Id i = 1; i < mesh.size; i++)
        for (Id j = 0; j < i && i != via; j++)
            if (j != via &&
                !meet(budget, mesh, i, j,
                      progression_sum(budget, mesh_difference(mesh, i, via), mesh_difference(mesh, via, j))))
                return false;
    return true;
}

bool mesh_narrow(Budget *budget, Mesh mesh, Id i, Id j, Progression allowed) {
    if (progression_within(mesh_difference(mesh, i, j), allowed)) return true;
    return meet(budget, mesh, i, j, allowed) && spell_out(budget, mesh, i) && spell_out(budget, mesh, j);
}

bool mesh_meet(Budget *budget, Mesh mesh, Mesh other) {
    for (Id i = 1; i < other.size; i++)
        for (Id j = 0; j < i; j++)
            if (!mesh_narrow(budget, mesh, i, j, mesh_difference(other, i, j))) return false;
    return other.size;
}

bool mesh_within(Budget *budget, Mesh small, Mesh large) {
    size_t i = 0, count = pairs_below(large.size);
    while (i < count && progression_within(small.differences[i], large.differences[i]))
        i++;
    spend(budget, 2 + 2 * i);
    return i == count;
}

/* A lower bound that tells no more than the sign of the members. */
static Wide widened(Progression a) {
    return a.least < 0 ? -ENDLESS : a.least && !a.rest ? a.step : a.rest;
}

void mesh_join(Budget *budget, Mesh mesh, Mesh more, bool hasty) {
    for (Id i = 1; i < mesh.size; i++)
        for (Id j = 0; j < i; j++) {
            Progression old = mesh_difference(mesh, i, j),
                        both = progression_join(old, mesh_difference(more, i, j));
            if (hasty && both.least < old.least) both.least = widened(both);
            if (hasty && both.most > old.most) both.most = -widened(progression_negated(both));
            put(mesh, i, j, both);
            spend(budget, 8);
        }
}

void meshes_add(Arena *arena, Meshes *meshes, Mesh mesh) {
    EACH(i, *meshes)
        if (mesh_within(arena->budget, mesh, meshes->at[i])) return;
    Id left = 0;
    EACH(i, *meshes)
        if (!mesh_within(arena->budget, meshes->at[i], mesh)) meshes->at[left++] = meshes->at[i];
    meshes->count = left;
    PUSH(arena, *meshes, mesh_copy(arena, mesh));
}

Id mesh_anchor(Mesh mesh, Id v) {
    Id best = 0;
    for (Id j = 1; j < mesh.size; j++)
        if (j != v &&
            progression_size(mesh_difference(mesh, v, j)) < progression_size(mesh_difference(mesh, v, best)))
            best = j;
    return best;
}

bool mesh_pins(Mesh mesh, Id v) {
    for (Id j = 0; j < mesh.size; j++)
        if (j != v && !mesh_difference(mesh, v, j).step) return true;
    return false;
}

/* What v says about the others is spelled out before it is blurred. */
bool mesh_shift(Budget *budget, Mesh mesh, Id v, Progression amounts) {
    if (amounts.step && !spell_out(budget, mesh, v)) return false;
    for (Id j = 0; j < mesh.size; j++)
        if (j != v) put(mesh, v, j, progression_sum(budget, mesh_difference(mesh, v, j), amounts));
    return mesh_narrow(budget, mesh, v, 0, progression_between(0, ENDLESS));
}

/* For a v that is not pinned. */
static Wide period_of(Budget *budget, Mesh mesh, Id v) {
    Wide period = 1;
    for (Id j = 0; j < mesh.size; j++)
        if (j != v) period = wide_lcm(budget, period, mesh_difference(mesh, v, j).step);
    return period;
}

/* Makes each lower bound on v lie at least `room` below each upper bound. */
static bool leave_room(Budget *budget, Mesh mesh, Mesh before, Id v, Wide room) {
    for (Id i = 0; i < mesh.size; i++)
        for (Id j = 0; j < mesh.size && i != v; j++) {
            Progression lower = progression_between(mesh_difference(before, v, i).least, ENDLESS),
                        upper = progression_between(-mesh_difference(before, v, j).most, ENDLESS);
            if (j == v || lower.least == -ENDLESS || upper.least == -ENDLESS) continue;
            Progression apart =
                progression_sum(budget, progression_sum(budget, lower, upper), progression_single(room));
            if (!mesh_narrow(budget, mesh, j, i, apart)) return false;
        }
    return true;
}

/* A whole period holds a value with any remainders that agree two by two. So it holds a start for v. */
bool mesh_shift_far(Arena *arena, Mesh mesh, Id v, Wide step) {
    Budget *budget = arena->budget;
    if (!spell_out(budget, mesh, v)) return false;
    Mesh before = mesh_copy(arena, mesh);
    Wide period = wide_lcm(budget, period_of(budget, mesh, v), step < 0 ? -step : step);
    Progression beyond =
        step > 0 ? progression_between(period - 1, ENDLESS) : progression_between(-ENDLESS, 1 - period);
    forget(mesh, v);
    for (Id j = 0; j < mesh.size; j++) {
        Progression start = mesh_difference(before, v, j);
        if (j != v &&
            !(mesh_narrow(budget, mesh, v, j, progression_sum(budget, start, beyond)) &&
              mesh_narrow(budget, mesh, v, j, progression_class(wide_gcd(start.step, step), start.rest))))
            return false;
    }
    return leave_room(budget, mesh, before, v, period - 1);
}

Shadows mesh_shadows(Arena *arena, Mesh mesh) {
    Id v = mesh.size - 1;
    Shadows shadows = {.whole = mesh_copy(arena, mesh), .part = mesh_copy(arena, mesh)};
    if (!spell_out(arena->budget, shadows.whole, v)) return shadows;
    shadows.period = mesh_pins(shadows.whole, v) ? 1 : period_of(arena->budget, shadows.whole, v);
    return shadows;
}

/* Pins v at its value number `round` above the lower bound that variable j gives it. False if there is no
 * such value within a period. */
static bool pin(Budget *budget, const Shadows *shadows, Mesh mesh, Id j, bool *inhabited) {
    Id v = mesh.size - 1;
    Progression values = mesh_difference(mesh, v, j);
    if (values.least == -ENDLESS ||
        shadows->round >= LESSER(progression_size(values), shadows->period / values.step))
        return false;
    *inhabited =
        mesh_narrow(budget, mesh, v, j, progression_single(values.least + shadows->round * values.step));
    return true;
}

/* The least value of v lies within a period of one of its lower bounds, so the shadows of those cases are
 * all. Before the second round of them comes the part with room for a whole period, which may be the only
 * one. */
bool shadows_next(Budget *budget, Shadows *s, Mesh *shadow) {
    Id v = s->whole.size - 1;
    Mesh part = s->part;
    for (Id idle = 0; s->period && idle <= v + 1; idle++) {
        mesh_assign(part, s->whole);
        bool inhabited = mesh_pins(part, v), tried = inhabited;
        if (!tried && s->bound < v) tried = pin(budget, s, part, s->bound, &inhabited);
        if (!tried && s->bound == v && !s->round)
            inhabited = leave_room(budget, part, s->whole, v, s->period - 1);
        s->bound = s->bound < v ? s->bound + 1 : 0;
        s->round += !s->bound;
        if (tried) idle = 0;
        if (!inhabited) continue;
        *shadow = (Mesh){v, part.differences};
        if (mesh_within(budget, s->whole, *shadow)) s->period = 0;
        return true;
    }
    return false;
}

static bool find_member(Arena *outer, Mesh mesh, Wide values[]) {
    if (mesh.size == 1) return true;
    Arena *arena = arena_open(outer);
    Shadows shadows = mesh_shadows(arena, mesh);
    bool found = false;
    for (Mesh shadow; !found && shadows_next(arena->budget, &shadows, &shadow);)
        found = find_member(arena, shadow, values);
    if (found) values[mesh.size - 1] = mesh_choices(arena->budget, mesh, mesh.size - 1, values).least;
    arena_close(arena);
    return found;
}

Wide *mesh_member(Arena *arena, Mesh mesh) {
    Wide *values = NEW(arena, Wide, mesh.size);
    return find_member(arena, mesh, values) ? values : NULL;
}

Progression mesh_choices(Budget *budget, Mesh mesh, Id v, const Wide values[]) {
    Progression choices = mesh_difference(mesh, v, 0);
    for (Id j = 1; j < mesh.size && !progression_is_empty(choices); j++)
        if (j != v)
            choices = progression_meet(
                budget, choices,
                progression_sum(budget, mesh_difference(mesh, v, j), progression_single(values[j])));
    return choices;
}

Mesh mesh_at_start(Arena *arena, Ids params) {
    Mesh mesh = mesh_new(arena, params.count + 2);
    mesh_narrow(arena->budget, mesh, mesh.size - 1, 0, progression_single(0));
    return mesh;
}

bool mesh_take(Budget *budget, Mesh mesh, Ids params, Op op) {
    if (!op.relation) return mesh_shift(budget, mesh, mesh.size - 1, progression_single(op.value));
    return mesh_narrow(budget, mesh, mesh.size - 1, op.param == NONE ? 0 : 1 + ids_find(params, op.param),
                       progression_related(op.relation, op.param == NONE ? op.value : 0));
}
