/* Graphviz writes an element to a line, and escapes quotation marks and angle brackets in text. So a user's
 * text is never taken for one of the patterns here. */
#include "viz/format/svg.h"

#include <string.h>

#include "viz/format/dot.h"

/* Slide programs paint "transparent" black, and Graphviz's dashes are made for thinner lines. */
static void add_changed(Text *out, const char *at, const char *end) {
    static const char *const changes[][2] = {
        {" font-family=\"" FONTS "\"", ""},
        {" xml:space=\"preserve\"", ""},
        {" stroke=\"transparent\"", " stroke=\"none\""},
        {" fill=\"transparent\"", " fill=\"none\""},
        {" stroke-dasharray=\"5,2\"", " stroke-dasharray=\"7,5\""},
        {" stroke-dasharray=\"1,5\"", " stroke-dasharray=\"0.1,7\" stroke-linecap=\"round\""}};
    while (at < end) {
        size_t i = 0, word = 1 + strcspn(at + 1, " \n");
        while (i < LENGTH(changes) && !starts_with(at, changes[i][0]))
            i++;
        if (i < LENGTH(changes))
            text_put(out, changes[i][1]);
        else
            text_bytes(out, at, LESSER(word, (size_t)(end - at)));
        at += i < LENGTH(changes) ? strlen(changes[i][0]) : word;
    }
}

/* A <text> element: its attribute y, and what comes after that up to the closing tag. */
typedef struct {
    const char *y, *rest, *end;
} Piece;

static bool read_piece(const char *line, Piece *piece) {
    if (!starts_with(line, "<text ")) return false;
    piece->y = strstr(line, " y=\"");
    piece->rest = piece->y ? strchr(piece->y + 1, ' ') : NULL;
    piece->end = piece->rest ? strstr(piece->rest, "</text>\n") : NULL;
    return piece->end;
}

static const char *line_after(Piece piece) {
    return piece.end + strlen("</text>\n");
}

static bool goes_on(Piece piece, Piece *next) {
    return read_piece(line_after(piece), next) && !strncmp(piece.y, next->y, (size_t)(piece.rest - piece.y));
}

/* Graphviz places each stretch of a line by its own rounded widths, which shows as uneven spaces. As spans of
 * one element they flow, in whatever font the reader has. Gives the next line, or NULL if this is no such
 * line. */
static const char *add_flowing(Text *out, const char *line) {
    Piece piece, next;
    if (!read_piece(line, &piece) || !goes_on(piece, &next)) return NULL;
    add_changed(out, line, piece.rest);
    text_put(out, ">");
    for (;; piece = next) {
        text_put(out, "<tspan");
        add_changed(out, piece.rest, piece.end);
        text_put(out, "</tspan>");
        if (!goes_on(piece, &next)) break;
    }
    text_put(out, "</text>\n");
    return line_after(piece);
}

/* Comments and titles hold only Graphviz's names, which a browser would show as tips, and the groups' ids
 * would repeat from picture to picture. */
static bool draws(const char *line) {
    return !starts_with(line, "<!--") && !starts_with(line, "<title>") && !starts_with(line, "<g ") &&
           !starts_with(line, "</g>") && !starts_with(line, "</svg>");
}

void add_svg_body(Text *out, const char *svg) {
    const char *line = strstr(svg, " transform=");
    text_put(out, "<g xml:space=\"preserve\" font-family=\"" FONTS "\"");
    for (const char *end; line && (end = strchr(line, '\n'));) {
        const char *next = add_flowing(out, line);
        if (!next && draws(line)) add_changed(out, line, end + 1);
        line = next ? next : end + 1;
        spend(out->arena->budget, 20);
    }
    text_put(out, "</g>\n</svg>\n");
}
