/* Shares a slide out between its picture and its text. */
#include "viz/deck/deck.h"

#include <math.h>

enum {
    BODY_WIDTH = 900,
    BODY_HEIGHT = 410,
    COLUMN = 270,
    WIDEST_COLUMN = 460,
    TALLEST_STRIP = 140,
    GAP = 20
};
enum { LARGEST_FONT = 21, FAIR_FONT = 17, SMALLEST_FONT = 11, TITLE_FONT = 28, TITLE_WIDTH = 740 };
enum { HEADING_FONT = 38, HEADING_WIDTH = 760, HEADING_TEXT_FONT = 24, CONTENTS_FONT = 19 };

#define LARGEST_SCALE 1.15

/* A browser and TeX break lines a little differently. */
static double height_of(Arena *arena, const char *label, double font, double width) {
    return label ? 1.12 * label_size(label_wrapped(arena, label, font, 0.95 * width, NONE), font).y + font / 2
                 : 0;
}

/* Of the longest. */
static double text_height(Arena *arena, const Slide slides[], Id count, double font, double width) {
    double most = 0;
    for (const Slide *s = slides; s < slides + count; s++) {
        double height = height_of(arena, s->text, font, width) + height_of(arena, s->aside, font, width);
        if (s->lead) height += height_of(arena, label_bold(arena, s->lead), font, width);
        EACH(i, s->lines)
            height += height_of(arena, s->lines.at[i], font, width - font);
        most = fmax(most, height);
    }
    return most;
}

Look slide_look(Arena *arena, Look look, const Slide slides[], Id count) {
    double strip = fmin(TALLEST_STRIP, ceil(text_height(arena, slides, count, LARGEST_FONT, BODY_WIDTH)));
    look.captions = false;
    look.room = (Room){{BODY_WIDTH, BODY_HEIGHT - strip}, {BODY_WIDTH - COLUMN - GAP, BODY_HEIGHT}};
    return look;
}

static double title_font(Arena *arena, const char *title, int font, double width, double height) {
    title = label_bold(arena, title);
    while (font > SMALLEST_FONT && height_of(arena, title, font, width) > height)
        font--;
    return font;
}

static bool text_fits(Arena *arena, const Slide slides[], Id count, const SlideFit *fit, double font) {
    return text_height(arena, slides, count, font, fit->text_room.x) <= fit->text_room.y;
}

static void share_out(SlideFit *fit, Point size, Point room) {
    fit->shown = point_between((Point){0, 0}, size, fmin(LARGEST_SCALE, size_fit(room, size)));
    double column = fmin(WIDEST_COLUMN, BODY_WIDTH - GAP - fit->shown.x);
    fit->room = fit->wide ? room : (Point){BODY_WIDTH - GAP - column, BODY_HEIGHT};
    fit->text_room = fit->wide ? (Point){BODY_WIDTH, BODY_HEIGHT - room.y} : (Point){column, BODY_HEIGHT};
}

/* The picture gives way to a long text, for as long as that would be too small to read. */
static SlideFit fit_one_way(Arena *arena, const Slide slides[], Id count, bool wide) {
    Room room = slide_look(arena, (Look){0}, slides, count).room;
    SlideFit fit = {.wide = wide};
    share_out(&fit, slides->picture.bounds.size, wide ? room.wide : room.tall);
    for (int i = 0; i < 5 && !text_fits(arena, slides, count, &fit, FAIR_FONT); i++)
        share_out(&fit, slides->picture.bounds.size, point_plus(fit.room, wide ? 0 : -40, wide ? -25 : 0));
    return fit;
}

static SlideFit series_fit(Arena *arena, const Slide slides[], Id count) {
    if (!slides->picture.items.count) return (SlideFit){.text_room = {HEADING_WIDTH, BODY_HEIGHT - 80}};
    SlideFit below = fit_one_way(arena, slides, count, true),
             beside = fit_one_way(arena, slides, count, false);
    return below.shown.x > beside.shown.x ? below : beside;
}

SlideFit *chapter_fits(Arena *arena, const Chapter *chapter) {
    const Slide *slides = chapter->slides.at;
    SlideFit *fits = NEW(arena, SlideFit, chapter->slides.count), fit = {0};
    for (Id i = 0, end = 0; i < chapter->slides.count; i++) {
        if (i == end) {
            for (end++; end < chapter->slides.count && slides[end].overlay &&
                        !slides[end].picture.items.count == !slides[i].picture.items.count &&
                        point_distance(slides[end].picture.bounds.size, slides[i].picture.bounds.size) < 1;)
                end++;
            fit = series_fit(arena, &slides[i], end - i);
        }
        bool heading = !slides[i].picture.items.count;
        for (fit.font = heading ? HEADING_TEXT_FONT : LARGEST_FONT;
             fit.font > SMALLEST_FONT && !text_fits(arena, &slides[i], 1, &fit, fit.font);)
            fit.font--;
        fit.title_font = heading ? title_font(arena, slides[i].title, HEADING_FONT, HEADING_WIDTH, 120)
                                 : title_font(arena, slides[i].title, TITLE_FONT, TITLE_WIDTH, 80);
        fits[i] = fit;
    }
    return fits;
}

SlideFit title_fit(Arena *arena, const Deck *deck) {
    SlideFit fit = {.title_font = title_font(arena, deck->title, HEADING_FONT, HEADING_WIDTH, 110),
                    .font = CONTENTS_FONT};
    while (fit.font > SMALLEST_FONT && height_of(arena, deck->subtitle, fit.font, HEADING_WIDTH) +
                                               1.35 * fit.font * deck->chapters.count >
                                           BODY_HEIGHT - 70)
        fit.font--;
    return fit;
}

Id deck_slides(const Deck *deck) {
    Id count = 1;
    EACH(i, deck->chapters)
        EACH(j, deck->chapters.at[i].slides)
            count += !j || !deck->chapters.at[i].slides.at[j].overlay;
    return count;
}
