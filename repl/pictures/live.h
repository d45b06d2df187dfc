/* The picture that follows the user: whatever changed last. */
#pragma once

#include "repl/session/call.h"
#include "viz/drawing/drawing.h"
#include "viz/scene/excerpt.h"

/* Whether a command that began in the state `old` has changed what there is to see. */
bool sight_changed(const SessionState *old, const SessionState *now);

bool plot_is_in_sight(const SessionState *state);
Drawing picture_in_sight(Call *call, FocusKind kind);

/* What writes that picture to the file whose name is put after it. Empty if there is nothing to see. */
const char *command_that_draws(Call *call);

/* The command `view`. */
void run_view(Call *call);

bool step_is_in_sight(Call *call);
