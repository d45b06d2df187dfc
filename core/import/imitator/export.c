#include "core/import/imitator/export.h"

#include "core/base/version.h"
#include "core/import/imitator/read/model.h"
#include "core/syntax/print.h"

static Table spelled_names(Arena *arena, const Table *names) {
    Table spelled = {0};
    EACH(i, *names)
        name_add(arena, &spelled, imi_spelling(arena, name_of(names, i)));
    return spelled;
}

/* floe writes a guard as IMITATOR does. */
static const char *condition_text(Arena *arena, const Automaton *a, Guard guard) {
    return guard.count ? guard_text(arena, a, guard) : "True";
}

static void write_location(Text *text, const Automaton *a, const Graph *graph, Id q) {
    Ids labels = a->states.at[q].labels;
    bool accepting = ids_find(labels, name_find(&a->props, imi_spelling(text->arena, "accepting"))) != NONE;
    text_add(text, "\n%sloc %s: ", accepting ? "accepting " : "", name_of(&a->state_names, q));
    EACH(i, labels)
        text_add(text, "%s %s%s", i ? "" : IMI_LABELS, name_of(&a->props, labels.at[i]),
                 i + 1 < labels.count ? "" : " *) ");
    text_add(text, "invariant %s\n", condition_text(text->arena, a, a->states.at[q].invariant));
    EACH_ARC(arc, graph, q) {
        const Timing *timing = a->transitions.at[arc->tag].timing;
        text_add(text, "    when %s ", condition_text(text->arena, a, timing->guard));
        EACH(i, timing->resets)
            text_add(text, "%s%s := 0%s", i ? "" : "do {", name_of(&a->clocks, timing->resets.at[i]),
                     i + 1 < timing->resets.count ? ", " : "} ");
        text_add(text, "goto %s;\n", name_of(&a->state_names, arc->to));
    }
}

const char *imitator_text(Arena *arena, const Automaton *pta, const char *automaton) {
    Text text = {.arena = arena};
    EACH(i, pta->source)
        text_put(&text, pta->source.at[i]);
    if (text.length) return text_string(&text);
    Automaton a = *pta;
    Table *tables[] = {&a.state_names, &a.clocks, &a.params, &a.props};
    for (size_t i = 0; i < LENGTH(tables); i++)
        *tables[i] = spelled_names(arena, tables[i]);
    text_put(&text, "var\n");
    if (a.clocks.count) text_add(&text, "    %s : clock;\n", names_text(arena, &a.clocks, NONE));
    if (a.params.count) text_add(&text, "    %s : parameter;\n", names_text(arena, &a.params, NONE));
    text_add(&text, "\nautomaton %s\nactions: ;\n", imi_spelling(arena, automaton));
    Graph graph = automaton_graph(arena, pta);
    EACH(q, a.states)
        write_location(&text, &a, &graph, q);
    text_add(&text, "end\n\ninit := {\n    discrete = loc[%s] := %s;\n    continuous =",
             imi_spelling(arena, automaton), name_of(&a.state_names, a.init));
    EACH(c, a.clocks)
        text_add(&text, "\n        & %s = 0", name_of(&a.clocks, c));
    EACH(x, a.params)
        text_add(&text, "\n        & %s >= 0", name_of(&a.params, x));
    text_put(&text, ";\n}\nend\n");
    return text_string(&text);
}

const char *export_imitator(Arena *arena, const Automaton *pta) {
    const char *name = same(imi_spelling(arena, pta->name), pta->name) ? pta->name : "pta";
    return format(
        arena, "(* " FLOE_MARK ". Its parameters are natural numbers, and IMITATOR's are rationals. *)\n%s",
        imitator_text(arena, pta, name));
}
