#include "viz/runs/run_picture.h"

#include "viz/drawing/notation.h"

struct RunFilm {
    const Playback *playback;
    const char *title;
    const RunPanel *panel;
    Needs needs;
};

static Caption caption_at(Arena *arena, const RunFilm *film, Id moment) {
    PlaybackWords words = playback_words(arena, film->playback, moment);
    Caption caption = {.title = film->title};
    const char *place = label_bold(arena, format(arena, "M%s:", words.place + 1));
    add_note(
        arena, &caption,
        format(arena, "%s%s%s", moment ? place : "", moment ? " " : "", prose_notation(arena, words.text)),
        2);
    return caption;
}

const RunFilm *run_film(Arena *arena, const Playback *playback, const Stage *stage, const char *title,
                        Look look) {
    RunFilm *film = NEW(arena, RunFilm, 1);
    *film = (RunFilm){.playback = playback, .title = title};
    EACH(moment, playback->points) {
        Caption caption = caption_at(arena, film, moment);
        needs_include(&film->needs, &(Drawing){0}, &caption);
    }
    film->needs.body = page_room(film->needs, look).wide;
    RunPanelPlan plan = {playback->question, playback->answer, stage, .size = film->needs.body};
    film->panel = run_panel(arena, plan, look);
    return film;
}

Drawing run_frame(Arena *arena, const RunFilm *film, Id moment, Look look) {
    Drawing body = run_panel_at(arena, film->panel, playback_visit(film->playback, moment));
    Caption caption = caption_at(arena, film, moment);
    return page_of(arena, &body, &caption, film->needs, look);
}
