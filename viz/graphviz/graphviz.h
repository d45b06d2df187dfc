/* All that floe asks of Graphviz: to lay a graph out, and to render one. Both happen in a child process. */
#pragma once

#include "core/base/text.h"
#include "viz/drawing/geometry.h"

typedef struct {
    const char *name, *value;
    bool markup; /* An HTML-like label. */
} Attribute;

typedef VEC(Attribute) Attributes;

typedef struct {
    const char *name;
    Id cluster; /* Or NONE. */
    Attributes attributes;
} DotNode;

typedef struct {
    Id from, to;
    Attributes attributes;
} DotEdge;

typedef struct {
    Attributes attributes, node_defaults, edge_defaults;
    VEC(DotNode) nodes;
    VEC(DotEdge) edges;
    VEC(Attributes) clusters;
} DotGraph;

void set_attribute(Arena *arena, Attributes *attributes, const char *name, const char *format, ...) PRINTF(4);

/* By node, edge and cluster. An edge that Graphviz could not route has an empty curve. */
typedef struct {
    Point *nodes, *labels;
    Curve *curves;
    Box *clusters;
    Point size;
} Placement;

/* False if the engine fails, or needs more than `seconds`. */
bool graphviz_place(Arena *arena, const DotGraph *graph, const char *engine, double seconds,
                    Placement *placed);

/* The bytes of each graph, whose positions are all given, in a format of Graphviz's. */
Text *graphviz_render(Arena *arena, const DotGraph graphs[], Id count, const char *format);
