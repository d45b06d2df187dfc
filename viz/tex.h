/* Labels as text for pdflatex. It needs no package: whatever the fonts lack is drawn or spelled out. */
#pragma once

#include "viz/label.h"

/* Lines are separated by \\. Colours are those of `tikz_colours`. */
void add_tex(Text *out, const char *label);
