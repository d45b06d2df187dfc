/* A deck that a lecturer assembles, slide by slide. Each slide keeps the state in which it was asked for, and
 * is drawn from that when the deck is written. */
#pragma once

#include "repl/session/call.h"
#include "viz/deck/deck.h"

/* Of the open lecture. */
Deck lecture_deck(Call *call, Look look);
