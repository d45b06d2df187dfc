/* What the commands that draw have in common. */
#pragma once

#include "repl/call.h"
#include "viz/drawing.h"

Look session_look(const Session *session);

/* The last witness, set or run by hand; in a walk that has none, the walk's own witness. */
Drawing plot_picture(Call *call);

/* The command `view`. */
void run_view(Call *call);
