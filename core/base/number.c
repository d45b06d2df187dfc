#include "core/base/number.h"

#include "core/base/text.h"

enum { BASE = 1000000000 };

static Number trimmed(const uint32_t limbs[], Id count, bool negative) {
    while (count && !limbs[count - 1])
        count--;
    return (Number){limbs, count, negative && count};
}

static int64_t limb(Number n, Id i) {
    return i < n.count ? n.limbs[i] : 0;
}

Number number_of(Arena *arena, int64_t value) {
    uint32_t *limbs = NEW(arena, uint32_t, 3);
    uint64_t size = value < 0 ? -(uint64_t)value : (uint64_t)value;
    for (Id i = 0; i < 3; i++, size /= BASE)
        limbs[i] = (uint32_t)(size % BASE);
    return trimmed(limbs, 3, value < 0);
}

Number number_copy(Arena *arena, Number n) {
    n.limbs = COPY(arena, uint32_t, n.limbs, n.count);
    return n;
}

static int size_order(Number a, Number b) {
    for (Id i = GREATER(a.count, b.count); i--;)
        if (limb(a, i) != limb(b, i)) return limb(a, i) < limb(b, i) ? -1 : 1;
    return 0;
}

int number_order(Number a, Number b) {
    if (a.negative != b.negative) return a.negative ? -1 : 1;
    return a.negative ? size_order(b, a) : size_order(a, b);
}

Number number_add(Arena *arena, Number a, Number b) {
    bool swap = size_order(a, b) < 0;
    Number large = swap ? b : a, small = swap ? a : b;
    uint32_t *limbs = NEW(arena, uint32_t, large.count + 1);
    int64_t carry = 0, sign = a.negative == b.negative ? 1 : -1;
    for (Id i = 0; i <= large.count; i++) {
        int64_t sum = limb(large, i) + sign * limb(small, i) + carry;
        carry = sum < 0 ? -1 : sum >= BASE;
        limbs[i] = (uint32_t)(sum - carry * BASE);
    }
    spend(arena->budget, 1 + large.count);
    return trimmed(limbs, large.count + 1, large.negative);
}

Number number_subtract(Arena *arena, Number a, Number b) {
    b.negative = !b.negative;
    return number_add(arena, a, b);
}

Number number_multiply(Arena *arena, Number a, Number b) {
    uint32_t *limbs = NEW(arena, uint32_t, a.count + b.count);
    EACH(i, a) {
        int64_t carry = 0;
        for (Id j = 0; j <= b.count; j++) {
            carry += limbs[i + j] + limb(a, i) * limb(b, j);
            limbs[i + j] = (uint32_t)(carry % BASE);
            carry /= BASE;
        }
        spend(arena->budget, 1 + b.count);
    }
    return trimmed(limbs, a.count + b.count, a.negative != b.negative);
}

Number number_plus(Arena *arena, Number a, int64_t b) {
    return b ? number_add(arena, a, number_of(arena, b)) : a;
}

Number number_times(Arena *arena, Number a, int64_t b) {
    return number_multiply(arena, a, number_of(arena, b));
}

/* One decimal digit at a time, so that ten times the rest still fits in 64 bits. */
static uint32_t divide_limb(uint32_t limb_value, uint64_t divisor, uint64_t *rest) {
    ASSUME(divisor > 0);
    uint32_t quotient = 0;
    for (uint32_t place = BASE / 10; place; place /= 10) {
        *rest = *rest * 10 + limb_value / place % 10;
        quotient += (uint32_t)(*rest / divisor) * place;
        *rest %= divisor;
    }
    return quotient;
}

Number number_quotient(Arena *arena, Number n, int64_t divisor) {
    uint32_t *limbs = NEW(arena, uint32_t, n.count);
    uint64_t rest = 0;
    for (Id i = n.count; i--;)
        limbs[i] = divide_limb(n.limbs[i], (uint64_t)divisor, &rest);
    spend(arena->budget, 9 * (uint64_t)n.count);
    return trimmed(limbs, n.count, false);
}

int64_t number_rest(Number n, int64_t divisor) {
    uint64_t rest = 0;
    for (Id i = n.count; i--;)
        divide_limb(n.limbs[i], (uint64_t)divisor, &rest);
    return (int64_t)rest;
}

/* A large divisor is doubled until it passes n; the doubles that fit are the quotient's binary digits. */
Number number_divide(Arena *arena, Number n, Number divisor) {
    if (divisor.count <= 2) return number_quotient(arena, n, number_clamped(divisor));
    Numbers doubles = {0};
    for (; number_order(divisor, n) <= 0; divisor = number_add(arena, divisor, divisor))
        PUSH(arena, doubles, divisor);
    Number quotient = {0};
    for (Id i = doubles.count; i--;) {
        bool fits = number_order(doubles.at[i], n) <= 0;
        if (fits) n = number_subtract(arena, n, doubles.at[i]);
        quotient = number_plus(arena, number_add(arena, quotient, quotient), fits);
    }
    return quotient;
}

int64_t number_clamped(Number n) {
    int64_t size = 0;
    for (Id i = n.count; i-- && size < INT64_MAX;)
        size = size > (INT64_MAX - n.limbs[i]) / BASE ? INT64_MAX : size * BASE + n.limbs[i];
    return n.negative ? -size : size;
}

const char *number_text(Arena *arena, Number n) {
    Text text = {.arena = arena};
    text_add(&text, "%s%" PRId64, n.negative ? "-" : "", limb(n, n.count - 1));
    for (Id i = n.count; i > 1; i--)
        text_add(&text, "%09" PRIu32, n.limbs[i - 2]);
    return text_string(&text);
}
