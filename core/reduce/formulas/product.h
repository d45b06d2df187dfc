/* What the product of Lemma 4.3 keeps for its runs. */
#pragma once

#include "core/reduce/formulas/pairs.h"
#include "core/reduce/record/reduction.h"

typedef struct {
    Id pair;
    Id met; /* How many of the component's watched obligations have been met in turn since the last accepting
               state. */
} ProductNode;

typedef struct {
    Stage *s;
    const Pairs *pairs;
    const Automaton *a;
    Table nodes, links;
    const Automaton *sets;  /* The tableau, whose notes spell the sets out. */
    Ids state_of, link_end; /* By node; by link. */
    Arcs made_for;          /* If recorded, by transition: the first arc between pairs that needed it. */
} Product;

Answer push_into_product(Arena *arena, const Stage *stage, Answer answer);
void narrate_product(Arena *arena, const Lockstep *lockstep, Beat *beat);
