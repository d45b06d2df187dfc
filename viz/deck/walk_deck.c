#include "viz/deck/walk_deck.h"

#include <math.h>
#include <string.h>

#include "core/runs/lively.h"
#include "core/walk/follow.h"
#include "core/walk/pace.h"
#include "viz/drawing/notation.h"
#include "viz/pictures/frames.h"
#include "viz/scene/captions.h"

enum { MOST_STEPS_IN_FULL = 24, SAMPLE = 12, MOST_LINES = 6 };

typedef struct {
    Arena *arena;
    Walk *walk;
    bool all;
    Look look;
    Id index;
    Chapter chapter;
} Author;

static Ids steps_shown(const Author *a, const Stage *stage) {
    Id count = stage->steps.count, more = count <= MOST_STEPS_IN_FULL ? count : SAMPLE;
    Ids steps = pace_stops(a->arena, stage, PACE_TOUR);
    for (Id i = 1; a->all && i <= more; i++)
        PUSH(a->arena, steps, (Id)((uint64_t)count * i / more));
    ids_sort(&steps);
    return steps;
}

static void add_slide(Author *a, Slide s) {
    PUSH(a->arena, a->chapter.slides, s);
}

static const char *prose_or_none(Arena *arena, const char *text) {
    return text ? prose_notation(arena, text) : NULL;
}

/* A stage of one step has no opening slide, so this one states its lemma. */
Slide step_slide(Arena *arena, const Stage *stage, Id number) {
    const Step *step = &stage->steps.at[number - 1];
    const char *name = stage->reduction->name;
    Id count = stage->steps.count;
    Slide s = {.title = step_title(arena, stage, number),
               .place = count > 1 ? format(arena, "%s %u/%u", name, number, count) : name,
               .lead = prose_or_none(arena, count > 1 ? NULL : stage->reduction->claim),
               .text = prose_notation(arena, step->text),
               .aside = prose_or_none(arena, step->aside)};
    for (Id i = 0; i < LESSER(step->lines.count, (Id)MOST_LINES); i++)
        PUSH(arena, s.lines, line_label(arena, stage, shortened(arena, step->lines.at[i], 700)));
    if (step->lines.count > MOST_LINES)
        PUSH(arena, s.lines, format(arena, "and %u more", step->lines.count - MOST_LINES));
    const char *counting = counting_label(arena, stage, number);
    if (counting) PUSH(arena, s.lines, counting);
    if (number == count && stage->question.ask != ASK_NOTHING)
        PUSH(arena, s.lines, stage_question_label(arena, stage));
    return s;
}

/* One picture for all these steps: of the whole stage if it is small, or else of what they add, if they
 * follow one another; a ladder needs the room for itself. NULL if that could not be read. */
static const Film *overlaid(Arena *arena, const Stage *stage, Ids steps, Look look) {
    bool in_a_row = LAST(steps) - steps.at[0] + 1 == steps.count,
         small = stage->states.count <= MOST_STATES_OVERLAID &&
                 !(in_a_row && stage->groups.count && stage->groups.at[0].kind == GROUP_LADDER);
    if (steps.count == 1 || stage->all->kind == KIND_A2A ||
        (stage->reduction->figure && stage->reduction->role == ROLE_VIEW) || (!small && !in_a_row))
        return NULL;
    const Film *film = film_of(arena, stage, (Focus){.kind = small ? FOCUS_BEST : FOCUS_STEP}, look,
                               steps.at[0], LAST(steps));
    return film_is_legible(film) ? film : NULL;
}

/* Pictures of one size are shown at one scale. */
static void make_alike(Arena *arena, Slide slides[], Id count) {
    Point size = {0, 0};
    for (Id i = 0; i < count; i++)
        size = (Point){fmax(size.x, slides[i].picture.bounds.size.x),
                       fmax(size.y, slides[i].picture.bounds.size.y)};
    for (Id i = 0; i < count; i++) {
        Drawing larger = {.arena = arena, .bounds = box_between(CENTRED, size)};
        draw_drawing(&larger, &slides[i].picture, larger.bounds.centre);
        slides[i].picture = larger;
    }
}

static void add_series(Author *a, const Stage *stage, Ids steps) {
    Arena *arena = a->arena;
    Slide *slides = NEW(arena, Slide, steps.count);
    bool summary = steps.at[0] == stage->steps.count;
    Look look = a->look;
    look.folded |= !a->all && tour_folds(stage, steps.at[0]);
    EACH(i, steps)
        slides[i] = step_slide(arena, stage, steps.at[i]);
    const Film *film = overlaid(arena, stage, steps, slide_look(arena, look, slides, steps.count));
    EACH(i, steps) {
        Focus focus = {.kind = summary ? FOCUS_BEST : FOCUS_STEP};
        slides[i].overlay = i;
        slides[i].picture =
            film ? film_frame(arena, film, steps.at[i])
                 : step_picture(arena, stage, steps.at[i], focus, slide_look(arena, look, &slides[i], 1));
    }
    if (!film && stage->all->kind == KIND_DIAGRAM) make_alike(arena, slides, steps.count);
    EACH(i, steps)
        add_slide(a, slides[i]);
}

