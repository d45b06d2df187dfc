/* The one look of all pictures: colours by their job, and the styles made of them. What is new differs from
 * the rest in weight as well as in colour, and the colours are Okabe and Ito's, so that colour-blind readers
 * and grey print lose nothing. */
#pragma once

#include "core/base/text.h"
#include "viz/drawing/geometry.h"

typedef enum {
    COLOUR_PAPER,
    COLOUR_INK,
    COLOUR_QUIET, /* Text that is not new. */
    COLOUR_GREY,  /* Lines that are not. */
    COLOUR_WASH,
    COLOUR_GRID,
    COLOUR_STRONG,
    COLOUR_STRONG_INK,
    COLOUR_PALE,
    COLOUR_TINT,
    COLOUR_MIST,
    COLOUR_WARM,
    COLOUR_WARM_INK,
    COLOUR_COOL,
    COLOUR_COOL_INK,
    COLOUR_TOKEN, /* Where a run stands. */
    COLOUR_GLOW,  /* Behind what belongs to that moment. */
    COLOUR_BLUSH, /* Behind what belongs to a parameter. */
    COLOURS,
    COLOUR_NONE = COLOURS,
} Colour;

typedef struct {
    uint32_t rgb[COLOURS];
} Palette;

extern const Palette light_palette, dark_palette, print_palette;

/* The host's Graphviz: DOT text in, the bytes of one of its output formats added to `out`. False if it fails,
 * needs more than `seconds`, or the command is stopped. */
typedef struct {
    bool (*run)(void *context, const char *dot, const char *engine, const char *format, double seconds,
                Text *out);
    void *context;
} Graphviz;

typedef struct {
    const Palette *palette;
    Graphviz graphviz;
    bool captions; /* With them a picture is a 16:9 page; without, it is cropped to its content. */
    bool folded;   /* A way through a gadget of an earlier stage is one arrow. */
    Room room;     /* Where it will stand. All zero for a page of its own. */
} Look;

typedef enum {
    STYLE_STATE,
    STYLE_OLD_STATE,
    STYLE_NEW_STATE,
    STYLE_WARM_STATE,
    STYLE_LIT_STATE, /* It has the token. */
    STYLE_EDGE,
    STYLE_OLD_EDGE,
    STYLE_NEW_EDGE,
    STYLE_LIT_EDGE, /* It has just been taken. */
    STYLE_WARM_EDGE,
    STYLE_COOL_EDGE,
    STYLE_COUNTING_EDGE,
    STYLE_TAG,
    STYLE_NEW_TAG,
    STYLE_PANEL,
    STYLE_NEW_PANEL,
    STYLE_FAINT_PANEL,
    STYLE_BAND,
    STYLE_LIT_BAND,
    STYLE_WARM_BAND,
    STYLE_CELL,
    STYLE_DOT,
    STYLE_OLD_DOT,
    STYLE_NEW_DOT,
    STYLE_PALE_DOT,
    STYLE_WARM_DOT,
    STYLE_COOL_DOT,
    STYLE_HOLE,
    STYLE_RING,
    STYLE_TEXT,
    STYLE_QUIET_TEXT,
    STYLE_NEW_TEXT,
    STYLE_WARM_TEXT,
    STYLE_COOL_TEXT,
    STYLE_AXIS,
    STYLE_GRID,
    STYLE_RUN,
    STYLE_LOOP,
    STYLE_AGAIN,
    STYLE_ONWARDS,
    STYLE_LEAP,
    STYLE_RESET,
    STYLE_PARAMETER,
    STYLE_REGISTER,
    STYLES,
} StyleId;

typedef enum { STROKE_SOLID, STROKE_DASHED, STROKE_DOTTED } Stroke;

typedef struct {
    const char *name; /* In TikZ. */
    Colour line, fill, text;
    Stroke stroke;
    double width;
} Style;

const Style *style_of(StyleId id);
const char *colour_name(Colour colour);
