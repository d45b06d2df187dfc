#include "core/reduce/proof_outline.h"

extern const Reduction gadget_reduction, product_reduction, reach_reduction, a2a_reduction, words_reduction;

const OutlineRow proof_outline[OUTLINE_ROWS] = {
    {"a flat formula, large updates", "in NEXPTIME", "Corollary 4.6", &gadget_reduction, false},
    {"a flat formula, updates of 1", "in NEXPTIME", "Corollary 4.4", &product_reduction, true},
    {"Büchi, with parameters", "in NP", "Corollary 4.2", &reach_reduction, false},
    {"reachability, with parameters", "in NP", "Theorem 3.8", &a2a_reduction, false},
    {"an alternating two-way automaton", "in PSPACE", "Theorem 3.2", &words_reduction, true},
    {"a one-way Büchi automaton", "small values suffice", "Corollary 3.6", NULL, false},
};
