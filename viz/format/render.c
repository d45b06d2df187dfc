#include "viz/format/render.h"

#include <math.h>

#include "core/base/version.h"
#include "viz/format/dot.h"
#include "viz/format/svg.h"
#include "viz/format/tikz.h"

enum { SECONDS_TO_RENDER = 40 };

const char *format_ending(Format format) {
    static const char *const endings[FORMATS] = {"svg", "pdf", "png", "dot", "tex"};
    return endings[format];
}

Format format_named(const char *ending) {
    Format format = 0;
    while (format < FORMATS && !same_ignoring_case(ending, format_ending(format)))
        format++;
    return format;
}

/* A slide has 1920 pixels across. A crowded picture gets more, so that its text can still be read. */
static double dots_per_inch(const Drawing *d) {
    double side = fmax(d->bounds.size.x, d->bounds.size.y);
    return 72 * fmin(fmax(2 / d->zoom, 0.75), 6000 / side);
}

Text render(Arena *arena, const Drawing *drawing, Format kind, Look look) {
    if (kind == FORMAT_TEX) return tikz_file(arena, drawing, look.palette);
    if (kind == FORMAT_SVG) return svg_file(arena, drawing, look.palette);
    Text dot = {.arena = arena}, out = dot;
    text_put(&dot, "// " FLOE_MARK ". `dot` draws it as it stands: every position is given, in points.\n");
    add_dot(&dot, drawing, look.palette,
            kind == FORMAT_PNG ? format(arena, " dpi=%f", dots_per_inch(drawing)) : "");
    if (kind == FORMAT_DOT) return dot;
    bool done = look.graphviz.run(look.graphviz.context, dot.bytes, "nop2", format_ending(kind),
                                  SECONDS_TO_RENDER, &out);
    budget_poll(arena->budget);
    if (done && same(text_string(&out), "svg")) return svg_file(arena, drawing, look.palette);
    if (!done || !out.length)
        reject(arena->budget, NOWHERE,
               "an .svg or .tex file does not need it; `dot -v` lists the formats that it has",
               "Graphviz could not render the picture as %s", format_ending(kind));
    return out;
}
