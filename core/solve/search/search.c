#include "core/solve/search/search.h"

#include <string.h>

#include "core/solve/problem/heap.h"
#include "core/solve/problem/interval.h"

enum { FREE_BOXES = 1000 }; /* Shared out among the states: a small automaton is searched in plain order. */

enum { CACHED_CONFIGS = 20000 }; /* Beyond these a step waits for memory, and counts as more work. */

typedef struct {
    Id state, box; /* A box gives each parameter its least and greatest possible value. */
    int64_t value;
} Config;

/* Among islands no parameter is open, and `box` tells instead whether the run has touched a mark since its
 * last leap. Only then may it leap again: the way to such a configuration has crossed the whole shore. */
enum { ASHORE, LANDING };

/* Configurations, each with the step by which it was first reached. */
typedef struct {
    Table configs;
    Arcs arrivals;
} Tree;

struct Search {
    Arena *arena;
    const Problem *problem;
    Tree tree;
    Table boxes;
    Interval *box;
    /* What lies above the ceiling waits until all else is done. So does a configuration whose state and value
     * have already come with more boxes than the limit. */
    Ids queue, waiting;
    Table spots;
    Ids crowd; /* By spot: its boxes so far. */
    Ids rank;  /* By configuration: its spot's crowd before it. */
    Id most_rank;
    Id *cost; /* By state, in a best-first search: its distance from a target, plus its configurations so far.
               */
    Heap best;            /* There, what waits. */
    const uint64_t *live; /* By state; NULL if no parameter is open. */
    Id done, checkpoint;
    int64_t ceiling;
    bool incomplete; /* A configuration above HIGHEST_VALUE was left out. */
    Arcs steps;      /* For buchi: all steps between configurations. */
    Id *climbing; /* For buchi, by state: its component among the steps that still work higher up; or NONE. */
    Id end;       /* The witness: a path to this configuration, and then the loop. */
    Ids loop;
    Islands *islands;
    Id *outermost; /* By state, while a loop is sought: its configuration furthest out; else NONE. */
};

static Config config_of(const Tree *tree, Id id) {
    return *(const Config *)tree->configs.at[id].key;
}

static const Interval *box_of(const Search *s, Id box) {
    return s->boxes.at[box].key;
}

static Id tree_add(Arena *arena, Tree *tree, Config config, Id from, Id transition) {
    Id id = table_add(arena, &tree->configs, &config, sizeof config);
    if (id == tree->arrivals.count) PUSH(arena, tree->arrivals, (Arc){from, id, transition});
    return id;
}

static Ids tree_path(Arena *arena, const Tree *tree, Id to) {
    Ids path = {0};
    for (; to; to = tree->arrivals.at[to].from)
        PUSH(arena, path, tree->arrivals.at[to].tag);
    ids_reverse(path);
    return path;
}

/* Takes a transition if some values in the box allow it. With `least`, only the box's least values may. */
static bool take(Search *s, Config *c, Id transition, bool least) {
    const Transition *t = &s->problem->a->transitions.at[transition];
    c->state = t->to;
    if (!t->op.relation) {
        c->value += t->op.value;
        s->incomplete |= c->value > HIGHEST_VALUE;
        return c->value >= 0 && c->value <= HIGHEST_VALUE;
    }
    if (t->op.param == NONE) return compare(c->value, t->op.value) == t->op.relation;
    Interval old = box_of(s, c->box)[t->op.param], narrowed = old;
    if (least || old.least == old.most) return compare(c->value, old.least) == t->op.relation;
    if (!interval_narrow(&narrowed, t->op.relation, c->value)) return false;
    if (narrowed.least == old.least && narrowed.most == old.most) return true;
    size_t size = s->boxes.at[c->box].size;
    memcpy(s->box, box_of(s, c->box), size);
    s->box[t->op.param] = narrowed;
    c->box = table_add(s->arena, &s->boxes, s->box, size);
    return true;
}

static bool works_higher_up(const Search *s, Id transition) {
    return op_works_higher_up(s->problem->a->transitions.at[transition].op);
}

