/* The picture that follows the user: whatever changed last. */
#pragma once

#include "repl/session/call.h"
#include "viz/drawing/drawing.h"

/* Whether a command that began in the state `old` has changed what there is to see. */
bool sight_changed(const SessionState *old, const SessionState *now);

/* As add_svg writes it. */
const char *live_picture(Call *call, const Palette *palette);

/* The observer for a host that wants drawings. */
void reply_with_drawing(Call *call, const Call *finished, void *unused);

/* The command `view`. */
void run_view(Call *call);
