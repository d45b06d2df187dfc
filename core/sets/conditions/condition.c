#include "core/sets/conditions/condition.h"

enum { LONGEST_TABLE = 1 << 22 };

const Condition *condition_constant(bool truth) {
    static const Condition constants[] = {{.kind = C_OR}, {.kind = C_AND}};
    return &constants[truth];
}

static const Condition *make(Arena *arena, Condition c) {
    spend(arena->budget, 1);
    return COPY(arena, Condition, &c, 1);
}

/* The constant of an atom is never negative, and where it is 0, the earlier parameter stands first. */
const Condition *condition_compare(Arena *arena, Id x, Id y, Relation relation, int64_t constant) {
    if (x == y) return condition_constant(compare(0, constant) & relation);
    if (x == NONE || (y != NONE && (constant < 0 || (!constant && y < x))))
        return condition_compare(arena, y, x, relation_mirrored(relation), -constant);
    if (y == NONE && constant < 0) return condition_constant(relation & REL_GREATER);
    if (y == NONE && !constant) {
        relation &= ~(Relation)REL_LESS;
        if (relation != REL_EQUAL && relation != REL_GREATER) return condition_constant(relation);
    }
    return make(arena,
                (Condition){.kind = C_COMPARE, .x = x, .y = y, .relation = relation, .constant = constant});
}

int roundness(int64_t number) {
    int zeros = 0;
    for (; zeros < 20 && number % 10 == 0; number /= 10)
        zeros++;
    return zeros;
}

/* x - y <= most, or x - y < most + 1 unless that has the less round number. */
static const Condition *at_most(Arena *arena, Id x, Id y, int64_t most) {
    if (most == INT64_MAX) return condition_constant(true);
    return roundness(most) > roundness(most + 1) ? condition_compare(arena, x, y, REL_LESS | REL_EQUAL, most)
                                                 : condition_compare(arena, x, y, REL_LESS, most + 1);
}

const Condition *condition_between(Arena *arena, Id x, Id y, int64_t least, int64_t most) {
    if (least == most) return condition_compare(arena, x, y, REL_EQUAL, least);
    return condition_pair(arena, C_AND, at_most(arena, y, x, -least), at_most(arena, x, y, most));
}

const Condition *condition_residue(Arena *arena, Id x, Id y, int64_t modulus, int64_t constant) {
    int64_t rest = residue_of(constant, modulus);
    if (x == y || modulus == 1) return condition_constant(!rest);
    if (x == NONE) return condition_residue(arena, y, x, modulus, -rest);
    Condition c = {.kind = C_RESIDUE, .x = x, .y = y, .relation = REL_EQUAL, .constant = rest};
    c.modulus = modulus;
    return make(arena, c);
}

/* Böcker and Lipták's round robin: a step leads round cycles of remainders, and two rounds settle each. */
static const int64_t *least_sums(Arena *arena, Values steps) {
    int64_t modulus = steps.at[0];
    if (modulus > LONGEST_TABLE || LAST(steps) > LARGEST_NUMBER / modulus)
        give_up(arena->budget, STATUS_TOO_LARGE,
                "the set has the sums of several loops that each add millions");
    spend(arena->budget, (uint64_t)modulus * steps.count);
    int64_t *least = NEW(arena, int64_t, (size_t)modulus);
    for (int64_t r = 1; r < modulus; r++)
        least[r] = INT64_MAX;
    for (Id i = 1; i < steps.count; i++) {
        int64_t step = steps.at[i], cycles = greatest_common_divisor(modulus, step);
        for (int64_t first = 0; first < cycles; first++)
            for (int64_t r = first, left = 2 * modulus / cycles; left--;) {
                int64_t next = (r + step) % modulus;
                if (least[r] < least[next] - step) least[next] = least[r] + step;
                r = next;
            }
    }
    return least;
}

const Condition *condition_sums(Arena *arena, Id x, int64_t base, Values steps) {
    if (base > LARGEST_NUMBER) give_up(arena->budget, STATUS_TOO_LARGE, "the set has a number beyond 10^18");
    if (!steps.count) return condition_compare(arena, x, NONE, REL_EQUAL, base);
    if (steps.count == 1)
        return condition_pair(arena, C_AND,
                              condition_between(arena, x, NONE, base < steps.at[0] ? 0 : base, INT64_MAX),
                              condition_residue(arena, x, NONE, steps.at[0], base));
    OWN(arena, steps);
    Sums sums = {steps, least_sums(arena, steps)};
    return make(arena, (Condition){C_SUMS, x, NONE, REL_EQUAL, base, steps.at[0],
                                   .sums = COPY(arena, Sums, &sums, 1)});
}

