#include "viz/format/dot.h"

#include <math.h>

typedef struct {
    Arena *arena;
    const Palette *palette;
    double height;
    Text *out;
    Id unnamed;
} Writer;

static const char *colour_text(const Writer *w, Colour colour) {
    return colour == COLOUR_NONE ? "none" : format(w->arena, "#%06x", w->palette->rgb[colour]);
}

static const char *point_text(const Writer *w, Point p) {
    return format(w->arena, "%.7g,%.7g", round(p.x * 10) / 10, round((w->height - p.y) * 10) / 10);
}

/* SVG drops a space at the end of a stretch, and all but one of several, unless they are no-break spaces. */
static void add_escaped(Text *text, const char *plain) {
    for (const char *at = plain; *at; at++) {
        if (*at == ' ' && (at == plain || !at[1] || at[1] == ' '))
            text_put(text, "\u00A0");
        else if (*at == '&' || *at == '<' || *at == '>')
            text_put(text, *at == '&' ? "&amp;" : *at == '<' ? "&lt;" : "&gt;");
        else if (*at == '"')
            text_put(text, "&quot;");
        else if (*at == '\\' || *at == ']')
            text_put(text, *at == ']' ? "&#93;" : "\\\\");
        else
            text_bytes(text, at, 1);
    }
}

/* Graphviz hardly raises an exponent, so that only keeps its room here, and is a node of its own. */
static void add_stretch(const Writer *w, Text *text, Stretch s) {
    if (s.raised) {
        for (int i = (int)ceil(label_size(s.text, RAISED_SIZE).x / label_size(" ", 1).x); i; i--)
            text_put(text, "\u00A0");
        return;
    }
    if (s.colour != COLOUR_NONE) text_add(text, "<font color=\"%s\">", colour_text(w, s.colour));
    text_add(text, "%s%s", s.bold ? "<b>" : "", s.italic ? "<i>" : "");
    add_escaped(text, s.text);
    text_add(text, "%s%s%s", s.italic ? "</i>" : "", s.bold ? "</b>" : "",
             s.colour != COLOUR_NONE ? "</font>" : "");
}

static void add_label(const Writer *w, const DrawingItem *item) {
    Stretches stretches = label_stretches(w->arena, item->label);
    if (!stretches.count) return;
    bool markup = false;
    EACH(i, stretches)
        markup |= stretches.at[i].bold || stretches.at[i].italic || stretches.at[i].colour != COLOUR_NONE;
    const char *line_end = item->flush_left ? (markup ? "<br align=\"left\"/>" : "\\l")
                           : markup         ? "<br/>"
                                            : "\\n";
    text_put(w->out, markup ? " label=<" : " label=\"");
    EACH(i, stretches) {
        if (stretches.at[i].starts_line) text_put(w->out, line_end);
        add_stretch(w, w->out, stretches.at[i]);
    }
    text_add(w->out, "%s%c fontsize=%.3g fontcolor=\"%s\"", item->flush_left ? line_end : "",
             markup ? '>' : '"', item->font, colour_text(w, style_of(item->style)->text));
}

/* Leaves the list of attributes open. */
static const char *begin_node(Writer *w, const char *name, const char *shape, Point at) {
    if (!name) name = format(w->arena, "%s-%u", shape, w->unnamed++);
    text_add(w->out, "  \"%s\" [pos=\"%s\" shape=%s", name, point_text(w, at), shape);
    return name;
}

static void add_shape(Writer *w, const DrawingItem *item) {
    static const char *const shapes[] = {"plain", "circle", "box", "box", "diamond", "triangle"};
    Style style = item_style(item);
    double ring = item->doubled ? 8 : 0; /* Graphviz draws a second outline 4 points outside the first. */
    begin_node(w, item->name, shapes[item->shape], item->box.centre);
    add_label(w, item);
    if (item->shape != SHAPE_TEXT)
        text_add(w->out,
                 " fixedsize=true width=%.3f height=%.3f style=\"filled%s%s\" color=\"%s\" fillcolor=\"%s\" "
                 "penwidth=%g",
                 (item->box.size.x - ring) / 72, (item->box.size.y - ring) / 72,
                 item->shape == SHAPE_ROUNDED ? ",rounded" : "",
                 style.stroke == STROKE_DASHED ? ",dashed" : "", colour_text(w, style.line),
                 colour_text(w, style.fill), item->doubled ? style.width * 0.68 : style.width);
    text_put(w->out, item->doubled ? " peripheries=2]\n" : "]\n");
}

