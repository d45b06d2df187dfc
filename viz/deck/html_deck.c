/* A deck as one web page. A slide is a <section>, with an <article> for each of its overlays. It is 96 by 54
 * rem, and a rem is chosen to fill the window; on an upright screen it is a column instead. */
#include "viz/deck/deck.h"
#include "viz/format/html.h"
#include "viz/format/svg.h"

static const char css[] =
    "html { font-size: min(100vw / 96, 100vh / 54) }\n"
    "body { display: grid; place-content: center; min-height: 100vh; -webkit-tap-highlight-color: "
    "transparent }\n"
    "article { position: relative; width: 96rem; height: 54rem; padding: 0 3rem; overflow: hidden;\n"
    "  font-size: var(--font); line-height: 1.28 }\n"
    "header { height: 8rem; display: flex; align-items: center; justify-content: space-between; gap: 2rem }\n"
    "h1, h2 { font-size: var(--title); line-height: 1.15; overflow-wrap: anywhere }\n"
    "h1 { margin-bottom: .5em; color: var(--strongink) }\n"
    "h2 { font-weight: normal }\n"
    "small { font-size: 1.6rem; color: var(--quiet); white-space: nowrap }\n"
    ".body { display: flex; gap: 2rem; align-items: center; height: 41rem }\n"
    ".wide { flex-direction: column; gap: 0 }\n"
    "figure { flex: none; display: grid; place-content: center; width: var(--width); height: var(--height) "
    "}\n"
    "svg { display: block; width: var(--shown) }\n"
    ".words { width: var(--words) }\n"
    "p { margin-bottom: .5em; overflow-wrap: anywhere }\n"
    "sup { line-height: 0 }\n"
    ".line { color: var(--strongink); padding-left: 1em; text-indent: -1em }\n"
    ".hat { position: relative; display: inline-block; text-indent: 0 }\n"
    ".hat::before { content: ''; position: absolute; inset: 0 0 auto; margin: auto; max-width: 2.2em; "
    "height: .26em;\n"
    "  background: currentColor; clip-path: polygon(0 70%, 50% 0, 100% 70%, 100% 100%, 50% 34%, 0 100%) }\n"
    ".aside { color: var(--quiet) }\n"
    ".opening { display: flex; flex-direction: column; justify-content: center; padding: 0 10rem 5rem }\n"
    "table { font-size: inherit; border-collapse: collapse }\n"
    "td { padding: 0 1em 0 0; vertical-align: top }\n"
    "nav { position: absolute; left: 3rem; right: 3rem; bottom: 1rem; display: flex; gap: .4rem; font-size: "
    "1.4rem }\n"
    "nav > * { padding-top: .4rem; border-top: .3rem solid transparent; color: var(--quiet); white-space: "
    "nowrap }\n"
    "nav a { flex: 1; border-color: var(--grid); text-align: center; text-decoration: none }\n"
    "nav a.past { border-color: var(--pale) }\n"
    "nav a[aria-current] { border-color: var(--strong); color: var(--strongink); font-weight: bold }\n"
    ".number { min-width: 6rem; text-align: right }\n"
    ".keys { position: absolute; top: 1rem; right: 3rem; font-size: 1.4rem; color: var(--quiet) }\n"
    "@media screen { .live article:not(.now) { display: none } }\n"
    "@media screen and (max-aspect-ratio: 1/1) {\n"
    "  html { font-size: max(10px, 1.4vw) }\n"
    "  body { display: block }\n"
    "  article, .opening { display: flex; flex-direction: column; justify-content: start; width: auto; "
    "height: auto;\n"
    "    min-height: 100vh; min-height: 100dvh; padding: 1.2rem; font-size: 1.6rem }\n"
    "  header, .body { display: block; height: auto }\n"
    "  h1, h2 { font-size: 2.1rem }\n"
    "  small, nav, .keys { font-size: 1.3rem }\n"
    "  figure, .words { display: block; width: auto; height: auto }\n"
    "  figure { margin: 1rem -1.2rem }\n"
    "  svg { width: 100%; max-height: 70vh }\n"
    "  nav { position: static; flex-wrap: wrap; margin-top: auto; padding-top: 1rem }\n"
    "  td.aside { display: none }\n"
    "  nav a { padding: .8rem .4rem }\n"
    "  .keys { position: static; margin-top: 1em }\n"
    "}\n"
    "@page { size: 960px 540px; margin: 0 }\n"
    "@media print {\n"
    "  html { font-size: 10px; print-color-adjust: exact; -webkit-print-color-adjust: exact }\n"
    "  body { display: block; min-height: 0 }\n"
    "  section + section, article + article { break-before: page }\n"
    "  .keys { display: none }\n"
    "}\n";

