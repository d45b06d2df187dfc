/* A zone is a set of clock values, given by a bound on the difference of any two clocks. Clock 0 stands for
 * the number 0. Unless it says otherwise, each function takes and leaves a zone that is not empty, and in
 * which every bound is as tight as the others imply. */
#pragma once

#include "core/base/vec.h"

/* "< k" is 2k and "<= k" is 2k + 1, so that a smaller number is a tighter bound. */
typedef int64_t Bound;
#define BELOW(k) (2 * (k))
#define AT_MOST(k) (2 * (k) + 1)
#define NO_BOUND INT64_MAX

/* The k of a bound. */
static inline int64_t bound_number(Bound bound) {
    return (bound - (bound % 2 != 0)) / 2;
}

typedef struct {
    Budget *budget;
    size_t size; /* The clocks, with clock 0. */
    Bound *bounds;
} Zone;

/* The bound on x - y. */
static inline Bound *zone_at(Zone z, size_t x, size_t y) {
    return &z.bounds[x * z.size + y];
}

/* All clocks are 0. */
Zone zone_new(Arena *arena, size_t size);

/* Bounds x - y. False if nothing is left. */
bool zone_limit(Zone z, size_t x, size_t y, Bound bound);
void zone_reset(Zone z, size_t x);
void zone_delay(Zone z);

/* For a zone in which bounds have been loosened by hand. */
void zone_tighten(Zone z);

/* Whether the other zone's bounds allow all that this one does. */
bool zone_within(Zone z, const Bound other[]);

/* The clocks from `first` on are a group. */

/* Keeps the values in which the group's clocks differ by whole numbers. False if there are none. */
bool zone_round(Zone z, size_t first);

/* Whether all differences inside the group that the zone allows go with all values of the other clocks. */
bool zone_is_separable(Zone z, size_t first);

/* Drops the bounds between the group and the rest. */
void zone_separate(Zone z, size_t first);
