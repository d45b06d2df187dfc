/* The values of a parameter with which the tests on a path succeed. */
#pragma once

#include "core/model/question.h"

typedef struct {
    int64_t least, most;
} Interval;

/* Before any test, for a parameter that is fixed at `value` or OPEN. */
static inline Interval interval_of(int64_t value) {
    return value == OPEN ? (Interval){0, INT64_MAX} : (Interval){value, value};
}

/* Keeps the values to which the counter has this one relation. False if there are none. */
static inline bool interval_narrow(Interval *x, Relation relation, int64_t counter) {
    if (relation != REL_GREATER) x->least = GREATER(x->least, counter + (relation == REL_LESS));
    if (relation != REL_LESS) x->most = LESSER(x->most, counter - (relation == REL_GREATER));
    return x->least <= x->most;
}