/* Graphviz wants the curve to stop where the arrow begins, and its pen overshoots the tip. It cannot read a
 * very long line. */
static void add_curve(const Writer *w, const DrawingItem *item, double arrow) {
    Curve curve = item->curve;
    if (item->arrow) {
        double overshoot = 1.5 * item_style(item).width + 1;
        curve = curve_arriving(w->arena, curve, (Box){LAST(curve), {2 * overshoot, 0}}, true);
        text_add(w->out, "e,%s ", point_text(w, LAST(curve)));
        curve = curve_arriving(w->arena, curve, (Box){LAST(curve), {2 * arrow, 0}}, true);
    }
    EACH(i, curve)
        text_add(w->out, "%s%s", !i ? "" : i % 12 ? " " : " \\\n", point_text(w, curve.at[i]));
}

static void add_edge(Writer *w, const DrawingItem *item, Style style) {
    static const char *const strokes[] = {"", " style=dashed", " style=dotted"};
    /* A line that joins nothing still needs a node, which also fixes when it is painted. */
    const char *from = item->from ? item->from : begin_node(w, NULL, "point", item->curve.at[0]);
    if (!item->from) text_put(w->out, " style=invis]\n");
    double arrow = 14 * item->scale - style.width;
    text_add(w->out, "  \"%s\" -> \"%s\" [pos=\"", from, item->to ? item->to : from);
    add_curve(w, item, arrow);
    text_add(w->out, "\" color=\"%s\" penwidth=%g%s", colour_text(w, style.line), style.width,
             strokes[style.stroke]);
    text_put(w->out, item->arrow ? format(w->arena, " arrowsize=%g", arrow / 10) : " dir=none");
    add_label(w, item);
    if (*item->label) text_add(w->out, " lp=\"%s\"", point_text(w, item->box.centre));
    text_put(w->out, "]\n");
}

static void add_marks(Writer *w, const DrawingItem *item) {
    Stretches marked = label_marked(w->arena, item->label, item->font, item->flush_left);
    EACH(i, marked) {
        Stretch s = marked.at[i];
        Point at = point_plus(item->box.centre, s.box.centre.x, s.box.centre.y - 0.35 * item->font);
        if (s.raised)
            add_shape(w, &(DrawingItem){.style = item->style,
                                        .label = s.text,
                                        .font = RAISED_SIZE * item->font,
                                        .box = {at, s.box.size}});
    }
    Curves hats = item_hats(w->arena, item);
    EACH(i, hats)
        add_edge(w, &(DrawingItem){.curve = hats.at[i], .label = ""},
                 (Style){.line = style_of(item->style)->text, .width = HAT_WIDTH * item->font});
}

void add_dot(Text *out, const Drawing *drawing, const Palette *palette, const char *more) {
    Point size = drawing->bounds.size;
    Writer w = {.arena = out->arena, .palette = palette, .height = size.y, .out = out};
    text_add(
        out,
        "digraph floe {\n"
        "  graph [layout=nop2 notranslate=true pad=0 bgcolor=\"%s\" viewport=\"%.0f,%.0f,1,%.1f,%.1f\"%s]\n"
        "  node [label=\"\" fontname=\"" FONTS "\"]\n"
        "  edge [fontname=\"" FONTS "\"]\n",
        colour_text(&w, COLOUR_PAPER), size.x, size.y, size.x / 2, size.y / 2, more);
    EACH(i, drawing->items) {
        spend(w.arena->budget, 50);
        const DrawingItem *item = &drawing->items.at[i];
        if (item->shape == SHAPE_LINE)
            add_edge(&w, item, item_style(item));
        else
            add_shape(&w, item);
        add_marks(&w, item);
    }
    text_put(out, "}\n");
}
