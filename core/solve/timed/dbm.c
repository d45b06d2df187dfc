#include "core/solve/timed/dbm.h"

static Bound sum(Bound a, Bound b) {
    return a == NO_BOUND || b == NO_BOUND ? NO_BOUND : a + b - (a % 2 || b % 2);
}

static void tighten_through(Zone z, size_t via) {
    spend(z.budget, 1 + z.size * z.size / 8);
    for (size_t x = 0; x < z.size; x++)
        for (size_t y = 0; *zone_at(z, x, via) != NO_BOUND && y < z.size; y++)
            *zone_at(z, x, y) = LESSER(*zone_at(z, x, y), sum(*zone_at(z, x, via), *zone_at(z, via, y)));
}

Zone zone_new(Arena *arena, size_t size) {
    Zone z = {arena->budget, size, NEW(arena, Bound, size * size)};
    for (size_t i = 0; i < size * size; i++)
        z.bounds[i] = AT_MOST(0);
    return z;
}

bool zone_limit(Zone z, size_t x, size_t y, Bound bound) {
    if (sum(bound, *zone_at(z, y, x)) < AT_MOST(0)) return false;
    if (bound >= *zone_at(z, x, y)) return true;
    *zone_at(z, x, y) = bound;
    tighten_through(z, x);
    tighten_through(z, y);
    return true;
}

void zone_reset(Zone z, size_t x) {
    for (size_t y = 0; y < z.size; y++) {
        *zone_at(z, x, y) = *zone_at(z, 0, y);
        *zone_at(z, y, x) = *zone_at(z, y, 0);
    }
    *zone_at(z, x, x) = AT_MOST(0);
}

void zone_delay(Zone z) {
    for (size_t x = 1; x < z.size; x++)
        *zone_at(z, x, 0) = NO_BOUND;
}

void zone_tighten(Zone z) {
    for (size_t via = 0; via < z.size; via++)
        tighten_through(z, via);
}

bool zone_within(Zone z, const Bound other[]) {
    size_t i = 0, count = z.size * z.size;
    while (i < count && z.bounds[i] <= other[i])
        i++;
    spend(z.budget, 1 + i / 8);
    return i == count;
}

bool zone_round(Zone z, size_t first) {
    for (size_t x = first; x < z.size; x++)
        for (size_t y = first; y < z.size; y++)
            if (*zone_at(z, x, y) % 2 == 0 && !zone_limit(z, x, y, *zone_at(z, x, y) - 1)) return false;
    return true;
}

/* Move the whole group by an unknown amount, and eliminate that. What is left bounds (g - h) + (y - x), for
 * any g and h in the group and x and y outside. It must follow from the bounds on its two halves. */
bool zone_is_separable(Zone z, size_t first) {
    for (size_t g = first; g < z.size; g++)
        for (size_t x = 0; x < first; x++) {
            if (*zone_at(z, g, x) == NO_BOUND) continue;
            spend(z.budget, 1 + (z.size - first) * first / 4);
            for (size_t h = first; h < z.size; h++)
                for (size_t y = 0; y < first; y++)
                    if (sum(*zone_at(z, g, x), *zone_at(z, y, h)) < sum(*zone_at(z, g, h), *zone_at(z, y, x)))
                        return false;
        }
    return true;
}

void zone_separate(Zone z, size_t first) {
    for (size_t g = first; g < z.size; g++)
        for (size_t x = 0; x < first; x++)
            *zone_at(z, g, x) = *zone_at(z, x, g) = NO_BOUND;
}
