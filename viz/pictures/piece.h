/* The piece of the stage before that a step translates, to stand beside what comes of it. */
#pragma once

#include "core/reduce/record/stage.h"
#include "viz/drawing/drawing.h"

/* It has no items if the step translates nothing, or only what the stage's own picture still has. */
Drawing step_piece(Arena *arena, const Stage *stage, Id step, Look look);

/* The room for the pieces of all the steps from `first` to `last`, judged by the first few; zero if there is
 * none. */
Point pieces_room(Arena *arena, const Stage *stage, Id first, Id last, Look look);

/* What that takes of a picture's width. */
double pieces_width(Point room);

/* The bounds depend only on `room` and on those of `body`. */
Drawing beside_piece(Arena *arena, const Drawing *piece, Point room, const Drawing *body);
