#include "viz/drawing/page.h"

#include <math.h>

enum {
    TITLE_FONT = 32,
    SMALLEST_TITLE_FONT = 23,
    TITLE_ROOM = 76,
    MARGIN = 16,
    NOTE_GAP = 9,
    FEATURED_FONT = 27
};

#define SMALLEST_ZOOM 0.72 /* A tiny automaton is enlarged no further. */

const char *title_of(Arena *arena, const char *lead, const char *rest) {
    if (!*rest) return label_bold(arena, lead);
    return format(arena, "%s %s", label_bold(arena, format(arena, "%s:", lead)), rest);
}

void add_note(Arena *arena, Caption *caption, const char *label, Id most_lines) {
    /* A last word is not left alone on a second line. */
    double width = label_size(label, NOTE_FONT).x;
    bool widow = most_lines > 1 && width > WIDEST_NOTE && width < 1.25 * WIDEST_NOTE;
    PUSH(arena, caption->notes,
         label_wrapped(arena, label, NOTE_FONT, widow ? 0.62 * width : WIDEST_NOTE, most_lines));
}

static double note_font(const Caption *caption, Id i) {
    bool large = !i && caption->featured && label_size(caption->notes.at[i], FEATURED_FONT).x < WIDEST_NOTE;
    return large ? FEATURED_FONT : NOTE_FONT;
}

static double notes_height(const Caption *caption) {
    double height = 0;
    EACH(i, caption->notes)
        height += label_size(caption->notes.at[i], note_font(caption, i)).y + NOTE_GAP;
    return height;
}

void needs_include(Needs *needs, const Drawing *body, const Caption *caption) {
    needs->body = (Point){fmax(needs->body.x, body->bounds.size.x), fmax(needs->body.y, body->bounds.size.y)};
    needs->notes = fmax(needs->notes, notes_height(caption));
}

static double note_gap(Needs needs) {
    return needs.notes > 0 ? NOTE_GAP : 0;
}

Room page_room(Needs needs, Look look) {
    Point page = {PAGE_WIDTH - 2 * MARGIN, PAGE_HEIGHT - TITLE_ROOM - MARGIN - needs.notes - note_gap(needs)};
    if (look.captions) return (Room){page, page};
    if (look.room.wide.x <= 0) look.room.wide = look.room.tall = (Point){PAGE_WIDTH, PAGE_HEIGHT};
    return (Room){point_plus(look.room.wide, -MARGIN, -MARGIN), point_plus(look.room.tall, -MARGIN, -MARGIN)};
}

static void draw_title(Drawing *page, const char *title) {
    double width = label_size(title, TITLE_FONT).x;
    double font =
        fmax(SMALLEST_TITLE_FONT, fmin(TITLE_FONT, TITLE_FONT * (WIDEST_NOTE - 10) / fmax(width, 1)));
    draw_text(page, STYLE_TEXT, label_wrapped(page->arena, title, font, WIDEST_NOTE, 2),
              floor(font * page->zoom),
              (Point){PAGE_WIDTH * page->zoom / 2, (TITLE_ROOM / 2.0 + 2) * page->zoom}, CENTRED);
}

Drawing page_of(Arena *arena, const Drawing *body, const Caption *caption, Needs needs, Look look) {
    Drawing page = {.arena = arena, .partial = body->partial};
    double margins = look.room.wide.x > 0 ? MARGIN : 2 * MARGIN; /* A slide has some of its own. */
    Point size = {ceil(needs.body.x + margins), ceil(needs.body.y + margins)};
    if (!look.captions) {
        page.zoom = fmax(SMALLEST_ZOOM, fmax(size.x / PAGE_WIDTH, size.y / PAGE_HEIGHT));
        draw_drawing(&page, body, (Point){size.x / 2, size.y / 2});
        page.bounds = box_between((Point){0, 0}, size);
        return page;
    }
    double room = page_room(needs, look).wide.y;
    double zoom = fmax(SMALLEST_ZOOM, 1 / room_fit(page_room(needs, look), needs.body));
    page.zoom = zoom = ceil(zoom * 60 - 1e-6) / 60; /* Both sides come out whole. */
    draw_title(&page, caption->title);
    draw_drawing(&page, body, (Point){PAGE_WIDTH * zoom / 2, (TITLE_ROOM + room / 2) * zoom});
    double y = TITLE_ROOM + room + note_gap(needs) + (needs.notes - notes_height(caption)) / 2;
    EACH(i, caption->notes) {
        y += NOTE_GAP;
        draw_text(&page, STYLE_QUIET_TEXT, caption->notes.at[i], floor(note_font(caption, i) * zoom),
                  (Point){PAGE_WIDTH * zoom / 2, y * zoom}, FROM_TOP);
        y += label_size(caption->notes.at[i], note_font(caption, i)).y;
    }
    page.bounds = box_between((Point){0, 0}, (Point){PAGE_WIDTH * zoom, PAGE_HEIGHT * zoom});
    return page;
}

Drawing single_page(Arena *arena, const Drawing *body, const Caption *caption, Look look) {
    Needs needs = {{0, 0}, 0};
    needs_include(&needs, body, caption);
    return page_of(arena, body, caption, needs, look);
}
