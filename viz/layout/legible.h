/* Chooses what a picture shows by whether it can be read. */
#pragma once

#include "viz/scene/scene.h"

/* Whether a scene that is laid out is large and clear enough in its room. */
bool is_legible(const Scene *scene);

/* What `focus` asks for in the steps from `first` to `last`, laid out, however small it comes out. */
Scene scene_in_full(Arena *arena, const Stage *stage, Focus focus, Id first, Id last, Look look);

/* False if the excerpt cannot be read in the room; `scene` is then of no use. */
bool laid_out_legibly(Arena *arena, const Stage *stage, Excerpt excerpt, Look look, Scene *scene);

/* As much of that as can be read in the room. A stage that can be read whole has one layout for all its
 * steps. */
Scene legible_scene(Arena *arena, const Stage *stage, Focus focus, Id first, Id last, Look look);
