/* A whole walk as slides. */
#pragma once

#include "core/walk/walk.h"
#include "viz/deck/deck.h"

/* The stops of the tour; or with `all`, every step of a short stage and a sample of a long one. It builds
 * every stage. One that is too large gets a single slide without a picture, which says so. */
Deck deck_of(Arena *arena, Walk *walk, bool all, Look look);
Chapter stage_chapter(Arena *arena, Walk *walk, Id index, bool all, Look look);

/* Without its picture. */
Slide step_slide(Arena *arena, const Stage *stage, Id number);
