#include "viz/deck.h"

#include <math.h>

#include "viz/captions.h"
#include "viz/film.h"
#include "viz/notation.h"
#include "viz/plot.h"

enum {
    MOST_STEPS_IN_FULL = 24,
    SAMPLE = 12,
    MOST_STATES_OVERLAID = 40,
    FEW_STATES = 8,
    MOST_LINES = 6,
    BODY_WIDTH = 900,
    BODY_HEIGHT = 410,
    COLUMN = 270,
    STRIP = 130,
    GAP = 20,
};

#define LARGEST_SCALE 1.15
#define SMALLEST_SCALE 0.48
#define ALL_THE_WORK (UINT64_MAX / 2) /* An attempt with this allowance fails only at a size limit. */

typedef struct {
    Arena *arena;
    Walk *walk;
    Look look;
    Id index;
    Chapter chapter;
} Author;

/* The last step, the first use of each rule, and then steps spread evenly. */
static Ids sample_of(Arena *arena, const Stage *stage) {
    Id count = stage->steps.count;
    Ids steps = {0};
    Table rules = {0};
    PUSH(arena, steps, count);
    EACH(i, stage->steps) {
        Id known = rules.count;
        if (count <= MOST_STEPS_IN_FULL ||
            (steps.count < SAMPLE && name_add(arena, &rules, stage->steps.at[i].rule) == known))
            ids_add(arena, &steps, i + 1);
    }
    for (Id more = SAMPLE - LESSER(steps.count, (Id)SAMPLE), i = 1; count > SAMPLE && i <= more; i++)
        ids_add(arena, &steps, (Id)((uint64_t)count * i / (more + 1)));
    ids_sort(&steps);
    return steps;
}

static double text_height(Arena *arena, const Slide *s, double font) {
    double height = 0;
    for (Id i = 0; i < s->lines.count + 2; i++) {
        const char *text = i < s->lines.count ? s->lines.at[i] : i == s->lines.count ? s->text : s->aside;
        if (text)
            height +=
                1.12 * label_size(label_wrapped(arena, text, font, 0.95 * s->text_width, NONE), font).y +
                font / 2;
    }
    return height;
}

static void place_picture(Slide *s) {
    Point size = s->picture.bounds.size, above = {BODY_WIDTH, BODY_HEIGHT - STRIP},
          beside = {BODY_WIDTH - COLUMN - GAP, BODY_HEIGHT};
    double wide = fmin(LARGEST_SCALE, fmin(above.x / size.x, above.y / size.y));
    double narrow = fmin(LARGEST_SCALE, fmin(beside.x / size.x, beside.y / size.y));
    s->wide = wide > 1.15 * narrow;
    s->room = s->wide ? above : beside;
    s->text_width = s->wide ? BODY_WIDTH : COLUMN;
    s->shown = point_between((Point){0, 0}, size, s->wide ? wide : narrow);
}

static bool is_legible(Drawing picture) {
    Slide s = {.picture = picture};
    place_picture(&s);
    return s.shown.x >= SMALLEST_SCALE * picture.bounds.size.x;
}

static void add_slide(Author *a, Slide s) {
    place_picture(&s);
    for (int font = 21;
         font >= 11 && (font == 21 || text_height(a->arena, &s, s.font) > (s.wide ? STRIP : BODY_HEIGHT));
         font--)
        s.font = font;
    PUSH(a->arena, a->chapter.slides, s);
}

static Slide step_slide(Arena *arena, const Stage *stage, Id number) {
    const Step *step = &stage->steps.at[number - 1];
    Slide s = {.title = step_title(arena, stage, number),
               .place =
                   stage->steps.count > 1 ? format(arena, "step %u of %u", number, stage->steps.count) : "",
               .text = prose_notation(arena, step->text),
               .aside = step->aside ? prose_notation(arena, step->aside) : NULL};
    for (Id i = 0; i < LESSER(step->lines.count, (Id)MOST_LINES); i++)
        PUSH(arena, s.lines, line_label(arena, stage, shortened(arena, step->lines.at[i], 300)));
    if (step->lines.count > MOST_LINES)
        PUSH(arena, s.lines, format(arena, "and %u more", step->lines.count - MOST_LINES));
    const char *counting = counting_label(arena, stage, number);
    if (counting) PUSH(arena, s.lines, counting);
    if (number == stage->steps.count && stage->question.ask != ASK_NOTHING)
        PUSH(arena, s.lines, question_label(arena, &stage->question));
    return s;
}

