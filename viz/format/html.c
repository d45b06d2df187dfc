#include "viz/format/html.h"

#include <string.h>

#include "core/base/version.h"

void add_html_escaped(Text *out, const char *text) {
    for (; *text; text++)
        if (strchr("&<>\"", *text))
            text_put(out, *text == '&' ? "&amp;" : *text == '<' ? "&lt;" : *text == '>' ? "&gt;" : "&quot;");
        else
            text_bytes(out, text, 1);
}

void add_html(Text *out, const char *label) {
    Stretches stretches = label_stretches(out->arena, label);
    EACH(i, stretches) {
        Stretch s = stretches.at[i];
        if (s.starts_line) text_put(out, "<br>");
        if (s.colour != COLOUR_NONE) text_add(out, "<span style=\"color:var(--%s)\">", colour_name(s.colour));
        text_add(out, "%s%s", s.bold ? "<b>" : "", s.italic ? "<i>" : "");
        text_put(out, s.hat ? "<span class=\"hat\">" : s.raised ? "<sup>" : "");
        add_html_escaped(out, s.text);
        text_put(out, s.hat ? "</span>" : s.raised ? "</sup>" : "");
        text_add(out, "%s%s%s", s.italic ? "</i>" : "", s.bold ? "</b>" : "",
                 s.colour != COLOUR_NONE ? "</span>" : "");
    }
}

void add_css_palette(Text *out, const char *selector, const Palette *palette) {
    text_add(out, "%s {", selector);
    for (Colour c = 0; c < COLOURS; c++)
        text_add(out, " --%s: #%06x;", colour_name(c), palette->rgb[c]);
    text_put(out, " }\n");
}

void html_begin(Text *out, const char *title, const Palette *palette, const char *css) {
    text_put(out,
             "<!DOCTYPE html>\n<!-- " FLOE_MARK " -->\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
             "<meta name=\"viewport\" content=\"width=device-width\">\n<title>");
    Stretches stretches = label_stretches(out->arena, title);
    EACH(i, stretches)
        add_html_escaped(out, stretches.at[i].text);
    text_put(out, "</title>\n<style>\n");
    add_css_palette(out, ":root", palette);
    text_add(out,
             "* { box-sizing: border-box; margin: 0 }\n"
             "body { background: var(--paper); color: var(--ink); font-family: 'Liberation Sans', Arial, "
             "Helvetica, sans-serif }\n"
             "%s</style>\n</head>\n<body>\n",
             css);
}

Text view_page(Arena *arena, const char *script_name, const Palette *palette) {
    Text out = {.arena = arena};
    html_begin(&out, "floe", palette,
               "svg { display: block; width: 100vw; height: 100vh }\nbody { overflow: hidden }\n");
    text_put(&out, "<main></main>\n<script>\n"
                   "let shown;\n"
                   "function floeShow(paper, svg) {\n"
                   "  if (svg === shown) return;\n"
                   "  document.body.style.background = paper;\n"
                   "  document.querySelector('main').innerHTML = shown = svg;\n"
                   "}\n"
                   "(function look() {\n"
                   "  const script = document.createElement('script');\n"
                   "  script.src = './");
    for (; *script_name; script_name++)
        text_add(&out, strchr("abcdefghijklmnopqrstuvwxyz.", *script_name) ? "%c" : "%%%02X",
                 (uint8_t)*script_name);
    text_put(&out, "?' + Date.now();\n"
                   "  script.onload = script.onerror = () => { script.remove(); setTimeout(look, 150); };\n"
                   "  document.head.append(script);\n"
                   "})();\n</script>\n</body>\n</html>\n");
    return out;
}

Text view_script(Arena *arena, const char *svg, const Palette *palette) {
    Text out = {.arena = arena};
    text_add(&out, "// " FLOE_MARK "\nfloeShow('#%06x', '", palette->rgb[COLOUR_PAPER]);
    while (*svg) {
        size_t plain = strcspn(svg, "\\'\r\n");
        text_bytes(&out, svg, plain);
        svg += plain;
        if (*svg) text_add(&out, "\\x%02x", *svg++);
    }
    text_put(&out, "');\n");
    return out;
}
