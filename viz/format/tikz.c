#include "viz/format/tikz.h"

#include <math.h>
#include <string.h>

#include "core/base/version.h"
#include "viz/format/tex.h"

/* A slide becomes about as wide as a page of text, with states in 11 pt. */
#define SHRINK 0.4
#define LARGEST_SIDE 4000.0 /* Well within what TeX can measure. */

static double scale_of(const Drawing *d) {
    return fmin(SHRINK, LARGEST_SIDE / fmax(d->bounds.size.x, d->bounds.size.y));
}

static void add_style(Text *out, const Style *style) {
    static const char *const strokes[] = {"", ", densely dashed", ", densely dotted"};
    text_add(out, "  floe %s/.style={text=floe%s", style->name, colour_name(style->text));
    if (style->line != COLOUR_NONE)
        text_add(out, ", draw=floe%s, line width=%.2fpt%s", colour_name(style->line), style->width * SHRINK,
                 strokes[style->stroke]);
    if (style->fill != COLOUR_NONE) text_add(out, ", fill=floe%s", colour_name(style->fill));
    text_put(out, "},\n");
}

void tikz_preamble(Text *out, const Palette *palette) {
    for (Colour c = 0; c < COLOURS; c++)
        text_add(out, "\\definecolor{floe%s}{HTML}{%06X}%%\n", colour_name(c), palette->rgb[c]);
    text_put(
        out,
        "\\def\\floecyrillic#1{{\\font\\floefont=wncyss10 at \\csname f@size\\endcsname "
        "pt\\floefont\\char#1}}%\n"
        "\\tikzset{\n"
        "  floe/.style={x=1pt, y=-1pt, inner sep=0pt, line join=round},\n"
        "  floe font/.style={font=\\fontsize{#1}{#1}\\linespread{1.15}\\usefont{T1}{phv}{m}{n}},\n"
        "  floe size/.style 2 args={minimum width=#1pt, minimum height=#2pt},\n"
        "  floe circle/.style={circle, minimum size=#1pt},\n"
        "  floe arrow/.style={arrows=-latex},\n" /* Some languages of babel make < and > commands. */
        "  floe box/.style={rounded corners=4pt},\n"
        "  floe accepting/.style={double=floepaper, double distance=1pt, line width=0.7pt, outer sep=1pt},\n"
        "  floe label/.style={draw=none, solid},\n");
    for (StyleId id = 0; id < STYLES; id++)
        add_style(out, style_of(id));
    text_put(out, "}%\n");
}

/* The style's pen, unless the item has a thinner or a thicker one. */
static void begin_item(Text *out, const char *command, const DrawingItem *item) {
    const Style *style = style_of(item->style);
    text_add(out, "\\%s[floe %s", command, style->name);
    if (style->line != COLOUR_NONE && fabs(item->scale - 1) > 0.1)
        text_add(out, ", line width=%.2fpt", item_style(item).width * SHRINK);
}

static void add_point(Text *out, Point p, double scale) {
    text_add(out, "(%.1f,%.1f)", p.x * scale, p.y * scale);
}

static void add_label(Text *out, const DrawingItem *item) {
    text_put(out, " {");
    add_tex(out, item->label);
    text_put(out, "}");
}

/* Only where it is needed, since it makes TikZ slow. */
static const char *alignment(const DrawingItem *item) {
    return !strchr(item->label, '\n') ? "" : item->flush_left ? ", align=left" : ", align=center";
}

static void add_polygon(Text *out, const DrawingItem *item, double scale) {
    static const Point diamond[] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}},
                       triangle[] = {{0, -1}, {1, 0.5}, {-1, 0.5}};
    bool is_diamond = item->shape == SHAPE_DIAMOND;
    begin_item(out, "path", item);
    text_put(out, "] ");
    for (size_t i = 0; i < (is_diamond ? LENGTH(diamond) : LENGTH(triangle)); i++) {
        Point corner = is_diamond ? diamond[i] : triangle[i];
        add_point(out, box_corner(item->box, corner.x, corner.y), scale);
        text_put(out, " -- ");
    }
    text_put(out, "cycle;");
}

