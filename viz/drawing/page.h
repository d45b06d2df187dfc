/* A drawing on its page: a 16:9 slide with a caption above and notes below, or without captions a bare
 * margin.
 */
#pragma once

#include "viz/drawing/drawing.h"

enum { PAGE_WIDTH = 960, PAGE_HEIGHT = 540, NOTE_FONT = 22, WIDEST_NOTE = PAGE_WIDTH - 60 };

typedef struct {
    const char *title;
    Strings notes; /* Each already wrapped to WIDEST_NOTE. */
    bool featured; /* The first note is set larger, if there is room. */
} Caption;

/* The most that any of a series of pictures needs. Pages made with one Needs have one size. */
typedef struct {
    Point body;
    double notes;
} Needs;

void needs_include(Needs *needs, const Drawing *body, const Caption *caption);

/* What is left for the body, beside the title and the notes. */
Room page_room(Needs needs, Look look);
Drawing page_of(Arena *arena, const Drawing *body, const Caption *caption, Needs needs, Look look);

/* For a picture that is not one of a series. */
Drawing single_page(Arena *arena, const Drawing *body, const Caption *caption, Look look);

/* "Lead: rest", with the lead in bold. Both are labels. */
const char *title_of(Arena *arena, const char *lead, const char *rest);
void add_note(Arena *arena, Caption *caption, const char *label, Id most_lines);
