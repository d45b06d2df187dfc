/* The command `example`: the scripts in lessons/examples. */
#pragma once

#include "repl/session/call.h"

void run_example(Call *call);
void add_example_names(Arena *arena, Strings *names);
