/* Finished drawings as the bytes of files. */
#pragma once

#include "viz/drawing/drawing.h"

typedef enum { FORMAT_SVG, FORMAT_PDF, FORMAT_PNG, FORMAT_DOT, FORMAT_TEX, FORMATS } Format;

/* "svg", "pdf", ... */
const char *format_ending(Format format);
Format format_named(const char *ending); /* FORMATS if there is none. */

/* Text files carry FLOE_MARK. PDF and PNG come from the host's Graphviz, and are refused if it lacks them. */
Text render(Arena *arena, const Drawing *drawing, Format kind, Look look);
