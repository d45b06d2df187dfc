/* What the commands that draw have in common. */
#pragma once

#include "repl/session/files.h"
#include "viz/drawing/drawing.h"
#include "viz/scene/excerpt.h"

Look session_look(const Session *session);

/* Of the step at which the walk stands. */
Drawing walk_picture(Call *call, Focus focus);

/* The last witness, set or run by hand; in a walk that has none, the walk's own witness. */
Drawing plot_picture(Call *call);

/* What all of its moments share. */
const void *exhibit_layout(Call *call, const Exhibit *exhibit);

/* The open exhibit, at its moment. */
Drawing exhibit_picture(Call *call);

/* Whether all that is left of the command is one word, and perhaps a `!`. */
bool only_file_is_left(const Reader *r);

/* Without the dot; it may be empty. */
const char *file_ending(FileName name);

void run_frames(Call *call);
void run_slides(Call *call);
