/* Theorem 3.8: guess the values and the points where a run is on one of them; check what lies between by
 * Lemma 3.7. */
#include <stdlib.h>

#include "core/check/squaring.h"
#include "core/reduce/record/reduction.h"
#include "core/reduce/words/outline.h"
#include "core/reduce/words/refutation.h"
#include "core/syntax/print.h"

/* A shorter piece is simply followed; so are others once the matrices have had this many cells in all. */
enum { SHORT_PIECE = 12, MOST_MATRIX_CELLS = 100000000, MOST_POINTS = 120, BEATS_AT_AN_END = 20 };

typedef struct {
    Stage *s;
    const Automaton *a;
    const RunOutline *run;
    double cells;
    CutRun *cut; /* For pictures. */
} Cutting;

/* The place of the last mark that is not above `value`. */
static Id mark_below(const Cutting *c, int64_t value) {
    Id i = 0;
    while (i + 1 < c->run->marks.count && c->run->marks.at[i + 1] <= value)
        i++;
    spend(c->s->arena->budget, i);
    return i;
}

static bool on_mark(const Cutting *c, Id i) {
    return c->run->marks.at[mark_below(c, c->run->visits.at[i].value)] == c->run->visits.at[i].value;
}

static void guess_marks(Cutting *c) {
    Arena *arena = c->s->arena;
    Strings texts = {0};
    EACH(i, c->run->marks)
        PUSH(arena, texts, format(arena, "%" PRId64, c->run->marks.at[i]));
    stage_step(c->s, "Theorem 3.8: the guess",
               "A certificate is what a checker has to be told; floe reads it off the witness. First come "
               "any parameters and a bound d on the counter, in binary. Together with 0 and the run's last "
               "value, these are the marks D. Between two neighbouring marks, no test changes its outcome.");
    ASIDE(c->s, "The paper takes the marks to be different, and lets the run end at 0. Here equal ones count "
                "once, and the last value is a mark.");
    if (c->run->params.count) stage_line(c->s, "%s", values_text(arena, &c->a->params, c->run->params));
    stage_line(c->s, "the bound d = %" PRId64, LAST(c->run->marks));
    stage_line(c->s, "the marks D = {%s}", joined(arena, texts, ", ", 20));
}

static const char *config_text(const Cutting *c, Id i) {
    return format(c->s->arena, "(%s, %" PRId64 ")", old_state(c->s, c->run->visits.at[i].state),
                  c->run->visits.at[i].value);
}

static const char *steps_text(const Cutting *c, Id from, Id to) {
    return counted(c->s->arena, (uint64_t)(c->run->steps.at[to] - c->run->steps.at[from]), "step");
}

static Id add_cut(Cutting *c, Id i) {
    Id q = stage_state(c->s, FROM_STATE(c->run->visits.at[i].state),
                       format(c->s->arena, "cut%u", c->s->states.count));
    c->s->all->states.at[q].note = c->s->all->states.at[q].shown = config_text(c, i);
    return q;
}

/* Checks the visits strictly between `from` and `to` without following them. NULL if that is not worth while.
 */
static const char *check_by_squaring(Cutting *c, Id from, Id to) {
    const Visit *visits = c->run->visits.at;
    if (c->run->steps.at[to] - c->run->steps.at[from] <= SHORT_PIECE) return NULL;
    Arena *scratch = arena_open(c->s->arena);
    Id low = mark_below(c, visits[from + 1].value);
    Gap gap = {
        .a = c->a, .params = c->run->params, .low = c->run->marks.at[low], .high = c->run->marks.at[low + 1]};
    for (Id i = from + 1; i <= to; i++)
        PUSH(scratch, gap.states, visits[i].state);
    ids_sort(&gap.states);
    const char *how = NULL;
    double cells =
        (double)gap.states.count * gap.states.count * (64 - __builtin_clzll((uint64_t)(gap.high - gap.low)));
    if (c->cells + cells <= MOST_MATRIX_CELLS && gap.high - gap.low > 2) {
        c->cells += cells;
        const Passages *passages = gap_passages(scratch, &gap);
        if (!passage_exists(passages, visits[from + 1].state, visits[from].value == gap.high,
                            visits[to].state, visits[to].value == gap.high))
            give_up(scratch->budget, STATUS_INTERNAL, "squaring does not confirm a piece of the run");
        how = format(c->s->arena,
                     "Its %s need not be followed. Sum up one level as a table of where a run can enter and "
                     "leave it; two such tables on top of each other give one for twice the height. With %s "
                     "of tables, all %s are covered, and the result confirms the piece.",
                     steps_text(c, from, to), counted(c->s->arena, passages_joins(passages), "join"),
                     counted(c->s->arena, (uint64_t)(gap.high - gap.low - 1), "level"));
    }
    arena_close(scratch);
    return how;
}

static const char *mark_name(const Cutting *c, int64_t mark) {
    Arena *arena = c->s->arena;
    Text text = {.arena = arena};
    EACH(x, c->run->params)
        if (c->run->params.at[x] == mark && text.length < 12)
            text_add(&text, "%s = ", name_text(arena, name_of(&c->a->params, x)));
    bool bound = !text.length && mark && mark == LAST(c->run->marks);
    return format(arena, "%s%" PRId64, bound ? "d = " : text_string(&text), mark);
}

