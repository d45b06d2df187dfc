/* What an expression of an IMITATOR model comes to once the variables have values. Whatever a pta cannot say
 * is rejected at the expression's span. */
#pragma once

#include "core/import/imitator/read/model.h"

#define IMI_UNBOUNDED (INT64_MAX / 2)

typedef struct {
    int64_t least, most; /* Either may be ±IMI_UNBOUNDED. */
} ImiRange;

/* The values of a sum of parameters, such as p, p - q or 2*p + q, in ranges so fine that each decides every
 * comparison met so far. */
typedef struct {
    Linear sum;    /* Its factors are whole and coprime, and the first is positive. It has no constant. */
    int64_t least; /* That it can be at all. */
    VEC(ImiRange) cases;
} ImiSplit;

typedef struct {
    Arena *arena;
    VEC(ImiSplit) all;
    Id count; /* How often a case had to be split. An answer given before a split cannot be trusted. */
} ImiSplits;

/* With only `arena` and `model`, only constants can be evaluated. */
typedef struct {
    Arena *arena;
    const ImiModel *model;
    Linear *values; /* By symbol: a variable's value, or how far a clock is ahead of the pta's clock. */
    bool *zero;     /* By clock: whether the pta's clock is known to be 0. */
    ImiSplits *splits;
    const ImiRange *cases; /* By split. */
    Id case_count;
    const Id *locations; /* By automaton, for a property. */
    const char *updated; /* The name of what is being assigned, for an error. */
} ImiWorld;

typedef struct {
    ImiType type;
    Linear clocks, rest; /* The rest has the parameters and the constant. */
    bool inexact;        /* Some division in it would leave a remainder among ints. */
} ImiSum;

ImiSum imi_sum(const ImiWorld *w, const ImiExpression *e);

/* The left side of a comparison less its right side. */
ImiSum imi_gap(const ImiWorld *w, const ImiExpression *comparison);

/* What the one clock in a gap is compared with. */
Linear imi_bound(const ImiWorld *w, const ImiSum *gap);

/* The value of an expression without clocks and parameters, which must fit the type. */
Fraction imi_number(const ImiWorld *w, const ImiExpression *e, ImiType type);

/* False if the condition cannot hold. Otherwise its tests of clocks are added to `guard`. */
bool imi_guard(const ImiWorld *w, const ImiExpression *e, Guard *guard);

/* Drops the cases in which a comparison of parameters fails. Requires that they are not split yet. */
void imi_restrict(const ImiWorld *w, const ImiExpression *comparison);

_Noreturn void imi_refuse(const ImiWorld *w, Span span, const char *what, const char *fix);
