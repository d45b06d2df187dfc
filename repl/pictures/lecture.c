#include "repl/pictures/lecture.h"

#include "repl/pictures/exhibit_deck.h"
#include "repl/pictures/live.h"
#include "repl/session/command.h"
#include "viz/deck/walk_deck.h"
#include "viz/drawing/notation.h"

enum { MOST_PIECES = 500, LONGEST_TITLE = 200, LONGEST_TEXT = 1200, MOST_LINES = 10 };

#define SLIDE_FIX                                                                                            \
    "write `slide`, `slide all`, or `slide \"TITLE\" \"TEXT\"`; with `text` before the title it has no "     \
    "picture"

typedef enum { PIECE_TITLE, PIECE_CHAPTER, PIECE_TEXT, PIECE_SIGHT, PIECE_SERIES } PieceKind;

typedef struct {
    LecturePiece link;
    PieceKind kind;
    const char *name; /* Of a chapter. */
    const char *title, *text;
    Strings lines;
} Piece;

/* NULL if no quoted text follows. */
static const char *take_text(Call *call, size_t longest) {
    Token text = peek(call->r);
    if (!text.quoted) return NULL;
    take(call->r);
    if (text.span.end - text.span.begin > longest)
        reject(call->arena->budget, text.span, "split it over several slides",
               "this is too long for a slide");
    return string_copy(call->session->log, text.name);
}

static const char *expect_text(Call *call, size_t longest, const char *what, const char *fix) {
    const char *text = take_text(call, longest);
    if (!text) unexpected(call->r, what, fix);
    return text;
}

static void add_piece(Call *call, Piece piece, const char *fix) {
    SessionState *state = &call->session->state;
    expect_end(call->r, fix);
    piece.link = (LecturePiece){.state = *state, .count = state->lecture ? state->lecture->count + 1 : 1};
    if (piece.link.count > MOST_PIECES)
        reject(call->arena->budget, call->word, "write this one with `slides FILE`, and start another",
               "a deck takes at most %d such lines", MOST_PIECES);
    state->lecture = &COPY(call->session->log, Piece, &piece, 1)->link;
}

static void run_deck(Call *call) {
    static const char *const fix =
        "write `deck \"TITLE\"`, and then a subtitle in quotes if you like; or `deck off`";
    call->session->state.lecture = NULL;
    if (take_word(call->r, "off")) {
        expect_end(call->r, fix);
        return;
    }
    Piece piece = {.kind = PIECE_TITLE,
                   .title = expect_text(call, LONGEST_TITLE, "a title between double quotes", fix)};
    piece.text = take_text(call, LONGEST_TITLE);
    add_piece(call, piece, fix);
    remark(call->r, REMARK_ECHO, call->word, NULL,
           "new deck: `slide` adds what is in sight, and `slides FILE` writes it");
}

static void require_deck(Call *call) {
    if (!call->session->state.lecture)
        reject(call->arena->budget, call->word,
               "start one with `deck \"TITLE\"`; `slides FILE` writes a whole walk without one",
               "no deck is open");
}

static void run_chapter(Call *call) {
    static const char *const fix =
        "write `chapter WORD`, and then a title and a source in quotes if you like";
    require_deck(call);
    Piece piece = {.kind = PIECE_CHAPTER,
                   .name =
                       string_copy(call->session->log, expect(call->r, T_NAME, "a short name", fix).name)};
    piece.title = take_text(call, LONGEST_TITLE);
    piece.text = take_text(call, LONGEST_TITLE);
    add_piece(call, piece, fix);
}

/* Quoted pieces in a row are one paragraph, so that a long one can go over several lines. */
static void read_words(Call *call, Piece *piece) {
    Arena *log = call->session->log;
    Text text = {.arena = call->arena};
    piece->title = take_text(call, LONGEST_TITLE);
    for (const char *more;
         piece->title &&
         (more = take_text(call, LONGEST_TEXT - LESSER(text.length, (size_t)LONGEST_TEXT)));) {
        text_separate(&text, " ");
        text_put(&text, more);
    }
    if (text.length) piece->text = string_copy(log, text.bytes);
    while (piece->title && piece->lines.count < MOST_LINES && take_word(call->r, "line"))
        PUSH(call->arena, piece->lines,
             expect_text(call, LONGEST_TITLE, "a line between double quotes", SLIDE_FIX));
    OWN(log, piece->lines);
}

static void run_slide(Call *call) {
    const SessionState *state = &call->session->state;
    require_deck(call);
    Piece piece = {.kind = take_word(call->r, "all")    ? PIECE_SERIES
                           : take_word(call->r, "text") ? PIECE_TEXT
                                                        : PIECE_SIGHT};
    if (piece.kind == PIECE_SERIES)
        piece.title = take_text(call, LONGEST_TITLE);
    else
        read_words(call, &piece);
    bool has_words = state->exhibit || (state->walk && step_is_in_sight(call));
    if (piece.kind == PIECE_SERIES && !state->walk && !state->exhibit)
        reject(call->arena->budget, call->word, "open a walk with `reduce`, or a run with `run`",
               "there is no stage or run to take all of");
    if (piece.kind == PIECE_SIGHT && !*command_that_draws(call))
        reject(call->arena->budget, call->word, "define an automaton first, or write `slide text ...`",
               "there is nothing in sight to draw");
    if (!piece.title && (piece.kind == PIECE_TEXT || (piece.kind == PIECE_SIGHT && !has_words)))
        unexpected(call->r, "a title between double quotes", SLIDE_FIX);
    add_piece(call, piece, SLIDE_FIX);
}

static const char *label_or_none(Arena *arena, const char *text) {
    return text ? prose_notation(arena, text) : NULL;
}

