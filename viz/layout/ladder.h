/* The gadget of Lemma 4.5, set out as in Figure 3. */
#pragma once

#include "viz/scene/scene.h"

typedef struct {
    bool mirrored; /* The way in is on the right. */
    bool returns;  /* The way out runs back below the ladder. */
} Stance;

/* The size of a ladder's panel, and what it needs with its way out. */
Point ladder_size(const Scene *scene, const ScenePanel *ladder);
Point ladder_room(const Scene *scene, const ScenePanel *ladder, Stance stance);

/* From the last delimiter round the panel, to the corner of its room that lies below the way in. */
Curve ladder_return(const Scene *scene, const ScenePanel *ladder, Point centre, Stance stance);

/* The inside, once the panel has its place. */
void place_ladder(Scene *scene, const ScenePanel *ladder, bool mirrored);
