#include "viz/format/dot.h"

#include <math.h>
#include <string.h>

#include "core/base/table.h"

typedef struct {
    Arena *arena;
    const Palette *palette;
    double height;
    DotGraph graph;
    Table names; /* Numbered as the nodes are. */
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
        else if (*at == '\\' || *at == ']')
            text_put(text, *at == ']' ? "&#93;" : "\\\\");
        else
            text_bytes(text, at, 1);
    }
}

static void add_stretch(const Writer *w, Text *text, Stretch s) {
    if (s.colour != COLOUR_NONE) text_add(text, "<font color=\"%s\">", colour_text(w, s.colour));
    text_add(text, "%s%s", s.bold ? "<b>" : "", s.italic ? "<i>" : "");
    add_escaped(text, s.text);
    text_add(text, "%s%s%s", s.italic ? "</i>" : "", s.bold ? "</b>" : "",
             s.colour != COLOUR_NONE ? "</font>" : "");
}

static void set_label(const Writer *w, Attributes *attributes, const Item *item) {
    Stretches stretches = label_stretches(w->arena, item->label);
    if (!stretches.count) return;
    bool markup = false;
    EACH(i, stretches)
        markup |= stretches.at[i].bold || stretches.at[i].italic || stretches.at[i].colour != COLOUR_NONE;
    const char *line_end = item->flush_left ? (markup ? "<br align=\"left\"/>" : "\\l")
                           : markup         ? "<br/>"
                                            : "\\n";
    Text text = {.arena = w->arena};
    EACH(i, stretches) {
        if (stretches.at[i].starts_line) text_put(&text, line_end);
        add_stretch(w, &text, stretches.at[i]);
    }
    if (item->flush_left) text_put(&text, line_end);
    PUSH(w->arena, *attributes, (Attribute){"label", text.bytes, markup});
    set_attribute(w->arena, attributes, "fontsize", "%.0f", item->font);
    set_attribute(w->arena, attributes, "fontcolor", "%s", colour_text(w, style_of(item->style)->text));
}

static Attributes *add_node(Writer *w, const char *name, const char *kind, Point at) {
    if (!name) name = format(w->arena, "%s-%u", kind, w->graph.nodes.count);
    name_add(w->arena, &w->names, name);
    PUSH(w->arena, w->graph.nodes, (DotNode){.name = name, .cluster = NONE});
    Attributes *attributes = &LAST(w->graph.nodes).attributes;
    set_attribute(w->arena, attributes, "pos", "%s", point_text(w, at));
    return attributes;
}

static void add_shape(Writer *w, const Item *item) {
    static const char *const shapes[] = {"plain", "circle", "box", "box", "diamond", "triangle"};
    Arena *arena = w->arena;
    const Style *style = style_of(item->style);
    Attributes *a = add_node(w, item->name, item->shape == SHAPE_TEXT ? "text" : "shape", item->box.centre);
    set_attribute(arena, a, "shape", "%s", shapes[item->shape]);
    set_label(w, a, item);
    if (item->shape == SHAPE_TEXT) return;
    double ring = item->doubled ? 8 : 0; /* Graphviz draws a second outline 4 points outside the first. */
    set_attribute(arena, a, "fixedsize", "true");
    set_attribute(arena, a, "width", "%.3f", (item->box.size.x - ring) / 72);
    set_attribute(arena, a, "height", "%.3f", (item->box.size.y - ring) / 72);
    set_attribute(arena, a, "style", "filled%s%s", item->shape == SHAPE_ROUNDED ? ",rounded" : "",
                  item->cut || style->stroke == STROKE_DASHED ? ",dashed" : "");
    set_attribute(arena, a, "color", "%s", colour_text(w, style->line));
    set_attribute(arena, a, "fillcolor", "%s", colour_text(w, style->fill));
    set_attribute(arena, a, "penwidth", "%g", item->doubled ? style->width * 0.68 : style->width);
    if (item->doubled) set_attribute(arena, a, "peripheries", "2");
}

/* A line that joins nothing still needs a node, which also fixes when it is painted. */
static Id add_anchor(Writer *w, Point at) {
    Attributes *a = add_node(w, NULL, "point", at);
    set_attribute(w->arena, a, "shape", "point");
    set_attribute(w->arena, a, "style", "invis");
    return w->graph.nodes.count - 1;
}

