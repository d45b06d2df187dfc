/* Gives everything in a scene its place. */
#pragma once

#include "viz/scene.h"

/* Always succeeds, within seconds: when Graphviz's best engine fails or is slow, a rougher way is taken. */
void lay_out(Scene *scene);

/* ---- The parts of that. */

typedef struct {
    bool mirrored; /* The way in is on the right. */
    bool returns;  /* The way out runs back below the ladder. */
} Stance;

/* The size of a ladder's panel, and what it needs with its way out. */
Point ladder_size(const Scene *scene, const Panel *ladder);
Point ladder_room(const Scene *scene, const Panel *ladder, Stance stance);

/* From the last delimiter round the panel, to the corner of its room that lies below the way in. */
Curve ladder_return(const Scene *scene, const Panel *ladder, Point centre, Stance stance);

/* The inside, once the panel has its place. */
void place_ladder(Scene *scene, const Panel *ladder, bool mirrored);

/* Without Graphviz: in rows that run back and forth, in the order of the nodes. */
void place_in_rows(Scene *scene);

/* Turns and spreads the nodes' centres so that they lie flat, start on the left, and do not overlap. */
void spread_out(Scene *scene);

/* Once the nodes have their places: routes the edges that have no curve yet, places labels, loops, tags, the
 * initial arrow and the legend, and sets the bounds. */
void add_trimmings(Scene *scene);

/* How large something of this size can be shown on a slide: 1 for full size. */
double fit_on_slide(Point size);
