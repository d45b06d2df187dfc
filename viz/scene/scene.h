/* An automaton as nodes, edges and panels, each with the steps at which it comes and goes. A scene is laid
 * out once, and then drawn as it stands at any step, so nothing moves between steps. */
#pragma once

#include "viz/drawing/drawing.h"
#include "viz/scene/excerpt.h"

enum { STATE_FONT = 28, EDGE_FONT = 26, TAG_FONT = 23, LEGEND_FONT = 23, WIDEST_LABEL = 330 };
enum { CROWD = 10 }; /* With more states than this, each takes less room. */

typedef enum {
    NODE_STATE,
    NODE_FORK,   /* A conjunction in a rule of an a2a. */
    NODE_CHOICE, /* A disjunction under one. */
    NODE_LEAF,   /* true or false */
} NodeKind;

typedef struct {
    NodeKind kind;
    const char *name, *label;
    Id state; /* NONE unless it is one. */
    ItemSubject subject;
    const char *tag;    /* Propositions or an invariant, in a dashed box; or NULL. */
    const char *legend; /* What the label stands for; or NULL. */
    bool initial, accepting, cut, round;
    Id born, panel;
    Id tagged; /* The step from which it has its tag. */
    Box box, tag_box, legend_box;
    Curve entry; /* The arrow of the initial state. */
} SceneNode;

/* One transition on an edge. Those with the same tail share a line of the label; without one, each has its
 * own.
 */
typedef struct {
    const char *text, *tail;
    Id born, died;
    Id transition; /* In the stage's `all`. */
} SceneEntry;

typedef struct {
    Id from, to;
    VEC(SceneEntry) entries;
    ItemSubject subject; /* Without a title unless it joins two states. */
    bool folded;         /* It stands for a way through a gadget. */
    bool conjoined;      /* All its entries are taken, not one of them. */
    bool counting;       /* The update inside a gadget. */
    Curve curve;         /* From outline to outline. */
    Box label;
} SceneEdge;

typedef struct {
    GroupKind kind;
    const char *label;
    Ids nodes;
    Id replaced; /* The edge that is gone once a ladder is there, and so can run through it; or NONE. */
    Box box, title;
} ScenePanel;

typedef struct {
    Arena *arena;
    VEC(SceneNode) nodes;
    VEC(SceneEdge) edges;
    VEC(ScenePanel) panels;
    const Stage *stage;
    bool partial;
    const char *remark; /* What a reader has to know: what is left out, and what labels and colours mean. */
    const char *warm;   /* The case of the proof that has the second colour; or NULL. */
    Room room;          /* What the layout aims to fill. */
    Graphviz graphviz;
    Box remark_box, bounds;
    Box graph_bounds; /* Without the legend and the remark. */
} Scene;

Scene scene_of(Arena *arena, const Stage *stage, const Excerpt *excerpt, Look look);

/* The last part of that: gives every node, tag and label its size. */
void scene_measure(Scene *scene);

/* One that can be laid out on its own. */
Scene scene_copy(const Scene *scene);

/* How large a scene that is laid out can be shown in its room: 1 for full size. */
double scene_fit(const Scene *scene);

/* Its box, without the empty corners round a circle. */
Box node_core(const SceneNode *node);

/* The panel of the ladder that a node is part of, or NONE. */
Id scene_ladder(const Scene *scene, Id node);
bool scene_has_ladder(const Scene *scene);

/* Without the ends that lie inside the two nodes. */
Curve curve_joining(Arena *arena, Curve curve, const SceneNode *from, const SceneNode *to);

/* What is born from `fresh` to `step` is new. If `fresh` is 0, nothing is singled out. */
typedef struct {
    Id step, fresh;
    Ids states, transitions; /* These are lit. Transitions go by their numbers in the stage's `all`. */
} Instant;

/* At NONE, every entry is. */
bool entry_alive(SceneEntry entry, Id step);

/* The label at an instant; at the step NONE, one with everything that the edge ever has. */
const char *edge_label(Arena *arena, const SceneEdge *edge, Instant instant);

/* Requires a scene that is laid out. The bounds are the same at every instant. */
Drawing scene_drawn(Arena *arena, const Scene *scene, Instant instant);
