#include "core/base/fraction.h"

#define LARGEST_PART INT64_C(1000000000000000000)

static int64_t bounded(Budget *budget, int64_t part) {
    if (part > LARGEST_PART || part < -LARGEST_PART)
        give_up(budget, STATUS_TOO_LARGE, "a fraction would need a number beyond 10^18, which is the limit");
    return part;
}

Fraction fraction_of(Budget *budget, int64_t numerator, int64_t denominator) {
    ASSUME(denominator);
    int64_t common = greatest_common_divisor(bounded(budget, numerator), bounded(budget, denominator));
    if (denominator < 0) common = -common;
    return (Fraction){numerator / common, denominator / common};
}

Fraction fraction_add(Budget *budget, Fraction a, Fraction b) {
    int64_t common = greatest_common_divisor(a.denominator, b.denominator);
    return fraction_of(budget,
                       checked_add(budget, checked_multiply(budget, a.numerator, b.denominator / common),
                                   checked_multiply(budget, b.numerator, a.denominator / common)),
                       checked_multiply(budget, a.denominator, b.denominator / common));
}

Fraction fraction_multiply(Budget *budget, Fraction a, Fraction b) {
    return fraction_of(budget, checked_multiply(budget, a.numerator, b.numerator),
                       checked_multiply(budget, a.denominator, b.denominator));
}

Fraction fraction_divide(Budget *budget, Fraction a, Fraction b) {
    return fraction_multiply(budget, a, fraction_of(budget, b.denominator, b.numerator));
}

int64_t fraction_floor(Fraction a) {
    return a.numerator / a.denominator - (a.numerator % a.denominator < 0);
}

static bool is_decimal(char c) {
    return c >= '0' && c <= '9';
}

bool fraction_read(Budget *budget, const char **text, Fraction *number) {
    const char *at = *text;
    uint64_t digits = 0, scale = 1;
    for (bool point = false; is_decimal(*at) || (*at == '.' && !point && is_decimal(at[1])); at++) {
        if (*at == '.') {
            point = true;
            continue;
        }
        digits = 10 * digits + (uint64_t)(*at - '0');
        scale *= point ? 10 : 1;
        if (digits > LARGEST_PART || scale > LARGEST_PART) return false;
    }
    if (at == *text) return false;
    *number = fraction_of(budget, (int64_t)digits, (int64_t)scale);
    *text = at;
    return true;
}
