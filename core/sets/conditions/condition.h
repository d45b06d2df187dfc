/* Conditions on numbered parameters, in negation normal form. A condition never changes.
 * Recursion over one is safe: it is nested no deeper than the reader allows, or two for each mark. */
#pragma once

#include "core/sets/conditions/diagram.h"

typedef enum { C_COMPARE, C_RESIDUE, C_SUMS, C_DIAGRAM, C_AND, C_OR } ConditionKind;

/* The sums of any multiples of some steps. The atom says that x - constant is one; its modulus is the least
 * step. */
typedef struct {
    Values steps;
    const int64_t *least; /* By remainder: the least sum, or INT64_MAX. */
} Sums;

typedef struct Condition Condition;
typedef VEC(const Condition *) Conditions;

struct Condition {
    ConditionKind kind;
    Id x, y;           /* An atom speaks of x - y, or of x if y is NONE. */
    Relation relation; /* With `constant`. Any other atom holds by REL_EQUAL, and is negated without. */
    int64_t constant, modulus;
    const Diagram *diagram;
    const Sums *sums;
    Conditions parts; /* None, for true and false, or at least two. */
};

const Condition *condition_constant(bool truth);

/* x - y ~ constant, and (x - y) mod modulus = constant mod modulus. One of x and y may be NONE, for 0. */
const Condition *condition_compare(Arena *arena, Id x, Id y, Relation relation, int64_t constant);
const Condition *condition_residue(Arena *arena, Id x, Id y, int64_t modulus, int64_t constant);

/* least <= x - y <= most, in the roundest numbers. -INT64_MAX and INT64_MAX are no bounds. */
const Condition *condition_between(Arena *arena, Id x, Id y, int64_t least, int64_t most);

/* x is `base` plus any multiples of the steps, which are positive and ascending. With several, that takes a
 * table as long as the first, and the language of sets has no such atom. */
const Condition *condition_sums(Arena *arena, Id x, int64_t base, Values steps);
bool condition_has_sums(const Condition *c);

const Condition *condition_diagram(Arena *arena, const Diagram *diagram);
const Condition *condition_join(Arena *arena, ConditionKind kind, Conditions parts);
const Condition *condition_pair(Arena *arena, ConditionKind kind, const Condition *a, const Condition *b);
const Condition *condition_not(Arena *arena, const Condition *c);

/* `a` holds and `b` does not; exactly one of them holds. */
const Condition *condition_without(Arena *arena, const Condition *a, const Condition *b);
const Condition *condition_differ(Arena *arena, const Condition *a, const Condition *b);

/* A copy, in which parameter x is number[x] unless that is NULL. It shares its sums and the nodes of its
 * diagrams. */
const Condition *condition_renumbered(Arena *arena, const Condition *c, const Id number[]);

/* Adds the parameters that it mentions, and sorts the list. */
void condition_params(Arena *arena, const Condition *c, Ids *params);

bool condition_holds(const Condition *c, const int64_t values[]);

/* The number of zeros at its end; 0 is roundest of all. */
int roundness(int64_t number);

/* From 0 up to modulus - 1, for a negative value too. */
static inline int64_t residue_of(int64_t value, int64_t modulus) {
    int64_t rest = value % modulus;
    return rest < 0 ? rest + modulus : rest;
}
