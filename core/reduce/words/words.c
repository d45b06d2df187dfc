/* Lemma 3.5 and Corollary 3.6. The paper cites a general construction from two-way to one-way automata;
 * this is the sweep, which is that construction for the automata of Lemma 3.3. */
#include "core/reduce/words/words.h"

#include "core/syntax/print.h"

enum { MOST_TABLES = 20000, TABLES_AFTER_YES = 24, MOST_TABLE_LINES = 8 };

static Ids row_states(const Words *w, Id row) {
    Ids members = {0};
    if (row != ROW_WIN) row_members(w->s->arena, w->sweep->level, row, &members);
    EACH(i, members)
        members.at[i] = w->sweep->machine->origin.at[members.at[i] / 2];
    return members;
}

static TableLines table_of(const Words *w, Id node) {
    const Machine *m = w->sweep->machine;
    Ids rows = sweep_table(w->sweep, node);
    TableLines table = {0};
    PUSH(w->s->arena, table, (TableLine){NONE, row_states(w, LAST(rows))});
    EACH(i, m->entries[DOWN])
        if (rows.at[i] != ROW_EMPTY)
            PUSH(w->s->arena, table,
                 (TableLine){m->origin.at[m->entries[DOWN].at[i]], row_states(w, rows.at[i])});
    return table;
}

static const char *letter_text(const Words *w, Letter letter, const char *between) {
    Ids params = {0};
    EACH(i, w->sweep->machine->params)
        if (letter >> i & 1) PUSH(w->s->arena, params, w->sweep->machine->params.at[i]);
    Text text = {.arena = w->s->arena};
    EACH(i, params)
        text_add(&text, "%s%s", i ? between : "",
                 name_text(text.arena, name_of(&w->a->params, params.at[i])));
    return text_string(&text);
}

/* A table in words, one entry a line. */
static Strings table_lines(const Words *w, Id node) {
    Arena *arena = w->s->arena;
    const Machine *m = w->sweep->machine;
    TableLines table = w->tables.at[w->state_of.at[node]];
    Node here = sweep_node(w->sweep, node);
    Strings lines = {0};
    Id left_out = table.count - LESSER(table.count, (Id)MOST_TABLE_LINES);
    for (Id i = 0; i + left_out < table.count; i++) {
        const char *exits = chosen_names_text(arena, &w->a->state_names, table.at[i].exits, 6),
                   *entry = i ? state_text(arena, w->a, table.at[i].entry) : NULL;
        PUSH(arena, lines,
             !entry   ? format(arena, "a run first gets here in %s", exits)
             : *exits ? format(arena, "down into %s: back up in %s", entry, exits)
                      : format(arena, "down into %s: on to the target", entry));
    }
    if (left_out)
        PUSH(arena, lines, format(arena, "and %s", counted(arena, left_out, "more way down|more ways down")));
    if (here.placed) PUSH(arena, lines, format(arena, "already read: %s", letter_text(w, here.placed, ", ")));
    if (m->free_level > 1)
        PUSH(arena, lines,
             format(arena, "the level is %s%" PRId64, here.level < m->free_level ? "" : "at least ",
                    here.level));
    return lines;
}

/* The transition that leads there is the next to be added. */
static Id add_state(Words *w, const char *name, TableLines table) {
    PUSH(w->s->arena, w->tables, table);
    PUSH(w->s->arena, w->found_by, w->s->states.count ? w->s->transitions.count : NONE);
    return stage_state(w->s, FROM_NOTHING, name);
}

static Id state_of(Words *w, Id node, Id depth) {
    Stage *s = w->s;
    if (node == NODE_WIN || node == NODE_LOSE) {
        Id *sink = node == NODE_WIN ? &w->win : &w->lose;
        if (*sink != NONE) return *sink;
        *sink = add_state(w, node == NODE_WIN ? "accept" : "reject", (TableLines){0});
        LAST(s->all->states).note = node == NODE_WIN
                                        ? "the target is reachable, whatever is still to be read"
                                        : "the target is out of reach, whatever is still to be read";
        if (node == NODE_WIN) PUSH(s->arena, s->question.targets, *sink);
        if (node == NODE_WIN) w->least_level = depth - 1;
        return *sink;
    }
    if (node < w->state_of.count) return w->state_of.at[node];
    if (node >= MOST_TABLES)
        give_up(s->arena->budget, STATUS_TOO_LARGE, "the stage words would have over %s, which is the limit",
                counted(s->arena, MOST_TABLES, "table"));
    PUSH(s->arena, w->state_of, add_state(w, format(s->arena, "w%u", node), table_of(w, node)));
    PUSH(s->arena, w->depth, depth);
    Strings lines = table_lines(w, node);
    Text note = {.arena = s->arena};
    EACH(i, lines)
        text_add(&note, "%s%s", i ? "; " : "", lines.at[i]);
    LAST(s->all->states).note = note.bytes;
    return LAST(w->state_of);
}

