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

typedef struct {
    Shape shape;
    StyleId style;
    const char *name;  /* Fit for DOT and TikZ as it is; NULL for what nothing refers to. */
    const char *label; /* Never NULL. */
    double font;
    Box box;           /* For a line, that of its label. */
    bool flush_left;   /* Of text. */
    bool doubled, cut; /* Of a state: it is accepting; it has transitions that are not drawn. */
    Curve curve;       /* Of a line, up to the tip of its arrow. */
    bool arrow;
    const char *from, *to; /* The names of the earlier items that a line joins, or NULL. */
} Item;

typedef struct {
    Arena *arena;
    VEC(Item) items;
    Box bounds;   /* Of a finished picture: its page, with the top left corner at 0, 0. */
    double zoom;  /* How much larger that is than a slide on which the text has its full size. */
    bool partial; /* It leaves states or transitions out. */
} Drawing;

/* These grow the bounds. The item that comes back is valid until the next is added. */
Item *draw_item(Drawing *d, Item item);
Item *draw_shape(Drawing *d, Shape shape, StyleId style, Box box);
Item *draw_line(Drawing *d, StyleId style, Point from, Point to);

/* `side` says which point of the text `at` is: 0, 0 its centre and -1, -1 its top left corner. */
Item *draw_text(Drawing *d, StyleId style, const char *label, double font, Point at, Point side);

#define CENTRED ((Point){0, 0})
#define FROM_LEFT ((Point){-1, 0})
#define FROM_RIGHT ((Point){1, 0})
#define FROM_TOP ((Point){0, -1})
#define FROM_TOP_LEFT ((Point){-1, -1})

/* Adds all of `part`, with the centre of its bounds at `centre`. */
void draw_drawing(Drawing *d, const Drawing *part, Point centre);
