/* A drawing as a graph for Graphviz: states are nodes and transitions are edges, with every position given.
 */
#pragma once

#include "viz/drawing/drawing.h"
#include "viz/graphviz/graphviz.h"

#define FONTS "Liberation Sans,Arial,Helvetica,sans-serif"

DotGraph dot_of(Arena *arena, const Drawing *drawing, const Palette *palette);