/* The lecturer's words take the place of floe's. */
static Slide single_slide(Call *call, const Piece *piece, Look look) {
    Arena *arena = call->arena;
    SessionState *state = &call->session->state;
    Slide slide = {.title = ""};
    if (piece->kind != PIECE_TEXT && !piece->text && !piece->lines.count) {
        if (state->exhibit)
            slide = exhibit_slide(call, state->exhibit, state->moment);
        else if (step_is_in_sight(call))
            slide = step_slide(arena, session_stage(call->session), state->at.step);
    }
    if (piece->title) slide.title = prose_notation(arena, piece->title);
    if (piece->text) slide.text = prose_notation(arena, piece->text);
    EACH(i, piece->lines)
        PUSH(arena, slide.lines, prose_notation(arena, piece->lines.at[i]));
    if (piece->kind == PIECE_TEXT) return slide;
    /* The room of a step does not go by its own text, or its states would move from slide to slide. */
    look = slide_look(arena, look, step_is_in_sight(call) ? &(Slide){.text = "1\n2\n3"} : &slide, 1);
    state->look = &look;
    slide.picture = picture_in_sight(call, FOCUS_BEST);
    state->look = NULL;
    return slide;
}

static void add_slides(Call *call, const Piece *piece, Look look, Chapter *chapter) {
    const SessionState *state = &call->session->state;
    if (piece->kind != PIECE_SERIES || (state->exhibit && !state->exhibit->moments)) {
        PUSH(call->arena, chapter->slides, single_slide(call, piece, look));
        return;
    }
    Chapter series = state->exhibit ? exhibit_deck(call, state->exhibit, look).chapters.at[0]
                                    : stage_chapter(call->arena, state->walk, state->at.stage, false, look);
    EACH(i, series.slides) {
        if (piece->title) series.slides.at[i].title = prose_notation(call->arena, piece->title);
        PUSH(call->arena, chapter->slides, series.slides.at[i]);
    }
}

/* A picture borrows its automaton's names, so a workspace that is left lasts to the end of the command. */
static void stand_at(Call *call, SessionState state) {
    Session *session = call->session;
    if (session->workspace && session->built_from != state.definitions) {
        arena_adopt(call->arena, session->workspace->arena);
        session->workspace = NULL;
    }
    session->state = state;
}

Deck lecture_deck(Call *call, Look look) {
    Arena *arena = call->arena;
    SessionState *state = &call->session->state, now = *state;
    const Piece **pieces = NEW(arena, const Piece *, now.lecture->count);
    for (const LecturePiece *link = now.lecture; link; link = link->state.lecture)
        pieces[link->count - 1] = (const Piece *)link;
    Deck deck = {.palette = look.palette};
    Chapter chapter = {.name = "slides"};
    budget_announce(arena->budget, "drawing", "slide");
    for (Id i = 0; i < now.lecture->count; arena->budget->done = ++i) {
        const Piece *piece = pieces[i];
        stand_at(call, piece->link.state);
        look.folded = state->settings.fold;
        if (piece->kind == PIECE_TITLE) {
            deck.title = prose_notation(arena, piece->title);
            deck.subtitle = prose_notation(arena, piece->text ? piece->text : "");
        } else if (piece->kind == PIECE_CHAPTER) {
            if (chapter.slides.count) PUSH(arena, deck.chapters, chapter);
            chapter = (Chapter){.name = label_of(arena, piece->name, 24),
                                .title = label_or_none(arena, piece->title),
                                .source = label_or_none(arena, piece->text)};
        } else {
            add_slides(call, piece, look, &chapter);
        }
    }
    stand_at(call, now);
    if (chapter.slides.count) PUSH(arena, deck.chapters, chapter);
    if (!deck.chapters.count)
        reject(arena->budget, call->word, "add one with `slide`, or drop the deck with `deck off`",
               "the deck has no slide yet");
    return deck;
}

static void slide_words(Arena *arena, Strings *words) {
    PUSH(arena, *words, "all");
    PUSH(arena, *words, "text");
    PUSH(arena, *words, "line");
}

#define DECK "deck \"Parity\"\nexample even\n"

const Command lecture_commands[] = {
    {.word = "deck",
     .run = run_deck,
     .usage = "deck \"TITLE\" [\"SUBTITLE\"]\ndeck off",
     .summary = "start a deck of your own",
     .help = "Until `deck off` or the next `deck`, `slide` adds to it, and `slides FILE` writes it.",
     .example = DECK "slide \"Up, and down in twos\"\nslides parity.html"},
    {.word = "chapter",
     .run = run_chapter,
     .usage = "chapter WORD [\"TITLE\" [\"SOURCE\"]]",
     .summary = "start a chapter of the deck",
     .help = "The word goes into the bar at the foot of each slide, and the rest into the contents.",
     .example = DECK "chapter model \"Counter automata\" \"Section 2\""},
    {.word = "slide",
     .run = run_slide,
     .words = slide_words,
     .usage = "slide [\"TITLE\" [\"TEXT\"...] [line \"LINE\"]...]\nslide text \"TITLE\" [\"TEXT\"...] [line "
              "\"LINE\"]...\nslide all [\"TITLE\"]",
     .summary = "add what is in sight to the deck",
     .help = "That is the automaton, formula, answer, step, run or proof that `view` would show. Without a "
             "text of yours, a "
             "step or a move brings floe's. Texts in a row are one paragraph, each `line` is set on its own, "
             "and what stands "
             "between backquotes is typeset as a formula.\n"
             "`slide text` has no picture. `slide all` takes every move of what is playing, or else the tour "
             "of the stage.",
     .example = DECK "run Even[x=2] up up up down down done\nslide all"},
    {0},
};
