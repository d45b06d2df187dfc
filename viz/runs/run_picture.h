/* The frames of a run that is played: its panel, under a title and over what happens in the move. */
#pragma once

#include "core/runs/playback.h"
#include "viz/runs/run_panel.h"

typedef struct RunFilm RunFilm;

/* `stage` is as in a RunPanelPlan. The title is a label. */
const RunFilm *run_film(Arena *arena, const Playback *playback, const Stage *stage, const char *title,
                        Look look);
Drawing run_frame(Arena *arena, const RunFilm *film, Id moment, Look look);
