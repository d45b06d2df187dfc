/* Summaries on the tape, and the Büchi automaton's run on a word. */
#include "core/reduce/words/one_way.h"

#include "core/syntax/print.h"

enum { MOST_BEATS = 60 };

/* The letters that these arcs read, with the start of each under it, and one more cell for the end. */
static Strip strip_of(Arena *arena, const Stage *stage, Arcs path, char prefix) {
    Strip strip = {.name = "position"};
    for (Id i = 0; i <= path.count; i++)
        PUSH(arena, strip.cells,
             (StripCell){i < path.count ? one_way_letter(arena, stage, path.at[i].tag) : "?",
                         format(arena, "%u", i), format(arena, "%c%u", prefix, i ? path.at[i - 1].to : 0),
                         .lit = i == path.count});
    return strip;
}

static Excursion excursion_of(Arena *arena, const Automaton *a, Id entry, BranchExits exits) {
    Excursion e = {.entry = state_text(arena, a, entry), .sketched = true};
    EACH(i, exits)
        PUSH(arena, e.exits, branch_exit_text(arena, a, exits.at[i]));
    return e;
}

static Figure *summary_figure(Arena *arena, const Stage *stage, Strip strip, Id summary,
                              const BranchExits *standing) {
    const Automaton *a = one_way_input(stage);
    const ExitWays *ways = ((const OneWayAutomaton *)stage->private)->summaries.at[summary];
    Figure *f = COPY(arena, Figure, &(Figure){.sums_up = true}, 1);
    PUSH(arena, f->strips, strip);
    if (standing) {
        PUSH(arena, f->excursions, excursion_of(arena, a, a->init, *standing));
        LAST(f->excursions).from_start = true;
        LAST(f->excursions).note = standing->count > 1 ? "the branches that first get here"
                                   : standing->count   ? "the branch that first gets here"
                                                       : "every branch has succeeded";
    }
    for (Id q = 0; ways && q < a->states.count && (!standing || standing->count); q++)
        EACH(i, ways[q]) {
            BranchExits exits = ways[q].at[i];
            PUSH(arena, f->excursions, excursion_of(arena, a, q, exits));
            LAST(f->excursions).note =
                format(arena, "%s %s%s",
                       i ? "or it" : format(arena, "m%u: going left, %s", summary, state_text(arena, a, q)),
                       exits.count ? "comes back as " : "succeeds",
                       exits.count ? branch_exits_text(arena, a, exits) : "");
        }
    return f;
}

static Figure *state_figure(Arena *arena, const Stage *stage, Arcs path) {
    const OneWayAutomaton *b = stage->private;
    const BreakpointState *state = &b->states.at[path.count ? LAST(path).to : 0];
    return summary_figure(arena, stage, strip_of(arena, stage, path, 'w'), state->summary, &state->branches);
}

/* The arcs of a shortest path of at least one. */
static Arcs path_between(Arena *arena, Id count, Arcs arcs, Id from, Id to) {
    Arcs numbered = {0}, path = {0};
    EACH(i, arcs)
        PUSH(arena, numbered, (Arc){arcs.at[i].from, arcs.at[i].to, i});
    Graph graph = graph_of(arena, count, numbered);
    Ids numbers = graph_path(arena, &graph, from, to);
    ASSUME(arcs.at || !numbers.count);
    EACH(i, numbers)
        PUSH(arena, path, arcs.at[numbers.at[i]]);
    return path;
}

static Arcs path_to(Arena *arena, Id count, Arcs arcs, Id to) {
    return to ? path_between(arena, count, arcs, 0, to) : (Arcs){0};
}

static const char *onward_text(Arena *arena, const Stage *stage, Arcs arcs, Id from, char prefix) {
    Strings ways = {0};
    EACH(i, arcs)
        if (arcs.at[i].from == from)
            PUSH(arena, ways,
                 format(arena, "on `%s` to %c%u", one_way_letter(arena, stage, arcs.at[i].tag), prefix,
                        arcs.at[i].to));
    return ways.count ? format(arena, "It leads %s.", joined(arena, ways, " and ", 5)) : "It leads nowhere.";
}

