/* What floe's web pages share. */
#pragma once

#include "viz/drawing/label.h"

void add_html_escaped(Text *out, const char *text); /* For XML too. */
void add_html(Text *out, const char *label);

/* A rule that sets the colours as CSS variables: --paper, --ink, ... */
void add_css_palette(Text *out, const char *selector, const Palette *palette);

/* Up to and including <body>, with that rule for the whole page. */
void html_begin(Text *out, const char *title, const Palette *palette, const char *css);

/* The live view: a page that keeps loading the script of this name, beside it; and that script for a picture.
 * A page may load scripts from files, so this needs no server. */
Text view_page(Arena *arena, const char *script_name, const Palette *palette);
Text view_script(Arena *arena, const char *svg, const Palette *palette);
