/* Splits the claims into cases, until each case is a conjunction. */
#include "core/check/claims.h"

#include "core/check/differences.h"

enum { MOST_VARIABLES = 100, DEEPEST_SPLIT = 1000, MOST_WAYS_COUNTED = 4 };

typedef struct {
    Arena *arena;
    Id *place; /* By variable: its number among the differences, or 0 if no claim mentions it. */
    Id size, depth;
    CheckInt *solution;
} Cases;

/* A claim that leaves a choice, of which the parts before `first` are ruled out. */
typedef struct {
    Claim claim;
    Id first;
} Choice;

typedef struct {
    Differences known;
    VEC(Choice) choices;
} Case;

static void survey(Cases *all, const Condition *c) {
    spend(all->arena->budget, 1);
    ASSUME(c->kind != C_DIAGRAM && c->kind != C_SUMS);
    EACH(i, c->parts)
        survey(all, c->parts.at[i]);
    if (c->kind >= C_AND) return;
    if (!all->place[c->x]) all->place[c->x] = all->size++;
    if (c->y != NONE && !all->place[c->y]) all->place[c->y] = all->size++;
}

static DifferenceAtom atom_of(const Cases *all, Claim claim) {
    const Condition *c = claim.condition;
    return (DifferenceAtom){all->place[c->x], c->y == NONE ? 0 : all->place[c->y],
                            claim.fails ? REL_ANY & ~c->relation : c->relation,
                            (CheckInt)c->constant - (c->x ? 0 : claim.shift) + (c->y ? 0 : claim.shift),
                            c->kind == C_RESIDUE ? c->modulus : 0};
}

static Claim part_of(Claim claim, Id i) {
    return (Claim){claim.condition->parts.at[i], claim.fails, claim.shift};
}

static bool is_atom(Claim claim) {
    return claim.condition->kind < C_AND;
}

static bool needs_all_parts(Claim claim) {
    return claim.condition->kind == (claim.fails ? C_OR : C_AND);
}

typedef enum { NEVER, MAYBE, SURELY } Truth;

static Truth truth_of(const Cases *all, Differences known, Claim claim) {
    spend(all->arena->budget, 1);
    if (is_atom(claim)) {
        DifferenceAtom atom = atom_of(all, claim);
        Relation outcomes = differences_outcomes(known, atom);
        return !(outcomes & atom.relation) ? NEVER : outcomes & ~atom.relation ? MAYBE : SURELY;
    }
    Truth decisive = needs_all_parts(claim) ? NEVER : SURELY, truth = SURELY - decisive;
    EACH(i, claim.condition->parts) {
        Truth part = truth_of(all, known, part_of(claim, i));
        if (part == decisive) return part;
        if (part == MAYBE) truth = MAYBE;
    }
    return truth;
}

static bool assume(const Cases *all, Case *c, Claim claim) {
    if (needs_all_parts(claim)) {
        EACH(i, claim.condition->parts)
            if (!assume(all, c, part_of(claim, i))) return false;
        return true;
    }
    if (is_atom(claim) && atom_of(all, claim).relation != (REL_LESS | REL_GREATER))
        return differences_add(all->arena->budget, c->known, atom_of(all, claim));
    PUSH(all->arena, c->choices, (Choice){claim, 0});
    return true;
}

#define SETTLED NONE
#define MANY_WAYS (NONE - 1)

/* In how many ways a choice can still be made. It skips those at its start that cannot. */
static Id ways_of(const Cases *all, Differences known, Choice *choice) {
    if (is_atom(choice->claim)) {
        Truth truth = truth_of(all, known, choice->claim);
        return truth == SURELY ? SETTLED : !truth ? 0 : choice->claim.condition->modulus ? MANY_WAYS : 2;
    }
    Id ways = 0;
    for (Id i = choice->first; i < choice->claim.condition->parts.count && ways < MOST_WAYS_COUNTED; i++) {
        Truth truth = truth_of(all, known, part_of(choice->claim, i));
        if (truth == SURELY) return SETTLED;
        ways += truth == MAYBE;
        choice->first += !ways;
    }
    return ways;
}

static bool has_solution(Cases *all, Case c);

/* The same with one more claim, or if that is NULL with one more atom. */
static bool has_solution_with(Cases *all, Case c, const Claim *claim, DifferenceAtom atom) {
    Budget *budget = all->arena->budget;
    if (++all->depth > DEEPEST_SPLIT)
        give_up(budget, STATUS_TOO_LARGE, "too many cases lie inside each other");
    Arena mark = *all->arena;
    Case inner = {differences_copy(all->arena, c.known), c.choices};
    OWN(all->arena, inner.choices);
    spend(budget, 4 + c.choices.count);
    bool found = (claim ? assume(all, &inner, *claim) : differences_add(budget, inner.known, atom)) &&
                 has_solution(all, inner);
    arena_rewind(all->arena, &mark);
    all->depth--;
    return found;
}