const Figure *one_way_figure(Arena *arena, const Stage *stage, Id step) {
    const OneWayAutomaton *b = stage->private;
    Id half = one_way_second_half(b);
    if (step == stage->steps.count) return NULL;
    if (step >= half) {
        Id q = step - half - (step > half);
        Figure *f = state_figure(arena, stage, path_to(arena, b->states.count, b->arcs, q));
        f->text = step == half ? "A state holds the summary and all branches. A star says that a branch has "
                                 "passed an accepting state."
                               : format(arena, "w%u has the summary m%u%s. %s", q, b->states.at[q].summary,
                                        stage->all->states.at[q].accepting ? ", and is accepting" : "",
                                        onward_text(arena, stage, b->arcs, q, 'w'));
        return f;
    }
    Arcs arcs = {0};
    EACH(i, b->readings)
        PUSH(arena, arcs, (Arc){b->readings.at[i].summary, b->readings.at[i].next, b->readings.at[i].letter});
    Id m = step > 1 ? step - 2 : b->summaries.count - 1;
    for (Id most = 0, i = 1; step == 1 && i < b->summaries.count; i++) {
        Id ways = 0;
        EACH(q, one_way_input(stage)->states)
            ways += b->summaries.at[i][q].count;
        if (ways > most) m = i;
        most = GREATER(most, ways);
    }
    Figure *f = summary_figure(
        arena, stage, strip_of(arena, stage, path_to(arena, b->summaries.count, arcs, m), 'm'), m, NULL);
    f->text = step == 1 ? "A summary says what comes of a branch that crosses the line to the left. The "
                          "letters there can then be forgotten."
                        : format(arena, "m%u %s. %s", m,
                                 !m                    ? "has no letter behind it"
                                 : f->excursions.count ? "sums up these letters; what is not drawn fails"
                                                       : "says that whatever goes left fails",
                                 onward_text(arena, stage, arcs, m, 'm'));
    return f;
}

typedef struct {
    Arcs path;
    Id loop; /* The place in the path from which it repeats through an accepting state; or NONE. */
} BuchiRun;

/* An accepting run, or else the one that gets furthest before it ends or repeats. */
static BuchiRun run_on(Arena *arena, const Stage *stage, const Word *word) {
    const OneWayAutomaton *b = stage->private;
    Graph graph = graph_of(arena, b->states.count, b->arcs);
    Table pairs = {0};
    Arcs arcs = {0};
    Ids state_of = {0};
    BuchiRun run = {.loop = NONE};
    table_add(arena, &pairs, (Id[]){0, 0}, 2 * sizeof(Id));
    EACH(i, pairs) {
        const Id *pair = pairs.at[i].key;
        Id letter = word_letter(word, pair[1]),
           next = pair[1] + 1 < word->prefix.count + word->loop.count ? pair[1] + 1 : word->prefix.count;
        PUSH(arena, state_of, pair[0]);
        EACH_ARC(arc, &graph, pair[0])
            if (arc->tag == letter)
                PUSH(arena, arcs,
                     (Arc){i, table_add(arena, &pairs, (Id[]){arc->to, next}, 2 * sizeof(Id)), letter});
    }
    ASSUME(state_of.count);
    Graph product = graph_of(arena, pairs.count, arcs);
    Components components = graph_components(arena, &product);
    Id end = 0;
    while (end + 1 < pairs.count &&
           !(components.cyclic[end] && stage->all->states.at[state_of.at[end]].accepting))
        end++;
    run.path = path_to(arena, pairs.count, arcs, end);
    if (components.cyclic[end] && stage->all->states.at[state_of.at[end]].accepting) {
        Arcs loop = path_between(arena, pairs.count, arcs, end, end);
        run.loop = run.path.count;
        EACH(i, loop)
            PUSH(arena, run.path, loop.at[i]);
    }
    EACH(i, run.path)
        run.path.at[i] =
            (Arc){state_of.at[run.path.at[i].from], state_of.at[run.path.at[i].to], run.path.at[i].tag};
    return run;
}