/* Graphviz wants the curve to stop where the arrow begins, and its pen overshoots the tip. */
static const char *curve_text(const Writer *w, const Item *item, double arrow) {
    Text text = {.arena = w->arena};
    Curve curve = item->curve;
    if (item->arrow) {
        double overshoot = 1.5 * style_of(item->style)->width + 1;
        curve = curve_arriving(w->arena, curve, (Box){LAST(curve), {2 * overshoot, 0}}, true);
        text_add(&text, "e,%s", point_text(w, LAST(curve)));
        curve = curve_arriving(w->arena, curve, (Box){LAST(curve), {2 * arrow, 0}}, true);
    }
    EACH(i, curve) {
        text_separate(&text, " ");
        text_put(&text, point_text(w, curve.at[i]));
    }
    return text_string(&text);
}

static void add_edge(Writer *w, const Item *item, const Style *style) {
    Arena *arena = w->arena;
    DotEdge edge = {.from = item->from ? name_find(&w->names, item->from) : add_anchor(w, item->curve.at[0])};
    edge.to = item->to ? name_find(&w->names, item->to) : edge.from;
    ASSUME(edge.from != NONE && edge.to != NONE);
    Attributes *a = &edge.attributes;
    double arrow = 14 - style->width;
    set_attribute(arena, a, "pos", "%s", curve_text(w, item, arrow));
    set_attribute(arena, a, "color", "%s", colour_text(w, style->line));
    set_attribute(arena, a, "penwidth", "%g", style->width);
    if (style->stroke) set_attribute(arena, a, "style", style->stroke == STROKE_DASHED ? "dashed" : "dotted");
    if (item->arrow)
        set_attribute(arena, a, "arrowsize", "%g", arrow / 10);
    else
        set_attribute(arena, a, "dir", "none");
    set_label(w, a, item);
    if (*item->label) set_attribute(arena, a, "lp", "%s", point_text(w, item->box.centre));
    PUSH(arena, w->graph.edges, edge);
}

/* No font has a hat that spans a word. */
static void add_hats(Writer *w, const Item *item) {
    Boxes hats = label_hats(w->arena, item->label, item->font, item->flush_left);
    EACH(i, hats) {
        Box hat = {point_plus(hats.at[i].centre, item->box.centre.x, item->box.centre.y), hats.at[i].size};
        Item line = {.curve = curve_line(w->arena, box_corner(hat, -1, 1), box_corner(hat, 0, -1)),
                     .label = ""};
        curve_line_to(w->arena, &line.curve, box_corner(hat, 1, 1));
        add_edge(w, &line,
                 &(Style){.line = style_of(item->style)->text, .width = round(item->font * 0.7) / 10});
    }
}

DotGraph dot_of(Arena *arena, const Drawing *drawing, const Palette *palette) {
    Point size = drawing->bounds.size;
    Writer w = {.arena = arena, .palette = palette, .height = size.y};
    DotGraph *g = &w.graph;
    set_attribute(arena, &g->attributes, "layout", "nop2");
    set_attribute(arena, &g->attributes, "notranslate", "true");
    set_attribute(arena, &g->attributes, "pad", "0");
    set_attribute(arena, &g->attributes, "bgcolor", "%s", colour_text(&w, COLOUR_PAPER));
    set_attribute(arena, &g->attributes, "viewport", "%.0f,%.0f,1,%.1f,%.1f", size.x, size.y, size.x / 2,
                  size.y / 2);
    set_attribute(arena, &g->node_defaults, "fontname", FONTS);
    /* An empty label is written only if it differs from the default; and without it, dot shows the name. */
    set_attribute(arena, &g->node_defaults, "label", "\\N");
    set_attribute(arena, &g->edge_defaults, "fontname", FONTS);
    EACH(i, drawing->items) {
        spend(arena->budget, 50);
        const Item *item = &drawing->items.at[i];
        if (item->shape == SHAPE_LINE)
            add_edge(&w, item, style_of(item->style));
        else
            add_shape(&w, item);
        add_hats(&w, item);
    }
    EACH(i, g->nodes) {
        Attributes *attributes = &g->nodes.at[i].attributes;
        bool labelled = false;
        EACH(j, *attributes)
            labelled |= same(attributes->at[j].name, "label");
        if (!labelled) set_attribute(arena, attributes, "label", "%s", "");
    }
    return w.graph;
}
