#include "core/check/differences.h"

#define NO_BOUND ((CheckInt)1 << 100)

/* Bounds and remainders can push each other on for long, and differences_solve does not need them to end. */
enum { MOST_ROUNDS = 6 };

static DifferenceFact *fact(Differences d, Id i, Id j) {
    return &d.facts[i * d.size + j];
}

static int64_t remainder_of(CheckInt value, int64_t modulus) {
    int64_t rest = value == (int64_t)value ? (int64_t)value % modulus : (int64_t)(value % modulus);
    return rest < 0 ? rest + modulus : rest;
}

static bool is_exact(Differences d, Id i, Id j) {
    return fact(d, i, j)->most == -fact(d, j, i)->most;
}

/* A difference with one value has that as its remainder, modulo 0. */
static int64_t modulus_of(Differences d, Id i, Id j) {
    return is_exact(d, i, j) ? 0 : fact(d, i, j)->modulus;
}

static CheckInt rest_of(Differences d, Id i, Id j) {
    return is_exact(d, i, j) ? fact(d, i, j)->most : fact(d, i, j)->rest;
}

Differences differences_new(Arena *arena, Id size) {
    Differences d = {size, NEW(arena, DifferenceFact, (size_t)size * size)};
    for (Id i = 0; i < size; i++)
        for (Id j = 0; j < size; j++)
            *fact(d, i, j) = (DifferenceFact){i && i != j ? NO_BOUND : 0, 1, 0};
    return d;
}

Differences differences_copy(Arena *arena, Differences d) {
    return (Differences){d.size, COPY(arena, DifferenceFact, d.facts, (size_t)d.size * d.size)};
}

/* Rounds the bound down to a value with the right remainder. */
static bool bound(Differences d, Id i, Id j, CheckInt most, bool *changed) {
    DifferenceFact *f = fact(d, i, j);
    if (most > f->most || most == NO_BOUND) return true;
    if (f->modulus > 1) most -= remainder_of(most - f->rest, f->modulus);
    *changed |= most < f->most;
    f->most = most;
    return most + fact(d, j, i)->most >= 0;
}

/* Of a modulo m, where they are coprime. */
static CheckInt inverse(int64_t a, int64_t m) {
    return a == 1 ? 1 : m - (inverse(m % a, a) * m - 1) / a;
}

/* The Chinese remainder theorem. */
static bool congruence(Budget *budget, Differences d, DifferenceAtom atom, bool *changed) {
    DifferenceFact *f = fact(d, atom.i, atom.j), *back = fact(d, atom.j, atom.i);
    if (is_exact(d, atom.i, atom.j)) return !remainder_of(f->most - atom.constant, atom.modulus);
    int64_t common = greatest_common_divisor(f->modulus, atom.modulus), factor = atom.modulus / common,
            gap = remainder_of(atom.constant - f->rest, atom.modulus);
    if (gap % common) return false;
    if (factor == 1) return true;
    int64_t modulus = checked_multiply(budget, f->modulus, factor);
    f->rest +=
        f->modulus * remainder_of(gap / common * inverse(f->modulus / common % factor, factor), factor);
    f->modulus = back->modulus = modulus;
    back->rest = remainder_of(-f->rest, modulus);
    *changed = true;
    return bound(d, atom.i, atom.j, f->most, changed) && bound(d, atom.j, atom.i, back->most, changed);
}

bool differences_add(Budget *budget, Differences d, DifferenceAtom atom) {
    bool changed = false;
    if (atom.modulus) return congruence(budget, d, atom, &changed);
    int strict = !(atom.relation & REL_EQUAL);
    return (atom.relation & REL_GREATER || bound(d, atom.i, atom.j, atom.constant - strict, &changed)) &&
           (atom.relation & REL_LESS || bound(d, atom.j, atom.i, -atom.constant - strict, &changed));
}

