/* A state simulates another if it can answer each of that one's edges by an edge that tests no more, puts off
 * no more, and leads to a state that simulates again. States that simulate each other become one, and an edge
 * that is answered by another from its own state goes. */
#include "core/logic/shrink.h"

/* Simulation compares all pairs of edges. */
enum { MOST_EDGES_SIMULATED = 1500 };

typedef struct {
    const Buchi *b;
    Budget *budget;
    bool *below; /* [p * states + q]: q simulates p. */
} Simulation;

static bool *below(const Simulation *s, Id p, Id q) {
    return &s->below[p * s->b->graph.count + q];
}

static bool answers(const Simulation *s, Arc better, Arc arc) {
    spend(s->budget, 1);
    return *below(s, arc.to, better.to) && ids_within(buchi_tests(s->b, better), buchi_tests(s->b, arc)) &&
           ids_within(buchi_postponed(s->b, better), buchi_postponed(s->b, arc));
}

static bool answers_all(const Simulation *s, Id q, Id p) {
    EACH_ARC(arc, &s->b->graph, p) {
        bool answered = false;
        EACH_ARC(better, &s->b->graph, q)
            answered = answered || answers(s, *better, *arc);
        if (!answered) return false;
    }
    return true;
}

static Simulation simulation_of(Arena *arena, const Buchi *b) {
    Id n = b->graph.count;
    Simulation s = {b, arena->budget, NEW(arena, bool, (size_t)n *n)};
    for (Id i = 0; i < n * n; i++)
        s.below[i] = true;
    for (bool changed = true; changed;) {
        changed = false;
        spend(arena->budget, n * n / 8);
        for (Id p = n; p-- > 0;)
            for (Id q = n; q-- > 0;)
                if (p != q && *below(&s, p, q) && !answers_all(&s, q, p)) {
                    *below(&s, p, q) = false;
                    changed = true;
                }
    }
    return s;
}

/* Of edges that answer each other, the first stays. */
static bool is_outdone(const Simulation *s, const Arc *arc) {
    EACH_ARC(other, &s->b->graph, arc->from)
        if (other != arc && answers(s, *other, *arc) && (other < arc || !answers(s, *arc, *other)))
            return true;
    return false;
}

static Buchi by_simulation(Arena *arena, Buchi b) {
    if (buchi_arcs(&b).count > MOST_EDGES_SIMULATED) return b;
    Simulation s = simulation_of(arena, &b);
    Id *first_alike = NEW(arena, Id, b.graph.count);
    EACH(q, b.graph)
        while (!*below(&s, q, first_alike[q]) || !*below(&s, first_alike[q], q))
            first_alike[q]++;
    Arcs arcs = {0};
    EACH(q, b.graph)
        EACH_ARC(arc, &b.graph, q)
            if (first_alike[q] == q && !is_outdone(&s, arc))
                PUSH(arena, arcs, (Arc){q, first_alike[arc->to], arc->tag});
    return buchi_trimmed(arena, &b, arcs);
}

/* By component: the obligations that are put off inside it. */
static Ids *watched_by_component(Arena *arena, const Buchi *b, Components components) {
    Ids *watched = NEW(arena, Ids, components.count);
    Arcs arcs = buchi_arcs(b);
    EACH(i, arcs) {
        Id c = components.of[arcs.at[i].from];
        Ids postponed = c == components.of[arcs.at[i].to] ? buchi_postponed(b, arcs.at[i]) : (Ids){0};
        spend(arena->budget, 1 + postponed.count);
        EACH(j, postponed)
            ids_add(arena, &watched[c], postponed.at[j]);
    }
    return watched;
}

/* A run ends in one component, so each may use the same acceptance sets for obligations of its own. An edge
 * between two is taken only once: it is given what its target's own edges have in common. */
static Id number_sets(Arena *arena, Buchi *b) {
    Components components = graph_components(arena, &b->graph);
    const bool *fair = buchi_fair(arena, b, components);
    const Ids *watched = watched_by_component(arena, b, components);
    Id sets = 0;
    EACH(q, b->graph)
        sets = GREATER(sets, fair[q] ? watched[components.of[q]].count : components.cyclic[q]);
    TableauBranches edges = {0};
    Ids missed = {0};
    Arcs arcs = buchi_arcs(b);
    EACH(i, arcs) {
        Arc arc = arcs.at[i];
        Ids own = watched[components.of[arc.to]];
        missed.count = 0;
        for (Id set = 0; set < sets; set++)
            if (!fair[arc.to] || (set < own.count && ids_find(buchi_postponed(b, arc), own.at[set]) != NONE))
                PUSH(arena, missed, set);
        PUSH(arena, edges,
             (TableauBranch){.tests = b->edges.at[arc.tag].tests,
                             .postponed = list_add(b->obligations->arena, &b->obligations->sets, missed)});
        arcs.at[i].tag = i;
    }
    b->edges = edges;
    return sets;
}

Buchi buchi_shrunk(Arena *arena, Buchi b, Id *sets) {
    budget_announce(arena->budget, "shrinking the automaton", NULL);
    b = by_simulation(arena, b);
    for (Id before = NONE; buchi_arcs(&b).count < before;) {
        before = buchi_arcs(&b).count;
        *sets = number_sets(arena, &b);
        b = by_simulation(arena, b);
    }
    return b;
}