static void find_climbing_components(Search *s) {
    const Graph *whole = &s->problem->graph;
    Arena *scratch = arena_open(s->arena);
    Arcs arcs = {0};
    EACH(q, *whole)
        EACH_ARC(arc, whole, q)
            if (works_higher_up(s, arc->tag)) PUSH(scratch, arcs, *arc);
    Graph graph = graph_of(scratch, whole->count, arcs);
    Components components = graph_components(scratch, &graph);
    bool *rises = NEW(scratch, bool, components.count);
    EACH(i, arcs) {
        Op op = s->problem->a->transitions.at[arcs.at[i].tag].op;
        Id component = components.of[arcs.at[i].from];
        rises[component] |= component == components.of[arcs.at[i].to] && !op.relation && op.value > 0;
    }
    s->climbing = NEW(s->arena, Id, whole->count);
    EACH(q, *whole)
        s->climbing[q] = rises[components.of[q]] ? components.of[q] : NONE;
    arena_close(scratch);
}

Search *search_begin(Arena *arena, const Problem *problem, Values values) {
    Search *s = NEW(arena, Search, 1);
    *s = (Search){.arena = arena,
                  .problem = problem,
                  .box = NEW(arena, Interval, values.count),
                  .checkpoint = 8,
                  .most_rank = 1 + FREE_BOXES / problem->graph.count,
                  .end = NONE};
    int64_t top = automaton_largest_constant(problem->a);
    EACH(x, values) {
        s->box[x] = interval_of(values.at[x]);
        top = GREATER(top, values.at[x]);
        if (values.at[x] == OPEN && !s->live) s->live = problem_live_params(arena, problem);
    }
    s->ceiling = LESSER(top, HIGHEST_VALUE - 2 * problem->stride) + 2 * problem->stride + 8;
    Config first = {problem->a->init, table_add(arena, &s->boxes, s->box, values.count * sizeof(Interval)),
                    0};
    PUSH(arena, s->queue, tree_add(arena, &s->tree, first, NONE, NONE));
    PUSH(arena, s->rank, 0);
    if (problem->buchi)
        find_climbing_components(s);
    else if (problem->target[first.state])
        s->end = 0;
    return s;
}

Search *search_best_first(Arena *arena, const Problem *problem) {
    Search *s = search_begin(arena, problem, problem->fixed);
    Graph reversed = graph_reversed(arena, &problem->graph);
    Ids queue = {0};
    s->cost = NEW(arena, Id, reversed.count);
    EACH(q, reversed)
        if (problem->target[q]) PUSH(arena, queue, q);
    EACH(i, queue)
        EACH_ARC(arc, &reversed, queue.at[i]) {
            if (s->cost[arc->to] || problem->target[arc->to]) continue;
            s->cost[arc->to] = s->cost[arc->from] + 1;
            PUSH(arena, queue, arc->to);
        }
    return s;
}

Search *search_among(Arena *arena, Islands *islands) {
    Search *s = search_begin(arena, islands_problem(islands), (Values){0});
    s->islands = islands;
    s->incomplete = true;
    s->outermost = ids_filled(arena, s->problem->graph.count, NONE);
    return s;
}

static Id count_box(Search *s, Config c) {
    c.box = 0;
    Id spot = table_add(s->arena, &s->spots, &c, sizeof c);
    if (spot == s->crowd.count) PUSH(s->arena, s->crowd, 0);
    return s->crowd.at[spot]++;
}

static bool must_wait(const Search *s, Id id) {
    return s->rank.at[id] >= s->most_rank || config_of(&s->tree, id).value > s->ceiling;
}

static void arrive(Search *s, Id from, Id step, Config there) {
    Id fresh = s->tree.configs.count, to = tree_add(s->arena, &s->tree, there, from, step);
    if (s->problem->buchi)
        PUSH(s->arena, s->steps, (Arc){from, to, step});
    else if (s->problem->target[there.state] && s->end == NONE)
        s->end = to;
    spend(s->arena->budget, fresh > CACHED_CONFIGS ? 12 : 0);
    if (to != fresh) return;
    if (s->cost) {
        heap_push(s->arena, &s->best, (HeapEntry){s->cost[there.state]++, 0, to});
        return;
    }
    PUSH(s->arena, s->rank, s->live ? count_box(s, there) : 0);
    if (must_wait(s, to))
        PUSH(s->arena, s->waiting, to);
    else
        PUSH(s->arena, s->queue, to);
}

