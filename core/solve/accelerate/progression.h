/* Arithmetic progressions of integers, which may go on for ever at either end. No result is rounded: one that
 * does not fit fails with STATUS_TOO_LARGE. */
#pragma once

#include "core/base/number.h"
#include "core/model/automaton.h"

/* Two coprime updates of 10^18 only meet at their product. */
#ifdef __SIZEOF_INT128__
__extension__ typedef __int128 Wide __attribute__((aligned(8))); /* As an arena aligns. */
#else
typedef int64_t Wide;
#endif

#define ENDLESS ((Wide)1 << (8 * sizeof(Wide) - 2))

/* The numbers from `least` to `most` that are `rest` modulo `step`. An end is a member, or ±ENDLESS. A single
 * number has the step 0 and is its own rest. */
typedef struct {
    Wide least, most, step, rest;
} Progression;

/* Every integer from least to most. */
Progression progression_between(Wide least, Wide most);

/* The integers that have this relation to `bound`. It is not "less or greater". */
Progression progression_related(Relation relation, Wide bound);

/* 0, step, 2 * step, ...; the step is not 0, but may be negative. */
Progression progression_multiples(Wide step);

/* The numbers that are `rest` modulo `step`, which is positive. */
Progression progression_class(Wide step, Wide rest);

static inline Progression progression_single(Wide value) {
    return (Progression){value, value, 0, value};
}

static inline bool progression_is_empty(Progression a) {
    return a.least > a.most;
}

/* These take no empty progression. */
Progression progression_negated(Progression a);
Progression progression_meet(Budget *budget, Progression a, Progression b);
bool progression_within(Progression small, Progression large);

/* The least progression that holds both. */
Progression progression_join(Progression a, Progression b);

/* The least progression that holds every sum. It holds no more than those if one of the two is single. */
Progression progression_sum(Budget *budget, Progression a, Progression b);

/* The number of its members, or ENDLESS. */
Wide progression_size(Progression a);

Wide wide_gcd(Wide a, Wide b);
Wide wide_lcm(Budget *budget, Wide a, Wide b); /* Both positive. */
Number wide_number(Arena *arena, Wide value);  /* Not negative. */
