#include "core/ask/frozen_search.h"

#include "core/logic/obligations.h"
#include "core/solve/problem/interval.h"

enum { FIRST_CEILING = 4 };

typedef struct {
    int64_t value;
    Id state, set; /* Of obligations. */
    Id box, label; /* An interval for each parameter; what is true here. */
} Vertex;

typedef struct {
    Id transition, postponed;
} Hop;

typedef struct {
    Arena *arena;
    const Question *question;
    Obligations *obligations;
    Table vertices, boxes;
    VEC(Hop) hops;
    Arcs arcs; /* Tagged with hops. */
    int64_t ceiling;
    int64_t above; /* The least value that was too high, or 0. */
} Search;

static Vertex vertex_at(const Search *s, Id id) {
    return *(const Vertex *)s->vertices.at[id].key;
}

/* The box after the test, or NONE if it cannot succeed. */
static Id after_test(Search *s, Vertex here, Op op) {
    if (op.param == NONE) return compare(here.value, op.value) == op.relation ? here.box : NONE;
    Id count = s->question->automaton->params.count;
    Interval *box = COPY(s->arena, Interval, s->boxes.at[here.box].key, count);
    return interval_narrow(&box[op.param], op.relation, here.value)
               ? table_add(s->arena, &s->boxes, box, count * sizeof *box)
               : NONE;
}

static Vertex labelled(Search *s, Vertex v) {
    v.label = obligations_label(s->obligations, s->question->automaton, v.state, &v.value);
    return v;
}

static void explore(Search *s) {
    Arena *arena = s->arena;
    const Automaton *a = s->question->automaton;
    Graph graph = automaton_graph(arena, a);
    Interval *box = NEW(arena, Interval, a->params.count + 1);
    EACH(x, a->params)
        box[x] = interval_of(question_fixed(s->question, x));
    Vertex start =
        labelled(s, (Vertex){.state = a->init,
                             .set = s->obligations->start,
                             .box = table_add(arena, &s->boxes, box, a->params.count * sizeof *box)});
    table_add(arena, &s->vertices, &start, sizeof start);
    EACH(from, s->vertices) {
        Vertex here = vertex_at(s, from);
        TableauBranches branches = obligations_unfold(s->obligations, here.set, here.label);
        EACH_ARC(arc, &graph, here.state) {
            Op op = a->transitions.at[arc->tag].op;
            Vertex there = {.state = arc->to,
                            .value = checked_add(arena->budget, here.value, op_effect(op)),
                            .box = op.relation ? after_test(s, here, op) : here.box};
            spend(arena->budget, 1 + branches.count);
            if (!branches.count || there.value < 0 || there.box == NONE) continue;
            if (there.value > s->ceiling) {
                s->above = s->above ? LESSER(s->above, there.value) : there.value;
                continue;
            }
            there = labelled(s, there);
            EACH(i, branches) {
                there.set = branches.at[i].next;
                PUSH(arena, s->arcs,
                     (Arc){from, table_add(arena, &s->vertices, &there, sizeof there), s->hops.count});
                PUSH(arena, s->hops, (Hop){arc->tag, branches.at[i].postponed});
            }
        }
    }
}

/* Those of the obligations that the hop puts off too. */
static Ids still_put_off(const Search *s, Ids obligations, Id hop) {
    Ids postponed = list_of(&s->obligations->sets, s->hops.at[hop].postponed), both = {0};
    EACH(i, obligations)
        if (ids_find(postponed, obligations.at[i]) != NONE) PUSH(s->arena, both, obligations.at[i]);
    return both;
}

static void add_path(const Search *s, const Graph *graph, Id from, Id to, Ids *transitions) {
    Ids hops = from == to ? (Ids){0} : graph_path(s->arena, graph, from, to);
    EACH(i, hops)
        PUSH(s->arena, *transitions, s->hops.at[hops.at[i]].transition);
}

/* A component is fair if no obligation is put off on all its arcs. The loop takes those that show it. */
static const Run *fair_lasso(const Search *s) {
    Arena *arena = s->arena;
    Graph graph = graph_of(arena, s->vertices.count, s->arcs);
    Components components = graph_components(arena, &graph);
    struct {
        Ids put_off, arcs;
    } *tours = arena_alloc(arena, components.count, sizeof *tours), *fair = NULL;
    for (Id i = 0; i < s->arcs.count && !fair; i++) {
        Id c = components.of[s->arcs.at[i].from];
        if (c != components.of[s->arcs.at[i].to]) continue;
        Ids left = tours[c].arcs.count ? still_put_off(s, tours[c].put_off, i)
                                       : list_of(&s->obligations->sets, s->hops.at[i].postponed);
        if (!tours[c].arcs.count || left.count < tours[c].put_off.count) PUSH(arena, tours[c].arcs, i);
        tours[c].put_off = left;
        if (!left.count) fair = &tours[c];
    }
    if (!fair) return NULL;
    Ids prefix = {0}, loop = {0};
    Id start = s->arcs.at[fair->arcs.at[0]].from, at = start;
    add_path(s, &graph, 0, start, &prefix);
    EACH(i, fair->arcs) {
        Arc arc = s->arcs.at[fair->arcs.at[i]];
        add_path(s, &graph, at, arc.from, &loop);
        PUSH(arena, loop, s->hops.at[arc.tag].transition);
        at = arc.to;
    }
    add_path(s, &graph, at, start, &loop);
    Values params = {0};
    const Interval *box = s->boxes.at[vertex_at(s, start).box].key;
    EACH(x, s->question->automaton->params)
        PUSH(arena, params, box[x].least);
    Run *run = run_along(arena, s->question->automaton, params, prefix, loop);
    run_shorten(run);
    return run;
}

const Run *run_under_a_ceiling(Arena *arena, const Question *question) {
    budget_announce(arena->budget, "searching under a ceiling", NULL);
    for (int64_t ceiling = FIRST_CEILING; ceiling;) {
        Search s = {.arena = arena_open(arena), .question = question, .ceiling = ceiling};
        s.obligations = obligations_of(s.arena, question->formula);
        explore(&s);
        const Run *run = fair_lasso(&s);
        if (run) return run;
        ceiling = s.above ? GREATER(s.above, checked_add(arena->budget, ceiling, ceiling / 2)) : 0;
        arena_close(s.arena);
    }
    return NULL;
}