/* The last loop on the way to `edge` that stays on its shore and heads out, and where it ends; or NONE. */
static Id outward_loop(Search *s, Id edge, int shore, Ids *loop) {
    Id start = edge, end = NONE;
    for (; islands_zone(s->islands, config_of(&s->tree, start).value) == shore;
         start = s->tree.arrivals.at[start].from) {
        Config c = config_of(&s->tree, start);
        Id *outermost = &s->outermost[c.state];
        if (*outermost != NONE && shore * (config_of(&s->tree, *outermost).value - c.value) > 0) {
            end = *outermost;
            break;
        }
        *outermost = start;
    }
    for (Id id = edge; id != start; id = s->tree.arrivals.at[id].from) {
        s->outermost[config_of(&s->tree, id).state] = NONE;
        if (end != NONE && id <= end) PUSH(s->arena, *loop, s->tree.arrivals.at[id].tag);
        spend(s->arena->budget, 2);
    }
    ids_reverse(*loop);
    return end;
}

static void leap_from(Search *s, Id edge) {
    Config here = config_of(&s->tree, edge);
    int shore = islands_zone(s->islands, here.value);
    Ids loop = {0};
    Id end = here.box == ASHORE && shore ? outward_loop(s, edge, shore, &loop) : NONE;
    if (end == NONE) return;
    Config there = config_of(&s->tree, end);
    Id leap = islands_leap(s->islands, loop, &there.value);
    there.box = LANDING;
    if (leap != NONE) arrive(s, end, leap, there);
}

/* Once a parameter will not be tested again, boxes that differ only in it become one. */
static Id without(Search *s, Id box, uint64_t params) {
    size_t size = s->boxes.at[box].size;
    memcpy(s->box, box_of(s, box), size);
    for (; params; params &= params - 1)
        s->box[__builtin_ctzll(params)] = box_of(s, 0)[__builtin_ctzll(params)];
    return table_add(s->arena, &s->boxes, s->box, size);
}

static void expand(Search *s, Id from) {
    Config here = config_of(&s->tree, from);
    bool at_edge = false;
    EACH_ARC(arc, &s->problem->graph, here.state) {
        Config there = here;
        if (!take(s, &there, arc->tag, false)) continue;
        if (s->live && s->live[here.state] != s->live[there.state])
            there.box = without(s, there.box, s->live[here.state] & ~s->live[there.state]);
        if (s->islands) {
            int zone = islands_zone(s->islands, there.value);
            if (zone * islands_zone(s->islands, here.value) <= 0) there.box = ASHORE;
            at_edge |= zone == 2 || zone == -2;
            if (zone == 2 || zone == -2) continue;
        }
        arrive(s, from, arc->tag, there);
    }
    if (at_edge) leap_from(s, from);
}

static void raise_limits(Search *s) {
    s->ceiling = s->ceiling > INT64_MAX / 2 ? INT64_MAX : 2 * s->ceiling;
    s->most_rank = s->most_rank > NONE / 2 ? NONE : 2 * s->most_rank;
    Id kept = 0;
    EACH(i, s->waiting) {
        if (must_wait(s, s->waiting.at[i]))
            s->waiting.at[kept++] = s->waiting.at[i];
        else
            PUSH(s->arena, s->queue, s->waiting.at[i]);
        spend(s->arena->budget, 1);
    }
    s->waiting.count = kept;
}

static void offer_lasso(Search *s, Arena *scratch, Id end, Ids loop) {
    if (s->end != NONE && tree_path(scratch, &s->tree, s->end).count + s->loop.count <=
                              tree_path(scratch, &s->tree, end).count + loop.count)
        return;
    s->end = end;
    s->loop = ids_copy(s->arena, loop);
}

static void find_repeating_loop(Search *s, Arena *scratch) {
    Graph graph = graph_of(scratch, s->tree.configs.count, s->steps);
    Components components = graph_components(scratch, &graph);
    EACH(id, graph) {
        if (!components.cyclic[id] || !s->problem->target[config_of(&s->tree, id).state]) continue;
        offer_lasso(s, scratch, id, graph_path(scratch, &graph, id, id));
        return;
    }
}

static bool take_climbing(Search *s, Config *c, Id transition) {
    return take(s, c, transition, true) && (!s->islands || islands_may_climb(s->islands, c->value));
}

/* A way back to the same state, no lower, by steps that work higher up too. Looks at `most` configurations.
 */
