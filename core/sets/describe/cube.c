#include "core/sets/describe/cube.h"

#include <stdlib.h>

int64_t cube_variable(const Cube *c, const int64_t values[], Id i) {
    return i ? values[c->params.at[i - 1]] : 0;
}

static Cube copy_of(Arena *arena, const Cube *c) {
    Cube copy = *c;
    copy.most = COPY(arena, int64_t, c->most, (size_t)c->size * c->size);
    copy.modulus = COPY(arena, int64_t, c->modulus, (size_t)c->size * c->size);
    return copy;
}

static int64_t at_point(const Cube *c, Term term) {
    return c->point[term.i] - c->point[term.j];
}

/* Differences go before single parameters, and wide ones before narrow ones. */
static bool goes_before(const Cube *c, Term a, Term b) {
    return !a.j != !b.j ? a.j != 0 : llabs(at_point(c, a)) >= llabs(at_point(c, b));
}

static Cube everything(Arena *arena, Ids params, const int64_t values[]) {
    Id size = params.count + 1;
    Cube c = {.params = params,
              .size = size,
              .widest = UNBOUNDED,
              .point = NEW(arena, int64_t, size),
              .most = NEW(arena, int64_t, (size_t)size * size),
              .modulus = NEW(arena, int64_t, (size_t)size * size)};
    for (Id i = 1; i < size; i++) {
        c.point[i] = cube_variable(&c, values, i);
        for (Id j = 0; j < i; j++) {
            *cube_most(&c, i, j) = cube_no_bound(i);
            *cube_most(&c, j, i) = cube_no_bound(j);
            *cube_modulus(&c, i, j) = 1;
            Term term = {i, j};
            PUSH(arena, c.terms, term);
            Id place = c.terms.count - 1;
            for (; place && goes_before(&c, term, c.terms.at[place - 1]); place--)
                c.terms.at[place] = c.terms.at[place - 1];
            c.terms.at[place] = term;
        }
    }
    return c;
}

static bool is_fixed(const Cube *c, Id i, Id j) {
    return *cube_most(c, i, j) != UNBOUNDED && -*cube_most(c, i, j) == *cube_most(c, j, i);
}

/* A fixed difference repeats with period 0, which every number divides. */
static int64_t period_of(const Cube *c, Id i, Id j) {
    return is_fixed(c, i, j) ? 0 : *cube_modulus(c, i, j);
}

static int64_t bound_through(const Cube *c, Id i, Id k, Id j) {
    int64_t a = *cube_most(c, i, k), b = *cube_most(c, k, j), sum;
    return a == UNBOUNDED || b == UNBOUNDED || __builtin_add_overflow(a, b, &sum) ? UNBOUNDED : sum;
}

static int64_t period_through(const Cube *c, Id i, Id k, Id j) {
    return greatest_common_divisor(period_of(c, i, k), period_of(c, k, j));
}

static void add_bound(Cube *c, Id i, Id j, int64_t most) {
    if (i != j) *cube_most(c, i, j) = LESSER(*cube_most(c, i, j), most);
}

static void add_modulus(Cube *c, Id i, Id j, int64_t modulus) {
    if (i == j || modulus < 2) return;
    int64_t *known = cube_modulus(c, i, j), both;
    if (!__builtin_mul_overflow(*known / greatest_common_divisor(*known, modulus), modulus, &both))
        *known = both;
}

static void drop_wide_differences(Cube *c) {
    for (Id i = 1; i < c->size; i++)
        for (Id j = 1; j < c->size; j++)
            if (llabs(*cube_most(c, i, j)) > c->widest) *cube_most(c, i, j) = UNBOUNDED;
}

static void spell_out(Budget *budget, Cube *c) {
    spend(budget, 4 * (uint64_t)c->size * c->size * c->size);
    for (int pass = 0; pass < 2; pass++)
        for (Id k = 0; k < c->size; k++)
            for (Id i = 0; i < c->size; i++)
                for (Id j = 0; j < c->size; j++)
                    if (!pass)
                        add_bound(c, i, j, bound_through(c, i, k, j));
                    else if (i != k && j != k)
                        add_modulus(c, i, j, period_through(c, i, k, j));
    drop_wide_differences(c);
}

