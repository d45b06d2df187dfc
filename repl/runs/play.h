/* Playing a run, as an exhibit. */
#pragma once

#include "repl/session/exhibit.h"

/* The exhibit of a run of any kind, with an arena of its own; `stage` is that whose automaton it runs on, or
 * NULL. It points to all three, so the session must keep them for as long as it is open. */
Exhibit run_exhibit(Call *call, const Outcome *run, const Stage *stage);

/* The witness of one of the open walk's stages, as it is played and followed: a lively one in the place of
 * one that shows nothing. NULL if there is none. It is freed after the command unless the state points to it.
 */
const Outcome *walk_run(Call *call, Id stage);

/* Whether the current run is one of this automaton, as it stands. */
bool current_run_is_of(Call *call, const Automaton *a);

/* After an answer is told: points to `run` and `trace`, if it has a run. */
void offer_to_play(Call *call, const Question *question, const Answer *answer);
