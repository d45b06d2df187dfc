/* A formula as its syntax tree. */
#pragma once

#include "core/model/formula.h"
#include "viz/drawing/drawing.h"

/* What differs from `before`, which may be NULL, is new. With `aliases`, a part that has one is a leaf, as is
 * a row of such conjuncts. So is whatever lies too deep to be read, with its text. */
Drawing formula_tree(Arena *arena, const Formula *f, const Formula *before, bool aliases);

/* With the root of `part` lit, or the leaf that has it. */
Drawing formula_tree_lit(Arena *arena, const Formula *f, const Formula *part, bool aliases);
