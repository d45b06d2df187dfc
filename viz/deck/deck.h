/* A whole walk as slides. The two kinds of file are written from the one deck. */
#pragma once

#include "core/walk/walk.h"
#include "viz/drawing/drawing.h"

/* All sizes are on a slide of 960 by 540. All texts are labels. */
typedef struct {
    const char *title, *place; /* The place is such as "step 3 of 17", or empty. */
    const char *text, *aside;  /* The aside may be NULL. */
    Strings lines;
    Drawing picture;
    bool overlay;      /* It is the slide before, a step further: what both show stands in the same place. */
    bool wide;         /* The text stands below the picture, not beside it. */
    Point room, shown; /* For the picture, and its size in there. */
    Point text_room;
    double font;
} Slide;

typedef struct {
    const StageInfo *info;
    const char *extent; /* How many steps there are and how many are shown, or why none is. */
    VEC(Slide) slides;
} Chapter;

typedef struct {
    const char *title, *question;
    VEC(Chapter) chapters;
    const Palette *palette;
} Deck;

/* Builds every stage of the walk. One that is too large gets a chapter that says so. */
Deck deck_of(Arena *arena, Walk *walk, Look look);

/* One file that needs no other. */
Text deck_html(Arena *arena, const Deck *deck);
Text deck_beamer(Arena *arena, const Deck *deck);
