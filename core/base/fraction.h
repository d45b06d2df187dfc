/* Exact fractions. A numerator or denominator beyond 10^18 fails with STATUS_TOO_LARGE. */
#pragma once

#include "core/base/budget.h"

/* The denominator is positive. What these functions give is in lowest terms. */
typedef struct {
    int64_t numerator, denominator;
} Fraction;

#define WHOLE(number) ((Fraction){number, 1})

/* Requires a denominator other than 0. */
Fraction fraction_of(Budget *budget, int64_t numerator, int64_t denominator);
Fraction fraction_add(Budget *budget, Fraction a, Fraction b);
Fraction fraction_multiply(Budget *budget, Fraction a, Fraction b);
Fraction fraction_divide(Budget *budget, Fraction a, Fraction b);
int64_t fraction_floor(Fraction a);

/* Reads 12, 1.5 or .5 and moves `text` past it. False, without moving, if there is no such number, or if it
 * has over 18 digits. */
bool fraction_read(Budget *budget, const char **text, Fraction *number);

static inline Fraction fraction_negated(Fraction a) {
    return (Fraction){-a.numerator, a.denominator};
}

static inline bool fraction_equal(Fraction a, Fraction b) {
    return a.numerator == b.numerator && a.denominator == b.denominator;
}
