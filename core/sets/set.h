/* A set of values of named parameters: what `synth` finds, and what `expect` reads.
 * See also core/synth/synth.h, core/sets/read_set.h and core/sets/print_set.h. */
#pragma once

#include "core/sets/conditions/condition.h"

typedef struct ValueSet {
    Table params;             /* After `synth`, the open ones in their order. All values below follow it. */
    const Condition *exact;   /* May rest on a diagram, or on sums. */
    const Condition *written; /* The same without those; NULL if that would fill many pages. */
    /* Only after `synth`: values inside and outside the set, or NULL if there are none. */
    const int64_t *member, *outsider;
} ValueSet;

/* Finds a member, an outsider and a written form. `exact` is a diagram, its complement, or has no diagram.
 * The set refers to both arguments. */
const ValueSet *set_of(Arena *arena, Table params, const Condition *exact);

/* It neither allocates nor fails. */
bool set_contains(const ValueSet *set, const int64_t values[]);

/* From 10 to `most` values of one parameter, in which the set's pattern shows. They start at 0, unless
 * nothing happens that low. */
typedef struct {
    int64_t low, high; /* Both included. */
} ValueRange;

ValueRange set_range(const ValueSet *set, Id param, int64_t most);

typedef struct {
    bool differ;
    Table params;  /* Those of the first set, and then the others of the second. */
    Values values; /* Low ones that are in exactly one of the sets, */
    bool in_first; /* and in which. */
} SetDifference;

/* Exact, and by the parameters' names: one that a set lacks may have any value there.
 * Fails with STATUS_TOO_LARGE as `satisfy` does. */
SetDifference set_compare(Arena *arena, const ValueSet *first, const ValueSet *second);
