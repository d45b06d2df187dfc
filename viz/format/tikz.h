/* A drawing as TikZ, with named nodes and a style for each kind of thing. It needs no TikZ library. */
#pragma once

#include "viz/drawing/drawing.h"

/* Compiles alone, and can be \input into a document that has loaded TikZ. */
Text tikz_file(Arena *arena, const Drawing *drawing, const Palette *palette);

/* The parts of such a file, for a document with many pictures. */
void tikz_preamble(Text *out, const Palette *palette);
void tikz_picture(Text *out, const Drawing *drawing);
