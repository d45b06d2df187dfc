/* The command `help`, and the manual's reference: both are read off the command table. */
#pragma once

#include "repl/session/call.h"

void run_help(Call *call);
void add_help_topics(Arena *arena, Strings *topics);