/* Of a long piece it keeps a sample, with the point that lies furthest from the start. */
static void note_piece(Cutting *c, Id from, Id to, const char *text) {
    const Visit *visits = c->run->visits.at;
    int64_t start = visits[from].value;
    CutPiece piece = {
        .from = old_state(c->s, visits[from].state),
        .to = old_state(c->s, visits[to].state),
        .text = text,
        .gap = visits[from + 1].value == start ? NONE : mark_below(c, LESSER(start, visits[from + 1].value))};
    Id furthest = from;
    for (Id i = from; i <= to; i++)
        if (llabs(visits[i].value - start) > llabs(visits[furthest].value - start)) furthest = i;
    for (Id i = from; i <= to; i++)
        if (i == to || i == furthest || (i - from) % ((to - from) / MOST_POINTS + 1) == 0)
            PUSH(c->s->arena, piece.points, (CutPoint){c->run->steps.at[i], visits[i].value});
    PUSH(c->s->arena, c->cut->pieces, piece);
}

static void add_piece(Cutting *c, Id from, Id to, bool level) {
    Stage *s = c->s;
    int64_t start = c->run->visits.at[from].value, end = c->run->visits.at[to].value;
    const char *squared = level ? NULL : check_by_squaring(c, from, to), *text;
    bool listed = c->run->steps.at[to] - c->run->steps.at[from] == to - from;
    const char *how =
        squared ? squared
                : format(s->arena, "It has %s, and was checked by following %s.", steps_text(c, from, to),
                         listed ? "it" : "the first and the last pass of each loop");
    if (level) {
        stage_step(s, "Theorem 3.8: on a mark",
                   "From %s to %s the counter stays at %" PRId64
                   ". With the value known, so is the outcome of every test, and checking this is finding a "
                   "path in a graph. Here it has %s.",
                   config_text(c, from), config_text(c, to), start, steps_text(c, from, to));
        text = "stays";
    } else if (start != end) {
        stage_step(s, "Lemma 3.7, Question 1: across a gap",
                   "From %s to %s the run crosses to the next mark, and touches none on the way. %s",
                   config_text(c, from), config_text(c, to), how);
        text = end > start ? "crosses up" : "crosses down";
    } else {
        text = c->run->visits.at[from + 1].value > start ? "above and back" : "below and back";
        stage_step(s, "Lemma 3.7, Question 2: out and back",
                   "From %s to %s the run goes %s, and touches no mark on the way. %s", config_text(c, from),
                   config_text(c, to), text, how);
        ASIDE(s, "The paper does not ask that such a piece begin and end with an update. Without that, a "
                 "test on the mark itself could slip through.");
    }
    note_piece(c, from, to, text);
    Id before = s->states.count - 1;
    stage_add(s, FROM_NOTHING, (Transition){.from = before, .to = add_cut(c, to), .text = text});
}

static void certify(Stage *s) {
    stage_begin(s, KIND_DIAGRAM);
    Arena *arena = s->arena;
    RunOutline outline = outline_of(arena, s->parent->question.automaton, s->answer), *witness = &outline;
    Cutting c = {.s = s, .a = s->parent->question.automaton, .run = witness, .cut = NEW(arena, CutRun, 1)};
    s->private = c.cut;
    c.cut->marks = witness->marks;
    EACH(i, witness->marks)
        PUSH(arena, c.cut->names, mark_name(&c, witness->marks.at[i]));
    const Visit *visits = witness->visits.at;
    guess_marks(&c);
    stage_step(
        s, "Theorem 3.8: the cuts",
        "Next, the run is cut wherever it comes to a mark or leaves one, starting at %s. No configuration "
        "need occur twice, so with %s and %s there are only so many cuts, however long the run is.",
        config_text(&c, 0), counted(arena, c.a->states.count, "state"),
        counted(arena, witness->marks.count, "mark"));
    add_cut(&c, 0);
    for (Id from = 0, to = 1; to < witness->visits.count; from = to++) {
        bool level = visits[to].value == visits[from].value;
        while (level ? to + 1 < witness->visits.count && visits[to + 1].value == visits[from].value
                     : !on_mark(&c, to))
            to++;
        add_piece(&c, from, to, level);
    }
    PUSH(arena, s->question.targets, s->states.count - 1);
    stage_step(
        s, "Theorem 3.8",
        "The run ends in the target after %s. Its certificate is just %s and %s, and each piece between two "
        "cuts can be checked in polynomial time. That is why reachability with parameters is in NP.",
        steps_text(&c, 0, witness->visits.count - 1), counted(arena, witness->marks.count, "mark"),
        counted(arena, s->states.count, "cut"));
    if (witness->marks.count == 1 && witness->params.count)
        ASIDE(s, "This run never leaves 0, so it has no gap. `follow` looks for one that has.");
}

static void build(Stage *s) {
    (s->answer->verdict == VERDICT_YES ? certify : refute)(s);
}

