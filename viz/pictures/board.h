/* An automaton as a board for a run to move on: laid out once, and then drawn with a token on it. */
#pragma once

#include "viz/scene/scene.h"

/* The stage as it ends, laid out for a panel of the size `room`. If it would be too small there and `taken`,
 * transitions of its question's automaton, are some, only they and their states are shown. */
const Scene *stage_board(Arena *arena, const Stage *stage, Ids taken, Point room, Look look);

/* The same for the automaton of a question, with its targets as double circles. */
const Scene *question_board(Arena *arena, const Question *question, Ids taken, Point room, Look look);

/* Whether the board would be too small to read in a panel of this size, and is better shown piece by piece.
 */
bool board_needs_pieces(const Scene *board, Point panel);

/* The board of the few transitions of `taken` around the one at `place`. Neighbours mostly get the same. */
const Scene *board_piece(Arena *arena, const Scene *board, Ids taken, Id place, Point room, Look look);

/* With a token on `state`, and the arrow and label of `transition` lit; either may be NONE. All drawings of a
 * board have the same bounds. */
Drawing board_drawn(Arena *arena, const Scene *board, Id state, Id transition);

/* With several of each, as a run of an a2a has. */
Drawing board_drawn_with(Arena *arena, const Scene *board, Ids states, Ids transitions);
