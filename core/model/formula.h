/* Freeze LTL (Definition 2.2), with the usual abbreviations as operators of their own.
 * A formula never changes, and may share subformulas with others. */
#pragma once

#include "core/model/automaton.h"

/* Recursion over a formula is safe because nothing deeper or larger can be built. */
enum { DEEPEST_FORMULA = 10000, LARGEST_FORMULA = 1000000 };

typedef enum {
    F_TRUE,
    F_FALSE,
    F_PROP,
    F_COMPARE,
    F_NOT,
    F_NEXT,
    F_EVENTUALLY,
    F_ALWAYS,
    F_FREEZE,
    F_UNTIL,
    F_RELEASE,
    F_WEAK_UNTIL,
    F_STRONG_RELEASE,
    F_AND,
    F_OR,
    F_XOR,
    F_IMPLIES,
    F_IFF,
} FormulaKind;

typedef struct Formula {
    FormulaKind kind;
    Relation relation; /* Of a test. */
    const char *name;  /* The proposition or register; of a constant, a spelling like True. */
    const struct Formula *left, *right; /* A prefix operator has only `left`. */
    const char *alias;                  /* A construction's name for this part, such as "Init". */
    uint32_t size, depth, freezes;      /* Of the formula written out. */
    uint32_t nesting;                   /* Of its text, where a chain of & or | counts once. */
} Formula;

static inline bool groups_left(FormulaKind kind) {
    return kind == F_AND || kind == F_OR || kind == F_XOR;
}

/* Whether the text of `f` has brackets round this operand. Different binary operators are always bracketed
 * apart, so that nobody needs the table of precedence. */
bool formula_brackets(const Formula *f, bool on_right);

const Formula *formula_constant(bool truth);
const Formula *formula_prop(Arena *arena, const char *name);
const Formula *formula_test(Arena *arena, Relation relation, const char *reg);
const Formula *formula_freeze(Arena *arena, const char *reg, const Formula *f);
const Formula *formula_unary(Arena *arena, FormulaKind kind, const Formula *f);
const Formula *formula_binary(Arena *arena, FormulaKind kind, const Formula *left, const Formula *right);

/* As formula_binary, but a NULL `left` gives `right`: for conjunctions and disjunctions built in a loop. */
const Formula *formula_join(Arena *arena, FormulaKind kind, const Formula *left, const Formula *right);

/* `f` over other operands. */
const Formula *formula_with(Arena *arena, const Formula *f, const Formula *left, const Formula *right);
const Formula *formula_aliased(Arena *arena, const char *alias, const Formula *f);
const Formula *formula_copy(Arena *arena, const Formula *f);

/* Adds the names of all subformulas of one kind: F_PROP for propositions, F_FREEZE for registers. */
void formula_names(Arena *arena, const Formula *f, FormulaKind kind, Table *names);

/* Why a formula is not flat (Definition 2.3). */
typedef struct {
    const Formula *freeze; /* NULL if it is flat. */
    Id occurrence;         /* How many freezes stand before it in the text. */
    const Formula *under;  /* The operator that repeats it. */
    bool on_right, negated;
} Blame;

Blame formula_blame(const Formula *f, bool negated);
