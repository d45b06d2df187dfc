/* A conjunction of bounds and congruences on parameters and on their differences.
 * Variable 0 is the number 0, and variable i + 1 is the diagram's parameter i. */
#pragma once

#include "core/sets/conditions/condition.h"

#define UNBOUNDED INT64_MAX

typedef struct {
    Id i, j; /* Variable i minus variable j, where j < i. */
} Term;

typedef struct {
    Ids params;
    Id size;          /* The number of variables. */
    int64_t *point;   /* A member, which gives each congruence its residue. */
    int64_t *most;    /* By pair of variables. */
    int64_t *modulus; /* By pair of variables; 1 for no congruence. */
    int64_t widest;   /* No bound on a difference is kept beyond this. */
    VEC(Term) terms;  /* Those that a reader would miss least come first. */
} Cube;

static inline int64_t *cube_most(const Cube *c, Id i, Id j) {
    return &c->most[i * c->size + j];
}

static inline int64_t *cube_modulus(const Cube *c, Id i, Id j) {
    return &c->modulus[GREATER(i, j) * c->size + LESSER(i, j)];
}

/* What a bound is when it says nothing: no parameter is negative. */
static inline int64_t cube_no_bound(Id i) {
    return i ? UNBOUNDED : 0;
}

/* The value of a variable, among values by parameter. */
int64_t cube_variable(const Cube *c, const int64_t values[], Id i);

/* All values that take the same way through the diagram as these, but for rounds through its cycles.
 * There are finitely many such cells. What follows from its constraints is spelled out too. */
Cube cube_cell(Arena *arena, const Diagram *d, const int64_t values[]);

/* All values that satisfy a condition without a diagram for the same reasons as these do. */
Cube cube_reasons(Arena *arena, const Condition *condition, Ids params, const int64_t values[]);

/* Only its congruences on single parameters. */
Cube cube_residues(Arena *arena, const Cube *c);

/* The least cube that also has these values. */
Cube cube_join(Arena *arena, const Cube *c, const int64_t values[]);

/* Whether two other constraints of the cube imply this one. */
bool cube_implies_bound(const Cube *c, Id i, Id j);
bool cube_implies_modulus(const Cube *c, Term term);

const Condition *cube_condition(Arena *arena, const Cube *c);
