/* A whole walk as slides. */
#pragma once

#include "core/walk/walk.h"
#include "viz/deck/deck.h"

/* Builds every stage of the walk. One that is too large gets a chapter of one slide, which says so. */
Deck deck_of(Arena *arena, Walk *walk, Look look);