static void add_level(Words *w, Id node) {
    Stage *s = w->s;
    Letter unplaced = sweep_unplaced(w->sweep, node), letter = 0;
    const char *choice =
        unplaced ? format(s->arena,
                          "The word now says %s %s %s this level. That settles every test here, and each "
                          "choice gives the table for the level above.",
                          unplaced & (unplaced - 1) ? "which of" : "whether", letter_text(w, unplaced, ", "),
                          unplaced & (unplaced - 1) ? "equal" : "equals")
                 : "No parameter is left to read, so every test is settled, and this gives the table for the "
                   "level above.";
    stage_step(s,
               w->tables.at[w->state_of.at[node]].count > 1 ? "Lemma 3.5: one level"
                                                            : "Lemma 3.5: a level with no way down",
               "The table w%u first turns up on level %u. It is all that the A2A can find out by walking "
               "left from that level's _. %s",
               node, w->depth.at[node], choice);
    MARK(s, marked, w->state_of.at[node]);
    Strings lines = table_lines(w, node);
    EACH(i, lines)
        stage_line(s, "w%u: %s", node, lines.at[i]);
    do {
        Id to = state_of(w, sweep_follow(w->sweep, node, letter), w->depth.at[node] + 1);
        stage_add(
            s, FROM_NOTHING,
            (Transition){.from = w->state_of.at[node],
                         .to = to,
                         .text = format(s->arena, "_%s%s", letter ? " " : "", letter_text(w, letter, " "))});
        PUSH(s->arena, w->letters, letter);
        letter = next_subset(letter, unplaced);
    } while (letter);
}

/* The paper's |A|, for updates of at most 1. */
static uint64_t paper_size(const Automaton *a) {
    uint64_t size = (uint64_t)a->states.count + a->params.count + a->transitions.count;
    EACH(q, a->states)
        size += a->states.at[q].labels.count;
    return size;
}

static void conclude(const Words *w, Id expanded) {
    Stage *s = w->s;
    Arena *arena = s->arena;
    const char *tables = counted(arena, w->state_of.count, "table");
    const Question *question = &s->parent->question;
    if (w->win == NONE) {
        stage_step(s, "Lemma 3.5",
                   "Every letter leads to a table that is already there, or to reject, and none to accept. "
                   "So the target is out of reach%s.",
                   for_which_values(s->parent));
    } else {
        const char *bound = !question_leaves_any_open(question)
                                ? "No value is left to choose, so there is only one word"
                                : format(arena,
                                         "So if any values%s make the target reachable, then so do some that "
                                         "are no larger than the number of tables",
                                         question_fixes_any(question) ? " of the open parameters" : "");
        stage_step(s, "Lemma 3.5, Corollary 3.6",
                   "A shortest path to accept meets no table twice. %s. The counter need pass the largest "
                   "tested value only by an amount polynomial in the number of states. Here accept is first "
                   "reached from level %u.%s",
                   bound, w->least_level,
                   expanded < w->state_of.count
                       ? " That settles the answer, so the remaining tables are not followed."
                       : "");
    }
    double size = (double)paper_size(w->a);
    stage_line(s, "the paper's bound:  2^O(|A|^4) tables; the size |A| is %.0f, so |A|^4 = %.0f", size,
               size * size * size * size);
    stage_line(s, "needed here:        %s", tables);
}

/* If the answer is no, the automaton is complete. */
static void build(Stage *s) {
    stage_begin(s, KIND_DIAGRAM);
    Arena *arena = s->arena;
    Problem problem = problem_of(arena, &s->parent->question);
    Words w = {.s = s,
               .a = problem.a,
               .sweep = sweep_new(arena, machine_of(arena, &problem, MACHINE_EXACT)),
               .win = NONE,
               .lose = NONE};
    stage_step(s, "Lemma 3.5: the first table",
               "A level is one _ of the word, and so one value of the counter. Its table sums up what a run, "
               "which is the A2A's main branch, can do below it: in which states it first gets here, and "
               "after a -1 down into q, in which it can come back up, or that it can reach the target. For "
               "the tests, the table notes which parameters have been read. Level 0 has nothing below it. "
               "What cannot help to reach the target is left out%s.",
               question_fixes_any(&s->parent->question)
                   ? ", and a fixed parameter is not read: the table knows its level"
                   : "");
    ASIDE(s, "The paper cites a general construction from two-way to one-way automata. This is that idea for "
             "the automata of Lemma 3.3.");
    state_of(&w, w.sweep->start, 0);
    Id node = 0;
    while (node < w.state_of.count && (w.win == NONE || node < TABLES_AFTER_YES))
        add_level(&w, node++);
    conclude(&w, node);
    s->private = COPY(arena, Words, &w, 1);
}