static Ids climbing_loop(Search *s, Arena *arena, Config start, Id most) {
    Tree tree = {0};
    tree_add(arena, &tree, start, NONE, NONE);
    for (Id from = 0; from < tree.configs.count && from < most; from++) {
        Config here = config_of(&tree, from);
        EACH_ARC(arc, &s->problem->graph, here.state) {
            Config there = here;
            if (s->climbing[arc->to] != s->climbing[start.state] || !works_higher_up(s, arc->tag) ||
                !take_climbing(s, &there, arc->tag))
                continue;
            if (there.state == start.state && there.value >= start.value) {
                Ids loop = tree_path(arena, &tree, from);
                PUSH(arena, loop, arc->tag);
                return loop;
            }
            tree_add(arena, &tree, there, from, arc->tag);
        }
    }
    return (Ids){0};
}

static Id first_start_of(Search *s, Ids loop, Id state) {
    for (Id id = 0;; id++) {
        Config c = config_of(&s->tree, id);
        Id taken = 0;
        if (c.state != state) continue;
        while (taken < loop.count && take_climbing(s, &c, loop.at[taken]))
            taken++;
        spend(s->arena->budget, taken);
        if (taken == loop.count) return id;
    }
}

/* If such a loop starts at (q, v), it starts at every higher value too: so try each accepting state at its
 * highest. Every state's share of the work grows with the search, so none is missed for ever. */
static void find_climbing_loop(Search *s, Arena *scratch) {
    Id *highest = ids_filled(scratch, s->problem->graph.count, NONE);
    Ids states = {0};
    EACH(id, s->tree.configs) {
        Config c = config_of(&s->tree, id);
        if (!s->problem->target[c.state] || s->climbing[c.state] == NONE) continue;
        if (highest[c.state] == NONE) PUSH(scratch, states, c.state);
        if (highest[c.state] == NONE || c.value > config_of(&s->tree, highest[c.state]).value)
            highest[c.state] = id;
    }
    EACH(i, states) {
        Arena *local = arena_open(scratch);
        Ids loop = climbing_loop(s, local, config_of(&s->tree, highest[states.at[i]]),
                                 8 + s->tree.configs.count / (i + 1));
        if (loop.count) {
            offer_lasso(s, local, first_start_of(s, loop, states.at[i]), loop);
            return;
        }
        arena_close(local);
    }
}

Verdict search_continue(Search *s, uint64_t allowance) {
    Budget *budget = s->arena->budget;
    budget_announce(budget, "searching runs", "configuration");
    for (uint64_t begun = budget->spent; s->end == NONE; spend(budget, 1)) {
        budget->done = s->done;
        if (s->done == s->queue.count && s->best.count) PUSH(s->arena, s->queue, heap_pop(&s->best));
        while (s->done == s->queue.count && s->waiting.count)
            raise_limits(s);
        bool exhausted = s->done == s->queue.count;
        if (s->problem->buchi && (exhausted || s->done == s->checkpoint)) {
            Arena *scratch = arena_open(s->arena);
            find_repeating_loop(s, scratch);
            if (!exhausted || s->incomplete) find_climbing_loop(s, scratch);
            arena_close(scratch);
            s->checkpoint = 2 * s->done;
            if (s->end != NONE) break;
        }
        if (exhausted) return s->incomplete ? VERDICT_UNKNOWN : VERDICT_NO;
        if (budget->spent - begun > allowance) return VERDICT_UNKNOWN;
        expand(s, s->queue.at[s->done++]);
    }
    return VERDICT_YES;
}

/* The path is taken again, for the intervals that were forgotten on the way. */
Run *search_witness(Arena *arena, Search *search) {
    Ids path = tree_path(arena, &search->tree, search->end);
    Config c = config_of(&search->tree, 0);
    EACH(i, path)
        take(search, &c, path.at[i], false);
    Values values = {0};
    EACH(x, search->problem->fixed)
        PUSH(arena, values, box_of(search, c.box)[x].least);
    Run *run = run_along(arena, search->problem->a, values, path, search->loop);
    run_shorten(run);
    return run;
}

LongRun *search_long_witness(Arena *arena, const Search *search) {
    return islands_run(arena, search->islands, tree_path(search->arena, &search->tree, search->end),
                       search->loop);
}

Id search_size(const Search *search) {
    return search->tree.configs.count;
}
