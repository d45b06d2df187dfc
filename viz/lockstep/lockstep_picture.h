/* Two runs in lockstep: a panel for each, over what the proof says at this beat. */
#pragma once

#include "core/reduce/record/lockstep.h"
#include "viz/drawing/drawing.h"

typedef struct LockstepFilm LockstepFilm;

/* Titles start with the label `lead`, and go on with the part of the proof, or at the two ends with
 * `subject`. What the lockstep points to must last as long as the film. */
const LockstepFilm *lockstep_film(Arena *arena, const Lockstep *lockstep, const char *lead,
                                  const char *subject, Look look);

/* The page for one of the lockstep's beats. */
Drawing lockstep_frame(Arena *arena, const LockstepFilm *film, const Beat *beat, Look look);
