#include "viz/pictures/frames.h"

#include <math.h>

#include "core/reduce/record/folding.h"
#include "core/syntax/print.h"
#include "viz/drawing/notation.h"
#include "viz/layout/legible.h"
#include "viz/pictures/formula_tree.h"
#include "viz/pictures/piece.h"
#include "viz/plot/plot.h"
#include "viz/scene/captions.h"
#include "viz/tape/figure.h"

enum { USUAL_NOTES = 2 * NOTE_FONT };

#define USUAL_SCALE 0.7

struct Film {
    const Stage *stage;
    Look look;
    Scene scene;
    bool *builds; /* By step: whether it adds to the automaton. */
    bool extends; /* Whether the stage keeps some states and adds something. */
    Point pieces; /* The room beside the scene. */
    bool single;  /* It has one step. */
    bool figures; /* Whether a step that has a figure shows that. */
    bool mixed;   /* Some do, and the scene has to fit into their room. */
    Needs needs;
};

bool shows_formula(const Stage *stage, Id step) {
    const Step *now = &stage->steps.at[step - 1];
    return now->after || now->part || (now->formula && (stage->reduction->formula_only || !now->states));
}

/* Where the formula is all that changes, it is shown whole. */
static Drawing tree_at(Arena *arena, const Stage *stage, Id step, Look look) {
    const Step *now = &stage->steps.at[step - 1];
    bool whole = stage->reduction->formula_only || !now->after;
    if (now->part) return formula_tree_lit(arena, now->whole, now->part, !stage->reduction->formula_only);
    const Formula *before = step > 1        ? now[-1].formula
                            : stage->parent ? stage->parent->question.formula
                                            : NULL;
    Drawing tree = formula_tree(arena, whole ? now->formula : now->after, whole ? before : now->before,
                                !stage->reduction->formula_only),
            piece = step_piece(arena, stage, step, look);
    return piece.items.count ? beside_piece(arena, &piece, piece.bounds.size, &tree) : tree;
}

static const Figure *figure_at(Arena *arena, const Film *film, Id step) {
    return film->figures ? film->stage->reduction->figure(arena, film->stage, step) : NULL;
}

/* A table or a bare picture of one step needs no room for the others. */
static Drawing figure_body(Arena *arena, const Film *film, const Figure *figure) {
    Drawing whole = figure_drawn(arena, figure), cropped = {.arena = arena};
    if (!film->single || (film->look.captions && !figure->sums_up)) return whole;
    EACH(i, whole.items)
        draw_item(&cropped, whole.items.at[i]);
    return cropped;
}

static Caption caption_at(Arena *arena, const Film *film, Id step, const Figure *figure) {
    if (!figure) return step_caption(arena, film->stage, step);
    Caption caption = {.title = step_title(arena, film->stage, step)};
    add_note(arena, &caption, prose_notation(arena, figure->text), 2);
    return caption;
}

/* A step that adds nothing shows what the stage has added so far. */
static Drawing body_at(Arena *arena, const Film *film, Id step) {
    const Stage *stage = film->stage;
    if (shows_formula(stage, step)) return tree_at(arena, stage, step, film->look);
    Instant instant = {.step = step,
                       .fresh = film->builds[step] ? step : film->extends,
                       .states = stage->steps.at[step - 1].marked};
    Drawing body = scene_drawn(arena, &film->scene, instant);
    if (film->pieces.x <= 0) return body;
    Drawing piece = step_piece(arena, stage, step, film->look);
    return beside_piece(arena, &piece, film->pieces, &body);
}

static void note_births(Arena *arena, Film *film) {
    const Stage *stage = film->stage;
    film->builds = NEW(arena, bool, stage->steps.count + 1);
    EACH(q, stage->states)
        film->builds[stage->states.at[q].born] = true;
    EACH(t, stage->transitions)
        film->builds[stage->transitions.at[t].born] = true;
    EACH(i, stage->steps)
        film->extends |= film->builds[0] && film->builds[i + 1];
}

/* One step has the room of all its stage's pieces, or the layout would change from step to step. */
static Point room_for_pieces(Arena *arena, const Stage *stage, Focus focus, Look look, Id first, Id last) {
    if (focus.kind != FOCUS_BEST && focus.kind != FOCUS_STEP) return (Point){0, 0};
    Point room = pieces_room(arena, stage, first, last, look);
    if (focus.kind == FOCUS_STEP || first < last || room.x <= 0) return room;
    Point all = pieces_room(arena, stage, 1, stage->steps.count, look);
    return all.x > 0 ? all : room;
}

