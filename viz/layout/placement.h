/* Where Graphviz puts the parts of a graph. */
#pragma once

#include "viz/drawing/look.h"

/* The sizes of nodes and labels are the caller's. An edge that Graphviz could not route has an empty curve.
 */
typedef struct {
    Boxes nodes, labels, clusters; /* There is a label for each edge. */
    Curve *curves;
    Point size;
} Placement;

/* `dot` gives its nodes, edges and clusters the ids n0, e0, c0 and so on, and has no text in its labels.
 * False if the engine fails or is slow. */
bool place_by_graphviz(Arena *arena, Graphviz graphviz, const char *dot, const char *engine,
                       Placement *placed);
