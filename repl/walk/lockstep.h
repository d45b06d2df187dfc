/* Tells two runs in lockstep, for `follow` and `without`. */
#pragma once

#include "core/reduce/record/lockstep.h"
#include "repl/session/call.h"

/* A row for each move, as far as there is room, and what the runs have shown. */
void say_lockstep(Call *call, const Lockstep *lockstep);

void say_beat(Call *call, const Lockstep *lockstep, const Beat *beat);

/* An object with the fields of a witness, and a "reason" if it is none. */
void data_side(Data *data, const char *key, const Stage *stage, const Answer *run);