/* Steps whose rules have one heading, such as "Lemma 4.1, case 1", build up one slide. */
static bool share_a_slide(const Stage *stage, Id one, Id other) {
    const char *a = stage->steps.at[one - 1].rule, *b = stage->steps.at[other - 1].rule;
    size_t length = strcspn(a, ":");
    return other < stage->steps.count && shows_formula(stage, one) == shows_formula(stage, other) &&
           length == strcspn(b, ":") && !strncmp(a, b, length);
}

static void add_steps(Author *a, const Stage *stage) {
    Ids steps = steps_shown(a, stage);
    for (Id first = 0, end = 1; first < steps.count; first = end++) {
        while (end < steps.count && share_a_slide(stage, steps.at[first], steps.at[end]))
            end++;
        add_series(a, stage, (Ids){&steps.at[first], end - first, end - first});
    }
    const char *passed = pace_passed(a->arena, stage, steps, 0, stage->steps.count);
    if (stage->steps.count > 1)
        a->chapter.slides.at[0].aside =
            passed ? format(a->arena, "The slides show each kind of step, and leave out %s.", passed)
                   : counted(a->arena, steps.count, "step");
}

static void add_figure(Author *a, const Stage *stage, const Figure *figure) {
    Slide s = {.title = title_of(a->arena, stage->reduction->paper, figure->title),
               .text = prose_notation(a->arena, figure->text)};
    s.picture = figure_picture(a->arena, stage, figure, slide_look(a->arena, a->look, &s, 1));
    add_slide(a, s);
}

static void add_witness_figure(void *context) {
    Author *a = context;
    Answer witness = walk_answer(a->arena, a->walk, a->walk->last_counter);
    if (!witness.run && !witness.word) return;
    const Stage *stage = a->walk->stages[a->index];
    if (witness.run) witness = lively_answer(a->arena, &stage->parent->question, witness);
    add_figure(a, stage, stage->reduction->witness_figure(a->arena, stage, &witness));
}

/* The steps have cut the solver's run, which may have no gap at all. */
static void add_longer_certificate(void *context) {
    Author *a = context;
    const Run *solved = walk_answer(a->arena, a->walk, a->walk->last_counter).run;
    Lockstep l = solved ? walk_follow_witness(a->arena, a->walk, a->index) : (Lockstep){0};
    if (!l.beats.count || l.before.run->visits.count <= solved->visits.count) return;
    Figure figure = *LAST(l.beats).figure;
    figure.title = "a longer run";
    figure.text = LAST(l.beats).text;
    add_figure(a, l.stage, &figure);
}

static void add_answer(Author *a, const Stage *stage) {
    Answer answer = walk_answer(a->arena, a->walk, 0);
    Slide s = step_slide(a->arena, stage, stage->steps.count);
    Look look = slide_look(a->arena, a->look, &s, 1);
    s.title = answer_title(a->arena, &answer);
    s.picture = answer_picture(a->arena, &stage->question, &answer, look);
    add_slide(a, s);
}

static void write_chapter(void *context) {
    Author *a = context;
    const Stage *stage = walk_stage(a->arena, a->walk, a->index);
    if (stage->steps.count == 1) a->chapter.slides.count = 0;
    if (stage->reduction->role == ROLE_ANSWER)
        add_answer(a, stage);
    else
        add_steps(a, stage);
    if (stage->reduction->witness_figure)
        attempt_within(a->arena->budget, ALL_THE_WORK, add_witness_figure, a);
    if (stage->reduction->role == ROLE_EVIDENCE)
        attempt_within(a->arena->budget, ALL_THE_WORK, add_longer_certificate, a);
}

Chapter stage_chapter(Arena *arena, Walk *walk, Id index, bool all, Look look) {
    const Reduction *info = walk->plan[index];
    Author a = {arena, walk,  all,
                look,  index, {.name = info->name, .title = info->title, .source = info->paper}};
    Slide opening = {.title = format(arena, "%s: %s", info->name, info->title),
                     .place = info->paper,
                     .lead = prose_or_none(arena, info->claim),
                     .text = prose_notation(arena, info->purpose)};
    add_slide(&a, opening);
    if (!attempt_within(arena->budget, ALL_THE_WORK, write_chapter, &a)) {
        opening.aside = format(arena, "Left out: %s", label_of(arena, arena->budget->error.message, 300));
        a.chapter.slides.count = 0;
        add_slide(&a, opening);
    }
    return a.chapter;
}

Deck deck_of(Arena *arena, Walk *walk, bool all, Look look) {
    const Stage *input = walk->stages[0];
    Deck deck = {.title = prose_notation(arena, shortened(arena, input->steps.at[0].text, 160)),
                 .subtitle =
                     input->question.ask == ASK_NOTHING ? "" : question_label(arena, &input->question),
                 .palette = look.palette};
    EACH(i, *walk)
        PUSH(arena, deck.chapters, stage_chapter(arena, walk, i, all, look));
    return deck;
}