static const char script[] =
    "<script>\n"
    "const pages = [...document.querySelectorAll('article')], root = document.documentElement;\n"
    "let now = 0, touch;\n"
    "function show(n) {\n"
    "  now = Math.max(0, Math.min(pages.length - 1, n));\n"
    "  pages.forEach((page, i) => page.classList.toggle('now', i === now));\n"
    "  scrollTo(0, 0);\n"
    "}\n"
    "function go(n) { show(n); history.replaceState(null, '', '#' + pages[now].id); }\n"
    "function chapter(way) {\n"
    "  let n = now + way;\n"
    "  while (pages[n] && !pages[n].dataset.chapter) n += way;\n"
    "  go(n);\n"
    "}\n"
    "function follow() {\n"
    "  const name = location.hash.slice(1);\n"
    "  show(pages.findIndex(page => page.id === name || encodeURI(page.dataset.chapter) === name));\n"
    "}\n"
    "const on = () => go(now + 1), back = () => go(now - 1), keys = {\n"
    "  ArrowRight: on, PageDown: on, ' ': on, ArrowLeft: back, PageUp: back, Backspace: back,\n"
    "  ArrowDown: () => chapter(1), ArrowUp: () => chapter(-1), Home: () => go(0), End: () => "
    "go(pages.length),\n"
    "  f: () => document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen(),\n"
    "  d: () => root.classList.toggle('other')};\n"
    "addEventListener('hashchange', follow);\n"
    "addEventListener('keydown', event => {\n"
    "  const action = keys[event.key] || keys[event.key.toLowerCase()];\n"
    "  if (!action || event.altKey || event.ctrlKey || event.metaKey) return;\n"
    "  event.preventDefault();\n"
    "  action();\n"
    "});\n"
    "addEventListener('mousedown', event => { if (event.detail > 1) event.preventDefault(); });\n"
    "addEventListener('click', event => {\n"
    "  if (!event.target.closest('a') && getSelection().isCollapsed) (event.clientX < innerWidth / 4 ? back "
    ": on)();\n"
    "});\n"
    "addEventListener('touchstart', event => { touch = event.touches.length === 1 && event.touches[0]; });\n"
    "addEventListener('touchend', event => {\n"
    "  if (!touch || visualViewport.scale > 1.05) return;\n"
    "  const end = event.changedTouches[0], x = end.clientX - touch.clientX, y = end.clientY - "
    "touch.clientY;\n"
    "  if (Math.abs(x) > 40 + Math.abs(y)) (x < 0 ? on : back)();\n"
    "});\n"
    "document.body.classList.add('live');\n"
    "follow();\n"
    "</script>\n";

typedef struct {
    Text out;
    const Deck *deck;
    Id chapter;        /* NONE on the first slide. */
    Id slide, overlay; /* The numbers of those being written. */
} Writer;

static void add_element(Writer *w, const char *tag, const char *class, const char *label) {
    if (!label || !*label) return;
    text_add(&w->out, "<%s%s%s%s>", tag, class ? " class=\"" : "", class ? class : "", class ? "\"" : "");
    add_html(&w->out, label);
    text_add(&w->out, "</%s>\n", tag);
}

/* `opens` is the chapter's name on its first slide, and otherwise NULL. */
static void begin_page(Writer *w, bool overlay, const char *opens, SlideFit fit) {
    if (!overlay) text_add(&w->out, "%s<section class=\"slide\">\n", w->slide++ ? "</section>\n" : "");
    w->overlay = overlay ? w->overlay + 1 : 1;
    text_add(&w->out, "<article id=\"%u", w->slide);
    if (overlay) text_add(&w->out, ".%u", w->overlay);
    if (opens) text_put(&w->out, "\" data-chapter=\"");
    if (opens) add_html_escaped(&w->out, opens);
    text_add(&w->out, "\"%s style=\"--font:%.1frem;--title:%.1frem\">\n",
             fit.room.x > 0 ? "" : " class=\"opening\"", fit.font / 10, fit.title_font / 10);
}