const Film *film_of(Arena *arena, const Stage *stage, Focus focus, Look look, Id first, Id last) {
    Film *film = NEW(arena, Film, 1);
    if (look.folded && focus.kind <= FOCUS_STEP &&
        (first < last || step_depths(arena, stage)[last] != DEPTH_INSIDE))
        stage = stage_folded(arena, stage);
    *film = (Film){.stage = stage,
                   .look = look,
                   .single = first == last,
                   .figures = stage->reduction->figure && focus.kind <= FOCUS_STEP};
    note_births(arena, film);
    bool only_trees = true;
    for (Id step = first; step <= last; step++) {
        Arena *scratch = arena_open(arena);
        const Figure *figure = figure_at(scratch, film, step);
        Drawing body = figure                       ? figure_body(scratch, film, figure)
                       : shows_formula(stage, step) ? body_at(scratch, film, step)
                                                    : (Drawing){0};
        Caption caption = caption_at(scratch, film, step, figure);
        film->mixed |= figure != NULL;
        needs_include(&film->needs, &body, &caption);
        only_trees &= figure || shows_formula(stage, step);
        spend(arena->budget, 100);
        arena_close(scratch);
    }
    if (only_trees) return film;
    /* The user's own automaton is never cut for the sake of its size on the slide. */
    bool narrows = stage->parent && (focus.kind == FOCUS_STEP || (focus.kind == FOCUS_BEST && first == last));
    /* Not by the notes of this one step, or the layout would change with them from step to step. */
    look.room = page_room(first == last ? (Needs){.notes = USUAL_NOTES} : film->needs, look);
    film->pieces = room_for_pieces(arena, stage, focus, look, first, last);
    look.room.wide.x -= USUAL_SCALE * pieces_width(film->pieces);
    look.room.tall.x -= USUAL_SCALE * pieces_width(film->pieces);
    film->scene = (narrows ? legible_scene : scene_in_full)(arena, stage, focus, first, last, look);
    Drawing blank = {.arena = arena, .bounds = film->scene.bounds};
    if (film->pieces.x > 0) blank = beside_piece(arena, &(Drawing){0}, film->pieces, &blank);
    /* A tall tree gives way, or it would shrink the automaton in all the other frames. */
    Point room = page_room(film->needs, film->look).wide, *trees = &film->needs.body;
    *trees = point_between(CENTRED, *trees,
                           fmin(1, size_fit(room, *trees) / fmin(1, size_fit(room, blank.bounds.size))));
    if (!film->mixed) needs_include(&film->needs, &blank, &(Caption){0});
    return film;
}

Drawing film_frame(Arena *arena, const Film *film, Id step) {
    const Figure *figure = figure_at(arena, film, step);
    Drawing whole = figure ? figure_body(arena, film, figure) : body_at(arena, film, step),
            body = {.arena = arena};
    draw_fitted(&body, &whole, (Box){CENTRED, point_plus(film->needs.body, 0.01, 0.01)}, "");
    Caption caption = caption_at(arena, film, step, figure);
    return page_of(arena, &body, &caption, film->needs, film->look);
}

bool film_is_legible(const Film *film) {
    return film->mixed || !film->scene.nodes.count || is_legible(&film->scene);
}

Drawing step_picture(Arena *arena, const Stage *stage, Id step, Focus focus, Look look) {
    return film_frame(arena, film_of(arena, stage, focus, look, step, step), step);
}

bool tour_folds(const Stage *stage, Id step) {
    return step == stage->steps.count || (stage->states.count && !stage->states.at[0].born);
}

Drawing tour_picture(Arena *arena, const Stage *stage, Id step, Look look) {
    bool whole = step == stage->steps.count || stage->states.count <= MOST_STATES_OVERLAID;
    look.folded |= tour_folds(stage, step);
    return step_picture(arena, stage, step, (Focus){.kind = whole ? FOCUS_BEST : FOCUS_STEP}, look);
}

static Drawing plain_picture(Arena *arena, const Automaton *a, Ids targets, Focus focus,
                             const Caption *caption, Look look) {
    const Stage *stage =
        stage_input(arena, &(Question){.ask = ASK_NOTHING, .automaton = a, .targets = targets}, true);
    Needs needs = {{0, 0}, 0};
    needs_include(&needs, &(Drawing){0}, caption);
    Look within = look;
    within.room = page_room(needs, look);
    Scene scene = scene_in_full(arena, stage, focus, 0, 0, within);
    Drawing body = scene_drawn(arena, &scene, (Instant){0});
    return single_page(arena, &body, caption, look);
}

Drawing automaton_picture(Arena *arena, const Automaton *a, Focus focus, Look look) {
    Caption caption = automaton_caption(arena, a);
    return plain_picture(arena, a, (Ids){0}, focus, &caption, look);
}

Drawing answer_picture(Arena *arena, const Question *question, const Answer *answer, Look look) {
    Caption caption = {.title = answer_title(arena, answer)};
    add_note(arena, &caption, question_label(arena, question), 2);
    if (!answer_has_witness(answer))
        return plain_picture(arena, question->automaton, question->targets, (Focus){.kind = FOCUS_BEST},
                             &caption, look);
    Drawing body = witness_drawn(arena, question, answer);
    return single_page(arena, &body, &caption, look);
}

Drawing figure_picture(Arena *arena, const Stage *stage, const Figure *figure, Look look) {
    Caption caption = {.title = title_of(arena, stage->reduction->paper, figure->title)};
    add_note(arena, &caption, prose_notation(arena, figure->text), 2);
    Drawing body = figure_drawn(arena, figure);
    return single_page(arena, &body, &caption, look);
}

Drawing formula_picture(Arena *arena, const char *name, const Formula *f, bool judged, Look look) {
    Drawing body = formula_tree(arena, f, NULL, false);
    const char *kind = !judged                          ? "a formula"
                       : !f->freezes                    ? "a formula of plain LTL"
                       : formula_blame(f, false).freeze ? "a formula that is not flat"
                                                        : "a flat formula";
    Caption caption = {.title = title_of(arena, label_of(arena, name, 60), kind)};
    add_note(arena, &caption, formula_label(arena, formula_aliased(arena, NULL, f), 300), 2);
    return single_page(arena, &body, &caption, look);
}