/* A small stage is one picture that grows. Of a large one, each slide shows what lies near its step. */
static void add_steps(Author *a, const Stage *stage) {
    Arena *arena = a->arena;
    Id count = stage->steps.count;
    Ids steps = sample_of(arena, stage);
    const Film *film = stage->states.count <= MOST_STATES_OVERLAID
                           ? film_of(arena, stage, (Focus){.kind = FOCUS_BEST}, a->look, 1, count)
                           : NULL;
    if (film && stage->states.count > FEW_STATES && stage->kind != STAGE_NORMAL &&
        !is_legible(film_frame(arena, film, count)))
        film = NULL;
    EACH(i, steps) {
        Id step = steps.at[i];
        Slide s = step_slide(arena, stage, step);
        s.overlay = film && i;
        s.picture = film ? film_frame(arena, film, step)
                         : step_picture(arena, stage, step,
                                        (Focus){.kind = step < count ? FOCUS_STEP : FOCUS_BEST}, a->look);
        add_slide(a, s);
    }
    a->chapter.extent = steps.count == count ? counted(arena, count, "step")
                                             : format(arena, "%s, of which these slides show a sample of %u",
                                                      counted(arena, count, "step"), steps.count);
}

static void add_run_tree(void *context) {
    Author *a = context;
    const Run *run = walk_answer(a->arena, a->walk, a->walk->last_counter).run;
    if (!run) return;
    add_slide(a, (Slide){.title = title_of(a->arena, "Lemma 3.3", "the accepting run tree"),
                         .place = "",
                         .text = "The witness as the a2a sees it. A vertex is a state and a position in the "
                                 "word. One branch follows "
                                 "the run, and the others check its tests.",
                         .picture = run_tree_picture(a->arena, a->walk->stages[a->index], run, a->look)});
}

static void add_answer(Author *a, const Stage *stage) {
    Answer answer = walk_answer(a->arena, a->walk, 0);
    Slide s = step_slide(a->arena, stage, stage->steps.count);
    s.title = title_of(a->arena, "The answer", verdict_word(answer.verdict));
    s.picture = answer_has_witness(&answer)
                    ? witness_plot(a->arena, &stage->question, &answer, a->look)
                    : step_picture(a->arena, stage, stage->steps.count, (Focus){.kind = FOCUS_BEST}, a->look);
    add_slide(a, s);
    a->chapter.extent = "";
}

static void write_chapter(void *context) {
    Author *a = context;
    const Stage *stage = walk_stage(a->arena, a->walk, a->index);
    if (stage->kind == STAGE_ANSWER)
        add_answer(a, stage);
    else
        add_steps(a, stage);
    if (stage->kind == STAGE_A2A) attempt_within(a->arena->budget, ALL_THE_WORK, add_run_tree, a);
}

Deck deck_of(Arena *arena, Walk *walk, const Palette *palette) {
    const Stage *input = walk->stages[0];
    Deck deck = {.title = prose_notation(arena, shortened(arena, input->steps.at[0].text, 160)),
                 .question =
                     input->question.ask == ASK_NOTHING ? "" : question_label(arena, &input->question),
                 .palette = palette};
    EACH(i, *walk) {
        Author a = {arena, walk, {palette, false}, i, {.info = stage_info(walk->plan[i])}};
        if (!attempt_within(arena->budget, ALL_THE_WORK, write_chapter, &a))
            a.chapter.extent =
                format(arena, "Left out: %s", label_of(arena, arena->budget->error.message, 300));
        PUSH(arena, deck.chapters, a.chapter);
    }
    return deck;
}
