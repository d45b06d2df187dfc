/* A layout from left to right that is too long for a slide is cut into rows that run back and forth. Every
 * second row is turned half round, so that the edges that cross a cut can turn without crossing each other.
 */
#pragma once

#include "viz/layout/placement.h"

/* `turned`, by node, says which lie in a row that runs backwards. Nothing changes if folding would gain
 * little. */
void fold(Arena *arena, Room room, Placement *placed, bool turned[]);
