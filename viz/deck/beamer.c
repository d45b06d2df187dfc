/* A deck for Beamer: a frame for each slide and its overlays. */
#include "core/base/version.h"
#include "viz/deck/deck.h"
#include "viz/format/tex.h"
#include "viz/format/tikz.h"

#define POINTS (455.24 / 960) /* Beamer's 16:9 page is 160 mm wide. */

static const char preamble[] = "% " FLOE_MARK ". Compile it with pdflatex.\n"
                               "\\RequirePackage{fix-cm}\n\\documentclass[aspectratio=169]{beamer}\n"
                               "\\usepackage[T1]{fontenc}\n\\usepackage{helvet}\n\\usepackage{tikz}\n";

static const char theme[] =
    "\\setbeamersize{text margin left=5mm, text margin right=5mm}\n"
    "\\setbeamercolor{normal text}{fg=floeink, bg=floepaper}\n"
    "\\setbeamercolor{frametitle}{fg=floeink}\n"
    "\\setbeamerfont{frametitle}{size=\\large}\n"
    "\\setbeamertemplate{navigation symbols}{}\n"
    "\\setbeamertemplate{frametitle}{\\vbox to 34pt{\\vss\\insertframetitle\\vss}\\vskip-9pt}\n"
    "\\def\\floenow{0}\n"
    "\\newcommand{\\floechapter}[2]{\\hfill\\ifnum#1=\\floenow\\relax\n"
    "  \\textcolor{floestrongink}{\\textbf{#2}}\\else\\textcolor{floequiet}{#2}\\fi\\hfill}\n"
    "\\newcommand{\\floeplace}[1]{\\hfill{\\scriptsize\\color{floequiet}#1}}\n"
    "\\newcommand{\\floewords}[1]{\\fontsize{#1}{#1}\\linespread{1.22}\\selectfont\\raggedright\\parskip=."
    "45em}\n"
    "\\newcommand{\\floeline}[1]{\\par{\\color{floestrongink}#1\\par}}\n"
    "\\newcommand{\\floeaside}[1]{\\par{\\color{floequiet}#1\\par}}\n"
    "\\newcommand{\\floeheading}[2]{\\par{\\floewords{#1}\\linespread{1.1}\\bfseries\\color{floestrongink}#"
    "2\\par}\\medskip}\n";

static void add_macro(Text *out, const char *macro, const char *label) {
    if (!label || !*label) return;
    text_add(out, "%s{", macro);
    add_tex(out, label);
    text_put(out, "}\n");
}

static void add_words(Text *out, const Slide *s) {
    if (s->lead) add_macro(out, "", label_bold(out->arena, s->lead));
    add_macro(out, "\\par", s->text);
    EACH(i, s->lines)
        add_macro(out, "\\floeline", s->lines.at[i]);
    add_macro(out, "\\floeaside", s->aside);
}

/* Leaves a minipage open. */
static void begin_heading(Text *out, const char *place, const char *title, SlideFit fit) {
    text_add(out, "\\hspace*{%.0fpt}\\begin{minipage}[c][%.0fpt]{%.0fpt}\\floewords{%.1f}%%\n", 70 * POINTS,
             470 * POINTS, 760 * POINTS, fit.font * POINTS);
    add_macro(out, "\\floeaside", place);
    add_macro(out, format(out->arena, "\\floeheading{%.1f}", fit.title_font * POINTS), title);
}

static void begin_picture(Text *out, const Slide *s, SlideFit fit) {
    text_add(out, "\\frametitle{\\parbox{%.0fpt}{\\floewords{%.1f}\\linespread{1}\\selectfont", 750 * POINTS,
             fit.title_font * POINTS);
    add_macro(out, "", s->title);
    text_put(out, "}");
    add_macro(out, "\\floeplace", s->place);
    text_add(out, "}%%\n\\begin{minipage}[c][%.0fpt]{%.0fpt}\\centering\n\\resizebox{%.1fpt}{!}{%%\n",
             fit.room.y * POINTS, fit.room.x * POINTS - 1, fit.shown.x * POINTS - 2);
    tikz_picture(out, &s->picture);
    text_add(out, "}\\end{minipage}%s\n\\begin{minipage}[%c][%.0fpt]{%.0fpt}\\floewords{%.1f}%%\n",
             fit.wide ? "\\par\\vskip5pt" : "\\hfill", fit.wide ? 't' : 'c',
             fit.text_room.y * POINTS - (fit.wide ? 6 : 0), fit.text_room.x * POINTS - 1, fit.font * POINTS);
}

static void add_chapter(Text *out, const Chapter *chapter, Id number) {
    const SlideFit *fits = chapter_fits(out->arena, chapter);
    text_add(out, "\n\\def\\floenow{%u}", number);
    add_macro(out, "\\section", chapter->name);
    for (Id i = 0, overlay = 1; i < chapter->slides.count; i++, overlay++) {
        const Slide *s = &chapter->slides.at[i];
        text_add(out, "%s\\only<%u>{%%\n", overlay > 1 ? "" : "\\begin{frame}[t]\n", overlay);
        s->picture.items.count ? begin_picture(out, s, fits[i])
                               : begin_heading(out, s->place, s->title, fits[i]);
        add_words(out, s);
        text_put(out, "\\par\\end{minipage}}%\n");
        if (i + 1 < chapter->slides.count && s[1].overlay) continue;
        text_put(out, "\\end{frame}\n\n");
        overlay = 0;
    }
}

static void add_title_frame(Text *out, const Deck *deck) {
    text_put(out, "\\begin{frame}[t]\n");
    begin_heading(out, NULL, deck->title, title_fit(out->arena, deck));
    add_macro(out, "", deck->subtitle);
    text_put(out, "\\par\\begin{tabular}{@{}lll}\n");
    EACH(i, deck->chapters) {
        const Chapter *chapter = &deck->chapters.at[i];
        if (!chapter->title) continue;
        add_macro(out, "\\textbf", chapter->name);
        add_macro(out, "& ", chapter->title);
        add_macro(out, "& \\textcolor{floequiet}", chapter->source);
        text_put(out, "\\\\\n");
    }
    text_put(out, "\\end{tabular}\\end{minipage}\n\\end{frame}\n");
}

Text deck_beamer(Arena *arena, const Deck *deck) {
    Text out = {.arena = arena};
    text_put(&out, preamble);
    tikz_preamble(&out, deck->palette);
    text_add(&out, "%s\\setbeamertemplate{footline}{\\hbox to\\paperwidth{\\scriptsize\n", theme);
    EACH(i, deck->chapters)
        add_macro(&out, format(arena, "\\floechapter{%u}", i + 1), deck->chapters.at[i].name);
    text_put(&out, "\\floeplace{\\insertframenumber}\\quad}\\vskip5pt}\n\n\\begin{document}\n");
    add_title_frame(&out, deck);
    EACH(i, deck->chapters)
        add_chapter(&out, &deck->chapters.at[i], i + 1);
    text_put(&out, "\\end{document}\n");
    return out;
}
