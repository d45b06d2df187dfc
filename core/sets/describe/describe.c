/* Covers the set with cubes, and its complement too, and keeps the shorter. A cube starts as the cell of a
 * value that is not covered yet, so the cover ends; and it grows for as long as it provably stays inside. */
#include "core/sets/describe/describe.h"

#include "core/sets/conditions/satisfy.h"
#include "core/sets/describe/cube.h"
#include "core/sets/describe/long_form.h"
#include "core/sets/describe/tidy.h"

enum { WORK_PER_COVER = 300000000, WORK_PER_TIMID_COVER = 300000, MOST_CUBES = 64, LONGEST_STEP = 64 };
enum { WORK_FOR_LONG_UNIONS = 4000000 }; /* A union of over MOST_CUBES cubes seldom has a short form. */
enum { LARGEST_FACTOR = 100000 };        /* What is left of a modulus beyond this is tried as one. */

typedef struct {
    Arena *arena;
    Id count;
    const Condition *inside, *outside;
    Ids params;      /* Those that the set mentions. */
    bool complement; /* What it covers is outside the set that is to be described. */
    bool timid;      /* It never joins cells, which can make one awkward cube out of two plain ones. */
    Conditions cubes;
    const Condition *whole; /* The description, once the cubes cover all. */
    int64_t work_left;
} Cover;

/* Values that are in the cube and should not be; NULL if there are none. Most lie right beside the seed. */
static const int64_t *stray(Cover *c, const Cube *cube) {
    const Condition *wrong = condition_pair(c->arena, C_AND, cube_condition(c->arena, cube), c->outside);
    int64_t *values = NEW(c->arena, int64_t, c->count);
    for (Id moved = 0; moved < cube->size; moved++)
        for (int step = -1; step <= 1; step += 2) {
            spend(c->arena->budget, 10 * (uint64_t)cube->size);
            EACH(i, cube->params)
                values[cube->params.at[i]] =
                    GREATER(cube->point[i + 1] + (!moved || moved == i + 1 ? step : 0), 0);
            if (condition_holds(wrong, values)) return values;
        }
    return satisfy(c->arena, wrong, c->count);
}

/* Takes in the next member that is met by raising these variables together, if that keeps the cube inside. */
static void stretch(Cover *c, Cube *cube, const int64_t seed[], Letter raised) {
    int64_t *values = COPY(c->arena, int64_t, seed, c->count);
    for (int step = 0; step < LONGEST_STEP; step++) {
        EACH(i, cube->params)
            values[cube->params.at[i]] += (int64_t)(raised >> i & 1);
        if (!condition_holds(c->inside, values)) continue;
        if (condition_holds(cube_condition(c->arena, cube), values)) return;
        Cube joined = cube_join(c->arena, cube, values);
        if (!stray(c, &joined)) *cube = joined;
        return;
    }
}

/* Where the parameters do not depend on each other, one test saves one for each pair. */
static bool keep_only_residues(Cover *c, Cube *cube) {
    Cube residues = cube_residues(c->arena, cube);
    if (stray(c, &residues)) return false;
    *cube = residues;
    return true;
}

static void stretch_all_ways(Cover *c, Cube *cube, const int64_t seed[]) {
    stretch(c, cube, seed, ~(Letter)0);
    EACH(i, cube->params) {
        Letter higher = 0;
        EACH(j, cube->params)
            if (cube->point[j + 1] >= cube->point[i + 1]) higher |= UINT64_C(1) << j;
        stretch(c, cube, seed, higher);
    }
    EACH(i, cube->params)
        stretch(c, cube, seed, UINT64_C(1) << i);
}

/* Changes a constraint, unless that lets in a stray value, which is then returned. */
static const int64_t *try_change(Cover *c, Cube *cube, int64_t *constraint, int64_t value) {
    int64_t old = *constraint;
    *constraint = value;
    const int64_t *found = old == value ? NULL : stray(c, cube);
    if (found) *constraint = old;
    return found;
}

static void drop_bound(Cover *c, Cube *cube, Id i, Id j) {
    if (cube_implies_bound(cube, i, j)) *cube_most(cube, i, j) = cube_no_bound(i);
    try_change(c, cube, cube_most(cube, i, j), cube_no_bound(i));
}

/* A bisection, which tries the place just short of each stray value first. */
static void widen_bound(Cover *c, Cube *cube, Id i, Id j) {
    int64_t *most = cube_most(cube, i, j), limit = j && i ? cube->widest : UNBOUNDED;
    const int64_t *found = try_change(c, cube, most, cube_no_bound(i));
    for (bool halve = false; found || (*most != cube_no_bound(i) && *most < limit); halve = !halve) {
        if (found) limit = LESSER(limit, cube_variable(cube, found, i) - cube_variable(cube, found, j) - 1);
        if (j && i && limit == cube->widest) return;
        found = *most < limit ? try_change(c, cube, most, halve ? limit - (limit - *most) / 2 : limit) : NULL;
    }
}

static void lower_modulus(Cover *c, Cube *cube, int64_t *modulus) {
    for (int64_t rest = *modulus, prime = 2; rest > 1;
         prime = prime > LARGEST_FACTOR || prime * prime > rest ? rest : prime + 1) {
        spend(c->arena->budget, 1);
        for (bool fits = true; rest % prime == 0; rest /= prime)
            fits = fits && !try_change(c, cube, modulus, *modulus / prime);
    }
}

