/* A run tree under its word. A vertex stands in the column of its position, and later is lower. */
#pragma once

#include "core/trees/run_tree.h"
#include "viz/drawing/page.h"

/* The tree as it has grown by this moment; NONE is all of it, with no token. All moments have the same
 * bounds. Of a large tree it shows the rows and columns that matter most at that moment. */
Drawing tape_drawn(Arena *arena, const RunTree *tree, Id moment);

/* "T on a (b): an accepting run" */
const char *tape_title(Arena *arena, const RunTree *tree);

/* A page of a series, with a sentence below. */
Drawing tape_page(Arena *arena, const Drawing *body, const char *title, const char *sentence, Look look);