/* The solution at hand has a remainder that `atom` forbids. Where the difference has fewer such values than
 * there are other remainders, it is cheaper to go round this one. */
static bool has_other_remainder(Cases *all, Case c, DifferenceAtom atom) {
    const DifferenceFact *up = &c.known.facts[atom.i * all->size + atom.j],
                         *down = &c.known.facts[atom.j * all->size + atom.i];
    int64_t stride = greatest_common_divisor(up->modulus, atom.modulus);
    CheckInt value = all->solution[atom.i] - all->solution[atom.j];
    if ((up->most + down->most) / atom.modulus < LESSER(atom.modulus / stride, DEEPEST_SPLIT / 10))
        return has_solution_with(all, c, NULL, (DifferenceAtom){atom.i, atom.j, REL_LESS, value, 0}) ||
               has_solution_with(all, c, NULL, (DifferenceAtom){atom.i, atom.j, REL_GREATER, value, 0});
    for (int64_t away = stride; away < atom.modulus; away += stride)
        if (has_solution_with(all, c, NULL,
                              (DifferenceAtom){atom.i, atom.j, REL_EQUAL, value + away, atom.modulus}))
            return true;
    return false;
}

/* Only forbidden remainders are left to choose. */
static bool avoids_remainders(Cases *all, Case c) {
    if (!differences_solve(all->arena, c.known, all->solution)) return false;
    EACH(i, c.choices) {
        DifferenceAtom atom = atom_of(all, c.choices.at[i].claim);
        if ((all->solution[atom.i] - all->solution[atom.j] - atom.constant) % atom.modulus == 0)
            return has_other_remainder(all, c, atom);
    }
    return true;
}

/* Tries the first way of the choice with the fewest, and goes on without that way. */
static bool has_solution(Cases *all, Case c) {
    Budget *budget = all->arena->budget;
    while (differences_close(budget, c.known)) {
        Id left = 0, best = NONE, fewest = MANY_WAYS;
        EACH(i, c.choices) {
            Id ways = ways_of(all, c.known, &c.choices.at[i]);
            if (!ways) return false;
            if (ways < fewest) best = left, fewest = ways;
            if (ways != SETTLED) c.choices.at[left++] = c.choices.at[i];
        }
        c.choices.count = left;
        if (best == NONE) return avoids_remainders(all, c);
        Choice choice = c.choices.at[best];
        c.choices.at[best] = c.choices.at[--c.choices.count];
        if (is_atom(choice.claim)) {
            DifferenceAtom atom = atom_of(all, choice.claim);
            atom.relation = REL_LESS;
            if (has_solution_with(all, c, NULL, atom)) return true;
            atom.relation = REL_GREATER;
            if (!differences_add(budget, c.known, atom)) return false;
            continue;
        }
        Claim way = part_of(choice.claim, choice.first++);
        if (fewest > 1) {
            if (has_solution_with(all, c, &way, (DifferenceAtom){0})) return true;
            PUSH(all->arena, c.choices, choice);
            way.fails = !way.fails;
        }
        if ((fewest == 1 || is_atom(way)) && !assume(all, &c, way)) return false;
    }
    return false;
}

const int64_t *claims_example(Arena *arena, const Claim claims[], Id count, Id variables) {
    Arena *scratch = arena_open(arena);
    Cases all = {.arena = scratch, .place = NEW(scratch, Id, variables), .size = 1};
    for (Id i = 0; i < count; i++)
        survey(&all, claims[i].condition);
    if (all.size > MOST_VARIABLES)
        give_up(arena->budget, STATUS_TOO_LARGE, "one step of the proof speaks of too many parameters");
    spend(arena->budget, 10 + variables / 4);
    all.solution = NEW(scratch, CheckInt, all.size);
    Case whole = {.known = differences_new(scratch, all.size)};
    bool possible = true;
    for (Id i = 0; i < count && possible; i++)
        possible = assume(&all, &whole, claims[i]);
    int64_t *values = possible && has_solution(&all, whole) ? NEW(arena, int64_t, variables) : NULL;
    for (Id x = 0; x < variables && values; x++) {
        if (all.solution[all.place[x]] > (CheckInt)HIGHEST_VALUE)
            give_up(arena->budget, STATUS_TOO_LARGE, "a value would lie beyond 8 * 10^18");
        values[x] = (int64_t)all.solution[all.place[x]];
    }
    arena_close(scratch);
    return values;
}
