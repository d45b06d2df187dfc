#include "viz/format/svg.h"

#include <math.h>

#include "core/base/version.h"
#include "viz/format/html.h"

enum { CORNER = 12, RING = 4 };

typedef struct {
    Text *out;
    const Palette *palette;
} Writer;

static double tenths(double x) {
    return round(x * 10) / 10;
}

static void add_point(Writer w, const char *before, Point p) {
    text_add(w.out, "%s%.7g,%.7g", before, tenths(p.x), tenths(p.y));
}

static void add_colour(Writer w, const char *attribute, Colour colour) {
    if (colour == COLOUR_NONE)
        text_add(w.out, " %s=\"none\"", attribute);
    else if (w.palette)
        text_add(w.out, " %s=\"#%06x\"", attribute, w.palette->rgb[colour]);
    else
        text_add(w.out, " %s=\"var(--%s)\"", attribute, colour_name(colour));
}

/* Ends an element. */
static void add_paint(Writer w, Style style) {
    static const char *const dashes[] = {"", " stroke-dasharray=\"7,5\"",
                                         " stroke-dasharray=\"0.1,7\" stroke-linecap=\"round\""};
    add_colour(w, "fill", style.fill);
    if (style.line != COLOUR_NONE) {
        add_colour(w, "stroke", style.line);
        text_add(w.out, " stroke-width=\"%g\"%s", tenths(style.width), dashes[style.stroke]);
    }
    text_put(w.out, "/>");
}

static void add_polygon(Writer w, const Point corners[], size_t count, Style style) {
    for (size_t i = 0; i < count; i++)
        add_point(w, i ? " " : "<polygon points=\"", corners[i]);
    text_put(w.out, "\"");
    add_paint(w, style);
}

static void add_outline(Writer w, Shape shape, Box box, Style style) {
    Point corner = box_corner(box, -1, -1), top = box_corner(box, 0, -1);
    if (shape == SHAPE_DIAMOND) {
        add_polygon(w, (Point[]){top, box_corner(box, 1, 0), box_corner(box, 0, 1), box_corner(box, -1, 0)},
                    4, style);
    } else if (shape == SHAPE_TRIANGLE) {
        add_polygon(w, (Point[]){top, box_corner(box, 1, 0.5), box_corner(box, -1, 0.5)}, 3, style);
    } else if (shape == SHAPE_CIRCLE) {
        text_add(w.out, "<circle cx=\"%.7g\" cy=\"%.7g\" r=\"%g\"", tenths(box.centre.x),
                 tenths(box.centre.y), tenths(box.size.x / 2));
        add_paint(w, style);
    } else {
        text_add(w.out, "<rect x=\"%.7g\" y=\"%.7g\" width=\"%.7g\" height=\"%.7g\"", tenths(corner.x),
                 tenths(corner.y), tenths(box.size.x), tenths(box.size.y));
        if (shape == SHAPE_ROUNDED)
            text_add(w.out, " rx=\"%g\"", tenths(fmin(CORNER, fmin(box.size.x, box.size.y) / 3)));
        add_paint(w, style);
    }
}

static void add_shape(Writer w, const DrawingItem *item, Style style) {
    if (item->doubled) style.width *= 0.68;
    add_outline(w, item->shape, item->box, style);
    style.fill = COLOUR_NONE;
    if (item->doubled) add_outline(w, item->shape, box_grown(item->box, -RING * item->scale), style);
}

static void add_line(Writer w, Curve curve, double head, Style style) {
    Point tip = LAST(curve);
    bool arrow = head > 0;
    if (arrow) curve = curve_arriving(w.out->arena, curve, (Box){tip, {2 * head, 0}}, true);
    add_point(w, "<path d=\"M", curve.at[0]);
    for (Id i = 3; i < curve.count; i += 3) {
        bool straight = curve_is_straight(curve, i / 3 - 1);
        if (!straight) add_point(w, "C", curve.at[i - 2]);
        if (!straight) add_point(w, " ", curve.at[i - 1]);
        add_point(w, straight ? "L" : " ", curve.at[i]);
    }
    text_put(w.out, "\"");
    style.fill = COLOUR_NONE;
    add_paint(w, style);
    if (!arrow) return;
    Point way = point_direction(LAST(curve), tip),
          base = point_plus(tip, -way.x * (head + 0.5), -way.y * (head + 0.5));
    double x = -0.38 * head * way.y, y = 0.38 * head * way.x;
    add_polygon(w, (Point[]){tip, point_plus(base, x, y), point_plus(base, -x, -y)}, 3,
                (Style){.line = COLOUR_NONE, .fill = style.line});
}