Ids words_path(Arena *arena, const Stage *words, const Run *run) {
    const Words *w = words->private;
    Graph graph = automaton_graph(arena, words->all);
    Ids path = {0}, params = w->sweep->machine->params;
    for (Id q = 0; graph.first[q] < graph.first[q + 1] && path.count < MOST_TABLES;
         q = words->all->transitions.at[LAST(path)].to) {
        Letter letter = 0;
        EACH(i, params)
            letter |= (Letter)(run->params.at[params.at[i]] == path.count) << i;
        Id taken = graph.arcs[graph.first[q]].tag;
        while (w->letters.at[taken] != letter)
            taken++;
        PUSH(arena, path, taken);
    }
    return path;
}

static void tell_tables(WitnessTelling *t) {
    Arena *arena = t->arena;
    const Automaton *a = t->stage->all;
    Ids path = words_path(arena, t->stage, t->answer.run);
    const char *values = values_text(arena, &t->run_stage->question.automaton->params, t->answer.run->params);
    TELL(t, TOLD_PROSE, "The word%s%s leads through these tables:", *values ? " for " : "", values);
    TELL(t, TOLD_TABLE, "rlll");
    TELL_CELLS(t, TOLD_HEADING, "level", "reads", "table", "");
    Id q = a->init;
    for (Id i = 0; i < LESSER(path.count, t->most); q = a->transitions.at[path.at[i++]].to)
        TELL_CELLS(t, TOLD_ROW, format(arena, "%u", i), a->transitions.at[path.at[i]].text,
                   a->states.at[q].name, shortened(arena, a->states.at[q].note, t->all ? 1000 : 110));
    bool accepted = ids_find(t->stage->question.targets, q) != NONE;
    TELL_CELLS(t, TOLD_ROW, "", "", a->states.at[q].name,
               accepted               ? a->states.at[q].note
               : path.count > t->most ? QUIET("and so on; `witness all` shows the rest")
                                      : QUIET("and on through tables that this stage did not follow"));
}

/* The first step has the first table, and so has the second; the last has the automaton. */
static const Figure *figure_of(Arena *arena, const Stage *stage, Id step) {
    const Words *w = stage->private;
    if (step == stage->steps.count || !w->state_of.count) return NULL;
    Id q = w->state_of.at[step - 1 - (step > 1)];
    Ids path = {0};
    Strings ways = {0};
    for (Id at = q; w->found_by.at[at] != NONE; at = stage->all->transitions.at[LAST(path)].from)
        PUSH(arena, path, w->found_by.at[at]);
    ids_reverse(path);
    EACH(i, stage->all->transitions) {
        const Transition *t = &stage->all->transitions.at[i];
        if (t->from == q)
            PUSH(arena, ways, format(arena, "on `%s` to %s", t->text, stage->all->states.at[t->to].name));
    }
    Figure *f = words_figure(arena, stage, path);
    f->text =
        step == 1
            ? "A table sums up what the A2A can do to the left of the line. On level 0 there is nothing."
            : format(arena, "The table %s is all that matters to the left of the line. It leads %s.",
                     stage->all->states.at[q].name, joined(arena, ways, " and ", 4));
    return f;
}

/* The run only supplies the word. */
const Reduction words_reduction = {
    .name = "words",
    .paper = "Lemma 3.5, Corollary 3.6",
    .title = "reading the word one way",
    .claim = "If any values make the target reachable, then so do values that are at most exponential in the "
             "size of the automaton.",
    .purpose = "Instead of walking back, an automaton can carry a table of what walking back would achieve. "
               "It then reads the word once, one level of the counter at a time. There are finitely many "
               "tables, which bounds the values that have to be tried.",
    .role = ROLE_VIEW,
    .build = build,
    .sweeps = true,
    .tell = tell_tables,
    .path = words_path,
    .beats = words_add_beats,
    .figure = figure_of,
    .shown = {.prose_lines = true, .table_notes = true, .letters = true},
};
