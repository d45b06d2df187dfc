/* Theorem 3.2 for any a2a, which the paper cites: Vardi's summaries make it one-way, and the breakpoint
 * construction of Miyano and Hayashi makes that a Büchi automaton. This tells what the solver does. */
#include "core/reduce/words/one_way.h"

#include "core/check/check.h"
#include "core/syntax/print.h"

enum { MOST_STATES_TOLD = 20000, STATES_AFTER_YES = 24, MOST_LINES = 6, LONGEST_LINE = 200 };

const char *branch_exit_text(Arena *arena, const Automaton *a, BranchExit exit) {
    return format(arena, "%s%s", state_text(arena, a, exit.state), exit.owes ? "" : "*");
}

const char *branch_exits_text(Arena *arena, const Automaton *a, BranchExits exits) {
    Strings texts = {0};
    EACH(i, exits)
        PUSH(arena, texts, branch_exit_text(arena, a, exits.at[i]));
    return joined(arena, texts, " and ", 8);
}

const char *one_way_letter(Arena *arena, const Stage *stage, Id letter) {
    return name_text(arena, name_of(&one_way_input(stage)->letters, letter));
}

static const char *ways_text(const Stage *s, ExitWays ways, const char *verb) {
    if (!ways.count || !ways.at[0].count) return ways.count ? "succeeds" : "fails";
    Text text = {.arena = s->arena};
    EACH(i, ways)
        text_add(&text, "%s %s", i ? ", or as" : verb,
                 branch_exits_text(s->arena, one_way_input(s), ways.at[i]));
    return shortened(s->arena, text.bytes, LONGEST_LINE);
}

static const char *summary_text(const Stage *s, const ExitWays *summary) {
    Strings entries = {0};
    for (Id q = 0; summary && q < one_way_input(s)->states.count; q++)
        if (summary[q].count)
            PUSH(s->arena, entries,
                 format(s->arena, "%s %s", old_state(s, q), ways_text(s, summary[q], "comes back as")));
    if (!entries.count) return summary ? "whatever goes left fails" : "there is no letter to the left";
    Text text = {.arena = s->arena};
    EACH(i, entries)
        text_add(&text, "%s%s", i ? "; " : "going left, ", entries.at[i]);
    return shortened(s->arena, text.bytes, 4 * (size_t)LONGEST_LINE);
}

/* With the rules of the states that ever stand before this summary. */
static void add_summary(Stage *s, const OneWayAutomaton *b, Id m, Ids standing, const Graph *readings) {
    bool returns = false;
    for (Id q = 0; m && q < one_way_input(s)->states.count; q++)
        returns |= b->summaries.at[m][q].count > 0;
    stage_step(
        s, returns ? "Theorem 3.2, one-way: a summary" : "Theorem 3.2, one-way: an empty summary",
        "With m%u in mind, a branch need not go left: it looks up what would come of that. So each letter "
        "gives rules that only move right, and the next summary.",
        m);
    stage_line(s, "m%u = %s", m, summary_text(s, b->summaries.at[m]));
    EACH_ARC(arc, readings, m) {
        OneWayReading r = b->readings.at[arc->tag];
        Text line = {.arena = s->arena};
        for (Id i = 0; i < LESSER(standing.count, (Id)MOST_LINES); i++)
            text_add(&line, "%s %s; ", old_state(s, standing.at[i]),
                     ways_text(s, r.rules[standing.at[i]], "goes on as"));
        stage_line(s, "on %s: %s%sthe next summary is m%u", one_way_letter(s->arena, s, r.letter),
                   text_string(&line), standing.count > MOST_LINES ? "...; " : "", r.next);
    }
}

static void add_summaries(Stage *s, const OneWayAutomaton *b) {
    Arena *arena = s->arena;
    stage_step(
        s, "Theorem 3.2, one-way: the idea",
        "A branch that goes left either succeeds there, fails there, or comes back, perhaps as several "
        "branches. A summary lists this for each state. It depends only on the letters so far, so it can be "
        "carried along. A star marks a branch that has passed an accepting state on its way.");
    ASIDE(s, "The paper only cites this theorem. These summaries are the idea of Vardi's construction.");
    Ids *standing = NEW(arena, Ids, b->summaries.count);
    Arcs arcs = {0};
    EACH(i, b->states)
        EACH(j, b->states.at[i].branches)
            ids_add(arena, &standing[b->states.at[i].summary], b->states.at[i].branches.at[j].state);
    EACH(i, b->readings)
        PUSH(arena, arcs, (Arc){b->readings.at[i].summary, b->readings.at[i].next, i});
    Graph readings = graph_of(arena, b->summaries.count, arcs);
    EACH(m, b->summaries)
        add_summary(s, b, m, standing[m], &readings);
}

