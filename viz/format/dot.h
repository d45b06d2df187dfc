/* A drawing as a graph for Graphviz: states are nodes and transitions are edges, with every position given.
 */
#pragma once

#include "viz/drawing/drawing.h"

/* `more` has further attributes of the graph. */
void add_dot(Text *out, const Drawing *drawing, const Palette *palette, const char *more);