static void add_node(Text *out, const DrawingItem *item, double scale) {
    Point size = item->box.size, at = item->flush_left ? box_corner(item->box, -1, 0) : item->box.centre;
    begin_item(out, "node", item);
    if (item->shape == SHAPE_CIRCLE)
        text_add(out, ", floe circle=%.1f", size.x * scale);
    else if (item->shape != SHAPE_TEXT)
        text_add(out, "%s, floe size={%.1f}{%.1f}", item->shape == SHAPE_ROUNDED ? ", floe box" : "",
                 size.x * scale, size.y * scale);
    if (item->shape == SHAPE_ROUNDED && size.y * scale < 12)
        text_add(out, ", rounded corners=%.1fpt", size.y * scale / 3);
    if (*item->label) text_add(out, ", floe font=%.1f", item->font * scale);
    text_add(out, "%s%s%s%s] ", item->doubled ? ", floe accepting" : "",
             item->dashed ? ", densely dashed" : "", item->flush_left ? ", anchor=west" : "",
             alignment(item));
    if (item->name) text_add(out, "(%s) ", item->name);
    text_put(out, "at ");
    add_point(out, at, scale);
    add_label(out, item);
    text_put(out, ";");
}

/* An end that is given by its node's name follows the node when that is moved. */
static void add_end(Text *out, const char *name, Point p, double scale) {
    if (name)
        text_add(out, "(%s)", name);
    else
        add_point(out, p, scale);
}

static void add_line(Text *out, const DrawingItem *item, double scale) {
    Curve c = item->curve;
    begin_item(out, "draw", item);
    text_add(out, "%s%s] ", item->arrow ? ", floe arrow" : "", item->dashed ? ", densely dashed" : "");
    add_end(out, item->from, c.at[0], scale);
    for (Id i = 3; i < c.count; i += 3) {
        if (curve_is_straight(c, i / 3 - 1)) {
            text_put(out, " -- ");
        } else {
            text_put(out, " .. controls ");
            add_point(out, c.at[i - 2], scale);
            text_put(out, " and ");
            add_point(out, c.at[i - 1], scale);
            text_put(out, " .. ");
        }
        add_end(out, i + 1 == c.count ? item->to : NULL, c.at[i], scale);
    }
    if (*item->label) {
        text_add(out, " node[floe label, floe font=%.1f%s] at ", item->font * scale, alignment(item));
        add_point(out, item->box.centre, scale);
        add_label(out, item);
    }
    text_put(out, ";");
}

void tikz_picture(Text *out, const Drawing *drawing) {
    double scale = scale_of(drawing);
    text_put(out,
             "\\begin{tikzpicture}[floe]\n  \\path[use as bounding box, fill=floepaper] (0,0) rectangle ");
    add_point(out, drawing->bounds.size, scale);
    text_put(out, ";");
    EACH(i, drawing->items) {
        const DrawingItem *item = &drawing->items.at[i];
        spend(out->arena->budget, 50);
        text_put(out, "\n  ");
        if (item->shape == SHAPE_LINE)
            add_line(out, item, scale);
        else if (item->shape == SHAPE_DIAMOND || item->shape == SHAPE_TRIANGLE)
            add_polygon(out, item, scale);
        else
            add_node(out, item, scale);
    }
    text_put(out, "\n\\end{tikzpicture}%\n");
}

Text tikz_file(Arena *arena, const Drawing *drawing, const Palette *palette) {
    Text out = {.arena = arena};
    text_put(&out, "% " FLOE_MARK ". Compile it alone, or \\input it after \\usepackage{tikz}.\n"
                   "\\ifdefined\\tikzpicture\\let\\floeend\\relax\\else\n"
                   "  "
                   "\\RequirePackage{fix-cm}\\documentclass{standalone}\\usepackage{tikz}\\def\\floeend{"
                   "\\end{document}}\n"
                   "  \\def\\floebegin{\\begin{document}}\\expandafter\\floebegin\n"
                   "\\fi\n");
    tikz_preamble(&out, palette);
    tikz_picture(&out, drawing);
    text_put(&out, "\\floeend\n");
    return out;
}
