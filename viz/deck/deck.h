/* A deck is a list of slides in chapters. The two kinds of file are written from the one deck. */
#pragma once

#include "viz/drawing/drawing.h"

/* All texts are labels, and any but the title may be NULL. */
typedef struct {
    const char *title, *place;       /* The place is such as "step 3 of 17". */
    const char *lead, *text, *aside; /* Paragraphs: one in bold, the main one, and one in grey. */
    Strings lines;                   /* Formulas and tables, between the text and the aside. */
    Drawing picture;                 /* Without captions. A slide without one is a heading over its text. */
    bool overlay;                    /* It is the slide before, a step further, and has that one's number. */
} Slide;

typedef struct {
    const char *name;           /* One word, for the bar at the foot of each slide and for links. */
    const char *title, *source; /* For the contents. The source is such as "Lemma 4.5". Either may be NULL. */
    VEC(Slide) slides;
} Chapter;

/* Its first slide, which is not in the list, has the title and the contents. */
typedef struct {
    const char *title, *subtitle;
    VEC(Chapter) chapters;
    const Palette *palette;
} Deck;

/* The look in which to make the one picture, or the series of one size, for slides with these texts. */
Look slide_look(Arena *arena, Look look, const Slide slides[], Id count);

/* With the first, and without overlays. */
Id deck_slides(const Deck *deck);

/* One file that needs no other. */
Text deck_html(Arena *arena, const Deck *deck);
Text deck_beamer(Arena *arena, const Deck *deck);

/* ---- For those two. All sizes are on a slide of 960 by 540. */

typedef struct {
    bool wide;         /* The text stands below the picture, not beside it. */
    Point room, shown; /* For the picture, and its size in there. */
    Point text_room;
    double font, title_font;
} SlideFit;

/* By slide. Overlays whose pictures have one size keep them in one place. */
SlideFit *chapter_fits(Arena *arena, const Chapter *chapter);

/* Of the first slide, in which `font` is that of the subtitle and the contents. */
SlideFit title_fit(Arena *arena, const Deck *deck);
