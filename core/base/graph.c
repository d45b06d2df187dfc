#include "core/base/graph.h"

Graph graph_of(Arena *arena, Id count, Arcs arcs) {
    Graph graph = {count, NEW(arena, Id, count + 2), NEW(arena, Arc, arcs.count)};
    spend(arena->budget, (uint64_t)count + arcs.count);
    EACH(i, arcs)
        graph.first[arcs.at[i].from + 2]++;
    EACH(v, graph)
        graph.first[v + 2] += graph.first[v + 1];
    EACH(i, arcs)
        graph.arcs[graph.first[arcs.at[i].from + 1]++] = arcs.at[i];
    return graph;
}

Graph graph_reversed(Arena *arena, const Graph *graph) {
    Arcs arcs = {.count = graph->first[graph->count]};
    arcs.at = NEW(arena, Arc, arcs.count);
    EACH(i, arcs)
        arcs.at[i] = (Arc){graph->arcs[i].to, graph->arcs[i].from, graph->arcs[i].tag};
    return graph_of(arena, graph->count, arcs);
}

void graph_spread(Arena *arena, const Graph *graph, bool marked[]) {
    Ids queue = {0};
    EACH(v, *graph)
        if (marked[v]) PUSH(arena, queue, v);
    EACH(i, queue) {
        Id v = queue.at[i];
        spend(arena->budget, 2);
        EACH_ARC(arc, graph, v) {
            if (!marked[arc->to]) PUSH(arena, queue, arc->to);
            marked[arc->to] = true;
        }
    }
}

bool *graph_leading_to(Arena *arena, const Graph *graph, const bool marked[]) {
    bool *leading = COPY(arena, bool, marked, graph->count);
    Arena *scratch = arena_open(arena);
    Graph reversed = graph_reversed(scratch, graph);
    graph_spread(scratch, &reversed, leading);
    arena_close(scratch);
    return leading;
}

Ids graph_path(Arena *arena, const Graph *graph, Id from, Id to) {
    Arena *scratch = arena_open(arena);
    const Arc **by = NEW(scratch, const Arc *, graph->count);
    Ids queue = {0}, tags = {0};
    PUSH(scratch, queue, from);
    for (Id i = 0; i < queue.count && !by[to]; i++) {
        Id v = queue.at[i];
        spend(arena->budget, 2);
        EACH_ARC(arc, graph, v) {
            if (by[arc->to]) continue;
            by[arc->to] = arc;
            PUSH(scratch, queue, arc->to);
        }
    }
    for (const Arc *arc = by[to]; arc; arc = arc->from == from ? NULL : by[arc->from])
        PUSH(arena, tags, arc->tag);
    ids_reverse(tags);
    arena_close(scratch);
    return tags;
}

/* Tarjan's algorithm, with a stack of its own because a chain can be a million states long. */
typedef struct {
    Arena *arena;
    const Graph *graph;
    Components found;
    Id *order, *low, *next_arc, visited;
    Ids path, open;
} Tarjan;

static void enter(Tarjan *t, Id v) {
    t->order[v] = t->low[v] = ++t->visited;
    PUSH(t->arena, t->path, v);
    PUSH(t->arena, t->open, v);
}

static void leave(Tarjan *t, Id v) {
    if (--t->path.count) t->low[LAST(t->path)] = LESSER(t->low[LAST(t->path)], t->low[v]);
    if (t->low[v] != t->order[v]) return;
    while (t->found.of[v] == NONE)
        t->found.of[t->open.at[--t->open.count]] = t->found.count;
    t->found.count++;
}

static void visit(Tarjan *t, Id root) {
    for (enter(t, root); t->path.count; spend(t->arena->budget, 1)) {
        Id v = LAST(t->path);
        if (t->next_arc[v] == t->graph->first[v + 1]) {
            leave(t, v);
            continue;
        }
        Id w = t->graph->arcs[t->next_arc[v]++].to;
        if (!t->order[w])
            enter(t, w);
        else if (t->found.of[w] == NONE)
            t->low[v] = LESSER(t->low[v], t->order[w]);
    }
}

Components graph_components(Arena *arena, const Graph *graph) {
    Id n = graph->count;
    Arena *scratch = arena_open(arena);
    Tarjan t = {.arena = scratch,
                .graph = graph,
                .found = {0, ids_filled(arena, n, NONE), NEW(arena, bool, n)},
                .order = NEW(scratch, Id, n),
                .low = NEW(scratch, Id, n),
                .next_arc = COPY(scratch, Id, graph->first, n)};
    EACH(v, *graph)
        if (!t.order[v]) visit(&t, v);
    EACH(v, *graph)
        EACH_ARC(arc, graph, v)
            t.found.cyclic[v] |= t.found.of[arc->to] == t.found.of[v];
    arena_close(scratch);
    return t.found;
}
