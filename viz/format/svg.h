/* A drawing as SVG, with a group for each state and arrow that an editor can pick up and a page can click. */
#pragma once

#include "viz/drawing/drawing.h"

Text svg_file(Arena *arena, const Drawing *drawing, const Palette *palette);

/* An <svg> element without ids or a size of its own, to stand in a page. Without a palette its colours are
 * the page's CSS variables: --paper, --ink, ... */
void add_svg(Text *out, const Drawing *drawing, const Palette *palette);
