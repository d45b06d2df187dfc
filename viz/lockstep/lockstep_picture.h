/* Two runs in lockstep: a panel for each, over what the proof says at this beat. */
#pragma once

#include "core/reduce/record/lockstep.h"
#include "viz/drawing/drawing.h"

typedef struct LockstepFilm LockstepFilm;

/* The title is a label. What the lockstep points to must last as long as the film. */
const LockstepFilm *lockstep_film(Arena *arena, const Lockstep *lockstep, const char *title, Look look);

/* The page for one of the lockstep's beats, or for a copy of one with other words. */
Drawing lockstep_frame(Arena *arena, const LockstepFilm *film, const Beat *beat, Look look);
