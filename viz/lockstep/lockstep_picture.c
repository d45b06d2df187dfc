#include "viz/lockstep/lockstep_picture.h"

#include <math.h>

#include "core/syntax/print.h"
#include "core/walk/beats.h"
#include "viz/drawing/notation.h"
#include "viz/lockstep/block_panel.h"
#include "viz/pictures/board.h"
#include "viz/runs/run_panel.h"
#include "viz/tape/figure.h"

enum {
    GAP = 14,
    HEADING = 32,
    PADDING = 8,
    HEADING_FONT = 19,
    SMALLEST_HEADING_FONT = 16,
    LINE_FONT = 21,
    LINE_ROOM = 32,
    MOST_LINES = 3,
    ROOM_FOR_A_MARK = 14
};

/* A run on its automaton; or, where there is none to plot, only a board with a token. */
typedef struct {
    Box box;
    const char *heading;
    const RunPanel *panel;
    const BlockPanel *blocks;
    const Scene *board;
    Ids taken; /* By the board's token. */
} Side;

struct LockstepFilm {
    const Lockstep *lockstep;
    const char *lead, *subject;
    Needs needs;
    Side before, after;
    Box strip; /* For the beats' lines. */
};

static Caption caption_of(Arena *arena, const LockstepFilm *film, const Beat *beat) {
    const char *part = beat->kind == BEAT_MOVE ? beat_part(film->lockstep, beat) : film->subject;
    Caption caption = {.title = title_of(arena, film->lead, prose_notation(arena, part))};
    const char *text = prose_notation(arena, beat->text);
    add_note(arena, &caption, beat->wrong ? label_warm(arena, text) : text, MOST_LINES);
    return caption;
}

static const char *aim_label(Arena *arena, const Question *question) {
    if (question->formula)
        return format(arena, "%s %s", question->ask == ASK_FORALL ? "break" : "satisfy",
                      formula_label(arena, question->formula, 100));
    if (question->ask != ASK_REACH && question->ask != ASK_BUCHI) return NULL;
    const State *target = &question->automaton->states.at[question->targets.at[0]];
    const char *name = question->label ? name_label(arena, question->label)
                       : question->targets.count == 1
                           ? name_label(arena, target->shown && !target->note ? target->shown : target->name)
                       : question->ask == ASK_REACH ? "a target"
                                                    : "accepting states";
    return format(arena, question->ask == ASK_REACH ? "reach %s" : "visit %s again and again", name);
}

static const char *heading_of(Arena *arena, const char *lead, const Stage *stage) {
    const char *aim = aim_label(arena, &stage->question);
    return format(arena, "%s: %s", lead, aim ? aim : stage->parent ? stage->reduction->name : "the input");
}

static const PlotExtras plain_extras = {.in_full = MOST_MOVES_IN_FULL, .brief = true};

static PlotExtras extras_of(Arena *arena, const Lockstep *l, const Side *side) {
    PlotExtras extras = plain_extras;
    Kind old = l->stage->parent->question.automaton->kind;
    extras.unnamed = old != KIND_OCA;
    const Run *run = l->after.run;
    for (Id i = 0; run && i + 1 < l->beats.count; i++) {
        const Beat *beat = &l->beats.at[i];
        bool marked = beat->mark && (run->visits.count + 10) * ROOM_FOR_A_MARK < side->box.size.x;
        if (marked && !extras.notes.count)
            extras.notes =
                (Strings){.at = NEW(arena, const char *, run->visits.count), .count = run->visits.count};
        if (marked) extras.notes.at[beat->after.visit] = label_of(arena, beat->mark, 12);
        if (beat->recalls)
            PUSH(arena, extras.ties, (PlotTie){beat->stored, beat->after.visit, beat->recalls});
        /* A loop that only makes the run infinite needs no band of its own. */
        if (!beat->band || (run->loop && old == KIND_OCA) || !i) continue;
        if (!extras.bands.count || !beat[-1].band || !same(beat[-1].band, beat->band))
            PUSH(arena, extras.bands,
                 (PlotBand){beat[-1].after.visit, 0, prose_notation(arena, beat->band), STYLE_NEW_PANEL});
        LAST(extras.bands).last = beat->after.visit;
    }
    return extras;
}

static Box board_box(const Side *side) {
    return box_between(point_plus(box_corner(side->box, -1, -1), PADDING, HEADING),
                       point_plus(box_corner(side->box, 1, 1), -PADDING, -PADDING));
}

/* Here colour is for the move that is taken, and not for the cases of the construction. */
static const Stage *uncoloured(Arena *arena, const Stage *stage) {
    Stage *plain = COPY(arena, Stage, stage, 1);
    OWN(arena, plain->steps);
    EACH(i, plain->steps)
        plain->steps.at[i].branch = NULL;
    return plain;
}

/* Clocks and two counters need a lane each, and where values are remembered the plot tells the story. */
static double share_of_board(const Stage *stage, PlotExtras extras) {
    return stage->all->kind != KIND_OCA || extras.ties.count ? 0.45
           : stage->all->states.count > 3                    ? 0.62
                                                             : 0.5;
}

static void lay_out_side(Arena *arena, Side *side, const Stage *stage, const Answer *answer,
                         PlotExtras extras, Ids taken, Look look) {
    stage = uncoloured(arena, stage);
    if (answer && answer->run && stage->spots && stage->parent->unrooted) {
        side->blocks = block_panel(arena, stage, answer, board_box(side).size, extras);
        return;
    }
    if (answer && answer_has_run(answer))
        side->panel = run_panel(arena,
                                (RunPanelPlan){&stage->question, answer, stage->parent ? stage : NULL,
                                               board_box(side).size, extras, share_of_board(stage, extras)},
                                look);
    side->taken = taken;
    if (!side->panel) side->board = stage_board(arena, stage, taken, board_box(side).size, look);
}

