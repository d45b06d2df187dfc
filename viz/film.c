#include "viz/film.h"

#include "core/ask/run_tree.h"
#include "core/syntax/print.h"
#include "viz/captions.h"
#include "viz/layout.h"
#include "viz/notation.h"
#include "viz/tree.h"

enum { MOST_TREE_VERTICES = 40 };

struct Film {
    const Stage *stage;
    Look look;
    Scene scene;
    bool *builds; /* By step: whether it adds to the automaton. */
    bool extends; /* Whether the stage keeps some states and adds something. */
    Needs needs;
};

static Scene laid_out(Arena *arena, const Stage *stage, Focus focus, Id first, Id last) {
    Excerpt excerpt = excerpt_of(arena, stage, focus, first, last);
    Scene scene = scene_of(arena, stage, &excerpt);
    lay_out(&scene);
    return scene;
}

static bool shows_formula(const Stage *stage, Id step) {
    const Step *now = &stage->steps.at[step - 1];
    return now->formula && (stage->kind == STAGE_NORMAL || !now->states);
}

/* A step that adds nothing shows what the stage has added so far. */
static Drawing body_at(Arena *arena, const Film *film, Id step) {
    const Stage *stage = film->stage;
    if (!shows_formula(stage, step))
        return scene_drawn(arena, &film->scene, (Instant){step, film->builds[step] ? step : film->extends});
    const Formula *before = step > 1        ? stage->steps.at[step - 2].formula
                            : stage->parent ? stage->parent->question.formula
                                            : NULL;
    return formula_tree(arena, stage->steps.at[step - 1].formula, before, stage->kind != STAGE_NORMAL);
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
    bool whole = focus.kind <= FOCUS_ALL && stage->states.count <= MOST_STATES_ON_A_SLIDE;
    if (!shows_formula(stage, last)) {
        film->scene = laid_out(arena, stage, focus, whole && first < stage->steps.count ? 1 : first,
                               whole ? stage->steps.count : last);
        film->needs.body = film->scene.bounds.size;
    }
    for (Id step = first; step <= last; step++) {
        Arena *scratch = arena_open(arena);
        Drawing body = shows_formula(stage, step) ? body_at(scratch, film, step) : (Drawing){0};
        Caption caption = step_caption(scratch, stage, step);
        needs_include(&film->needs, &body, &caption);
        spend(arena->budget, 100);
        arena_close(scratch);
    }
    return film;
}

Drawing film_frame(Arena *arena, const Film *film, Id step) {
    Drawing body = body_at(arena, film, step);
    Caption caption = step_caption(arena, film->stage, step);
    return page_of(arena, &body, &caption, film->needs, film->look);
}

Drawing step_picture(Arena *arena, const Stage *stage, Id step, Focus focus, Look look) {
    return film_frame(arena, film_of(arena, stage, focus, look, step, step), step);
}

static Drawing plain_picture(Arena *arena, const Automaton *a, Focus focus, const Caption *caption,
                             Look look) {
    Scene scene = laid_out(arena, stage_input(arena, &(Question){.ask = ASK_NOTHING, .automaton = a}, true),
                           focus, 0, 0);
    Drawing body = scene_drawn(arena, &scene, (Instant){0, 0});
    return single_page(arena, &body, caption, look);
}

Drawing automaton_picture(Arena *arena, const Automaton *a, Focus focus, Look look) {
    Caption caption = automaton_caption(arena, a);
    return plain_picture(arena, a, focus, &caption, look);
}

Drawing run_tree_picture(Arena *arena, const Stage *a2a, const Run *witness, Look look) {
    Word word = parameter_word(arena, witness->params);
    Caption caption = {.title = title_of(arena, "Lemma 3.3", "the accepting run tree")};
    add_note(arena, &caption,
             format(arena, "A vertex is a state and a position in the word %s",
                    notation(arena, word_text(arena, a2a->all, &word))),
             2);
    return plain_picture(arena, run_tree(arena, a2a, witness, MOST_TREE_VERTICES), (Focus){.kind = FOCUS_ALL},
                         &caption, look);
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
