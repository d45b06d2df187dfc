/* The pictures of Section 3, which are no graphs. */
#pragma once

#include "core/reduce/record/figure.h"
#include "viz/drawing/drawing.h"

/* The figures of one stage, or of one tree, have the same bounds. */
Drawing figure_drawn(Arena *arena, const Figure *figure);

/* For that. Each keeps within its size, from 0, 0, if it can. */
#define CUTS_SIZE ((Point){980, 396})
#define STRIPS_SIZE ((Point){860, 348})
Drawing strips_drawn(Arena *arena, const Figure *figure);
Drawing cuts_drawn(Arena *arena, const Figure *figure);
