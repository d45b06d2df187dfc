/* The tableau rules of LTL: what a set of obligations demands of this position, and leaves for the next. */
#pragma once

#include "core/model/formula.h"

/* One way to meet some obligations. */
typedef struct {
    Id next;      /* The set of obligations for the next position. */
    Id postponed; /* The set of F, U and M that are put off, which must not happen for ever. */
    Id tests;     /* A list of 8 * variable + the Relation that it must have. */
} TableauBranch;

typedef VEC(TableauBranch) TableauBranches;

/* A subformula. Equal ones share a number. */
typedef struct {
    FormulaKind kind;
    Id left, right;
    Id variable; /* Of a proposition or a test. */
    Relation relation;
} ObligationPart;

typedef struct {
    Arena *arena;
    Table parts;
    VEC(const Formula *) formulas; /* By part. */
    Table
        variables; /* A letter, 'p' for a proposition, 'r' for a register or 'v' for a value, and its name. */
    Table sets;    /* Sorted lists of numbers: obligations, tests and labels. */
    Id start;      /* The set that holds the whole formula. */
    /* Set it to put off a choice between two X, as X a | X b is X (a | b). The parts that this makes have no
     * formula of their own. */
    bool defers;
    VEC(bool) boolean; /* By part: it is a Boolean combination of literals and X. */
    Table part_memo, set_memo;
    VEC(Ids) part_ways;
    VEC(TableauBranches) set_ways;
} Obligations;

/* For a formula in negation normal form. If it has a freeze, each label must have the counter's value. */
Obligations *obligations_of(Arena *arena, const Formula *f);

/* The variable of that proposition, or NONE if the formula does not mention it. */
Id obligations_proposition(const Obligations *o, const char *name);
/* The set of the variables that are true in a state. `value` is the counter's, or NULL. */
Id obligations_label(Obligations *o, const Automaton *a, Id state, const int64_t *value);

const char *obligations_variable_name(const Obligations *o, Id variable);
bool obligations_is_register(const Obligations *o, Id variable);
ObligationPart obligations_part(const Obligations *o, Id part);

/* The ways to meet a set at a position where exactly the variables of the set `label` are true. No way
 * demands all that another does. If `label` is NONE, propositions become tests too: REL_EQUAL for true,
 * anything else for false. */
TableauBranches obligations_unfold(Obligations *o, Id set, Id label);