static void end_page(Writer *w) {
    text_put(&w->out, "<nav>");
    EACH(i, w->deck->chapters) {
        text_put(&w->out, "<a href=\"#");
        add_html_escaped(&w->out, w->deck->chapters.at[i].name);
        text_add(&w->out, "\"%s>",
                 i == w->chapter                        ? " aria-current=\"step\""
                 : w->chapter != NONE && i < w->chapter ? " class=\"past\""
                                                        : "");
        add_html(&w->out, w->deck->chapters.at[i].name);
        text_put(&w->out, "</a>");
    }
    text_add(&w->out, "<span class=\"number\">%u / %u</span></nav>\n</article>\n", w->slide,
             deck_slides(w->deck));
}

static void add_title_slide(Writer *w) {
    begin_page(w, false, NULL, title_fit(w->out.arena, w->deck));
    add_element(w, "h1", NULL, w->deck->title);
    add_element(w, "p", NULL, w->deck->subtitle);
    text_put(&w->out, "<table>\n");
    EACH(i, w->deck->chapters) {
        const Chapter *chapter = &w->deck->chapters.at[i];
        if (!chapter->title) continue;
        text_put(&w->out, "<tr>");
        add_element(w, "td", NULL, label_bold(w->out.arena, chapter->name));
        add_element(w, "td", NULL, chapter->title);
        add_element(w, "td", "aside", chapter->source);
        text_put(&w->out, "</tr>");
    }
    text_put(&w->out, "</table>\n<p class=\"keys\">← →, a click or a swipe: slides &ensp; ↑ ↓: chapters "
                      "&ensp; F: full screen &ensp; D: dark or light</p>\n");
    end_page(w);
}

static void add_words(Writer *w, const Slide *s) {
    if (s->lead) add_element(w, "p", NULL, label_bold(w->out.arena, s->lead));
    add_element(w, "p", NULL, s->text);
    EACH(i, s->lines)
        add_element(w, "p", "line", s->lines.at[i]);
    add_element(w, "p", "aside", s->aside);
}

static void add_slide(Writer *w, const Slide *s, SlideFit fit) {
    if (!s->picture.items.count) {
        add_element(w, "p", "aside", s->place);
        add_element(w, "h1", NULL, s->title);
        add_words(w, s);
        return;
    }
    text_put(&w->out, "<header>");
    add_element(w, "h2", NULL, s->title);
    add_element(w, "small", NULL, s->place);
    text_add(&w->out,
             "</header>\n<div class=\"body%s\" "
             "style=\"--width:%.1frem;--height:%.1frem;--shown:%.1frem;--words:%.1frem\">\n<figure>",
             fit.wide ? " wide" : "", fit.room.x / 10, fit.room.y / 10, fit.shown.x / 10,
             fit.text_room.x / 10);
    add_svg(&w->out, &s->picture, NULL);
    text_put(&w->out, "</figure>\n<div class=\"words\">\n");
    add_words(w, s);
    text_put(&w->out, "</div>\n</div>\n");
}

Text deck_html(Arena *arena, const Deck *deck) {
    Writer w = {.out = {.arena = arena}, .deck = deck, .chapter = NONE};
    Text style = {.arena = arena};
    add_css_palette(&style, ":root.other", deck->palette == &dark_palette ? &light_palette : &dark_palette);
    text_put(&style, css);
    html_begin(&w.out, deck->title, deck->palette, style.bytes);
    add_title_slide(&w);
    for (w.chapter = 0; w.chapter < deck->chapters.count; w.chapter++) {
        const Chapter *chapter = &deck->chapters.at[w.chapter];
        const SlideFit *fits = chapter_fits(arena, chapter);
        EACH(i, chapter->slides) {
            begin_page(&w, i && chapter->slides.at[i].overlay, i ? NULL : chapter->name, fits[i]);
            add_slide(&w, &chapter->slides.at[i], fits[i]);
            end_page(&w);
        }
    }
    text_add(&w.out, "</section>\n%s</body>\n</html>\n", script);
    return w.out;
}
