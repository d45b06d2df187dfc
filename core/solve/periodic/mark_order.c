#include "core/solve/periodic/mark_order.h"

enum { START, WON };

/* A state on a mark; or one that has just moved to `side` from it. */
typedef struct {
    Id mark, state, side;
} Spot;

enum { ON_MARK = 2 };

typedef struct {
    Arena *arena;
    Atlas *atlas;
    Layout *layout;
    const Range *ranges;
    Id *mark_of;      /* By mark of the machine: the layout's mark, or NONE. */
    Region **regions; /* By gap, once they are needed. */
    Table spots;
    Arcs arcs;
} Builder;

bool heights_meet(Heights heights, Range range) {
    int64_t first = heights.least;
    if (first < range.least) first += (range.least - first + heights.step - 1) / heights.step * heights.step;
    return first <= LESSER(heights.most, range.most);
}

static Id *find_marks(Arena *arena, const Machine *m, OrderedMarks marks) {
    Id *mark_of = ids_filled(arena, machine_marks(m), NONE);
    EACH(j, marks) {
        EACH(i, m->params)
            if (marks.at[j].params >> i & 1) mark_of[1 + i] = j;
        EACH(i, m->constants)
            if (marks.at[j].level == m->constants.at[i]) mark_of[1 + m->params.count + i] = j;
        spend(arena->budget, 1 + machine_marks(m) / 4);
    }
    return mark_of;
}

/* Mark j is at place 2j, and the gap above it at 2j + 1. */
static Relation outcome_at(const Builder *b, Id place, Id mark) {
    return b->mark_of[mark] == NONE ? REL_ANY : compare(place, 2 * (int64_t)b->mark_of[mark]);
}

static Region *region_of(Builder *b, Id gap) {
    if (b->regions[gap]) return b->regions[gap];
    Atlas *atlas = b->atlas;
    Id count = machine_marks(atlas->m);
    Relation *outcomes = NEW(b->arena, Relation, count);
    for (Id i = 0; i < count; i++)
        outcomes[i] = outcome_at(b, 2 * gap + 1, i);
    Id id = table_add(atlas->arena, &atlas->outcomes, outcomes, count * sizeof(Relation));
    if (id == atlas->regions.count)
        PUSH(atlas->arena, atlas->regions,
             region_new(atlas->arena, atlas->m, atlas->level, atlas->outcomes.at[id].key));
    return b->regions[gap] = atlas->regions.at[id];
}

static Id vertex_of(Builder *b, Spot spot) {
    return spot.state == NONE && b->spots.count > WON ? WON
                                                      : table_add(b->arena, &b->spots, &spot, sizeof spot);
}

static void add_link(Builder *b, Id from, Id to, Link link) {
    PUSH(b->arena, b->arcs, (Arc){from, to, b->layout->links.count});
    PUSH(b->arena, b->layout->links, link);
    spend(b->arena->budget, 1);
}

static void add_moves(Builder *b, Id from, Spot spot) {
    const Machine *m = b->atlas->m;
    Link link = {.gap = NONE, .flagged = m->target[spot.state]};
    if (m->target[spot.state] && !m->buchi) add_link(b, from, WON, link);
    for (const Edge *e = &m->edges[m->first[spot.state]]; e < &m->edges[m->first[spot.state + 1]]; e++) {
        Spot there = {spot.mark, e->to, e->move > 0 ? UP : e->move ? DOWN : ON_MARK};
        if (e->move ? e->move > 0 || spot.mark : (outcome_at(b, 2 * spot.mark, e->mark) & e->relation) != 0)
            add_link(b, from, vertex_of(b, there), link);
    }
}

/* `gap` is NONE above all marks. */
static void add_passages(Builder *b, Id from, Id gap, Id mark, PassageList passages) {
    spend(b->arena->budget, passages.count);
    EACH(i, passages) {
        GapCrossing p = passages.at[i];
        if (gap == NONE || heights_meet(p.heights, b->ranges[gap]))
            add_link(b, from, vertex_of(b, (Spot){mark, p.to, ON_MARK}), (Link){gap, p.flagged, p.heights});
    }
}

static void add_gap(Builder *b, Id from, Spot spot) {
    Side side = (Side)spot.side;
    Id gap = side == UP ? spot.mark : spot.mark - 1, beyond = side == UP ? spot.mark + 1 : spot.mark - 1;
    if (beyond == b->layout->marks.count) {
        add_passages(b, from, NONE, spot.mark, region_returns(region_of(b, gap), UP, spot.state));
        if (region_climbs(region_of(b, gap), spot.state)) add_link(b, from, WON, (Link){.gap = NONE});
    } else if (!b->ranges[gap].most) {
        add_link(b, from, vertex_of(b, (Spot){beyond, spot.state, ON_MARK}), (Link){.gap = NONE});
    } else {
        add_passages(b, from, gap, spot.mark, region_returns(region_of(b, gap), side, spot.state));
        add_passages(b, from, gap, beyond, region_crossings(region_of(b, gap), side, spot.state));
    }
}

static bool closes_cycle(const Layout *layout, const Components *components, Arc arc) {
    return layout->links.at[arc.tag].flagged && components->of[arc.from] == components->of[arc.to];
}

