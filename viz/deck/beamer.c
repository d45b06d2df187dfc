/* A deck for Beamer. The steps of a small stage are overlays of one frame, in which each piece of the picture
 * stands once, with the overlays that show it. */
#include "core/base/version.h"
#include "viz/deck/deck.h"
#include "viz/drawing/notation.h"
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
    "\\setbeamertemplate{frametitle}{\\vbox to 34pt{\\vss\\insertframetitle\\vss}}\n"
    "\\def\\floenow{}\n"
    "\\newcommand{\\floestage}[1]{\\def\\floethis{#1}\\hfill\\ifx\\floethis\\floenow\n"
    "  \\textcolor{floestrongink}{\\textbf{#1}}\\else\\textcolor{floequiet}{#1}\\fi\\hfill}\n"
    "\\newcommand{\\floeplace}[1]{\\hfill{\\scriptsize\\color{floequiet}#1}}\n"
    "\\newcommand{\\floewords}[1]{\\fontsize{#1}{#1}\\linespread{1.22}\\selectfont\\raggedright\\parskip=."
    "45em}\n"
    "\\newcommand{\\floeline}[1]{\\par{\\color{floestrongink}#1\\par}}\n"
    "\\newcommand{\\floeaside}[1]{\\par{\\color{floequiet}#1\\par}}\n"
    "\\newcommand{\\floeheading}[1]{\\par{\\Large\\bfseries\\color{floestrongink}#1\\par}\\medskip}\n";

static void add_macro(Text *out, const char *macro, const char *label) {
    if (!label || !*label) return;
    text_add(out, "%s{", macro);
    add_tex(out, label);
    text_put(out, "}\n");
}

/* "2-4,7" for the numbers, which ascend. */
static void add_overlays(Text *out, Ids shown) {
    for (Id first = 0, last = 0; first < shown.count; first = ++last) {
        while (last + 1 < shown.count && shown.at[last + 1] == shown.at[last] + 1)
            last++;
        text_add(out, "%s%u", first ? "," : "", shown.at[first]);
        if (last > first) text_add(out, "-%u", shown.at[last]);
    }
}

/* Panels come before nodes, and nodes before the lines that name them. */
static int layer_of(const DrawingItem *item) {
    if (item->style == STYLE_PANEL || item->style == STYLE_NEW_PANEL) return 0;
    return item->shape == SHAPE_LINE ? 2 : 1;
}

static void add_layer(Text *out, const Slide slides[], Id count, int layer) {
    Arena *arena = arena_open(out->arena);
    Table pieces = {0};
    VEC(Ids) shown = {0};
    for (Id i = 0; i < count; i++)
        EACH(j, slides[i].picture.items) {
            const DrawingItem *item = &slides[i].picture.items.at[j];
            if (count > 1 ? layer_of(item) != layer : layer) continue;
            Text piece = {.arena = arena};
            tikz_item(&piece, &slides[i].picture, item);
            Id id = name_add(arena, &pieces, text_string(&piece));
            if (id == shown.count) PUSH(arena, shown, (Ids){0});
            ids_add(arena, &shown.at[id], i + 1);
        }
    EACH(id, shown) {
        bool always = shown.at[id].count == count;
        text_put(out, always ? "  " : "  \\only<");
        if (!always) add_overlays(out, shown.at[id]);
        text_add(out, "%s%s%s\n", always ? "" : ">{", name_of(&pieces, id), always ? "" : "}");
    }
    arena_close(arena);
}

static void add_frame(Text *out, const Slide slides[], Id count) {
    const Slide *first = slides;
    text_put(out, "\n\\begin{frame}[t]\n");
    for (Id i = 0; i < count; i++) {
        text_add(out, "\\frametitle<%u>{", i + 1);
        add_tex(out, slides[i].title);
        text_add(out, "\\floeplace{%s}}\n", slides[i].place);
    }
    text_add(out, "\\begin{minipage}[c][%.0fpt]{%.0fpt}\\centering\n\\resizebox{%.1fpt}{!}{%%\n",
             first->room.y * POINTS, first->room.x * POINTS - 1, first->shown.x * POINTS - 2);
    tikz_begin(out, &first->picture);
    for (int layer = 0; layer < 3; layer++)
        add_layer(out, slides, count, layer);
    tikz_end(out);
    text_add(out, "}\\end{minipage}%s\n\\begin{minipage}[%c][%.0fpt]{%.0fpt}\n",
             first->wide ? "\\par" : "\\hfill", first->wide ? 't' : 'c',
             first->text_room.y * POINTS - (first->wide ? 6 : 0), first->text_room.x * POINTS - 1);
    for (Id i = 0; i < count; i++) {
        text_add(out, "\\only<%u>{\\floewords{%.1f}%%\n", i + 1, slides[i].font * POINTS);
        add_tex(out, slides[i].text);
        text_put(out, "\n");
        EACH(j, slides[i].lines)
            add_macro(out, "\\floeline", slides[i].lines.at[j]);
        add_macro(out, "\\floeaside", slides[i].aside);
        text_put(out, "\\par}%\n");
    }
    text_put(out, "\\end{minipage}\n\\end{frame}\n");
}

static void add_chapter(Text *out, const Chapter *chapter) {
    const StageInfo *info = chapter->info;
    text_add(out,
             "\n\\section{%s}\\def\\floenow{%s}\n\\begin{frame}\\leftskip=10mm\\rightskip=10mm "
             "plus 4em\\parskip=1ex\n",
             info->name, info->name);
    add_macro(out, "\\floeaside", info->paper);
    add_macro(out, "\\floeheading", format(out->arena, "%s: %s", info->name, info->title));
    add_macro(out, "", prose_notation(out->arena, info->purpose));
    add_macro(out, "\\floeaside", chapter->extent);
    text_put(out, "\\par\\end{frame}\n");
    for (Id first = 0, end = 1; first < chapter->slides.count; first = end++) {
        while (end < chapter->slides.count && chapter->slides.at[end].overlay)
            end++;
        add_frame(out, &chapter->slides.at[first], end - first);
    }
}

static void add_title_frame(Text *out, const Deck *deck) {
    text_put(out, "\\begin{frame}\\leftskip=10mm\\rightskip=10mm plus 4em\n");
    add_macro(out, "\\floeheading", deck->title);
    add_macro(out, "", deck->question);
    text_put(out, "\\par\\medskip{\\footnotesize\\begin{tabular}{@{}lll}\n");
    EACH(i, deck->chapters) {
        const StageInfo *info = deck->chapters.at[i].info;
        text_add(out, "\\textbf{%s} & %s & \\textcolor{floequiet}{%s}\\\\\n", info->name, info->title,
                 info->paper);
    }
    text_put(out, "\\end{tabular}\\par}\n\\end{frame}\n");
}

Text deck_beamer(Arena *arena, const Deck *deck) {
    Text out = {.arena = arena};
    text_put(&out, preamble);
    tikz_preamble(&out, deck->palette);
    text_add(&out, "%s\\setbeamertemplate{footline}{\\hbox to\\paperwidth{\\scriptsize", theme);
    EACH(i, deck->chapters)
        text_add(&out, "\\floestage{%s}", deck->chapters.at[i].info->name);
    text_put(&out, "}\\vskip5pt}\n\n\\begin{document}\n");
    add_title_frame(&out, deck);
    EACH(i, deck->chapters)
        add_chapter(&out, &deck->chapters.at[i]);
    text_put(&out, "\n\\end{document}\n");
    return out;
}