static void add_state(Stage *s, const OneWayAutomaton *b) {
    BreakpointState state = b->states.at[s->states.count];
    Id q = stage_state(s, FROM_NOTHING, format(s->arena, "w%u", s->states.count));
    bool owes = false;
    EACH(i, state.branches)
        owes |= state.branches.at[i].owes;
    if (!owes) PUSH(s->arena, s->question.targets, q);
    s->all->states.at[q].accepting = !owes;
    s->all->states.at[q].note = !state.branches.count
                                    ? "every branch has succeeded"
                                    : format(s->arena, "here: %s; m%u: %s",
                                             branch_exits_text(s->arena, one_way_input(s), state.branches),
                                             state.summary, summary_text(s, b->summaries.at[state.summary]));
}

/* Gives the first arc of the next state. */
static Id follow_state(Stage *s, const OneWayAutomaton *b, Id q, Id arc) {
    Arena *arena = s->arena;
    BreakpointState state = b->states.at[q];
    bool stuck = arc == b->arcs.count || b->arcs.at[arc].from != q,
         accepting = s->all->states.at[q].accepting;
    const char *has = format(arena, "In w%u the summary is m%u, and %s must succeed from here.", q,
                             state.summary, branch_exits_text(arena, one_way_input(s), state.branches));
    if (!state.branches.count)
        stage_step(s, "Theorem 3.2, Büchi: nothing left",
                   "In w%u every branch has succeeded, so any letters may follow.", q);
    else if (stuck)
        stage_step(s, "Theorem 3.2, Büchi: a dead end", "%s On every letter some branch fails.", has);
    else if (accepting)
        stage_step(s, "Theorem 3.2, Büchi: a breakpoint",
                   "%s No branch lacks its star, so w%u is accepting. The stars are wiped, and each branch "
                   "has to earn "
                   "a new one as it takes its one-way rule.",
                   has, q);
    else
        stage_step(s, "Theorem 3.2, Büchi: one letter",
                   "%s Each branch takes its one-way rule and keeps its star. Branches in one state merge, "
                   "and have a "
                   "star only if all of them do.",
                   has);
    MARK(s, marked, q);
    for (; arc < b->arcs.count && b->arcs.at[arc].from == q; arc++) {
        if (b->arcs.at[arc].to == s->states.count) add_state(s, b);
        stage_add(
            s, FROM_NOTHING,
            (Transition){q, b->arcs.at[arc].to, .text = one_way_letter(s->arena, s, b->arcs.at[arc].tag)});
    }
    return arc;
}

static void build(Stage *s) {
    stage_begin(s, KIND_DIAGRAM);
    Arena *arena = s->arena;
    OneWayAutomaton *b = NEW(arena, OneWayAutomaton, 1);
    *b = one_way_automaton(arena, one_way_input(s), STATES_AFTER_YES, MOST_STATES_TOLD);
    s->private = b;
    add_summaries(s, b);
    stage_step(s, "Theorem 3.2, Büchi: the idea",
               "Now all branches move right together, so one state can hold the summary and the set of their "
               "states. "
               "To see that every branch is accepting again and again, wait until all have a star: that is a "
               "breakpoint, an accepting state. The start counts as one.");
    ASIDE(s, "This is the construction of Miyano and Hayashi.");
    add_state(s, b);
    for (Id q = 0, arc = 0; q < b->followed; q++)
        arc = follow_state(s, b, q, arc);
    if (b->word)
        stage_step(s, "Theorem 3.2",
                   "This Büchi automaton accepts the words of the a2a. An accepting state lies on a cycle, "
                   "so there is "
                   "one: `%s`.%s",
                   shortened(arena, word_text(arena, one_way_input(s), b->word), LONGEST_LINE),
                   b->followed < b->states.count
                       ? " That settles the answer, so the remaining states are not followed."
                       : "");
    else
        stage_step(s, "Theorem 3.2",
                   "This Büchi automaton accepts the words of the a2a. No accepting state lies on a cycle, "
                   "so there is none.");
    stage_line(s, "needed here: %s and %s", counted(arena, b->summaries.count, "summary|summaries"),
               counted(arena, b->states.count, "state"));
}

static Answer no_run(Arena *arena, const Stage *stage, Answer answer) {

    return (Answer){.reason = word_is_accepted(arena, one_way_input(stage), answer.word)
                                  ? NULL
                                  : "the word is not accepted"};
}

const Reduction one_way_reduction = {
    .name = "words",
    .paper = "Theorem 3.2",
    .title = "reading the word one way, on one branch",
    .claim =
        "An alternating two-way automaton accepts the same words as some Büchi automaton, so one can decide "
        "whether it accepts any.",
    .purpose =
        "First the moves to the left go: a summary remembers what they would achieve. Then the branches go: "
        "one state holds them all. What is left is to find a cycle through an accepting state.",
    .role = ROLE_VIEW,
    .build = build,
    .sweeps = true,
    .push = no_run,
    .beats = one_way_add_beats,
    .tell = one_way_tell,
    .witness_figure = one_way_witness_figure,
    .figure = one_way_figure,
    .shown = {.prose_lines = true, .table_notes = true, .letters = true},
};
