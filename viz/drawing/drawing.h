/* A picture with everything in its place. Every format is written from this, item by item, later ones on top.
 */
#pragma once

#include "viz/drawing/label.h"

typedef enum {
    SHAPE_TEXT,
    SHAPE_CIRCLE,
    SHAPE_ROUNDED,
    SHAPE_SQUARE,
    SHAPE_DIAMOND,
    SHAPE_TRIANGLE,
    SHAPE_LINE,
} Shape;

/* The state or arrow that an item is a picture of. */
typedef struct {
    const char *title;      /* Its name, or p->q. */
    const char *why, *take; /* The commands that one would type about it; or NULL. */
} ItemSubject;

typedef struct {
    Shape shape;
    StyleId style;
    const char *name;  /* Fit for DOT and TikZ as it is; NULL for what nothing refers to. */
    const char *label; /* Never NULL. */
    const char *key;   /* The same in two frames for what a page may move from one to the other; or NULL. */
    const ItemSubject *subject; /* Or NULL. */
    bool attached;              /* It belongs to the item before, and is picked up with it. */
    double font;
    double scale;    /* Of its pen and arrow: 1 unless it is part of a fitted drawing. */
    Box box;         /* For a line, that of its label. */
    bool flush_left; /* Of text. */
    bool doubled;    /* An accepting state. */
    bool dashed;     /* Whatever its style says. */
    Curve curve;     /* Of a line, up to the tip of its arrow. */
    bool arrow;
    const char *from, *to; /* The names of the earlier items that a line joins, or NULL. */
} DrawingItem;

typedef struct {
    Arena *arena;
    VEC(DrawingItem) items;
    Box bounds;   /* Of a finished picture: its page, with the top left corner at 0, 0. */
    double zoom;  /* How much larger that is than a slide on which the text has its full size. */
    bool partial; /* It leaves states or transitions out. */
} Drawing;

/* These grow the bounds. The item that comes back is valid until the next is added. */
DrawingItem *draw_item(Drawing *d, DrawingItem item);
DrawingItem *draw_shape(Drawing *d, Shape shape, StyleId style, Box box);
DrawingItem *draw_line(Drawing *d, StyleId style, Point from, Point to);

/* An arrow whose middle lies `bulge` to the left of the straight way, with a label beyond that. */
DrawingItem *draw_arc(Drawing *d, StyleId style, Point from, Point to, double bulge, const char *label,
                      double font);

/* `side` says which point of the text `at` is: 0, 0 its centre and -1, -1 its top left corner. */
DrawingItem *draw_text(Drawing *d, StyleId style, const char *label, double font, Point at, Point side);

#define CENTRED ((Point){0, 0})
#define FROM_LEFT ((Point){-1, 0})
#define FROM_RIGHT ((Point){1, 0})
#define FROM_TOP ((Point){0, -1})
#define FROM_TOP_LEFT ((Point){-1, -1})

/* Adds all of `part`, with the centre of its bounds at `centre`. */
void draw_drawing(Drawing *d, const Drawing *part, Point centre);

/* Adds all of `part`, centred in `panel` and made smaller if it does not fit. Its names and keys get
 * `prefix`, which is of letters, so that two panels can show one automaton. Gives the scale. */
double draw_fitted(Drawing *d, const Drawing *part, Box panel, const char *prefix);

/* ---- For the formats. */

Style item_style(const DrawingItem *item);

/* No font has a hat that spans a word, so those of a label are lines, HAT_WIDTH of the font's size wide. */
typedef VEC(Curve) Curves;
#define HAT_WIDTH 0.07
Curves item_hats(Arena *arena, const DrawingItem *item);
