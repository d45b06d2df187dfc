/* The commands that write a series of pictures: `frames` and `slides`. */
#include <string.h>

#include "repl/pictures/exhibit_deck.h"
#include "repl/pictures/lecture.h"
#include "repl/pictures/pictures.h"
#include "repl/session/exhibit.h"
#include "viz/deck/walk_deck.h"
#include "viz/format/render.h"
#include "viz/pictures/frames.h"

enum { MOST_FRAMES = 2000 };

static FileName frame_name(Arena *arena, FileName folder, const Exhibit *series, Id step, Format kind) {
    folder.typed = folder.path =
        format(arena, "%s/%s-%04u.%s", folder.path, series->name, step, format_ending(kind));
    return folder;
}

static Drawing draw_frame(Arena *arena, const void *film, Id moment, Look look) {
    (void)look;
    return film_frame(arena, film, moment + 1);
}

/* The exhibit that has moments; NULL if there is none, but a walk. */
static const Exhibit *exhibit_or_walk(Call *call) {
    const SessionState *state = &call->session->state;
    if (state->exhibit && state->exhibit->moments) return state->exhibit;
    if (!state->walk)
        reject(call->arena->budget, call->word,
               "open one with `reduce`, as in `reduce reach A q`, or a run with `run`", "no walk is open");
    return NULL;
}

/* The open exhibit, or else the walk's stage as one. */
static Exhibit series_in_sight(Call *call) {
    Arena *arena = call->arena;
    const Exhibit *playing = exhibit_or_walk(call);
    const Stage *stage = playing ? NULL : session_stage(call->session);
    Exhibit series =
        playing
            ? *playing
            : (Exhibit){.name = stage->reduction->name, .moments = stage->steps.count, .draw = draw_frame};
    if (series.moments > MOST_FRAMES)
        reject(arena->budget, call->word, "`slides FILE` takes a sample of a long stage",
               "this stage has %s, and the limit is %s", counted(arena, series.moments, "step"),
               counted(arena, MOST_FRAMES, "frame"));
    if (playing) return series;
    series.subject =
        film_of(arena, stage, (Focus){.kind = FOCUS_BEST}, session_look(call->session), 1, series.moments);
    if (!film_is_legible(series.subject))
        remark(call->r, REMARK_WARNING, call->word, "`slides` and `draw` show what lies near each step",
               "these frames share one layout, which is too crowded to read on a slide");
    return series;
}

static Text *render_frames(Call *call, const Exhibit *series, Format kind) {
    Arena *arena = call->arena;
    Look look = session_look(call->session);
    Id steps = series->moments;
    const void *layout = exhibit_layout(call, series);
    Text *files = NEW(arena, Text, steps);
    budget_announce(arena->budget, "drawing", "frame");
    for (Id done = 0; done < steps; arena->budget->done = ++done) {
        Arena *scratch = arena_open(arena);
        Drawing frame = series->draw(scratch, layout, done, look);
        Text rendered = render(scratch, &frame, kind, look);
        files[done].arena = arena;
        text_bytes(&files[done], rendered.bytes, rendered.length);
        arena_close(scratch);
    }
    return files;
}

/* None is written unless all may be. */
static void write_frames(Call *call, FileName folder, const Exhibit *series, Format kind,
                         const Text files[]) {
    Arena *arena = call->arena;
    Id steps = series->moments;
    make_folder(call, folder);
    for (Id step = 1; step <= steps; step++)
        check_writable(call, frame_name(arena, folder, series, step, kind));
    const char *stale = frame_name(arena, folder, series, steps + 1, kind).path;
    if (HOST(call, look, stale).kind)
        remark(call->r, REMARK_WARNING, folder.span, "delete them, or choose an empty folder",
               "%s and any after it are left from a longer series", shortened(arena, stale, 300));
    if (call_echoes(call))
        say(call, "  " QUIET("wrote %s, from %s on"), counted(arena, steps, "frame"),
            frame_name(arena, folder, series, 1, kind).path);
    arena->budget->lenient = true; /* Half a series would be worse than a late stop. */
    for (Id step = 1; step <= steps; step++)
        write_file(call, frame_name(arena, folder, series, step, kind), files[step - 1].bytes,
                   files[step - 1].length);
}

void run_frames(Call *call) {
    static const char *const fix = "write `frames FOLDER`, and then svg, pdf, png, dot or tex if you like";
    Arena *arena = call->arena;
    FileName folder = take_output_name(call, fix);
    Token word = take_raw(call->r);
    Format kind = word.kind != T_END ? format_named(word.name + (*word.name == '.')) : FORMAT_SVG;
    if (kind == FORMATS)
        reject(arena->budget, word.span, fix, "`%s` is not a format for pictures",
               shortened(arena, word.name, 200));
    folder.forced |= take_if(call->r, T_NOT);
    expect_end(call->r, fix);
    Exhibit series = series_in_sight(call);
    write_frames(call, folder, &series, kind, render_frames(call, &series, kind));
}

void run_slides(Call *call) {
    static const char *const fix = "write `slides FILE.html`, or `slides FILE.tex` for Beamer";
    Arena *arena = call->arena;
    bool own = call->session->state.lecture;
    const Exhibit *playing = own ? NULL : exhibit_or_walk(call);
    bool all = !only_file_is_left(call->r) && take_word(call->r, "all");
    FileName name = take_output_name(call, fix);
    expect_end(call->r, fix);
    bool html = same_ignoring_case(file_ending(name), "html");
    if (!html && format_named(file_ending(name)) != FORMAT_TEX)
        reject(arena->budget, name.span, fix, "`%s` is not the name of a deck",
               shortened(arena, name.typed, 200));
    check_writable(call, name);
    Look look = session_look(call->session);
    Deck deck = own       ? lecture_deck(call, look)
                : playing ? exhibit_deck(call, playing, look)
                          : deck_of(arena, call->session->state.walk, all, look);
    Text file = html ? deck_html(arena, &deck) : deck_beamer(arena, &deck);
    EACH(i, deck.chapters) {
        const Chapter *chapter = &deck.chapters.at[i];
        if (!own && !LAST(chapter->slides).picture.items.count)
            remark(call->r, REMARK_WARNING, call->word, NULL,
                   "the stage %s is too large for slides, and the deck says so", chapter->name);
    }
    if (call_echoes(call))
        say(call, "  " QUIET("wrote %s: %s"), name.typed, counted(arena, deck_slides(&deck), "slide"));
    write_file(call, name, file.bytes, file.length);
}