/* A mark, or the level below 0 from which the first gap is counted. */
typedef struct {
    Id variable;
    int64_t offset;
} Mark;

static Mark lowest_mark(const Diagram *d, Id pin, Letter marks) {
    return marks == PIN_BIT ? (Mark){0, d->pins.at[pin]} : (Mark){(Id)__builtin_ctzll(marks) + 1, 0};
}

/* Each of the marks lies this gap above the anchor. */
static void add_gaps(Cube *c, const Diagram *d, Id pin, Letter marks, Mark anchor, DiagramGap gap) {
    for (; marks; marks &= marks - 1) {
        Mark mark = lowest_mark(d, pin, marks);
        int64_t difference = gap.least + 1 + anchor.offset - mark.offset;
        add_bound(c, anchor.variable, mark.variable, -difference);
        if (!gap.period) add_bound(c, mark.variable, anchor.variable, difference);
        add_modulus(c, mark.variable, anchor.variable, gap.period);
    }
}

Cube cube_cell(Arena *arena, const Diagram *d, const int64_t values[]) {
    Cube c = everything(arena, d->params, values);
    c.widest = MOST_DIAGRAM_NODES + 1; /* No diagram counts further. */
    Mark anchor = {0, -1};
    for (Id node = d->start; node > NODE_IN;) {
        DiagramNode here = d->nodes.at[node];
        Letter letter;
        int64_t level = diagram_next_mark(d, node, values, &letter);
        DiagramGap gap = diagram_skip(d, node, level - c.point[anchor.variable] - anchor.offset - 1);
        spend(arena->budget, (uint64_t)gap.least);
        add_gaps(&c, d, here.pin, gap.node > NODE_IN ? letter & -letter : here.open, anchor, gap);
        if (gap.node <= NODE_IN) break;
        anchor = lowest_mark(d, here.pin, letter);
        add_gaps(&c, d, here.pin, letter, anchor, (DiagramGap){.least = -1});
        Id pin = here.pin + (letter >= PIN_BIT);
        Letter later = (here.open & ~letter & ~PIN_BIT) | (pin < d->pins.count ? PIN_BIT : 0);
        add_gaps(&c, d, pin, later, anchor, (DiagramGap){.period = 1});
        node = diagram_follow(d, gap.node, letter);
    }
    spell_out(arena->budget, &c);
    return c;
}

static void add_reasons(Budget *budget, Cube *c, const Condition *condition, const int64_t values[]) {
    EACH(k, condition->parts) {
        if (!condition_holds(condition->parts.at[k], values)) continue;
        add_reasons(budget, c, condition->parts.at[k], values);
        if (condition->kind == C_OR) return;
    }
    if (condition->kind >= C_AND) return;
    Id i = 1 + ids_find(c->params, condition->x),
       j = condition->y == NONE ? 0 : 1 + ids_find(c->params, condition->y);
    if (condition->kind == C_RESIDUE) {
        int64_t *known = cube_modulus(c, i, j);
        *known = checked_multiply(budget, *known / greatest_common_divisor(*known, condition->modulus),
                                  condition->modulus);
        return;
    }
    Relation side = condition->relation & REL_EQUAL ? condition->relation
                                                    : compare(at_point(c, (Term){i, j}), condition->constant);
    if (!(side & REL_GREATER)) add_bound(c, i, j, condition->constant - !(side & REL_EQUAL));
    if (!(side & REL_LESS)) add_bound(c, j, i, -condition->constant - !(side & REL_EQUAL));
}

Cube cube_reasons(Arena *arena, const Condition *condition, Ids params, const int64_t values[]) {
    Cube c = everything(arena, params, values);
    add_reasons(arena->budget, &c, condition, values);
    spell_out(arena->budget, &c);
    return c;
}

Cube cube_residues(Arena *arena, const Cube *c) {
    Cube residues = copy_of(arena, c);
    EACH(t, c->terms) {
        Id i = c->terms.at[t].i, j = c->terms.at[t].j;
        *cube_most(&residues, i, j) = cube_no_bound(i);
        *cube_most(&residues, j, i) = cube_no_bound(j);
        if (j) *cube_modulus(&residues, i, j) = 1;
    }
    return residues;
}

