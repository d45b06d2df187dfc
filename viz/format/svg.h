/* Graphviz's SVG, made fit for slide programs and for standing in a page with others. */
#pragma once

#include "core/base/text.h"

/* Adds all that follows the opening <svg> tag. */
void add_svg_body(Text *out, const char *svg);
