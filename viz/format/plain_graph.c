#include "viz/format/plain_graph.h"

#include <string.h>

#include "core/base/version.h"
#include "core/syntax/print.h"
#include "viz/drawing/label.h"

enum { SECONDS_TO_WRITE = 60, LONGEST_LINE = 2000 };

/* Graphviz reads entities in a label, and cannot read a very long line. */
static void add_string(Text *out, const char *text) {
    for (size_t count = 1; *text; text++, count++) {
        if (strchr("\"\\", *text)) text_put(out, "\\");
        *text == '&' ? text_put(out, "&amp;") : text_bytes(out, text, 1);
        if (count % LONGEST_LINE == 0) text_put(out, "\\\n");
    }
}

/* A node has its state's name, unless Graphviz would take that for something else. */
static const char *node_name(Arena *arena, const Automaton *a, Id q) {
    const char *name = a->states.at[q].name;
    bool kept = *name && !strpbrk(name, "%\\\"#") && same(name, label_of(arena, name, 200));
    return kept ? name : format(arena, "#%u", q);
}

static void add_state(Text *out, const Automaton *a, Id q, bool target, Strings endings) {
    Arena *arena = out->arena;
    const State *state = &a->states.at[q];
    text_add(out, "\"%s\" [label=\"", node_name(arena, a, q));
    add_string(out, label_of(arena, state->name, SIZE_MAX));
    text_put(out, "\" xlabel=\"");
    add_string(out, a->kind == KIND_PTA ? guard_text(arena, a, state->invariant)
                                        : chosen_names_text(arena, &a->props, state->labels, NONE));
    EACH(i, endings)
        add_string(out, format(arena, "%s%s", i ? "; " : "", endings.at[i]));
    text_add(out, "\"%s%s]\n", q == a->init ? " style=bold initial=true" : "",
             target || state->accepting ? " peripheries=2" : "");
}

/* Transitions between the same two states share an edge, with a line of its label each. An a2a's rules
 * without a move go to `endings`, by state. */
static void add_arrows(Text *out, const Automaton *a, Strings endings[]) {
    Arena *arena = out->arena;
    Table pairs = {0};
    VEC(Text) arrows = {0};
    EACH(i, a->transitions) {
        const Transition *t = &a->transitions.at[i];
        Ids targets = {0};
        transition_targets(arena, a->kind, t, &targets);
        const char *label = label_text(arena, a, t);
        if (a->kind == KIND_A2A) label = format(arena, "%s : %s", goal_text(arena, a, t->rule.goal), label);
        if (!targets.count) PUSH(arena, endings[t->from], label);
        ids_sort(&targets);
        EACH(j, targets) {
            Id arrow = table_add(arena, &pairs, (Id[]){t->from, targets.at[j]}, 2 * sizeof(Id));
            if (arrow < arrows.count) {
                text_put(&arrows.at[arrow], "\\n\\\n");
            } else {
                PUSH(arena, arrows, (Text){.arena = arena});
                text_add(&LAST(arrows), "\"%s\" -> \"%s\" [label=\"", node_name(arena, a, t->from),
                         node_name(arena, a, targets.at[j]));
            }
            add_string(&arrows.at[arrow], label);
            spend(arena->budget, 20);
        }
    }
    EACH(i, arrows)
        text_add(out, "%s\"]\n", arrows.at[i].bytes);
}

Text plain_graph(Arena *arena, const Automaton *a, Ids targets, Graphviz graphviz) {
    Text dot = {.arena = arena}, arrows = dot, out = dot;
    Strings *endings = NEW(arena, Strings, a->states.count);
    add_arrows(&arrows, a, endings);
    bool *is_target = ids_as_flags(arena, targets, a->states.count);
    text_put(&dot, "digraph floe {\nrankdir=LR\n");
    EACH(q, a->states)
        add_state(&dot, a, q, is_target[q], endings[q]);
    text_add(&dot, "%s}\n", text_string(&arrows));
    text_put(&out,
             "// " FLOE_MARK ". The initial state is bold; each line of an edge's label is a transition.\n");
    /* The format has no positions, so the quickest engine will do. */
    bool done = graphviz.run(graphviz.context, dot.bytes, "osage", "canon", SECONDS_TO_WRITE, &out);
    budget_poll(arena->budget);
    if (!done) reject(arena->budget, NOWHERE, "is Graphviz installed?", "Graphviz could not write the graph");
    return out;
}