Cube cube_join(Arena *arena, const Cube *c, const int64_t values[]) {
    Cube joined = copy_of(arena, c);
    EACH(t, c->terms) {
        Id i = c->terms.at[t].i, j = c->terms.at[t].j;
        int64_t value = cube_variable(c, values, i) - cube_variable(c, values, j),
                period = greatest_common_divisor(period_of(c, i, j), value - at_point(c, c->terms.at[t]));
        *cube_most(&joined, i, j) = GREATER(*cube_most(c, i, j), value);
        *cube_most(&joined, j, i) = GREATER(*cube_most(c, j, i), -value);
        *cube_modulus(&joined, i, j) = GREATER(period, 1);
    }
    drop_wide_differences(&joined);
    return joined;
}

bool cube_implies_bound(const Cube *c, Id i, Id j) {
    for (Id k = 0; k < c->size; k++)
        if (k != i && k != j && bound_through(c, i, k, j) <= *cube_most(c, i, j)) return true;
    return false;
}

bool cube_implies_modulus(const Cube *c, Term term) {
    for (Id k = 0; k < c->size; k++)
        if (k != term.i && k != term.j &&
            period_through(c, term.i, k, term.j) % *cube_modulus(c, term.i, term.j) == 0)
            return true;
    return is_fixed(c, term.i, term.j);
}

static void drop_implied(Cube *c) {
    EACH(t, c->terms) {
        Id i = c->terms.at[t].i, j = c->terms.at[t].j;
        if (cube_implies_modulus(c, c->terms.at[t])) *cube_modulus(c, i, j) = 1;
        bool upper = cube_implies_bound(c, i, j), lower = cube_implies_bound(c, j, i);
        if (is_fixed(c, i, j) && upper != lower) continue;
        if (upper) *cube_most(c, i, j) = cube_no_bound(i);
        if (lower) *cube_most(c, j, i) = cube_no_bound(j);
    }
}

/* Under a congruence, a bound may as well be the last value that fits. That is taken if it is rounder. */
static int64_t roundest_bound(const Cube *c, Id i, Id j) {
    int64_t most = *cube_most(c, i, j);
    if (most == cube_no_bound(i)) return most;
    int64_t modulus = GREATER(*cube_modulus(c, i, j), i && j ? period_through(c, i, 0, j) : 1),
            tight = most - residue_of(most - at_point(c, (Term){i, j}), modulus);
    return roundness(tight) > GREATER(roundness(most), roundness(most + 1)) ? tight : most;
}

/* Whether i - j reads better than j - i: it is bounded below only, or else has the smaller residue. */
static bool reads_upwards(const Cube *c, Term term) {
    bool lower = *cube_most(c, term.j, term.i) != UNBOUNDED,
         upper = *cube_most(c, term.i, term.j) != UNBOUNDED;
    int64_t modulus = *cube_modulus(c, term.i, term.j), value = at_point(c, term);
    return lower != upper ? lower : residue_of(value, modulus) < residue_of(-value, modulus);
}

static void add_atoms(Arena *arena, const Cube *c, Term term, Conditions *atoms) {
    Id x = c->params.at[term.i - 1], y = term.j ? c->params.at[term.j - 1] : NONE;
    PUSH(arena, *atoms,
         condition_between(arena, x, y, -roundest_bound(c, term.j, term.i),
                           roundest_bound(c, term.i, term.j)));
    int64_t modulus = *cube_modulus(c, term.i, term.j), value = at_point(c, term);
    PUSH(arena, *atoms,
         reads_upwards(c, term) ? condition_residue(arena, x, y, modulus, value)
                                : condition_residue(arena, y, x, modulus, -value));
}

const Condition *cube_condition(Arena *arena, const Cube *c) {
    Cube plain = copy_of(arena, c);
    spend(arena->budget, (uint64_t)c->terms.count * c->size);
    drop_implied(&plain);
    Conditions atoms = {0};
    for (Id i = 1; i < c->size; i++)
        for (Id j = 1; j <= i; j++)
            add_atoms(arena, &plain, (Term){i, j % i}, &atoms);
    return condition_join(arena, C_AND, atoms);
}
