/* Finished drawings as the bytes of files. */
#pragma once

#include "viz/drawing/drawing.h"

typedef enum { FORMAT_SVG, FORMAT_PDF, FORMAT_PNG, FORMAT_DOT, FORMAT_TEX, FORMATS } Format;

/* "svg", "pdf", ... */
const char *format_ending(Format format);

/* A file for each drawing. Text files carry FLOE_MARK. */
Text *render(Arena *arena, const Drawing drawings[], Id count, Format format, const Palette *palette);

/* For each drawing an <svg> element without ids or a size of its own, to stand in a page. */
Text *render_inline(Arena *arena, const Drawing drawings[], Id count, const Palette *palette);
