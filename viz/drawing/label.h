/* Text in a picture: lines of UTF-8, with bytes that switch the face. Valid UTF-8 never has those bytes, and
 * a user's text comes in only through `label_of`, so it stays text. */
#pragma once

#include "core/base/text.h"
#include "viz/drawing/geometry.h"
#include "viz/drawing/look.h"

/* Faces do not nest. */
#define BOLD(text) "\xF8" text "\xFF"
#define ITALIC(text) "\xF9" text "\xFF"
#define FRESH(text) "\xFA" text "\xFF"
#define WARM(text) "\xFB" text "\xFF"
#define SOFT(text) "\xFC" text "\xFF"
#define BOLD_ITALIC(text) "\xFD" text "\xFF"

/* One wide hat over the text, in any face. */
#define HAT(text) "\xF6" text "\xF7"

/* An exponent, in any face. */
#define RAISED(text) "\xF5" text "\xF7"
#define RAISED_SIZE 0.72

#define FONTS "Liberation Sans,Arial,Helvetica,sans-serif"
#define LINE_HEIGHT 1.15 /* Times the font's size. */

/* A stretch in one face, within one line. */
typedef struct {
    const char *text;
    bool bold, italic, hat, raised, starts_line;
    Colour colour; /* COLOUR_NONE for that of the whole label. */
    Box box;       /* Only from label_marked. */
} Stretch;

typedef VEC(Stretch) Stretches;

/* Any text, with control characters spelled out, cut after `most` characters. */
const char *label_of(Arena *arena, const char *text, size_t most);

/* No stretch is empty. */
Stretches label_stretches(Arena *arena, const char *label);
const char *label_bold(Arena *arena, const char *label);
const char *label_warm(Arena *arena, const char *label);

/* Of the label set in Liberation Sans, Arial or Helvetica, which have the same widths. */
Point label_size(const char *label, double font);

/* The stretches that have a hat or are raised, each with its place as seen from the label's centre. */
Stretches label_marked(Arena *arena, const char *label, double font, bool flush_left);

/* Broken at spaces into lines of at most `width`; what is left after `most_lines` becomes "…". */
const char *label_wrapped(Arena *arena, const char *label, double font, double width, Id most_lines);
