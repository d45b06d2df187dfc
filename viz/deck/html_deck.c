/* A deck as one web page. A slide is 96 by 54 rem, and a rem is chosen to fill the window. */
#include "viz/deck/deck.h"
#include "viz/drawing/notation.h"
#include "viz/format/html.h"
#include "viz/format/svg.h"

static const char css[] =
    "html { font-size: min(100vw / 96, 100vh / 54) }\n"
    "body { display: grid; place-content: center; min-height: 100vh }\n"
    "section { position: relative; width: 96rem; height: 54rem; padding: 0 3rem; overflow: hidden; "
    "font-size: 2.1rem; line-height: 1.28 }\n"
    ".live section:not(.now) { display: none }\n"
    "header { height: 8rem; display: flex; align-items: center; justify-content: space-between; gap: 2rem }\n"
    "h2 { font-size: 2.8rem; font-weight: normal; line-height: 1.1 }\n"
    "small { font-size: 1.6rem; color: var(--quiet); white-space: nowrap }\n"
    ".body { display: flex; gap: 2rem; align-items: center; height: 41rem }\n"
    ".wide { flex-direction: column; gap: 0 }\n"
    "figure { flex: none; display: grid; place-content: center }\n"
    "svg { display: block; width: 100%; height: 100% }\n"
    "p { margin-bottom: .5em; overflow-wrap: anywhere }\n"
    ".line { color: var(--strongink); padding-left: 1em; text-indent: -1em }\n"
    ".hat { position: relative; display: inline-block; text-indent: 0 }\n"
    ".hat::before { content: ''; position: absolute; inset: 0 0 auto; margin: auto; max-width: 2.2em; "
    "height: .26em;\n"
    "  background: currentColor; clip-path: polygon(0 70%, 50% 0, 100% 70%, 100% 100%, 50% 34%, 0 100%) }\n"
    ".aside { color: var(--quiet) }\n"
    ".opening { display: flex; flex-direction: column; justify-content: center; padding: 0 10rem 5rem; "
    "font-size: 2.4rem }\n"
    "h1 { font-size: 3.8rem; line-height: 1.15; margin-bottom: 2rem; color: var(--strongink); overflow-wrap: "
    "anywhere }\n"
    "table { font-size: 1.8rem; margin-top: .6rem; border-collapse: collapse }\n"
    "td { padding: 0 2rem .1rem 0 }\n"
    "nav { position: absolute; left: 3rem; right: 3rem; bottom: 1rem; display: flex; gap: .4rem; font-size: "
    "1.4rem }\n"
    "nav a { flex: 1; padding-top: .4rem; border-top: .3rem solid var(--grid); color: var(--quiet); "
    "text-align: center; text-decoration: none }\n"
    "nav a.past { border-color: var(--pale) }\n"
    "nav a[aria-current] { border-color: var(--strong); color: var(--strongink); font-weight: bold }\n"
    "@page { size: 960px 540px; margin: 0 }\n"
    "@media print {\n"
    "  html { font-size: 10px; print-color-adjust: exact; -webkit-print-color-adjust: exact }\n"
    "  body { display: block; min-height: 0 }\n"
    "  section + section { break-before: page }\n"
    "  .live section:not(.now) { display: block }\n"
    "  .live section.opening:not(.now) { display: flex }\n"
    "}\n";

static const char script[] =
    "<script>\n"
    "const slides = [...document.querySelectorAll('section')];\n"
    "let now = 0;\n"
    "function show(n) {\n"
    "  now = Math.max(0, Math.min(slides.length - 1, n));\n"
    "  slides.forEach((slide, i) => slide.classList.toggle('now', i === now));\n"
    "}\n"
    "function go(n) { show(n); location.replace('#' + (now + 1)); }\n"
    "function stage(way) {\n"
    "  let n = now + way;\n"
    "  while (slides[n] && !slides[n].classList.contains('opening')) n += way;\n"
    "  return n;\n"
    "}\n"
    "const follow = () => show((parseInt(location.hash.slice(1)) || 1) - 1);\n"
    "addEventListener('hashchange', follow);\n"
    "addEventListener('keydown', event => {\n"
    "  const to = {ArrowRight: now + 1, PageDown: now + 1, ' ': now + 1, ArrowLeft: now - 1, PageUp: now - "
    "1,\n"
    "              ArrowDown: stage(1), ArrowUp: stage(-1), Home: 0, End: slides.length}[event.key];\n"
    "  if (to === undefined || event.altKey || event.ctrlKey || event.metaKey) return;\n"
    "  event.preventDefault();\n"
    "  go(to);\n"
    "});\n"
    "addEventListener('click', event => {\n"
    "  if (!event.target.closest('a') && getSelection().isCollapsed) go(now + (event.clientX < innerWidth / "
    "4 ? -1 : 1));\n"
    "});\n"
    "document.body.classList.add('live');\n"
    "follow();\n"
    "</script>\n";

