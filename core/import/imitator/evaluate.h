/* What an expression of an IMITATOR model comes to once the variables have values. Whatever a pta cannot say
 * is rejected at the expression's span. */
#pragma once

#include "core/import/imitator/model.h"

#define IMI_UNBOUNDED (INT64_MAX / 2)

typedef struct {
    int64_t least, most; /* Either may be ±IMI_UNBOUNDED. */
} ImiRange;

/* The values of p - q, or of p alone, in ranges so fine that each decides every comparison met so far. */
typedef struct {
    Id p, q; /* Parameters; q may be NONE. */
    VEC(ImiRange) cases;
} ImiDifference;

typedef struct {
    Arena *arena;
    VEC(ImiDifference) all;
    Id splits; /* How often a case had to be split. An answer given before a split cannot be trusted. */
} ImiDifferences;

/* With only `arena` and `model`, only constants can be evaluated. */
typedef struct {
    Arena *arena;
    const ImiModel *model;
    Fraction *values; /* By symbol: a variable's value, or how far a clock is ahead of the pta's clock. */
    bool *zero;       /* By clock: whether the pta's clock is known to be 0. */
    ImiDifferences *differences;
    const ImiRange *cases; /* By difference. */
    Id case_count;
} ImiWorld;

enum { IMI_MOST_TERMS = 4 };

typedef struct {
    Id symbol;
    Fraction factor;
} ImiTerm;

/* A constant, plus multiples of clocks and then of parameters. */
typedef struct {
    ImiType type;
    Fraction constant;
    Id count;
    ImiTerm terms[IMI_MOST_TERMS];
} ImiSum;

ImiSum imi_sum(const ImiWorld *w, const ImiExpression *e);

/* The left side of a comparison less its right side. */
ImiSum imi_gap(const ImiWorld *w, const ImiExpression *comparison);
Id imi_clock_terms(const ImiWorld *w, const ImiSum *sum);

/* The value of an expression without clocks and parameters, which must fit the type. */
Fraction imi_number(const ImiWorld *w, const ImiExpression *e, ImiType type);

/* False if the condition cannot hold. Otherwise its tests of clocks are added to `guard`. */
bool imi_guard(const ImiWorld *w, const ImiExpression *e, Guard *guard);

/* Drops the cases in which a comparison of parameters fails. Requires that they are not split yet. */
void imi_restrict(const ImiWorld *w, const ImiExpression *comparison);

_Noreturn void imi_refuse(const ImiWorld *w, Span span, const char *what, const char *fix);
