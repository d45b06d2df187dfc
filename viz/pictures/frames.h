/* The pictures of things that are laid out as graphs: automata, formulas and the steps of a stage.
 */
#pragma once

#include "core/reduce/record/figure.h"
#include "viz/drawing/page.h"
#include "viz/scene/excerpt.h"

typedef struct Film Film;

/* Whether the picture of a step is a formula's tree, and not an automaton. */
bool shows_formula(const Stage *stage, Id step);

/* The steps of a stage from `first` to `last`, on pages of one size, on which no state moves. Each has
 * the piece that it translates beside it. */
const Film *film_of(Arena *arena, const Stage *stage, Focus focus, Look look, Id first, Id last);
Drawing film_frame(Arena *arena, const Film *film, Id step);
bool film_is_legible(const Film *film);

/* FOCUS_BEST and FOCUS_STEP show only as much of a generated stage as can be read. */
Drawing step_picture(Arena *arena, const Stage *stage, Id step, Focus focus, Look look);

/* Whether the tour folds the gadgets at this step: it does where that is about more than one transition. */
bool tour_folds(const Stage *stage, Id step);

/* A stop of the tour. In the middle of a stage that is not small, it shows only what the step is about. */
enum { MOST_STATES_OVERLAID = 14 };
Drawing tour_picture(Arena *arena, const Stage *stage, Id step, Look look);

/* The states and transitions in `focus` are those of `a`. */
Drawing automaton_picture(Arena *arena, const Automaton *a, Focus focus, Look look);

/* The end of a walk: the verdict, over a plot of the witness or else over the automaton. */
Drawing answer_picture(Arena *arena, const Question *question, const Answer *answer, Look look);

/* A figure with a title of its own. */
Drawing figure_picture(Arena *arena, const Stage *stage, const Figure *figure, Look look);

Drawing formula_picture(Arena *arena, const char *name, const Formula *f, bool judged, Look look);
