#include "viz/format/render.h"

#include <math.h>

#include "core/base/version.h"
#include "viz/format/dot.h"
#include "viz/format/svg.h"
#include "viz/format/tikz.h"

const char *format_ending(Format format) {
    static const char *const endings[FORMATS] = {"svg", "pdf", "png", "dot", "tex"};
    return endings[format];
}

/* A slide has 1920 pixels across. A crowded picture gets more, so that its text can still be read. */
static double dots_per_inch(const Drawing *d) {
    double side = fmax(d->bounds.size.x, d->bounds.size.y);
    return 72 * fmin(fmax(2 / d->zoom, 0.75), 6000 / side);
}

static Text *through_graphviz(Arena *arena, const Drawing drawings[], Id count, Format format,
                              const Palette *palette) {
    DotGraph *graphs = NEW(arena, DotGraph, count);
    for (Id i = 0; i < count; i++) {
        graphs[i] = dot_of(arena, &drawings[i], palette);
        if (format == FORMAT_PNG)
            set_attribute(arena, &graphs[i].attributes, "dpi", "%f", dots_per_inch(&drawings[i]));
    }
    return graphviz_render(arena, graphs, count, format_ending(format));
}

static Text tidy_svg(Arena *arena, const Text *svg, const Drawing *d, bool alone) {
    Text out = {.arena = arena};
    Point size = d->bounds.size;
    if (alone)
        text_add(&out,
                 "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- " FLOE_MARK " -->\n"
                 "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\"",
                 size.x / fmin(d->zoom, 1), size.y / fmin(d->zoom, 1));
    else
        text_put(&out, "<svg role=\"img\"");
    text_add(&out, " viewBox=\"0 0 %.0f %.0f\">\n", size.x, size.y);
    add_svg_body(&out, text_string(svg));
    return out;
}

Text *render(Arena *arena, const Drawing drawings[], Id count, Format format, const Palette *palette) {
    Text *files = format == FORMAT_TEX ? NEW(arena, Text, count)
                                       : through_graphviz(arena, drawings, count, format, palette);
    for (Id i = 0; i < count; i++) {
        if (format == FORMAT_TEX) files[i] = tikz_file(arena, &drawings[i], palette);
        if (format == FORMAT_SVG) files[i] = tidy_svg(arena, &files[i], &drawings[i], true);
        if (format != FORMAT_DOT) continue;
        Text marked = {.arena = arena};
        text_put(&marked,
                 "// " FLOE_MARK ". `dot` draws it as it stands: every position is given, in points.\n");
        text_put(&marked, text_string(&files[i]));
        files[i] = marked;
    }
    return files;
}

Text *render_inline(Arena *arena, const Drawing drawings[], Id count, const Palette *palette) {
    Text *files = through_graphviz(arena, drawings, count, FORMAT_SVG, palette);
    for (Id i = 0; i < count; i++)
        files[i] = tidy_svg(arena, &files[i], &drawings[i], false);
    return files;
}
