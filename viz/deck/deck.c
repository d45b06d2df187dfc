#include "viz/deck/deck.h"

#include <math.h>

#include "viz/drawing/notation.h"
#include "viz/pictures/frames.h"
#include "viz/scene/captions.h"

enum {
    MOST_STEPS_IN_FULL = 24,
    SAMPLE = 12,
    MOST_STATES_OVERLAID = 40,
    FEW_STATES = 8,
    MOST_LINES = 6,
    BODY_WIDTH = 900,
    BODY_HEIGHT = 410,
    COLUMN = 270,
    WIDEST_COLUMN = 460,
    TALLEST_STRIP = 140,
    LARGEST_FONT = 21,
    FAIR_FONT = 17,
    SMALLEST_FONT = 11,
    GAP = 20,
};

#define LARGEST_SCALE 1.15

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

static double text_height(Arena *arena, const Slide *s, double font, double width) {
    double height = 0;
    for (Id i = 0; i < s->lines.count + 2; i++) {
        const char *text = i < s->lines.count ? s->lines.at[i] : i == s->lines.count ? s->text : s->aside;
        if (text)
            height +=
                1.12 * label_size(label_wrapped(arena, text, font, 0.95 * width, NONE), font).y + font / 2;
    }
    return height;
}

/* The height that the text takes below a picture. */
static double strip_for(Arena *arena, const Slide *s) {
    return fmin(TALLEST_STRIP, ceil(text_height(arena, s, LARGEST_FONT, BODY_WIDTH)));
}

static Look look_with(const Author *a, double strip) {
    return (Look){.palette = a->look.palette,
                  .graphviz = a->look.graphviz,
                  .room = {{BODY_WIDTH, BODY_HEIGHT - strip}, {BODY_WIDTH - COLUMN - GAP, BODY_HEIGHT}}};
}

static void share_out(Slide *s, Point room) {
    Point size = s->picture.bounds.size;
    s->shown = point_between((Point){0, 0}, size, fmin(LARGEST_SCALE, size_fit(room, size)));
    double column = fmin(WIDEST_COLUMN, BODY_WIDTH - GAP - s->shown.x);
    s->room = s->wide ? room : (Point){BODY_WIDTH - GAP - column, BODY_HEIGHT};
    s->text_room = s->wide ? (Point){BODY_WIDTH, BODY_HEIGHT - room.y} : (Point){column, BODY_HEIGHT};
}

static bool text_fits(Arena *arena, const Slide *s, int font) {
    return text_height(arena, s, font, s->text_room.x) <= s->text_room.y;
}

/* The picture gives way to a long text, for as long as that would be too small to read. */
static void add_slide(Author *a, Slide s, Room room) {
    Point size = s.picture.bounds.size;
    if (!s.picture.items.count) room = (Room){.wide = {BODY_WIDTH, BODY_HEIGHT / 6.0}};
    s.wide = fmin(LARGEST_SCALE, size_fit(room.wide, size)) > size_fit(room.tall, size);
    share_out(&s, s.wide ? room.wide : room.tall);
    for (int i = 0; i < 4 && !text_fits(a->arena, &s, FAIR_FONT); i++)
        share_out(&s, point_plus(s.room, s.wide ? 0 : -40, s.wide ? -25 : 0));
    int font = LARGEST_FONT;
    while (font > SMALLEST_FONT && !text_fits(a->arena, &s, font))
        font--;
    s.font = font;
    s.overlay = s.overlay && point_distance(s.room, LAST(a->chapter.slides).room) < 1;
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
    double strip = 0;
    EACH(i, steps) {
        slides[i] = step_slide(arena, stage, steps.at[i]);
        strip = fmax(strip, strip_for(arena, &slides[i]));
    }
    const Film *film = overlaid(arena, stage, steps, look_with(a, strip));
    EACH(i, steps) {
        Id step = steps.at[i];
        Look look = look_with(a, film ? strip : strip_for(arena, &slides[i]));
        Focus focus = {.kind = step < stage->steps.count ? FOCUS_STEP : FOCUS_BEST};
        slides[i].overlay = film && i;
        slides[i].picture =
            film ? film_frame(arena, film, step) : step_picture(arena, stage, step, focus, look);
        add_slide(a, slides[i], look.room);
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
    a->chapter.extent = steps.count == count
                            ? counted(a->arena, count, "step")
                            : format(a->arena, "%s, of which these slides show a sample of %u",
                                     counted(a->arena, count, "step"), steps.count);
}

static void add_run_tree(void *context) {
    Author *a = context;
    const Run *run = walk_answer(a->arena, a->walk, a->walk->last_counter).run;
    if (!run) return;
    Slide s = {.title = title_of(a->arena, "Lemma 3.3", "the accepting run tree"),
               .place = "",
               .text = "The witness as the a2a sees it. A vertex is a state and a position in the word. One "
                       "branch follows the run, and the others check its tests."};
    Look look = look_with(a, strip_for(a->arena, &s));
    s.picture = run_tree_picture(a->arena, a->walk->stages[a->index], run, look);
    add_slide(a, s, look.room);
}

static void add_answer(Author *a, const Stage *stage) {
    Answer answer = walk_answer(a->arena, a->walk, 0);
    Slide s = step_slide(a->arena, stage, stage->steps.count);
    Look look = look_with(a, strip_for(a->arena, &s));
    s.title = answer_title(a->arena, &answer);
    s.picture = answer_picture(a->arena, &stage->question, &answer, look);
    add_slide(a, s, look.room);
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

Deck deck_of(Arena *arena, Walk *walk, Look look) {
    const Stage *input = walk->stages[0];
    Deck deck = {.title = prose_notation(arena, shortened(arena, input->steps.at[0].text, 160)),
                 .question =
                     input->question.ask == ASK_NOTHING ? "" : question_label(arena, &input->question),
                 .palette = look.palette};
    EACH(i, *walk) {
        Author a = {arena, walk, look, i, {.info = stage_info(walk->plan[i])}};
        if (!attempt_within(arena->budget, ALL_THE_WORK, write_chapter, &a))
            a.chapter.extent =
                format(arena, "Left out: %s", label_of(arena, arena->budget->error.message, 300));
        PUSH(arena, deck.chapters, a.chapter);
    }
    return deck;
}