/* Two steps come before the pieces, and one after. */
static const Figure *figure_of(Arena *arena, const Stage *stage, Id step) {
    const CutRun *run = stage->private;
    if (stage->answer->verdict != VERDICT_YES) return NULL;
    Figure f = {.run = run,
                .pieces = step == 1 ? NONE : LESSER(step - 2, run->pieces.count),
                .piece_is_new = step > 2 && step < stage->steps.count};
    if (f.piece_is_new) {
        const CutPiece *p = &run->pieces.at[f.pieces - 1];
        f.text = format(
            arena, "From %s to %s, in %s. %s", stage->all->states.at[f.pieces - 1].note,
            stage->all->states.at[f.pieces].note,
            counted(arena, (uint64_t)(LAST(p->points).step - p->points.at[0].step), "step"),
            p->gap == NONE
                ? "On a mark every test is settled, so this is a path in a graph."
                : "No mark lies inside, so all its levels are alike, and one table for the gap checks it.");
    } else {
        f.text =
            step == 1 ? "Guess the marks, in binary. Between two of them no test changes its outcome."
            : step == 2
                ? "Cut the run wherever it comes to a mark, or leaves one."
                : format(arena, "Guess the %s. No piece touches a mark inside, so Lemma 3.7 can check it.",
                         counted(arena, stage->states.count, "cut"));
    }
    if (run->marks.count == 1 && step == stage->steps.count)
        f.text = "This run never leaves 0: it is one path in a graph, and needs no table.";
    return COPY(arena, Figure, &f, 1);
}

/* The steps that the stage would have, if this run were the answer's. */
static void add_beats(Arena *arena, Lockstep *l) {
    Answer run = {VERDICT_YES, .run = l->before.run};
    const Stage *s = stage_build(arena, l->stage->reduction, l->stage->parent, COPY(arena, Answer, &run, 1));
    const CutRun *cut = s->private;
    for (Id step = 2, last = s->steps.count; step <= last; step++) {
        if (step > BEATS_AT_AN_END && step + BEATS_AT_AN_END < last) continue;
        Id n = LESSER(step - 2, cut->pieces.count);
        const Figure *figure = figure_of(arena, s, step);
        Beat beat = {.kind = step == last ? BEAT_END
                             : n          ? BEAT_MOVE
                                          : BEAT_START,
                     .before.text = s->all->states.at[n].note,
                     .after.text = s->all->states.at[n].name,
                     .move = number_of(arena, n),
                     .leaps = step > BEATS_AT_AN_END + 1 && step + BEATS_AT_AN_END == last,
                     .part = l->stage->reduction->paper,
                     .text = figure->text,
                     .figure = figure};
        if (beat.kind == BEAT_START) {
            beat.gist = format(arena, "marks: %s", joined(arena, cut->names, ", ", 6));
            beat.text = format(arena, "%s %s", figure_of(arena, s, 1)->text, beat.text);
        } else if (beat.kind == BEAT_MOVE) {
            const CutPiece *p = &cut->pieces.at[n - 1];
            beat.part = format(arena, "%s, %s%s", beat.part, p->text, p->gap == NONE ? " on a mark" : "");
            beat.gist =
                format(arena, "steps %" PRId64 " to %" PRId64, p->points.at[0].step, LAST(p->points).step);
        } else if (l->before.reason) {
            beat.text = format(arena, "The pieces fit, but they certify nothing: %s.", l->before.reason);
        } else {
            beat.text = format(arena, "The run has %s. %s", counted(arena, run.run->visits.count - 1, "step"),
                               beat.text);
        }
        PUSH(arena, l->beats, beat);
    }
}

static void tell_cuts(WitnessTelling *t) {
    const Automaton *a = t->stage->all;
    Strings guesses = t->stage->steps.at[0].lines;
    TELL(t, TOLD_PROSE,
         "The certificate is the guessed values, and the configurations at which the run is cut:");
    EACH(i, guesses)
        TELL(t, TOLD_ITEM, "  %s", guesses.at[i]);
    TELL(t, TOLD_PROSE, "  %s", a->states.at[0].note);
    for (Id i = 0; i < LESSER(a->transitions.count, t->most); i++)
        TELL(t, TOLD_PROSE, "  " QUIET("%s, to") " %s", a->transitions.at[i].text, a->states.at[i + 1].note);
    if (a->transitions.count > t->most) TELL(t, TOLD_PROSE, "  " QUIET("... `witness all` shows the rest"));
}

const Reduction certificate_reduction = {
    .name = "certificate",
    .paper = "Lemma 3.7, Theorem 3.8",
    .title = "a short proof of the answer",
    .claim =
        "Reachability with parameters is in NP: every yes has a short certificate that is quick to check.",
    .purpose = "Values and runs can be exponentially long, and yet the problem is in NP: it is enough to "
               "guess the values in binary and a few points of the run, since the stretches between them can "
               "be checked quickly.",
    .role = ROLE_EVIDENCE,
    .build = build,
    .keeps_states = true,
    .beats = add_beats,
    .tell = tell_cuts,
    .figure = figure_of,
    .shown.prose_lines = true,
};
