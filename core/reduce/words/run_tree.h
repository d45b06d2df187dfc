/* The witness of the stage a2a: a parameter word, and the accepting run tree on it (Lemma 3.3, Appendix A).
 */
#pragma once

#include "core/reduce/record/reduction.h"

/* The word that spells these values. */
Word parameter_word(Arena *arena, Values params);

WitnessDiagram run_tree_diagram(Arena *arena, const Stage *a2a, const Run *witness, Id most);
void run_tree_tell(WitnessTelling *t);
