/* For a run that spells block after block (Theorem 4.7): the last block as a row of cells, over the plot. */
#pragma once

#include "core/reduce/record/stage.h"
#include "viz/plot/plot.h"

typedef struct {
    const Stage *stage; /* Its groups are the block's fields, with two states for each bit. */
    const Run *run;
    Point size;
    const GrowingPlot *plot;
} BlockPanel;

/* The answer must have a listed run. */
const BlockPanel *block_panel(Arena *arena, const Stage *stage, const Answer *answer, Point size,
                              PlotExtras extras);
Drawing block_panel_at(Arena *arena, const BlockPanel *panel, Id visit);
