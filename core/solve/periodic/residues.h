/* Chooses the heights of a layout's high gaps, modulo one prime power after another. */
#pragma once

#include "core/solve/periodic/mark_order.h"

/* The gaps [first, end) between two constants, whose heights must add up to `total`. */
typedef struct {
    Id first, end;
    int64_t total;
} Stack;

typedef VEC(Stack) Stacks;

/* Each range is a single height, or the gap is high: then only its unbounded links count. A stack has no high
 * gap or several, whose ranges start above the least heights of all their links. If some heights have a
 * witness, this gives them, by gap. `cases` counts the choices that were tried. */
bool residues_solve(Arena *arena, const Layout *layout, Stacks stacks, const Range ranges[], Numbers *heights,
                    uint64_t *cases);
