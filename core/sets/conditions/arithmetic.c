/* A mesh takes in every atom that it can. The other parts wait until a member of the mesh breaks one of them,
 * and only that one is split into its cases. */
#include "core/sets/conditions/arithmetic.h"

enum { MANY_CASES = 32 };
enum { MOST_SPLITS = 1000 }; /* Bounds the recursion. */

typedef struct {
    Ids params;
    int64_t *values;
    Id splits;
} Seeker;

static int64_t narrowed(Budget *budget, Wide value) {
    if (value == ENDLESS || value == -ENDLESS) return value > 0 ? INT64_MAX : -INT64_MAX;
    if (GREATER(value, -value) > 2 * (Wide)LARGEST_NUMBER)
        give_up(budget, STATUS_TOO_LARGE, "the set has a number beyond 2 * 10^18");
    return (int64_t)value;
}

static const Condition *condition_of_mesh(Arena *arena, Mesh mesh, Ids params) {
    Budget *budget = arena->budget;
    Conditions atoms = {0};
    for (Id i = 1; i < mesh.size; i++)
        for (Id j = 0; j < i; j++) {
            Progression d = mesh_difference(mesh, i, j);
            Id x = params.at[i - 1], y = j ? params.at[j - 1] : NONE;
            if (!j && d.least < d.step) d.least = 0; /* The remainder says as much. */
            PUSH(arena, atoms,
                 condition_between(arena, x, y, narrowed(budget, d.least), narrowed(budget, d.most)));
            if (d.step)
                PUSH(arena, atoms,
                     condition_residue(arena, x, y, narrowed(budget, d.step), narrowed(budget, d.rest)));
        }
    return condition_join(arena, C_AND, atoms);
}

const Condition *condition_of_meshes(Arena *arena, Meshes meshes, Ids params) {
    Conditions cases = {0};
    EACH(i, meshes)
        PUSH(arena, cases, condition_of_mesh(arena, meshes.at[i], params));
    return condition_join(arena, C_OR, cases);
}

static Id variable_of(const Seeker *s, Id param) {
    return param == NONE ? 0 : 1 + ids_find(s->params, param);
}

static bool has_cases(const Condition *c) {
    return c->kind == C_OR || c->sums || c->relation == (REL_LESS | REL_GREATER);
}

static bool take_in(Arena *arena, const Seeker *s, Mesh mesh, const Condition *c, Conditions *waiting) {
    spend(arena->budget, 1);
    if (has_cases(c)) {
        PUSH(arena, *waiting, c);
        return true;
    }
    EACH(i, c->parts)
        if (!take_in(arena, s, mesh, c->parts.at[i], waiting)) return false;
    return c->kind == C_AND ||
           mesh_narrow(arena->budget, mesh, variable_of(s, c->x), variable_of(s, c->y),
                       c->kind == C_RESIDUE ? progression_class(c->modulus, c->constant)
                                            : progression_related(c->relation, c->constant));
}

static Progression term_of(const Seeker *s, Mesh mesh, const Condition *c) {
    return mesh_difference(mesh, variable_of(s, c->x), variable_of(s, c->y));
}

/* A remainder that is ruled out leaves the others that the mesh allows. */
static int64_t count_cases(const Seeker *s, Mesh mesh, const Condition *c) {
    if (c->sums) return c->modulus;
    if (c->kind != C_RESIDUE) return c->kind == C_OR ? c->parts.count : 2;
    return c->modulus / (int64_t)wide_gcd(term_of(s, mesh, c).step, c->modulus) - 1;
}

/* The remainders nearest to the one that is ruled out come first. */
static const Condition *case_of(Arena *arena, const Condition *c, int64_t i, int64_t cases) {
    if (c->kind == C_OR) return c->parts.at[i];
    if (c->sums) {
        int64_t least = c->sums->least[i];
        const Condition *is_sum = least == INT64_MAX
                                      ? condition_constant(false)
                                      : condition_between(arena, c->x, NONE, c->constant + least, INT64_MAX);
        return condition_pair(arena, C_AND, condition_residue(arena, c->x, NONE, c->modulus, c->constant + i),
                              c->relation == REL_EQUAL ? is_sum : condition_not(arena, is_sum));
    }
    if (c->kind == C_COMPARE)
        return condition_compare(arena, c->x, c->y, i ? REL_GREATER : REL_LESS, c->constant);
    int64_t away = (i / 2 + 1) * (c->modulus / (cases + 1));
    return condition_residue(arena, c->x, c->y, c->modulus, c->constant + (i % 2 ? -away : away));
}

