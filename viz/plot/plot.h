/* Plots of runs and of sets of values. */
#pragma once

#include "core/runs/waypoints.h"
#include "viz/drawing/page.h"
#include "viz/plot/growing_plot.h"

typedef struct ValueSet ValueSet;

/* The counter against the steps, the clocks against time, or a word. The answer must have a witness. */
Drawing witness_plot(Arena *arena, const Question *question, const Answer *answer, Look look);

/* Its title, and its body. */
const char *witness_title(Arena *arena, const Question *question, const Answer *answer);
Drawing witness_drawn(Arena *arena, const Question *question, const Answer *answer);

/* A number line for one parameter, and a grid for the first two of more. The set must have a parameter. */
Drawing set_plot(Arena *arena, const Question *question, const ValueSet *set, Look look);

/* A horizontal line. */
typedef struct {
    const char *name; /* As it is typed. */
    Number value;
    bool frozen; /* A register's value, not a parameter's. */
    Id since;    /* The visit at which it begins. */
} PlotLevel;

typedef VEC(PlotLevel) PlotLevels;

/* A ground under the moves between two visits, with a label above. */
typedef struct {
    Id first, last;
    const char *label;
    StyleId style;
} PlotBand;

/* A level line between two visits, at the height of the first: a value that something remembers. */
typedef struct {
    Id first, last;
    const char *name;
} PlotTie;

/* What a plot of the counter may have besides the run. All zero is nothing. */
typedef struct {
    PlotLevels levels; /* In the place of the formula's frozen values, and of parameters with their names. */
    VEC(PlotBand) bands; /* In the place of the loop's. */
    VEC(PlotTie) ties;   /* In the place of the formula's frozen values too. */
    Strings notes;       /* Labels by visit, in the place of the steps' numbers. Any may be NULL. */
    Id in_full;          /* So many steps are not condensed, if that is more than usual. */
    bool unnamed;        /* The points go without their states. */
    bool brief;          /* It is small: the steps have no numbers, and only a wide one has names. */
} PlotExtras;

/* Of a run of any kind. The text has its full size, for which `size` should be 400 by 200 at least. */
const GrowingPlot *plot_of_run(Arena *arena, const Question *question, const Answer *answer, Point size,
                               PlotExtras extras);

/* ---- Its three kinds. */

const GrowingPlot *counter_plot(Arena *arena, const Automaton *a, const Answer *answer, Point size,
                                PlotExtras extras);
const GrowingPlot *minsky_plot(Arena *arena, const Automaton *machine, const Run *run, Point size);
const GrowingPlot *clocks_plot(Arena *arena, const Automaton *a, const TimedRun *run, Point size);