static void trim(Builder *b) {
    Layout *layout = b->layout;
    Graph whole = graph_of(b->arena, b->spots.count, b->arcs);
    layout->components = graph_components(b->arena, &whole);
    bool *fair = NEW(b->arena, bool, layout->components.count);
    EACH(i, b->arcs)
        fair[layout->components.of[b->arcs.at[i].from]] |=
            closes_cycle(layout, &layout->components, b->arcs.at[i]);
    layout->fair = NEW(b->arena, bool, whole.count);
    EACH(v, whole)
        layout->fair[v] = fair[layout->components.of[v]];
    const bool *useful = graph_leading_to(b->arena, &whole, layout->fair);
    Id kept = 0;
    EACH(i, b->arcs) {
        if (!useful[b->arcs.at[i].to]) continue;
        layout->links.at[kept] = layout->links.at[i];
        b->arcs.at[kept] = (Arc){b->arcs.at[i].from, b->arcs.at[i].to, kept};
        kept++;
    }
    layout->links.count = b->arcs.count = kept;
    layout->graph = graph_of(b->arena, whole.count, b->arcs);
    layout->reversed = graph_reversed(b->arena, &layout->graph);
}

Layout *layout_of(Arena *arena, Atlas *atlas, OrderedMarks marks, const Range ranges[]) {
    Builder b = {.arena = arena,
                 .atlas = atlas,
                 .layout = NEW(arena, Layout, 1),
                 .ranges = ranges,
                 .mark_of = find_marks(arena, atlas->m, marks),
                 .regions = NEW(arena, Region *, marks.count)};
    b.layout->marks = marks;
    vertex_of(&b, (Spot){0, atlas->m->init, ON_MARK});
    vertex_of(&b, (Spot){0, NONE, ON_MARK});
    add_link(&b, WON, WON, (Link){.gap = NONE, .flagged = true});
    EACH(v, b.spots) {
        Spot spot = *(const Spot *)b.spots.at[v].key;
        if (v != WON) (spot.side == ON_MARK ? add_moves : add_gap)(&b, v, spot);
    }
    trim(&b);
    return b.layout;
}

/* The part of a layout that can be reached by usable links. */
typedef struct {
    Arena *arena;
    const Layout *layout;
    const bool *usable;
    const Arc **by; /* By vertex: the arc that first reached it. */
    bool *reached;
    Ids queue;
} Flood;

static void flood(Flood *f) {
    f->queue.at[f->queue.count++] = START;
    f->reached[START] = true;
    for (Id i = 0; i < f->queue.count && !f->reached[WON]; i++)
        EACH_ARC(arc, &f->layout->graph, f->queue.at[i]) {
            if (!f->usable[arc->tag] || f->reached[arc->to]) continue;
            f->reached[arc->to] = true;
            f->by[arc->to] = arc;
            f->queue.at[f->queue.count++] = arc->to;
        }
    spend(f->arena->budget, f->layout->links.count / 2);
}

static Ids links_to(const Flood *f, Id v) {
    Ids links = {0};
    for (; v != START; v = f->by[v]->from)
        PUSH(f->arena, links, f->by[v]->tag);
    ids_reverse(links);
    return links;
}

static Ids find_lasso(const Flood *f) {
    const Layout *layout = f->layout;
    Arcs arcs = {0};
    EACH(i, f->queue)
        EACH_ARC(arc, &layout->graph, f->queue.at[i])
            if (layout->fair[arc->from] && f->usable[arc->tag]) PUSH(f->arena, arcs, *arc);
    if (!arcs.count) return (Ids){0};
    Graph graph = graph_of(f->arena, layout->graph.count, arcs);
    Components components = graph_components(f->arena, &graph);
    EACH(i, arcs) {
        if (!closes_cycle(layout, &components, arcs.at[i])) continue;
        Ids links = links_to(f, arcs.at[i].from),
            back = graph_path(f->arena, &graph, arcs.at[i].to, arcs.at[i].from);
        PUSH(f->arena, links, arcs.at[i].tag);
        EACH(j, back)
            PUSH(f->arena, links, back.at[j]);
        return links;
    }
    return (Ids){0};
}

/* A witness either leaves the reached part for good, or its cycle has an unusable link out of it. */
static void find_cut(const Flood *f, Ids *cut) {
    const Layout *layout = f->layout;
    bool *beyond = NEW(f->arena, bool, layout->graph.count);
    Ids queue = {.at = NEW(f->arena, Id, layout->graph.count)};
    EACH(v, layout->graph) {
        beyond[v] = layout->fair[v] && !f->reached[v];
        if (beyond[v]) queue.at[queue.count++] = v;
    }
    EACH(i, queue)
        EACH_ARC(arc, &layout->reversed, queue.at[i]) {
            if (!beyond[arc->to] && !f->reached[arc->to]) queue.at[queue.count++] = arc->to;
            beyond[arc->to] = !f->reached[arc->to];
        }
    EACH(i, f->queue)
        EACH_ARC(arc, &layout->graph, f->queue.at[i]) {
            bool inner = layout->components.of[arc->from] == layout->components.of[arc->to];
            if (!f->usable[arc->tag] && (beyond[arc->to] || (inner && layout->fair[arc->to])))
                PUSH(f->arena, *cut, arc->tag);
        }
    spend(f->arena->budget, layout->links.count / 2);
}

Ids layout_witness(Arena *arena, const Layout *layout, const bool usable[], Ids *cut) {
    Flood f = {.arena = arena,
               .layout = layout,
               .usable = usable,
               .by = NEW(arena, const Arc *, layout->graph.count),
               .reached = NEW(arena, bool, layout->graph.count),
               .queue = {.at = NEW(arena, Id, layout->graph.count)}};
    flood(&f);
    Ids links = f.reached[WON] ? links_to(&f, WON) : find_lasso(&f);
    if (!links.count && cut) find_cut(&f, cut);
    return links;
}