/* The side with more to show gets more room. */
static double share_of_before(const Lockstep *l) {
    const Stage *after = l->in_draft ? l->stage->draft : l->stage;
    double old = l->stage->parent->question.automaton->states.count,
           new = after->question.automaton->states.count;
    return fmax(old > 4 ? 0.42 : 0.34, fmin(0.5, (old + 1) / (old + new + 2)));
}

const LockstepFilm *lockstep_film(Arena *arena, const Lockstep *l, const char *lead, const char *subject,
                                  Look look) {
    LockstepFilm *film = NEW(arena, LockstepFilm, 1);
    *film = (LockstepFilm){.lockstep = l, .lead = lead, .subject = subject};
    Id lines = 0;
    Ids taken = {0};
    EACH(i, l->beats) {
        Caption caption = caption_of(arena, film, &l->beats.at[i]);
        needs_include(&film->needs, &(Drawing){0}, &caption);
        lines = GREATER(lines, LESSER(l->beats.at[i].lines.count, (Id)MOST_LINES));
        if (l->in_draft && l->beats.at[i].draft_transition != NONE)
            PUSH(arena, taken, l->beats.at[i].draft_transition);
    }
    if (l->beats.at[0].figure) {
        film->needs.body = figure_drawn(arena, l->beats.at[0].figure).bounds.size;
        return film;
    }
    Point size = film->needs.body = page_room(film->needs, look).wide;
    double bottom = size.y - lines * LINE_ROOM, middle = size.x * share_of_before(l);
    film->strip = box_between((Point){0, bottom + 4}, size);
    film->before = (Side){.box = box_between((Point){0, 0}, (Point){middle - GAP / 2.0, bottom}),
                          .heading = heading_of(arena, "before", l->stage->parent)};
    film->after =
        (Side){.box = box_between((Point){middle + GAP / 2.0, 0}, (Point){size.x, bottom}),
               .heading = l->in_draft ? "after: the obligations" : heading_of(arena, "after", l->stage)};
    lay_out_side(arena, &film->before, l->stage->parent, &l->before, plain_extras, (Ids){0}, look);
    lay_out_side(arena, &film->after, l->in_draft ? l->stage->draft : l->stage,
                 l->in_draft ? NULL : &l->after, extras_of(arena, l, &film->after), taken, look);
    return film;
}

static void draw_side(Drawing *d, const Side *side, BeatPlace place, Ids lit, const char *prefix, Look look) {
    Arena *arena = d->arena;
    double width = board_box(side).size.x,
           font =
               fmax(SMALLEST_HEADING_FONT, fmin(HEADING_FONT, floor(width / label_size(side->heading, 1).x)));
    draw_shape(d, SHAPE_ROUNDED, STYLE_PANEL, side->box);
    draw_text(d, STYLE_QUIET_TEXT, label_wrapped(arena, side->heading, font, width, 1), font,
              (Point){side->box.centre.x, HEADING / 2.0 + 2}, CENTRED);
    if (side->panel || side->blocks) {
        Drawing run = side->panel ? run_panel_at(arena, side->panel, place.visit)
                                  : block_panel_at(arena, side->blocks, place.visit);
        draw_fitted(d, &run, board_box(side), prefix);
        return;
    }
    const Scene *scene = side->board;
    if (side->taken.count && board_needs_pieces(scene, board_box(side).size))
        scene = board_piece(arena, scene, side->taken, place.visit - (place.visit > 0), board_box(side).size,
                            look);
    Drawing board = lit.count ? board_drawn_with(arena, scene, lit, (Ids){0})
                              : board_drawn(arena, scene, place.state, place.transition);
    draw_fitted(d, &board, board_box(side), prefix);
}

static Drawing sides_drawn(Arena *arena, const LockstepFilm *film, const Beat *beat, Look look) {
    Drawing body = {.arena = arena};
    BeatPlace in_draft = {.state = beat->draft_state, .transition = beat->draft_transition};
    for (const Beat *earlier = film->lockstep->beats.at; earlier <= beat; earlier++)
        in_draft.visit += earlier->draft_transition != NONE;
    draw_side(&body, &film->before, beat->before, beat->lit, "old", look);
    draw_side(&body, &film->after, film->lockstep->in_draft ? in_draft : beat->after, (Ids){0}, "new", look);
    for (Id i = 0; i < LESSER(beat->lines.count, (Id)MOST_LINES); i++)
        draw_text(&body, STYLE_NEW_TEXT,
                  label_wrapped(arena, prose_notation(arena, beat->lines.at[i]), LINE_FONT,
                                film->strip.size.x - 2 * PADDING, 1),
                  LINE_FONT, point_plus(box_corner(film->strip, -1, -1), PADDING, (i + 0.5) * LINE_ROOM),
                  FROM_LEFT);
    body.bounds = box_between((Point){0, 0}, film->needs.body);
    return body;
}

Drawing lockstep_frame(Arena *arena, const LockstepFilm *film, const Beat *beat, Look look) {
    Drawing body = beat->figure ? figure_drawn(arena, beat->figure) : sides_drawn(arena, film, beat, look);
    Caption caption = caption_of(arena, film, beat);
    return page_of(arena, &body, &caption, film->needs, look);
}
