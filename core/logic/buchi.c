#include "core/logic/buchi.h"

Buchi buchi_of(Arena *arena, const Formula *f) {
    Buchi b = {.obligations = obligations_of(arena, f)};
    Table sets = {0};
    Arcs arcs = {0};
    table_add(arena, &sets, &b.obligations->start, sizeof(Id));
    budget_announce(arena->budget, "unfolding the formula", "set");
    EACH(from, sets) {
        TableauBranches branches = obligations_unfold(b.obligations, *(const Id *)sets.at[from].key, NONE);
        arena->budget->done = from;
        if (arcs.count + branches.count > MOST_BUCHI_EDGES)
            give_up(arena->budget, STATUS_TOO_LARGE,
                    "the formula's automaton would have over 2,000,000 edges");
        EACH(i, branches) {
            PUSH(arena, arcs,
                 (Arc){from, table_add(arena, &sets, &branches.at[i].next, sizeof(Id)), b.edges.count});
            PUSH(arena, b.edges, branches.at[i]);
        }
    }
    b.graph.count = sets.count;
    return buchi_trimmed(arena, &b, arcs);
}

/* Leaves in `kept` only what is in `other` too. */
static void intersect(Ids *kept, Ids other) {
    Id count = 0;
    EACH(i, *kept)
        if (ids_find(other, kept->at[i]) != NONE) kept->at[count++] = kept->at[i];
    kept->count = count;
}

bool *buchi_fair(Arena *arena, const Buchi *b, Components components) {
    bool *fair = NEW(arena, bool, b->graph.count), *seen = NEW(arena, bool, components.count);
    Ids *always_put_off = NEW(arena, Ids, components.count);
    Arcs arcs = buchi_arcs(b);
    EACH(i, arcs) {
        Id c = components.of[arcs.at[i].from];
        spend(arena->budget, 2);
        if (c != components.of[arcs.at[i].to]) continue;
        if (!seen[c]) always_put_off[c] = ids_copy(arena, buchi_postponed(b, arcs.at[i]));
        seen[c] = true;
        intersect(&always_put_off[c], buchi_postponed(b, arcs.at[i]));
    }
    EACH(q, b->graph)
        fair[q] = seen[components.of[q]] && !always_put_off[components.of[q]].count;
    return fair;
}

Buchi buchi_trimmed(Arena *arena, const Buchi *b, Arcs arcs) {
    Arena *scratch = arena_open(arena);
    Buchi result = *b;
    Graph whole = result.graph = graph_of(scratch, b->graph.count, arcs);
    const bool *useful =
        graph_leading_to(scratch, &whole, buchi_fair(scratch, &result, graph_components(scratch, &whole)));
    Id *number = ids_filled(scratch, whole.count, NONE);
    Ids order = {0};
    Arcs kept = {0};
    number[0] = 0;
    PUSH(scratch, order, 0);
    EACH(from, order)
        EACH_ARC(arc, &whole, order.at[from]) {
            spend(arena->budget, 1);
            if (!useful[arc->to]) continue;
            if (number[arc->to] == NONE) {
                number[arc->to] = order.count;
                PUSH(scratch, order, arc->to);
            }
            PUSH(scratch, kept, (Arc){from, number[arc->to], arc->tag});
        }
    result.graph = graph_of(arena, order.count, kept);
    arena_close(scratch);
    return result;
}

static void add_path(Arena *arena, const Buchi *b, Id from, Id to, Ids *edges) {
    Ids path = from == to ? (Ids){0} : graph_path(arena, &b->graph, from, to);
    EACH(i, path)
        PUSH(arena, *edges, path.at[i]);
}

/* The arc of the component that meets most of what is owed, or with nothing owed yet, puts off least. */
static Arc best_arc(const Buchi *b, Components components, Id here, const Ids *owed) {
    Arcs arcs = buchi_arcs(b);
    Arc best = {0};
    Id least = NONE;
    EACH(i, arcs) {
        Arc arc = arcs.at[i];
        if (components.of[arc.from] != components.of[here] || components.of[arc.to] != components.of[here])
            continue;
        Ids postponed = buchi_postponed(b, arc);
        Id left = 0;
        EACH(j, postponed)
            left += !owed || ids_find(*owed, postponed.at[j]) != NONE;
        Id cost = 3 * left + (arc.from != here) + (arc.to != here);
        if (cost < least) best = arc;
        least = LESSER(least, cost);
    }
    return best;
}

void buchi_lasso(Arena *arena, const Buchi *b, Ids *prefix, Ids *loop) {
    Components components = graph_components(arena, &b->graph);
    const bool *fair = buchi_fair(arena, b, components);
    Id start = 0;
    while (!fair[start])
        start++;
    add_path(arena, b, 0, start, prefix);
    Ids owed = {0};
    Id here = start;
    do {
        spend(arena->budget, buchi_arcs(b).count);
        Arc arc = best_arc(b, components, here, loop->count ? &owed : NULL);
        if (!loop->count) owed = ids_copy(arena, buchi_postponed(b, arc));
        intersect(&owed, buchi_postponed(b, arc));
        add_path(arena, b, here, arc.from, loop);
        PUSH(arena, *loop, arc.tag);
        here = arc.to;
    } while (owed.count);
    add_path(arena, b, here, start, loop);
}
