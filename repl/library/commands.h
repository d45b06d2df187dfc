/* All of floe's commands. */
#pragma once

#include "repl/session/command.h"

/* In the order of `help`, where neighbours with one title are one group. */
extern const CommandGroup command_groups[];
