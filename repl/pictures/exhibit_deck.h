/* Any exhibit with moments as a deck: each slide has a moment's picture, and what the shell says at it. */
#pragma once

#include "repl/session/exhibit.h"
#include "viz/deck/deck.h"

/* Of too many moments it takes a sample, and says so. */
Deck exhibit_deck(Call *call, const Exhibit *exhibit, Look look);

/* Without its picture. */
Slide exhibit_slide(Call *call, const Exhibit *exhibit, Id moment);