bool condition_has_sums(const Condition *c) {
    EACH(i, c->parts)
        if (condition_has_sums(c->parts.at[i])) return true;
    return c->sums;
}

const Condition *condition_diagram(Arena *arena, const Diagram *diagram) {
    if (diagram->start <= NODE_IN) return condition_constant(diagram->start == NODE_IN);
    return make(arena, (Condition){.kind = C_DIAGRAM, .relation = REL_EQUAL, .diagram = diagram});
}

const Condition *condition_join(Arena *arena, ConditionKind kind, Conditions parts) {
    Condition joined = {.kind = kind};
    EACH(i, parts) {
        const Condition *part = parts.at[i];
        spend(arena->budget, 1 + part->parts.count);
        if (part->kind == kind) {
            EACH(j, part->parts)
                PUSH(arena, joined.parts, part->parts.at[j]);
        } else if (part->kind >= C_AND && !part->parts.count) {
            return part;
        } else {
            PUSH(arena, joined.parts, part);
        }
    }
    if (!joined.parts.count) return condition_constant(kind == C_AND);
    return joined.parts.count == 1 ? joined.parts.at[0] : make(arena, joined);
}

const Condition *condition_pair(Arena *arena, ConditionKind kind, const Condition *a, const Condition *b) {
    return condition_join(arena, kind, (Conditions){.at = (const Condition *[]){a, b}, .count = 2});
}

const Condition *condition_not(Arena *arena, const Condition *c) {
    Condition opposite = *c;
    opposite.relation = REL_ANY & ~c->relation;
    if (c->kind == C_COMPARE) return condition_compare(arena, c->x, c->y, opposite.relation, c->constant);
    if (c->kind == C_RESIDUE && c->modulus == 2)
        return condition_residue(arena, c->x, c->y, 2, c->constant + 1);
    if (c->kind < C_AND) return make(arena, opposite);
    Conditions parts = {0};
    EACH(i, c->parts)
        PUSH(arena, parts, condition_not(arena, c->parts.at[i]));
    return condition_join(arena, c->kind == C_AND ? C_OR : C_AND, parts);
}

const Condition *condition_without(Arena *arena, const Condition *a, const Condition *b) {
    return condition_pair(arena, C_AND, a, condition_not(arena, b));
}

const Condition *condition_differ(Arena *arena, const Condition *a, const Condition *b) {
    return condition_pair(arena, C_OR, condition_without(arena, a, b), condition_without(arena, b, a));
}

const Condition *condition_renumbered(Arena *arena, const Condition *c, const Id number[]) {
    Condition copy = *c;
    if (c->kind >= C_AND) {
        if (!c->parts.count) return c;
        OWN(arena, copy.parts);
        EACH(i, copy.parts)
            copy.parts.at[i] = condition_renumbered(arena, c->parts.at[i], number);
    } else if (number && c->kind == C_DIAGRAM) {
        Diagram *diagram = COPY(arena, Diagram, c->diagram, 1);
        OWN(arena, diagram->params);
        EACH(i, diagram->params)
            diagram->params.at[i] = number[diagram->params.at[i]];
        copy.diagram = diagram;
    } else if (number) {
        copy.x = number[c->x];
        copy.y = c->y == NONE ? NONE : number[c->y];
    }
    return make(arena, copy);
}

static void add_params(Arena *arena, const Condition *c, Ids *params) {
    if (c->kind < C_DIAGRAM) PUSH(arena, *params, c->x);
    if (c->kind < C_DIAGRAM && c->y != NONE) PUSH(arena, *params, c->y);
    for (Id i = 0; c->diagram && i < c->diagram->params.count; i++)
        PUSH(arena, *params, c->diagram->params.at[i]);
    EACH(i, c->parts)
        add_params(arena, c->parts.at[i], params);
}

void condition_params(Arena *arena, const Condition *c, Ids *params) {
    add_params(arena, c, params);
    ids_sort(params);
}

bool condition_holds(const Condition *c, const int64_t values[]) {
    if (c->kind >= C_AND) {
        EACH(i, c->parts)
            if (condition_holds(c->parts.at[i], values) == (c->kind == C_OR)) return c->kind == C_OR;
        return c->kind == C_AND;
    }
    if (c->kind == C_DIAGRAM) return diagram_contains(c->diagram, values) == (c->relation == REL_EQUAL);
    int64_t term = values[c->x] - (c->y == NONE ? 0 : values[c->y]);
    if (c->sums)
        return (term - c->constant >= c->sums->least[residue_of(term - c->constant, c->modulus)]) ==
               (c->relation == REL_EQUAL);
    return compare(c->kind == C_RESIDUE ? residue_of(term, c->modulus) : term, c->constant) & c->relation;
}
