/* Labels as text for pdflatex. It needs no package: whatever the fonts lack is drawn or spelled out. */
#pragma once

#include "viz/drawing/label.h"

/* Lines are separated by \\. It needs the colours and the macro of `tikz_preamble`. */
void add_tex(Text *out, const char *label);
