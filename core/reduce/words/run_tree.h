/* The witness of the stage a2a: a parameter word, and the accepting run tree on it (Lemma 3.3, Appendix A).
 */
#pragma once

#include "core/reduce/record/stage.h"

/* The word that spells these values. */
Word parameter_word(Arena *arena, Values params);

/* A diagram whose states are the tree's vertices, parents first, each shown as "(state, position)".
 * A leaf's note says how its branch ends. `witness` is a run of the stage's parent.
 * After `most` vertices the branches are cut off. */
const Automaton *run_tree(Arena *arena, const Stage *a2a, const Run *witness, Id most);
