/* Seeded random timed automata, and a region graph to hold the answers against. It uses no part of the
 * translation: a region is one of its clock valuations, and guards are evaluated on that. */
#pragma once

#include "tests/support/brute.h"

typedef struct {
    unsigned locations, params, clocks; /* l0, l1, ...; at most x and y; at most c, d and e. */
    bool strict;
    bool all_parametric; /* Otherwise only c meets the parameters. */
} PtaShape;

PtaShape random_pta_shape(Random *random);

/* The script that defines a pta A. */
const char *random_pta(Arena *arena, Random *random, PtaShape shape);

/* By location: whether it is reachable with these values. */
const bool *reached_in_regions(Arena *arena, const Automaton *pta, Values values);
