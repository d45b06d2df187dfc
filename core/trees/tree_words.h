/* What there is to say about a run tree. */
#pragma once

#include "core/trees/run_tree.h"

/* "(s, 3)", and a list of such. */
const char *tree_move_text(Arena *arena, const RunTree *tree, TreeMove move);
const char *tree_moves_text(Arena *arena, const RunTree *tree, TreeMoves moves, const char *last);

/* The letter under a vertex's head. */
const char *tree_letter_text(Arena *arena, const RunTree *tree, TreeMove at);

/* A few words on how a leaf's branch ends. */
const char *tree_end_text(Arena *arena, const RunTree *tree, Id leaf);

/* A sentence or two on what happens at a vertex. */
const char *tree_vertex_text(Arena *arena, const RunTree *tree, Id vertex);

/* What the whole tree shows. */
const char *tree_outcome_text(Arena *arena, const RunTree *tree);

/* A line for each stretch of a branch up to its next fork, with side branches indented. If there are more
 * than `most`, a further one says so. */
Strings tree_lines(Arena *arena, const RunTree *tree, Id most);