typedef struct {
    Text out;
    const Deck *deck;
    Id slides; /* So far. */
} Writer;

static void add_element(Writer *w, const char *tag, const char *class, const char *label) {
    if (!label || !*label) return;
    text_add(&w->out, "<%s%s%s%s>", tag, class ? " class=\"" : "", class ? class : "", class ? "\"" : "");
    add_html(&w->out, label);
    text_add(&w->out, "</%s>\n", tag);
}

static void begin_slide(Writer *w, bool opening) {
    text_add(&w->out, "<section id=\"%u\"%s>\n", ++w->slides, opening ? " class=\"opening\"" : "");
}

/* `chapter` is NONE on the title slide. */
static void end_slide(Writer *w, Id chapter) {
    text_put(&w->out, "<nav>");
    Id first = 2;
    EACH(i, w->deck->chapters) {
        text_add(&w->out, "<a href=\"#%u\"%s>%s</a>", first,
                 i == chapter                     ? " aria-current=\"step\""
                 : chapter != NONE && i < chapter ? " class=\"past\""
                                                  : "",
                 w->deck->chapters.at[i].info->name);
        first += 1 + w->deck->chapters.at[i].slides.count;
    }
    text_put(&w->out, "</nav>\n</section>\n");
}

static void add_title_slide(Writer *w) {
    begin_slide(w, true);
    add_element(w, "h1", NULL, w->deck->title);
    add_element(w, "p", NULL, w->deck->question);
    text_put(&w->out, "<table>\n");
    EACH(i, w->deck->chapters) {
        const StageInfo *info = w->deck->chapters.at[i].info;
        text_add(&w->out, "<tr><td><b>%s</b></td><td>%s</td><td class=\"aside\">%s</td></tr>\n", info->name,
                 info->title, info->paper);
    }
    text_put(&w->out, "</table>\n");
    end_slide(w, NONE);
}

static void add_slide(Writer *w, const Slide *s) {
    begin_slide(w, false);
    text_put(&w->out, "<header>");
    add_element(w, "h2", NULL, s->title);
    add_element(w, "small", NULL, s->place);
    text_add(&w->out,
             "</header>\n<div class=\"body%s\">\n<figure "
             "style=\"width:%.1frem;height:%.1frem;grid-template:%.1frem/%.1frem\">\n",
             s->wide ? " wide" : "", s->room.x / 10, s->room.y / 10, s->shown.y / 10, s->shown.x / 10);
    add_svg(&w->out, &s->picture, w->deck->palette);
    text_add(&w->out, "</figure>\n<div class=\"words\" style=\"width:%.1frem;font-size:%.1frem\">\n",
             s->text_room.x / 10, s->font / 10);
    add_element(w, "p", NULL, s->text);
    EACH(i, s->lines)
        add_element(w, "p", "line", s->lines.at[i]);
    add_element(w, "p", "aside", s->aside);
    text_put(&w->out, "</div>\n</div>\n");
}

static void add_chapter(Writer *w, Id number) {
    const Chapter *chapter = &w->deck->chapters.at[number];
    Arena *arena = arena_open(w->out.arena);
    begin_slide(w, true);
    add_element(w, "p", "aside", chapter->info->paper);
    add_element(w, "h1", NULL, format(arena, "%s: %s", chapter->info->name, chapter->info->title));
    add_element(w, "p", NULL, prose_notation(arena, chapter->info->purpose));
    add_element(w, "p", "aside", chapter->extent);
    end_slide(w, number);
    EACH(i, chapter->slides) {
        add_slide(w, &chapter->slides.at[i]);
        end_slide(w, number);
    }
    arena_close(arena);
}

Text deck_html(Arena *arena, const Deck *deck) {
    Writer w = {.out = {.arena = arena}, .deck = deck};
    html_begin(&w.out, deck->title, deck->palette, css);
    add_title_slide(&w);
    EACH(i, deck->chapters)
        add_chapter(&w, i);
    text_add(&w.out, "%s</body>\n</html>\n", script);
    return w.out;
}
