#include "viz/tape/cells.h"

#include <math.h>

#include "viz/drawing/notation.h"

enum { PILL_HEIGHT = 30, LONGEST_LETTER = 24 };

static const char *letter_label(Arena *arena, const char *letter) {
    return notation(arena, shortened(arena, letter, LONGEST_LETTER));
}

double cell_width(Arena *arena, const char *letter) {
    return label_size(letter_label(arena, letter), CELL_FONT).x + 16;
}

void draw_cell(Drawing *d, Box box, const char *letter, const char *above, bool warm) {
    const char *label = letter_label(d->arena, letter);
    draw_shape(d, SHAPE_SQUARE, STYLE_CELL, box);
    draw_text(d, warm ? STYLE_WARM_TEXT : STYLE_TEXT, warm ? label_bold(d->arena, label) : label, CELL_FONT,
              box.centre, CENTRED);
    if (above)
        draw_text(d, STYLE_QUIET_TEXT, above, SMALL_TAPE_FONT, point_plus(box_corner(box, 0, -1), 0, -14),
                  CENTRED);
}

Box pill_box(const char *label, Point centre) {
    return (Box){centre, {fmax(40, label_size(label, TAPE_FONT).x + 18), PILL_HEIGHT}};
}

DrawingItem *draw_pill(Drawing *d, StyleId style, const char *label, Point centre) {
    return draw_item(
        d, (DrawingItem){.shape = SHAPE_ROUNDED,
                         .style = style,
                         .label = label,
                         .font = TAPE_FONT,
                         .scale = style == STYLE_NEW_STATE || style == STYLE_WARM_STATE ? 0.65 : 0.9,
                         .box = pill_box(label, centre)});
}

DrawingItem *draw_outcome(Drawing *d, bool good, const char *label, Point left) {
    return draw_text(d, good ? STYLE_COOL_TEXT : STYLE_WARM_TEXT,
                     format(d->arena, "%s %s", good ? "✓" : "✗", label), SMALL_TAPE_FONT, left, FROM_LEFT);
}