static void add_stretch(Writer w, Stretch s) {
    bool span = s.bold || s.italic || s.raised || s.colour != COLOUR_NONE;
    if (span)
        text_add(w.out, "<tspan%s%s", s.bold ? " font-weight=\"bold\"" : "",
                 s.italic ? " font-style=\"italic\"" : "");
    if (s.raised) text_add(w.out, " baseline-shift=\"super\" font-size=\"%.0f%%\"", 100 * RAISED_SIZE);
    if (s.colour != COLOUR_NONE) add_colour(w, "fill", s.colour);
    text_put(w.out, span ? ">" : "");
    add_html_escaped(w.out, s.text);
    text_put(w.out, span ? "</tspan>" : "");
}

/* A <text> for each line, so that its stretches flow in whatever font the reader has. */
static void add_label(Writer w, const DrawingItem *item, Colour colour) {
    Stretches stretches = label_stretches(w.out->arena, item->label);
    Point at = box_corner((Box){item->box.centre, label_size(item->label, item->font)},
                          item->flush_left ? -1 : 0, -1);
    at.y -= 0.24 * item->font; /* From the bottom of a line up to its baseline. */
    EACH(i, stretches) {
        if (!i || stretches.at[i].starts_line) {
            at.y += item->font * LINE_HEIGHT;
            text_add(w.out, "%s<text x=\"%.7g\" y=\"%.7g\" font-size=\"%g\"%s", i ? "</text>" : "",
                     tenths(at.x), tenths(at.y), tenths(item->font),
                     item->flush_left ? "" : " text-anchor=\"middle\"");
            add_colour(w, "fill", colour);
            text_put(w.out, " xml:space=\"preserve\">");
        }
        add_stretch(w, stretches.at[i]);
    }
    if (stretches.count) text_put(w.out, "</text>");
    Curves hats = item_hats(w.out->arena, item);
    EACH(i, hats)
        add_line(w, hats.at[i], 0, (Style){.line = colour, .width = HAT_WIDTH * item->font});
}

static void add_data(Writer w, const char *name, const char *value) {
    if (!value) return;
    text_add(w.out, " data-%s=\"", name);
    add_html_escaped(w.out, label_of(w.out->arena, value, SIZE_MAX));
    text_put(w.out, "\"");
}

static void begin_group(Writer w, const DrawingItem *item) {
    const ItemSubject *subject = item->subject;
    text_add(w.out, "<g%s",
             !subject                    ? ""
             : item->shape == SHAPE_LINE ? " class=\"edge\""
                                         : " class=\"node\"");
    add_data(w, "key", item->key ? item->key : item->name);
    if (subject) {
        add_data(w, "why", subject->why);
        add_data(w, "take", subject->take);
        text_put(w.out, "><title>");
        add_html_escaped(w.out, label_of(w.out->arena, subject->title, SIZE_MAX));
    }
    text_put(w.out, subject ? "</title>" : ">");
}

static void add_items(Writer w, const Drawing *drawing) {
    text_add(w.out, " viewBox=\"0 0 %.0f %.0f\" font-family=\"" FONTS "\" stroke-linejoin=\"round\">\n",
             drawing->bounds.size.x, drawing->bounds.size.y);
    add_outline(w, SHAPE_SQUARE, drawing->bounds, (Style){.line = COLOUR_NONE, .fill = COLOUR_PAPER});
    EACH(i, drawing->items) {
        const DrawingItem *item = &drawing->items.at[i];
        Style style = item_style(item);
        spend(w.out->arena->budget, 50);
        if (!item->attached) text_put(w.out, i ? "</g>\n" : "\n");
        if (!item->attached) begin_group(w, item);
        if (item->shape == SHAPE_LINE)
            add_line(w, item->curve, item->arrow ? 12 * item->scale + 1.5 * style.width : 0, style);
        else if (item->shape != SHAPE_TEXT)
            add_shape(w, item, style);
        add_label(w, item, style.text);
    }
    text_put(w.out, drawing->items.count ? "</g>\n</svg>\n" : "</svg>\n");
}

Text svg_file(Arena *arena, const Drawing *drawing, const Palette *palette) {
    Text out = {.arena = arena};
    double zoom = fmin(drawing->zoom, 1);
    text_add(&out,
             "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- " FLOE_MARK " -->\n"
             "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\"",
             drawing->bounds.size.x / zoom, drawing->bounds.size.y / zoom);
    add_items((Writer){&out, palette}, drawing);
    return out;
}

void add_svg(Text *out, const Drawing *drawing, const Palette *palette) {
    text_put(out, "<svg role=\"img\"");
    add_items((Writer){out, palette}, drawing);
}
