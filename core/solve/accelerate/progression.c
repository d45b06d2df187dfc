#include "core/solve/accelerate/progression.h"

/* Any two numbers below this can be added. */
#define WIDEST (ENDLESS / 2)

enum { WORK_PER_DIVISION = 5 };

static const Progression nothing = {1, 0, 0, 0};

static _Noreturn void overflow(Budget *budget) {
    give_up(budget, STATUS_TOO_LARGE, "a value would have too many digits");
}

/* Most numbers are small, and a wide division is dear. */
static Wide modulo(Wide value, Wide step) {
    if (step <= 1) return 0;
    Wide rest = -step <= value && value < step ? value : value % step;
    return rest < 0 ? rest + step : rest;
}

Wide wide_gcd(Wide a, Wide b) {
    a = GREATER(a, -a);
    for (b = GREATER(b, -b); b && a != b;) {
        Wide rest = modulo(a, b);
        a = b;
        b = rest;
    }
    return a;
}

Wide wide_lcm(Budget *budget, Wide a, Wide b) {
    a /= wide_gcd(a, b);
    if (a >= WIDEST / b) overflow(budget);
    return a * b;
}

Number wide_number(Arena *arena, Wide value) {
    const int64_t base = INT64_C(1000000000000000000);
    if (value < base) return number_of(arena, (int64_t)value);
    return number_plus(arena, number_times(arena, wide_number(arena, value / base), base),
                       (int64_t)(value % base));
}

Progression progression_between(Wide least, Wide most) {
    return least == most ? progression_single(least) : (Progression){least, most, 1, 0};
}

Progression progression_related(Relation relation, Wide bound) {
    Wide strict = !(relation & REL_EQUAL);
    return progression_between(relation & REL_LESS ? -ENDLESS : bound + strict,
                               relation & REL_GREATER ? ENDLESS : bound - strict);
}

Progression progression_multiples(Wide step) {
    return step > 0 ? (Progression){0, ENDLESS, step, 0} : (Progression){-ENDLESS, 0, -step, 0};
}

Progression progression_class(Wide step, Wide rest) {
    return (Progression){-ENDLESS, ENDLESS, step, modulo(rest, step)};
}

Progression progression_negated(Progression a) {
    return (Progression){-a.most, -a.least, a.step, a.step && a.rest ? a.step - a.rest : -a.rest};
}

Wide progression_size(Progression a) {
    if (a.least == -ENDLESS || a.most == ENDLESS) return ENDLESS;
    return a.step ? (a.most - a.least) / a.step + 1 : 1;
}

bool progression_within(Progression small, Progression large) {
    if (small.least < large.least || small.most > large.most) return false;
    return large.step <= 1 || ((small.step == large.step || !modulo(small.step, large.step)) &&
                               modulo(small.rest, large.step) == large.rest);
}

static Wide checked(Budget *budget, Wide value) {
    if (value >= WIDEST || value <= -WIDEST) overflow(budget);
    return value;
}

/* The t below `modulus` for which factor * t is 1 modulo it; the two are coprime. */
static Wide inverse(Wide factor, Wide modulus) {
    Wide r[2] = {modulus, factor % modulus}, t[2] = {0, 1};
    for (int i = 0; r[1 - i]; i = 1 - i) {
        t[i] -= r[i] / r[1 - i] * t[1 - i];
        r[i] %= r[1 - i];
    }
    return modulo(r[0] ? t[0] : t[1], modulus);
}

/* The Chinese remainder theorem. With the larger step in `a`, no product passes the common step. */
static Progression common_class(Budget *budget, Progression a, Progression b) {
    if (a.step < b.step) return common_class(budget, b, a);
    Wide shared = wide_gcd(a.step, b.step), times = b.step / shared;
    if ((b.rest - a.rest) % shared) return nothing;
    Wide step = wide_lcm(budget, a.step, b.step);
    Wide strides = modulo((b.rest - a.rest) / shared, times) * inverse(a.step / shared, times) % times;
    return progression_class(step, a.rest + a.step * strides);
}

Progression progression_meet(Budget *budget, Progression a, Progression b) {
    spend(budget, WORK_PER_DIVISION);
    if (progression_within(a, b)) return a;
    if (progression_within(b, a)) return b;
    Wide least = GREATER(a.least, b.least), most = LESSER(a.most, b.most);
    if (!a.step || !b.step || least > most) return nothing;
    spend(budget, 8 * (uint64_t)WORK_PER_DIVISION);
    Progression both = common_class(budget, a, b);
    if (!both.step) return nothing;
    if (least != -ENDLESS) both.least = checked(budget, least + modulo(both.rest - least, both.step));
    if (most != ENDLESS) both.most = checked(budget, most - modulo(most - both.rest, both.step));
    return both.least == both.most ? progression_single(both.least) : both;
}

Progression progression_join(Progression a, Progression b) {
    Wide step = wide_gcd(wide_gcd(a.step, b.step), a.rest - b.rest);
    return step ? (Progression){LESSER(a.least, b.least), GREATER(a.most, b.most), step, modulo(a.rest, step)}
                : a;
}

Progression progression_sum(Budget *budget, Progression a, Progression b) {
    spend(budget, WORK_PER_DIVISION);
    if (!a.step && !b.step) return progression_single(checked(budget, a.rest + b.rest));
    Progression sum = progression_class(wide_gcd(a.step, b.step), a.rest + b.rest);
    if (a.least != -ENDLESS && b.least != -ENDLESS) sum.least = checked(budget, a.least + b.least);
    if (a.most != ENDLESS && b.most != ENDLESS) sum.most = checked(budget, a.most + b.most);
    return sum;
}
