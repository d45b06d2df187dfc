/* Gives everything in a scene its place. */
#pragma once

#include "viz/scene/scene.h"

/* Takes the best of several ways. Always succeeds, within seconds: if Graphviz fails or is slow, a rougher
 * way is taken. */
void lay_out(Scene *scene);

/* More than its fit can be expected to come to, judged by the area of its parts. It needs no layout. */
double hoped_fit(const Scene *scene);

/* ---- The ways. Each gives a copy of the scene that is laid out. */

/* By Graphviz: in ranks from left to right or from top to bottom, or by forces and without panels. */
typedef enum { WAY_ACROSS, WAY_DOWN, WAY_ROUGH } LayoutWay;

/* False if Graphviz fails or is slow. */
bool laid_out_by_graphviz(const Scene *scene, LayoutWay way, Scene *out);

/* On a grid that has the shape of the room. It gives up early if it stays far below the merit `needed`.
 * Requires a scene without ladders. */
Scene laid_out_on_grid(const Scene *scene, double needed);

/* Where its stage says. Requires a stage with spots. */
enum { SPOT_PITCH = 74 };
Scene laid_out_at_spots(const Scene *scene);

/* In rows that run back and forth, in the order of the nodes, and without panels. */
Scene laid_out_in_rows(const Scene *scene);

/* ---- What the ways share. */

/* Once the nodes have their places: routes the edges that have no curve yet, places labels, loops, tags, the
 * initial arrow, the panels' titles and the legend, and sets the bounds. */
void add_trimmings(Scene *scene);

/* The last part of that: the legend and the remark, which go outside the rest. It may be
 * done again. */
void add_legend(Scene *scene);

typedef struct {
    Id collisions; /* Text, a node or a loop lies on something, or a node in a panel not its own. */
    Id crossings;
    double length; /* Of an average edge. */
} Clutter;

Clutter clutter_of(const Scene *scene);

/* How large the scene can be shown, up to full size, less something for its clutter. */
double merit_of(const Scene *scene);

/* How much a label of `edge` seems another arrow's: from 0, as always in a large scene, to 1 if one touches
 * it. */
double label_doubt(const Scene *scene, const SceneEdge *edge, Box label);
