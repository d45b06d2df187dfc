#include "viz/plot/plot.h"

#include <math.h>

#include "core/runs/trace.h"
#include "core/syntax/print.h"
#include "viz/drawing/notation.h"
#include "viz/plot/chart.h"

enum { MOST_LETTERS = 12, LONGEST_FORMULA = 70, WORK_FOR_REGISTERS = 5000000 };

const char *witness_title(Arena *arena, const Question *question, const Answer *answer) {
    const Automaton *a = question->automaton;
    const char *name = label_of(arena, a->name, 40);
    const char *formula =
        question->formula
            ? formula_label(arena, formula_aliased(arena, NULL, question->formula), LONGEST_FORMULA)
            : "";
    Id last = answer_last_state(answer);
    const char *targets =
        last != NONE && question->ask == ASK_REACH
            ? name_label(arena, a->states.at[last].name)
            : label_of(arena, chosen_names_text(arena, &a->state_names, question->targets, 3), 80);
    if (question->property)
        return title_of(arena, "A run that decides",
                        notation(arena, shortened(arena, question->property, 160)));
    switch (question->ask) {
    case ASK_REACH:
        return title_of(arena, "Witness", format(arena, "a run of %s that reaches %s", name, targets));
    case ASK_BUCHI:
        return title_of(arena, "Witness",
                        format(arena, "a run of %s that visits %s%s infinitely often", name,
                               question->targets.count > 1 ? "one of " : "", targets));
    case ASK_EXISTS:
        return title_of(arena, "Witness", format(arena, "a run of %s that satisfies  %s", name, formula));
    case ASK_FORALL:
        return title_of(arena, "Counterexample", format(arena, "a run of %s that breaks  %s", name, formula));
    case ASK_NOTHING: return title_of(arena, "By hand", format(arena, "a run of %s", name));
    default: return title_of(arena, "Witness", format(arena, "a word that %s accepts", name));
    }
}

/* Adds cells from `*x` on, with the middle of a long row left out. */
static void draw_letters(Drawing *d, const Automaton *a, Ids letters, Id position, StyleId style, double *x) {
    EACH(i, letters) {
        bool gap = letters.count > MOST_LETTERS && i == MOST_LETTERS / 2;
        if (gap) i = letters.count - MOST_LETTERS / 2;
        const char *label =
            gap ? "…" : notation(d->arena, name_text(d->arena, name_of(&a->letters, letters.at[i])));
        Box cell = box_between((Point){*x, 0}, (Point){*x + fmax(56, label_size(label, 28).x + 20), 56});
        draw_item(d, (DrawingItem){.shape = SHAPE_SQUARE,
                                   .style = gap ? STYLE_TEXT : style,
                                   .label = label,
                                   .font = 28,
                                   .box = cell});
        if (!gap)
            draw_text(d, STYLE_QUIET_TEXT, number_label(d->arena, position + i), 20,
                      point_plus(cell.centre, 0, 50), CENTRED);
        *x += cell.size.x + 6;
    }
}

static Drawing word_plot(Arena *arena, const Automaton *a, const Word *word) {
    Drawing d = {.arena = arena}, cells = {.arena = arena};
    double x = 0;
    draw_letters(&cells, a, word->prefix, 0, STYLE_OLD_STATE, &x);
    double start = x += 10;
    x += 14;
    draw_letters(&cells, a, word->loop, word->prefix.count, STYLE_NEW_STATE, &x);
    Box band =
        draw_shape(&d, SHAPE_SQUARE, STYLE_NEW_PANEL, box_between((Point){start, -54}, (Point){x + 8, 100}))
            ->box;
    draw_text(&d, STYLE_NEW_TEXT, BOLD("loop"), 26, (Point){band.centre.x, -28}, CENTRED);
    draw_text(&d, STYLE_QUIET_TEXT, "and again, for ever", TICK_FONT, (Point){x + 24, 28}, FROM_LEFT);
    draw_drawing(&d, &cells, cells.bounds.centre);
    return d;
}

typedef struct {
    Arena *arena;
    const Question *question;
    const Run *run;
    PlotLevels *levels;
} Freezing;

/* The values on which the formula's truth rests. */
static void add_frozen(void *context) {
    const Freezing *f = context;
    const RunTrace *trace = trace_of(f->arena, f->question->automaton, f->run, f->question->formula);
    EACH(i, trace->freezes) {
        TraceFreeze freeze = trace->freezes.at[i];
        Id since = (Id)LESSER(freeze.position, f->run->visits.count - 1);
        if (freeze.claim != NONE)
            PUSH(f->arena, *f->levels,
                 (PlotLevel){freeze.name, number_of(f->arena, freeze.value), true, since});
    }
}

static PlotLevels levels_of(Arena *arena, const Question *question, const Answer *answer, PlotLevels given) {
    const Table *params = &question->automaton->params;
    PlotLevels all = {0};
    EACH(x, *params) {
        bool replaced = false;
        EACH(i, given)
            replaced |= same(given.at[i].name, name_of(params, x));
        if (!replaced)
            PUSH(arena, all, (PlotLevel){name_of(params, x), answer_value(arena, answer, x), false, 0});
    }
    EACH(i, given)
        PUSH(arena, all, given.at[i]);
    if (given.count) return all;
    for (Id i = 0; answer->long_run && i < answer->long_run->frozen.count; i++)
        PUSH(arena, all, (PlotLevel){"register", answer->long_run->frozen.at[i], true, 0});
    if (answer->run && answer->run->loop && question->formula && question->formula->freezes)
        attempt_within(arena->budget, WORK_FOR_REGISTERS, add_frozen,
                       &(Freezing){arena, question, answer->run, &all});
    return all;
}

const GrowingPlot *plot_of_run(Arena *arena, const Question *question, const Answer *answer, Point size,
                               PlotExtras extras) {
    if (question->automaton->kind == KIND_MINSKY)
        return minsky_plot(arena, question->automaton, answer->run, size);
    if (answer->timed_run) return clocks_plot(arena, question->automaton, answer->timed_run, size);
    if (!extras.ties.count) extras.levels = levels_of(arena, question, answer, extras.levels);
    return counter_plot(arena, question->automaton, answer, size, extras);
}

Drawing witness_drawn(Arena *arena, const Question *question, const Answer *answer) {
    if (answer->word) return word_plot(arena, question->automaton, answer->word);
    return plot_of_run(arena, question, answer, (Point){PLOT_WIDTH, PLOT_HEIGHT}, (PlotExtras){0})->whole;
}

Drawing witness_plot(Arena *arena, const Question *question, const Answer *answer, Look look) {
    Drawing body = witness_drawn(arena, question, answer);
    return single_page(arena, &body, &(Caption){.title = witness_title(arena, question, answer)}, look);
}
