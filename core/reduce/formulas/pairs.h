/* Lemma 4.3 before it is written down: the pairs of a state and a set of obligations that an infinite path
 * can meet. The stages `tableau` and `product` are two views of this. */
#pragma once

#include "core/logic/obligations.h"
#include "core/reduce/record/stage.h"

typedef struct {
    Id state, set;
} Pair;

typedef struct {
    Id transition;
    TableauBranch branch;
} PairStep;

typedef struct {
    Id set, label;
    TableauBranch branch;
} TableauArrow;

/* What a path has to do that stays in one component. */
typedef struct {
    bool possible; /* False if it has no cycle, or some obligation is put off all the way round every one. */
    Ids watched;   /* The obligations that some cycle puts off all the way round. */
} Fairness;

typedef struct {
    Obligations *obligations;
    Id *label;   /* By state: the set of the formula's propositions that hold there. */
    Table pairs; /* Pair 0 is the initial one. */
    VEC(PairStep) steps;
    Graph graph; /* Tagged with steps. No arc leads to a dead end. */
    Ids choices; /* By pair: how many arcs it would have if dead ends counted. */
    Components components;
    Fairness *fairness; /* By component. */
    Table shown_sets;   /* Numbers the sets that the pairs use: t0, t1, ... */
    Table registers;    /* In the order of their freezes. */
    /* Of a recorded tableau. */
    bool *own;    /* By part: it comes from the user's formula, and not from Counter. */
    Table arrows; /* Numbers its transitions. */
} Pairs;

/* For a formula in negation normal form without a freeze. Fails with STATUS_TOO_LARGE beyond `most` pairs, or
 * on coming to a gadget of the stage that needs more. */
Pairs *pairs_of(Arena *arena, const Stage *stage, const Formula *f, Id most);

Pair pair_at(const Pairs *pairs, Id id);

static inline bool pairs_pruned(const Pairs *pairs, Id id) {
    return pairs->graph.first[id + 1] - pairs->graph.first[id] < pairs->choices.at[id];
}

/* The n of the name "tn" of a set that some pair uses. */
Id pairs_set_number(const Pairs *pairs, Id set);

/* "=r, <s" or nothing, for explanations. */
const char *pairs_tests_text(Arena *arena, const Pairs *pairs, Id tests);

/* The tableau's state that a state of a recorded product has; NONE inside a chain of register tests. */
Id product_set(const Stage *product, Id state);