static void relax(Cover *c, Cube *cube) {
    EACH(t, cube->terms) {
        Term term = cube->terms.at[t];
        int64_t *modulus = cube_modulus(cube, term.i, term.j);
        if (cube_implies_modulus(cube, term)) *modulus = 1;
        drop_bound(c, cube, term.i, term.j);
        drop_bound(c, cube, term.j, term.i);
        try_change(c, cube, modulus, 1);
    }
    EACH(t, cube->terms) {
        Term term = cube->terms.at[t];
        widen_bound(c, cube, term.i, term.j);
        widen_bound(c, cube, term.j, term.i);
    }
    EACH(t, cube->terms)
        lower_modulus(c, cube, cube_modulus(cube, cube->terms.at[t].i, cube->terms.at[t].j));
}

static const Condition *without_spare_cubes(Cover *c) {
    EACH(i, c->cubes) {
        const Condition *cube = c->cubes.at[i];
        c->cubes.at[i] = condition_constant(false);
        const Condition *others = condition_join(c->arena, C_OR, c->cubes);
        if (satisfy(c->arena, condition_without(c->arena, cube, others), c->count)) c->cubes.at[i] = cube;
    }
    return condition_join(c->arena, C_OR, c->cubes);
}

static void add_cube(void *context) {
    Cover *c = context;
    Arena *arena = c->arena;
    const int64_t *seed =
        satisfy(arena, condition_without(arena, c->inside, condition_join(arena, C_OR, c->cubes)), c->count);
    if (!seed) {
        const Condition *whole = without_spare_cubes(c);
        whole = tidied(arena, c->complement ? condition_not(arena, whole) : whole);
        if (satisfy(arena, condition_differ(arena, whole, c->complement ? c->outside : c->inside), c->count))
            give_up(arena->budget, STATUS_INTERNAL,
                    "floe's own check turned its description of the set down, which is a bug in floe");
        c->whole = whole;
        return;
    }
    Cube cube = c->inside->diagram ? cube_cell(arena, c->inside->diagram, seed)
                                   : cube_reasons(arena, c->inside, c->params, seed);
    if (!keep_only_residues(c, &cube) && !c->timid) stretch_all_ways(c, &cube, seed);
    relax(c, &cube);
    PUSH(arena, c->cubes, cube_condition(arena, &cube));
}

/* False if there is nothing more to try. A cover stops once it is far behind a rival that is complete. */
static bool go_on(Cover *c, const Cover *rival) {
    Budget *budget = c->arena->budget;
    Id most = !rival->whole ? MOST_CUBES : rival->cubes.count == 1 ? 1 : 2 * rival->cubes.count + 2;
    if (c->whole || c->work_left <= 0 || c->cubes.count > most) return false;
    uint64_t before = budget->spent;
    bool done = attempt_within(budget, (uint64_t)c->work_left, add_cube, c);
    c->work_left = done ? c->work_left - (int64_t)(budget->spent - before) : 0;
    return true;
}

/* About its length in print. */
static size_t weight_of(const Condition *c) {
    if (c->kind == C_COMPARE) return c->y != NONE && c->constant ? 12 : 8;
    if (c->kind == C_RESIDUE) return 14U + (c->y != NONE ? 6U : 0U) + (c->relation != REL_EQUAL ? 3U : 0U);
    size_t weight = 2;
    EACH(i, c->parts)
        weight += weight_of(c->parts.at[i]);
    return weight;
}

typedef struct {
    Arena *arena;
    const Diagram *d;
    const Condition *whole;
} Writer;

static void write_gaps(void *context) {
    Writer *w = context;
    w->whole = gaps_condition(w->arena, w->d);
}

static const Condition *long_form(Arena *arena, const Condition *set) {
    if (!set->diagram) return set;
    Writer w = {.arena = arena, .d = set->diagram};
    if (!attempt_within(arena->budget, WORK_PER_COVER, write_gaps, &w)) return NULL;
    return set->relation == REL_EQUAL ? w.whole : condition_not(arena, w.whole);
}

static const Condition *shorter(const Condition *a, const Condition *b) {
    return !a || (b && weight_of(b) < weight_of(a)) ? b : a;
}

/* The set and its complement take turns, as either may need far more cubes than the other. */
static const Condition *cover_both_ways(Cover in) {
    Cover out = in;
    out.inside = in.outside;
    out.outside = in.inside;
    out.complement = true;
    for (bool busy = true; busy;) {
        busy = go_on(&in, &out);
        busy |= go_on(&out, &in);
    }
    return shorter(in.whole, out.whole);
}

const Condition *describe(Arena *arena, const Condition *set, Id count) {
    Arena *scratch = arena_open(arena);
    Cover cover = {scratch, count, set, condition_not(scratch, set), .work_left = WORK_PER_COVER};
    if (set->parts.count > MOST_CUBES) cover.work_left = WORK_FOR_LONG_UNIONS;
    condition_params(scratch, set, &cover.params);
    budget_announce(arena->budget, "looking for a short description", NULL);
    const Condition *best = cover_both_ways(cover);
    cover.timid = true;
    cover.work_left = WORK_PER_TIMID_COVER;
    if (!best || best->parts.count) best = shorter(best, cover_both_ways(cover));
    if (!best) best = long_form(scratch, set);
    if (best) best = condition_renumbered(arena, best, NULL);
    arena_close(scratch);
    return best;
}
