#include "viz/deck/walk_deck.h"

#include "viz/drawing/notation.h"
#include "viz/pictures/frames.h"
#include "viz/scene/captions.h"

enum {
    MOST_STEPS_IN_FULL = 24,
    SAMPLE = 12,
    MOST_STATES_OVERLAID = 40,
    FEW_STATES = 8,
    MOST_LINES = 6,
};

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

static void add_slide(Author *a, Slide s) {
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

/* One picture for all these steps, or NULL if that could not be read. */
static const Film *overlaid(Arena *arena, const Stage *stage, Ids steps, Look look) {
    if (steps.count == 1 || stage->states.count > MOST_STATES_OVERLAID) return NULL;
    const Film *film = film_of(arena, stage, (Focus){.kind = FOCUS_BEST}, look, steps.at[0], LAST(steps));
    return stage->states.count <= FEW_STATES || film_is_legible(film) ? film : NULL;
}

/* A small stage is one picture that grows. Of a large one, each slide shows what lies near its step. */
static void add_series(Author *a, const Stage *stage, Ids steps) {
    Arena *arena = a->arena;
    Slide *slides = NEW(arena, Slide, steps.count);
    EACH(i, steps) {
        slides[i] = step_slide(arena, stage, steps.at[i]);
    }
    const Film *film = overlaid(arena, stage, steps, slide_look(arena, a->look, slides, steps.count));
    EACH(i, steps) {
        Id step = steps.at[i];
        Look look = slide_look(arena, a->look, &slides[i], 1);
        Focus focus = {.kind = step < stage->steps.count ? FOCUS_STEP : FOCUS_BEST};
        slides[i].overlay = film && i;
        slides[i].picture =
            film ? film_frame(arena, film, step) : step_picture(arena, stage, step, focus, look);
        add_slide(a, slides[i]);
    }
}

/* Trees are a series of their own, so that a tall one does not shrink the automaton that follows. */
static void add_steps(Author *a, const Stage *stage) {
    Id count = stage->steps.count;
    Ids steps = sample_of(a->arena, stage), trees = {0}, automata = {0};
    EACH(i, steps)
        ids_add(a->arena, shows_formula(stage, steps.at[i]) ? &trees : &automata, steps.at[i]);
    if (trees.count) add_series(a, stage, trees);
    if (automata.count) add_series(a, stage, automata);
    a->chapter.slides.at[0].aside = steps.count == count
                                        ? counted(a->arena, count, "step")
                                        : format(a->arena, "%s, of which these slides show a sample of %u",
                                                 counted(a->arena, count, "step"), steps.count);
}

static void add_witness_diagram(void *context) {
    Author *a = context;
    const Run *run = walk_answer(a->arena, a->walk, a->walk->last_counter).run;
    if (!run) return;
    const Stage *stage = a->walk->stages[a->index];
    WitnessDiagram d = stage->reduction->diagram(a->arena, stage, run, 0);
    Slide s = {.title = title_of(a->arena, stage->reduction->paper, d.title), .place = "", .text = d.text};
    Look look = slide_look(a->arena, a->look, &s, 1);
    s.picture = witness_diagram_picture(a->arena, stage, run, look);
    add_slide(a, s);
}

static void add_answer(Author *a, const Stage *stage) {
    Answer answer = walk_answer(a->arena, a->walk, 0);
    Slide s = step_slide(a->arena, stage, stage->steps.count);
    Look look = slide_look(a->arena, a->look, &s, 1);
    s.title = answer_title(a->arena, &answer);
    s.picture = answer_picture(a->arena, &stage->question, &answer, look);
    add_slide(a, s);
    a->chapter.slides.at[0].aside = "";
}

static void write_chapter(void *context) {
    Author *a = context;
    const Stage *stage = walk_stage(a->arena, a->walk, a->index);
    if (stage->reduction->role == ROLE_ANSWER)
        add_answer(a, stage);
    else
        add_steps(a, stage);
    if (stage->reduction->diagram) attempt_within(a->arena->budget, ALL_THE_WORK, add_witness_diagram, a);
}

Deck deck_of(Arena *arena, Walk *walk, Look look) {
    const Stage *input = walk->stages[0];
    Deck deck = {.title = prose_notation(arena, shortened(arena, input->steps.at[0].text, 160)),
                 .subtitle =
                     input->question.ask == ASK_NOTHING ? "" : question_label(arena, &input->question),
                 .palette = look.palette};
    EACH(i, *walk) {
        const Reduction *info = walk->plan[i];
        Author a = {arena, walk, look, i, {.name = info->name, .title = info->title, .source = info->paper}};
        add_slide(&a, (Slide){.title = format(arena, "%s: %s", info->name, info->title),
                              .place = info->paper,
                              .text = prose_notation(arena, info->purpose)});
        if (!attempt_within(arena->budget, ALL_THE_WORK, write_chapter, &a))
            a.chapter.slides.at[0].aside =
                format(arena, "Left out: %s", label_of(arena, arena->budget->error.message, 300));
        PUSH(arena, deck.chapters, a.chapter);
    }
    return deck;
}
