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

/* The counter values at which a step can be taken, if what it tests may have any value in `mark`. */
static inline Interval interval_enabling(Op op, Interval mark) {
    Interval values = {GREATER(-op_effect(op), 0), INT64_MAX};
    if (op.relation & (REL_EQUAL | REL_GREATER)) values.least = mark.least + (op.relation == REL_GREATER);
    if (op.relation & (REL_EQUAL | REL_LESS) && mark.most != INT64_MAX)
        values.most = mark.most - (op.relation == REL_LESS);
    return values;
}
