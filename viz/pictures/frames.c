#include "viz/pictures/frames.h"

#include "core/syntax/print.h"
#include "viz/drawing/notation.h"
#include "viz/layout/legible.h"
#include "viz/pictures/formula_tree.h"
#include "viz/plot/plot.h"
#include "viz/scene/captions.h"

enum { MOST_TREE_VERTICES = 40, USUAL_NOTES = 2 * NOTE_FONT };

struct Film {
    const Stage *stage;
    Look look;
    Scene scene;
    bool *builds; /* By step: whether it adds to the automaton. */
    bool extends; /* Whether the stage keeps some states and adds something. */
    Needs needs;
};

bool shows_formula(const Stage *stage, Id step) {
    const Step *now = &stage->steps.at[step - 1];
    return now->formula && (stage->reduction->formula_only || !now->states);
}

/* A step that adds nothing shows what the stage has added so far. */
static Drawing body_at(Arena *arena, const Film *film, Id step) {
    const Stage *stage = film->stage;
    if (!shows_formula(stage, step))
        return scene_drawn(arena, &film->scene,
                           (Instant){.step = step, .fresh = film->builds[step] ? step : film->extends});
    const Formula *before = step > 1        ? stage->steps.at[step - 2].formula
                            : stage->parent ? stage->parent->question.formula
                                            : NULL;
    return formula_tree(arena, stage->steps.at[step - 1].formula, before, !stage->reduction->formula_only);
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

const Film *film_of(Arena *arena, const Stage *stage, Focus focus, Look look, Id first, Id last) {
    Film *film = NEW(arena, Film, 1);
    *film = (Film){.stage = stage, .look = look};
    note_births(arena, film);
    for (Id step = first; step <= last; step++) {
        Arena *scratch = arena_open(arena);
        Drawing body = shows_formula(stage, step) ? body_at(scratch, film, step) : (Drawing){0};
        Caption caption = step_caption(scratch, stage, step);
        needs_include(&film->needs, &body, &caption);
        spend(arena->budget, 100);
        arena_close(scratch);
    }
    if (shows_formula(stage, last)) return film;
    /* The user's own automaton is never cut for the sake of its size on the slide. */
    bool narrows = first == last && stage->parent && (focus.kind == FOCUS_BEST || focus.kind == FOCUS_STEP);
    /* Not by the notes of this one step, or the layout would change with them from step to step. */
    look.room = page_room(first == last ? (Needs){.notes = USUAL_NOTES} : film->needs, look);
    film->scene = narrows ? legible_scene(arena, stage, focus, last, look)
                          : scene_in_full(arena, stage, focus, first, last, look);
    needs_include(&film->needs, &(Drawing){.bounds = film->scene.bounds}, &(Caption){0});
    return film;
}

Drawing film_frame(Arena *arena, const Film *film, Id step) {
    Drawing body = body_at(arena, film, step);
    Caption caption = step_caption(arena, film->stage, step);
    return page_of(arena, &body, &caption, film->needs, film->look);
}

bool film_is_legible(const Film *film) {
    return !film->scene.nodes.count || is_legible(&film->scene);
}

Drawing step_picture(Arena *arena, const Stage *stage, Id step, Focus focus, Look look) {
    return film_frame(arena, film_of(arena, stage, focus, look, step, step), step);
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

Drawing witness_diagram_picture(Arena *arena, const Stage *stage, const Run *witness, Look look) {
    WitnessDiagram d = stage->reduction->diagram(arena, stage, witness, MOST_TREE_VERTICES);
    Caption caption = {.title = title_of(arena, stage->reduction->paper, d.title)};
    add_note(arena, &caption, format(arena, "%s %s", d.legend, notation(arena, d.notation)), 2);
    return plain_picture(arena, d.diagram, (Ids){0}, (Focus){.kind = FOCUS_ALL}, &caption, look);
}

Drawing formula_picture(Arena *arena, const char *name, const Formula *f, Look look) {
    Drawing body = formula_tree(arena, f, NULL, false);
    const char *kind = !f->freezes                      ? "a formula of plain LTL"
                       : formula_blame(f, false).freeze ? "a formula that is not flat"
                                                        : "a flat formula";
    Caption caption = {.title = title_of(arena, label_of(arena, name, 60), kind)};
    add_note(arena, &caption, formula_label(arena, formula_aliased(arena, NULL, f), 300), 2);
    return single_page(arena, &body, &caption, look);
}