static Figure *run_figure(Arena *arena, const Stage *stage, const Word *word, BuchiRun run) {
    Figure *f = NEW(arena, Figure, 1);
    Strip strip = strip_of(arena, stage, run.path, 'w');
    strip.name =
        format(arena, "The word `%s`", shortened(arena, word_text(arena, one_way_input(stage), word), 60));
    ASSUME(strip.cells.count);
    LAST(strip.cells).letter = one_way_letter(arena, stage, word_letter(word, run.path.count));
    EACH(i, run.path) {
        strip.cells.at[i].cut = run.loop != NONE && i >= run.loop;
        strip.cells.at[i].lit = i == run.loop;
    }
    PUSH(arena, f->strips, strip);
    return f;
}

static const char *end_text(Arena *arena, BuchiRun run, bool accepted) {
    if (run.loop < run.path.count)
        return format(arena,
                      "The accepting state w%u comes again where the word looks the same, so the run can "
                      "repeat for ever: the word is accepted.",
                      LAST(run.path).to);
    if (accepted)
        return "The word is accepted, but its run leads through states that this stage did not follow.";
    return "No run on this word comes to an accepting state again and again, so the word is rejected.";
}

const Figure *one_way_witness_figure(Arena *arena, const Stage *stage, const Answer *witness) {
    BuchiRun run = run_on(arena, stage, witness->word);
    Figure *f = run_figure(arena, stage, witness->word, run);
    f->title = "the run of the Büchi automaton";
    f->text = end_text(arena, run, true);
    return f;
}

void one_way_tell(WitnessTelling *t) {
    Arena *arena = t->arena;
    BuchiRun run = run_on(arena, t->stage, t->answer.word);
    TELL(t, TOLD_PROSE, "The word %s leads through these states:",
         shortened(arena, word_text(arena, one_way_input(t->stage), t->answer.word), 200));
    TELL(t, TOLD_TABLE, "rlll");
    TELL_CELLS(t, TOLD_HEADING, "position", "reads", "state", "");
    for (Id i = 0; i < LESSER(run.path.count, t->most); i++) {
        const State *state = &t->stage->all->states.at[run.path.at[i].from];
        if (i == run.loop) TELL_CELLS(t, TOLD_ROW, STRONG("then for ever:"));
        TELL_CELLS(t, TOLD_ROW, format(arena, "%u", i), one_way_letter(arena, t->stage, run.path.at[i].tag),
                   state->name, shortened(arena, state->note, t->all ? 1000 : 110));
    }
    if (run.path.count > t->most) TELL_CELLS(t, TOLD_ROW, QUIET("and so on; `witness all` shows the rest"));
}

void one_way_add_beats(Arena *arena, Lockstep *l) {
    const Stage *stage = l->stage;
    const Word *word = l->before.word;
    BuchiRun run = run_on(arena, stage, word);
    for (Id i = 0; i <= run.path.count; i++) {
        if (i >= MOST_BEATS && i < run.path.count) continue;
        const State *state = &stage->all->states.at[i ? run.path.at[i - 1].to : 0];
        const char *letter = i ? one_way_letter(arena, stage, run.path.at[i - 1].tag) : NULL;
        Beat beat = {.kind = i ? BEAT_MOVE : BEAT_START,
                     .before = {.text = format(arena, "position %u", i)},
                     .after = {.text = state->name},
                     .move = number_of(arena, i),
                     .leaps = i > MOST_BEATS,
                     .part = state->accepting ? "Theorem 3.2, a breakpoint" : "Theorem 3.2, one letter",
                     .gist = i ? format(arena, "after %s", letter) : NULL,
                     .lines = split(arena, state->note, "; "),
                     .figure = state_figure(arena, stage, (Arcs){run.path.at, i, i})};
        beat.text =
            !i ? "The run tree has only its root, and nothing lies to the left."
               : format(arena,
                        "After `%s` the state is %s: it holds the branches that first cross this line. %s",
                        letter, state->name,
                        state->accepting ? "None lacks a star, so it is accepting."
                                         : "Some still lack a star.");
        PUSH(arena, l->beats, beat);
    }
    Beat end = {.kind = BEAT_END,
                .before = {.text = ""},
                .after = {.text = ""},
                .move = LAST(l->beats).move,
                .part = "Theorem 3.2",
                .text = end_text(arena, run, !l->before.reason),
                .figure = run_figure(arena, stage, word, run)};
    PUSH(arena, l->beats, end);
}