/* i - j is (i - via) + (via - j). */
static bool add_up(Budget *budget, Differences d, Id i, Id via, Id j, bool *changed) {
    CheckInt first = fact(d, i, via)->most, second = fact(d, via, j)->most;
    if (first != NO_BOUND && second != NO_BOUND && !bound(d, i, j, first + second, changed)) return false;
    if (i < j || modulus_of(d, i, via) == 1 || modulus_of(d, via, j) == 1) return true;
    DifferenceAtom sum = {i, j, REL_EQUAL, rest_of(d, i, via) + rest_of(d, via, j),
                          greatest_common_divisor(modulus_of(d, i, via), modulus_of(d, via, j))};
    return sum.modulus < 2 || congruence(budget, d, sum, changed);
}

bool differences_close(Budget *budget, Differences d) {
    bool changed = true;
    for (int round = 0; changed && round < MOST_ROUNDS; round++) {
        changed = false;
        spend(budget, (uint64_t)d.size * d.size * d.size / 2);
        for (Id via = 0; via < d.size; via++)
            for (Id i = 0; i < d.size; i++)
                for (Id j = 0; j < d.size && i != via; j++)
                    if (j != via && j != i && !add_up(budget, d, i, via, j, &changed)) return false;
    }
    return true;
}

Relation differences_outcomes(Differences d, DifferenceAtom atom) {
    int64_t common = greatest_common_divisor(modulus_of(d, atom.i, atom.j), atom.modulus);
    bool fits = common < 2 || !remainder_of(atom.constant - rest_of(d, atom.i, atom.j), common);
    if (atom.modulus) return !fits ? REL_LESS | REL_GREATER : common == atom.modulus ? REL_EQUAL : REL_ANY;
    CheckInt least = -fact(d, atom.j, atom.i)->most, most = fact(d, atom.i, atom.j)->most;
    return (least < atom.constant ? REL_LESS : 0U) | (most > atom.constant ? REL_GREATER : 0U) |
           (fits && least <= atom.constant && atom.constant <= most ? REL_EQUAL : 0U);
}

static bool solve_rest(Arena *arena, Differences d, CheckInt solution[]);

static bool solve_with(Arena *arena, Differences d, Id v, CheckInt value, CheckInt solution[]) {
    Arena mark = *arena;
    d = differences_copy(arena, d);
    solution[v] = value;
    bool found = differences_add(arena->budget, d, (DifferenceAtom){v, 0, REL_EQUAL, value, 0}) &&
                 differences_close(arena->budget, d) && solve_rest(arena, d, solution);
    if (!found) solution[v] = -1;
    arena_rewind(arena, &mark);
    return found;
}

/* The variables without a value yet are those at -1. Closing has turned all that ties them to the others into
 * a range and a remainder for each. Lowering them all by the period of those remainders keeps a solution one,
 * unless some variable leaves its range. So in the lowest solution, one lies within a period of its least
 * value. */
static bool solve_rest(Arena *arena, Differences d, CheckInt solution[]) {
    int64_t period = 0;
    for (Id v = 1; v < d.size; v++) {
        if (solution[v] >= 0) continue;
        if (is_exact(d, v, 0)) return solve_with(arena, d, v, fact(d, v, 0)->most, solution);
        int64_t modulus = fact(d, v, 0)->modulus;
        period = !period ? modulus
                         : checked_multiply(arena->budget, period,
                                            modulus / greatest_common_divisor(period, modulus));
    }
    bool tried = true;
    for (CheckInt steps = 0; tried; steps++) {
        tried = false;
        for (Id v = 1; v < d.size; v++) {
            CheckInt rise = steps * fact(d, v, 0)->modulus, value = rise - fact(d, 0, v)->most;
            if (solution[v] >= 0 || rise >= period || value > fact(d, v, 0)->most) continue;
            if (solve_with(arena, d, v, value, solution)) return true;
            tried = true;
        }
    }
    return !period;
}

bool differences_solve(Arena *arena, Differences d, CheckInt solution[]) {
    for (Id v = 0; v < d.size; v++)
        solution[v] = v ? -1 : 0;
    return solve_rest(arena, d, solution);
}