/* The broken part with the fewest cases; NONE if the values satisfy all. Before very many remainders are
 * tried, the parts that hold are split too: they may rule out all of them at once. */
static Id part_to_split(Budget *budget, const Seeker *s, Mesh mesh, Conditions waiting) {
    Id best = NONE;
    int64_t fewest = INT64_MAX;
    bool broken = false;
    EACH(i, waiting) {
        spend(budget, 2 + waiting.at[i]->parts.count);
        bool holds = condition_holds(waiting.at[i], s->values);
        int64_t cases = count_cases(s, mesh, waiting.at[i]) + (holds ? MANY_CASES : 0);
        broken |= !holds;
        if (cases >= fewest || (holds && waiting.at[i]->modulus)) continue;
        best = i;
        fewest = cases;
    }
    return broken ? best : NONE;
}

static bool seek(Arena *arena, Seeker *s, Mesh mesh, Conditions waiting, Id part, const Condition *c);

/* That the term x - y has, or has not, its value in the member. */
static const Condition *as_in_member(Arena *arena, const Seeker *s, Id x, Id y, Relation relation) {
    return condition_compare(arena, x, y, relation, s->values[x] - (y == NONE ? 0 : s->values[y]));
}

/* What follows from the mesh and a broken part, and is cheaper to split than its many remainders; or NULL. A
 * term may meet the remainder only a few times, or another term may have only a few values. */
static const Condition *shortcut(Arena *arena, const Seeker *s, Mesh mesh, const Condition *c,
                                 int64_t cases) {
    if (progression_size(term_of(s, mesh, c)) / MANY_CASES < cases)
        return as_in_member(arena, s, c->x, c->y, REL_LESS | REL_GREATER);
    for (Id i = 1; i < mesh.size; i++)
        for (Id j = 0; j < i; j++) {
            Wide size = progression_size(mesh_difference(mesh, i, j));
            Id x = s->params.at[i - 1], y = j ? s->params.at[j - 1] : NONE;
            if (size > 1 && size <= MANY_CASES) return as_in_member(arena, s, x, y, REL_EQUAL);
        }
    return NULL;
}

static bool split(Arena *arena, Seeker *s, Mesh mesh, Conditions waiting, Id part) {
    const Condition *c = waiting.at[part];
    int64_t cases = count_cases(s, mesh, c);
    const Condition *easier =
        c->kind == C_RESIDUE && cases > MANY_CASES ? shortcut(arena, s, mesh, c, cases) : NULL;
    if (easier)
        return seek(arena, s, mesh, waiting, NONE, easier) ||
               (easier->relation == REL_EQUAL &&
                seek(arena, s, mesh, waiting, NONE, condition_not(arena, easier)));
    bool found = false;
    for (int64_t i = 0; i < cases && !found; i++) {
        Arena *scratch = arena_open(arena);
        found = seek(scratch, s, mesh, waiting, part, case_of(scratch, c, i, cases));
        arena_close(scratch);
    }
    return found;
}

/* `c` takes the place of the waiting part number `part`. */
static bool seek(Arena *arena, Seeker *s, Mesh mesh, Conditions waiting, Id part, const Condition *c) {
    mesh = mesh_copy(arena, mesh);
    OWN(arena, waiting);
    if (part != NONE) waiting.at[part] = waiting.at[--waiting.count];
    const Wide *member = take_in(arena, s, mesh, c, &waiting) ? mesh_member(arena, mesh) : NULL;
    if (!member) return false;
    EACH(i, s->params)
        s->values[s->params.at[i]] = narrowed(arena->budget, member[1 + i]);
    Id next = part_to_split(arena->budget, s, mesh, waiting);
    if (++s->splits > MOST_SPLITS)
        give_up(arena->budget, STATUS_TOO_LARGE, "too many cases lie inside each other");
    bool found = next == NONE || split(arena, s, mesh, waiting, next);
    s->splits--;
    return found;
}

bool search_meshes(Arena *arena, const Condition *c, int64_t values[]) {
    Seeker s = {0};
    s.values = values;
    condition_params(arena, c, &s.params);
    return seek(arena, &s, mesh_new(arena, 1 + s.params.count), (Conditions){0}, NONE, c);
}
