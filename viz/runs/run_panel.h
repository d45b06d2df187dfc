/* A run in motion: the automaton with a token on it, and the plot of the counter or the clocks so far. */
#pragma once

#include "core/reduce/record/stage.h"
#include "viz/plot/plot.h"

typedef struct {
    const Question *question;
    const Answer *answer; /* With a run of any kind. */
    const Stage *stage;   /* If the automaton is that of a stage, it is drawn as the stage is; or NULL. */
    Point size;
    PlotExtras extras;
    double board_share; /* The most of the height, with the automaton on top; or 0 for what suits it. */
} RunPanelPlan;

typedef struct RunPanel RunPanel;

/* Lays it out. What the plan points to must last as long. */
const RunPanel *run_panel(Arena *arena, RunPanelPlan plan, Look look);

/* Of the plan's size at every visit. An infinite run may be drawn beyond the visits that it lists. */
Drawing run_panel_at(Arena *arena, const RunPanel *panel, Id visit);
