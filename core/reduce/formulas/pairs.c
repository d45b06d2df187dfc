#include "core/reduce/formulas/pairs.h"

#include "core/reduce/formulas/gadget.h"
#include "core/syntax/print.h"

Pair pair_at(const Pairs *pairs, Id id) {
    return *(const Pair *)pairs->pairs.at[id].key;
}

Id pairs_set_number(const Pairs *pairs, Id set) {
    return table_find(&pairs->shown_sets, &set, sizeof set);
}

const char *pairs_tests_text(Arena *arena, const Pairs *pairs, Id tests) {
    Ids list = list_of(&pairs->obligations->sets, tests);
    Text text = {.arena = arena};
    EACH(i, list) {
        text_separate(&text, ", ");
        text_add(&text, "%s%s", relation_text(list.at[i] % 8),
                 name_text(arena, obligations_variable_name(pairs->obligations, list.at[i] / 8)));
    }
    return text_string(&text);
}

static void read_labels(Arena *arena, Pairs *p, const Automaton *a) {
    Id *variable = NEW(arena, Id, a->props.count);
    EACH(i, a->props)
        variable[i] = obligations_proposition(p->obligations, name_of(&a->props, i));
    p->label = NEW(arena, Id, a->states.count);
    Ids label = {0};
    EACH(q, a->states) {
        const Ids *props = &a->states.at[q].labels;
        label.count = 0;
        EACH(i, *props)
            if (variable[props->at[i]] != NONE) PUSH(arena, label, variable[props->at[i]]);
        ids_sort(&label);
        p->label[q] = list_add(arena, &p->obligations->sets, label);
    }
}

/* No obligation fails inside a gadget, so a run that enters one has a pair for each position on its way
 * through. */
static void check_size(Arena *arena, const Stage *stage, Id pairs, Id state, Id most) {
    if (pairs > most)
        give_up(arena->budget, STATUS_TOO_LARGE,
                "the product with the formula would have over %s, which is the limit",
                counted(arena, most, "state"));
    if (state < stage->first_hidden) return;
    Id replaced = stage->states.at[state].origin.transition;
    double positions = gadget_positions(stage->all->transitions.at[replaced].op.value);
    if (positions > most)
        give_up(arena->budget, STATUS_TOO_LARGE,
                "the product with the formula would need %s just to count through the gadget for %s; the "
                "limit is %s",
                roughly(arena, positions, "state"), shortened(arena, old_transition(stage, replaced), 200),
                counted(arena, most, "state"));
}

/* A successor whose obligations fail on its own label is not even made. */
static Arcs explore(Arena *arena, Pairs *p, const Stage *stage, Id most) {
    const Automaton *a = stage->question.automaton;
    Graph graph = automaton_graph(arena, a);
    Arcs arcs = {0};
    table_add(arena, &p->pairs, &(Pair){a->init, p->obligations->start}, sizeof(Pair));
    budget_announce(arena->budget, "unfolding the formula", "pair");
    EACH(from, p->pairs) {
        Pair here = pair_at(p, from);
        TableauBranches branches = obligations_unfold(p->obligations, here.set, p->label[here.state]);
        arena->budget->done = from;
        check_size(arena, stage, p->pairs.count, here.state, most);
        PUSH(arena, p->choices, branches.count * (graph.first[here.state + 1] - graph.first[here.state]));
        EACH(i, branches)
            EACH_ARC(arc, &graph, here.state) {
                Pair there = {arc->to, branches.at[i].next};
                if (!obligations_unfold(p->obligations, there.set, p->label[there.state]).count) continue;
                PUSH(arena, arcs,
                     (Arc){from, table_add(arena, &p->pairs, &there, sizeof there), p->steps.count});
                PUSH(arena, p->steps, (PairStep){arc->tag, branches.at[i]});
            }
    }
    return arcs;
}

static Arcs without_dead_ends(Arena *arena, Id count, Arcs arcs) {
    Arena *scratch = arena_open(arena);
    Graph graph = graph_of(scratch, count, arcs);
    const bool *alive = graph_leading_to(scratch, &graph, graph_components(scratch, &graph).cyclic);
    Id kept = 0;
    EACH(i, arcs)
        if (alive[arcs.at[i].to]) arcs.at[kept++] = arcs.at[i];
    arcs.count = kept;
    arena_close(scratch);
    return arcs;
}

static Ids postponed_on(const Pairs *p, Arc arc) {
    return list_of(&p->obligations->sets, p->steps.at[arc.tag].branch.postponed);
}

/* An obligation needs watching only where some cycle puts it off all the way round. */
static void watch(Arena *arena, Pairs *p, Arcs inner, Id obligation) {
    Arena *scratch = arena_open(arena);
    Arcs postponing = {0};
    bool *met = NEW(scratch, bool, p->components.count);
    EACH(i, inner) {
        if (ids_find(postponed_on(p, inner.at[i]), obligation) != NONE)
            PUSH(scratch, postponing, inner.at[i]);
        else
            met[p->components.of[inner.at[i].from]] = true;
    }
    Graph graph = graph_of(scratch, p->graph.count, postponing);
    Components components = graph_components(scratch, &graph);
    EACH(v, graph) {
        if (!components.cyclic[v]) continue;
        Fairness *fairness = &p->fairness[p->components.of[v]];
        fairness->possible &= met[p->components.of[v]];
        ids_add(arena, &fairness->watched, obligation);
    }
    arena_close(scratch);
}

static void find_fairness(Arena *arena, Pairs *p, Arcs arcs) {
    p->components = graph_components(arena, &p->graph);
    p->fairness = NEW(arena, Fairness, p->components.count);
    bool *postponed = NEW(arena, bool, p->obligations->parts.count);
    Arcs inner = {0};
    EACH(i, arcs) {
        if (p->components.of[arcs.at[i].from] != p->components.of[arcs.at[i].to]) continue;
        p->fairness[p->components.of[arcs.at[i].from]].possible = true;
        PUSH(arena, inner, arcs.at[i]);
        Ids here = postponed_on(p, arcs.at[i]);
        EACH(j, here)
            postponed[here.at[j]] = true;
    }
    EACH(part, p->obligations->parts)
        if (postponed[part]) watch(arena, p, inner, part);
}

Pairs *pairs_of(Arena *arena, const Stage *stage, const Formula *f, Id most) {
    Pairs *p = NEW(arena, Pairs, 1);
    p->obligations = obligations_of(arena, f);
    p->obligations->defers = !stage->recorded;
    read_labels(arena, p, stage->question.automaton);
    Arcs arcs = explore(arena, p, stage, most);
    arcs = without_dead_ends(arena, p->pairs.count, arcs);
    p->graph = graph_of(arena, p->pairs.count, arcs);
    find_fairness(arena, p, arcs);
    table_add(arena, &p->shown_sets, &p->obligations->start, sizeof(Id));
    EACH(i, arcs)
        table_add(arena, &p->shown_sets, &p->steps.at[arcs.at[i].tag].branch.next, sizeof(Id));
    return p;
}
