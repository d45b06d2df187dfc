/* All of floe's commands. */
#pragma once

#include "repl/session/command.h"

/* In the order of `help`. */
extern const CommandGroup command_groups[];
