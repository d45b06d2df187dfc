/* Tells a mark. */
#pragma once

#include "core/course/marking/exercise.h"
#include "repl/session/call.h"

/* A run that comes with it becomes the current one, and is in sight. */
void say_mark(Call *call, const Mark *mark);

/* The fields "mark" and "text", with all that has been said. */
void data_mark(Call *call, const Mark *mark);
