#include "repl/pictures/exhibit_deck.h"

#include <ctype.h>

#include "viz/drawing/notation.h"

enum { MOST_SLIDES = 200 };

/* A label has marks of its own, so those of spans go; a formula is typeset like one between backticks. */
static const char *label_of_said(Arena *arena, const char *said) {
    Text text = {.arena = arena};
    for (bool in_formula = false; *said; said++) {
        bool edge = (unsigned char)*said == (in_formula ? FLOE_END : FLOE_FORMULA);
        in_formula ^= edge;
        if (edge || !is_span_mark(*said)) text_bytes(&text, edge ? "`" : said, 1);
    }
    return prose_notation(arena, text_string(&text));
}

static const char *title_of_exhibit(Arena *arena, const Exhibit *exhibit) {
    return exhibit->title ? exhibit->title
                          : format(arena, "%c%s", toupper(*exhibit->name), exhibit->name + 1);
}

/* Tables and lists are left to the picture. */
Slide exhibit_slide(Call *call, const Exhibit *exhibit, Id moment) {
    Arena *arena = call->arena;
    Call quiet = *call;
    quiet.said.count = quiet.said.capacity = quiet.data.fields.count = quiet.data.fields.capacity = 0;
    quiet.said.at = NULL;
    quiet.data.fields.at = NULL;
    if (exhibit->tell) exhibit->tell(&quiet, exhibit->subject, moment);
    Slide slide = {.title = title_of_exhibit(arena, exhibit)};
    Text text = {.arena = arena};
    EACH(i, quiet.said) {
        FloeBlock block = quiet.said.at[i];
        if (block.kind == FLOE_STEP) {
            slide.place = label_of(arena, block.lead, 60);
            if (*block.text) slide.title = label_of_said(arena, block.text);
        } else if (block.kind == FLOE_PROSE || block.kind == FLOE_VERDICT) {
            text_separate(&text, " ");
            if (block.lead) text_add(&text, BOLD("%s:") " ", block.lead);
            text_put(&text, label_of_said(arena, block.text));
        }
    }
    slide.text = text_string(&text);
    return slide;
}

Deck exhibit_deck(Call *call, const Exhibit *exhibit, Look look) {
    Arena *arena = call->arena;
    Chapter chapter = {.name = exhibit->name};
    Deck deck = {.title = title_of_exhibit(arena, exhibit), .subtitle = "", .palette = look.palette};
    Ids moments = {0};
    for (Id i = 0; i + 1 < exhibit->moments; i += exhibit->moments / MOST_SLIDES + 1)
        PUSH(arena, moments, i);
    PUSH(arena, moments, exhibit->moments - 1);
    if (moments.count < exhibit->moments)
        deck.subtitle = format(arena, "A sample of %u of its %u steps", moments.count, exhibit->moments);
    EACH(i, moments)
        PUSH(arena, chapter.slides, exhibit_slide(call, exhibit, moments.at[i]));
    look = slide_look(arena, look, chapter.slides.at, chapter.slides.count);
    const void *layout =
        exhibit->lay_out ? exhibit->lay_out(arena, exhibit->subject, look) : exhibit->subject;
    EACH(i, moments) {
        chapter.slides.at[i].picture = exhibit->draw(arena, layout, moments.at[i], look);
        chapter.slides.at[i].overlay = i > 0;
    }
    PUSH(arena, deck.chapters, chapter);
    return deck;
}
