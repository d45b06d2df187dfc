/* Returns into a gap stop growing after some K levels. From then on, the states in which a run first arrives
 * on successive levels form a path in one fixed graph, and a crossing of height h is a path of length h.
 * A path that meets a cycle of length l can be made longer by any multiple of l. So it is enough to know, for
 * each remainder modulo l, the shortest such path. */
#include "core/solve/periodic/gap_crossings.h"

#include <string.h>

typedef VEC(const Id *) Summaries;

typedef struct {
    Summaries returns; /* By height, up to K: the rows of what enters from this side and comes back. */
    Summaries steps;   /* By the number of levels behind, up to K: the rows of first arrivals one further. */
    Graph graph;       /* The last of the steps, between ports. */
    Components components;
    Id *cycle;                        /* By port: the length of a shortest cycle, once it is known. */
    PassageList **returning, **going; /* By port, once they are known. */
} Direction;

struct Region {
    Arena *arena;
    const Machine *m;
    Level *level;
    const Relation *outcomes;
    Direction directions[2];
    bool *climbs; /* By port. */
    Ids members;
};

static Side opposite(Side side) {
    return side == UP ? DOWN : UP;
}

static Ids members_of(Region *r, Id row) {
    r->members.count = 0;
    row_members(r->arena, r->level, row, &r->members);
    spend(r->arena->budget, 1 + r->members.count);
    return r->members;
}

/* The exits from the entries of `entered`, on a level that has the summary on the side `summed`. */
static const Id *close_level(Region *r, Side entered, Side summed, const Id summary[]) {
    Way ways[2] = {{.exit = true}, {.exit = true}};
    ways[summed] = (Way){.summary = summary};
    level_begin(r->level, r->outcomes, ways[DOWN], ways[UP]);
    Ids entries = r->m->entries[entered];
    Id *rows = NEW(r->arena, Id, entries.count);
    EACH(i, entries)
        rows[i] = level_exits(r->level, entries.at[i], true);
    return rows;
}

static Summaries returns_of(Region *r, Side side) {
    Summaries *returns = &r->directions[side].returns;
    Id ports = r->m->entries[side].count;
    if (returns->count) return *returns;
    const Id *next = NEW(r->arena, Id, ports);
    do {
        PUSH(r->arena, *returns, next);
        next = close_level(r, side, side, next);
    } while (memcmp(next, LAST(*returns), ports * sizeof(Id)) != 0);
    return *returns;
}

Region *region_new(Arena *arena, const Machine *machine, Level *level, const Relation outcomes[]) {
    Region *r = NEW(arena, Region, 1);
    *r = (Region){.arena = arena, .m = machine, .level = level, .outcomes = outcomes};
    for (Side side = DOWN; side <= UP; side++) {
        r->directions[side].returning = NEW(arena, PassageList *, machine->entries[side].count);
        r->directions[side].going = NEW(arena, PassageList *, machine->entries[side].count);
    }
    return r;
}

PassageList region_returns(Region *region, Side side, Id state) {
    Id port = region->m->port[side][state];
    PassageList **list = &region->directions[side].returning[port];
    if (*list) return **list;
    Summaries returns = returns_of(region, side);
    Arena *scratch = arena_open(region->arena);
    Table seen = {0};
    *list = NEW(region->arena, PassageList, 1);
    for (Id height = 1; height < returns.count; height++) {
        Id row = returns.at[height][port];
        Heights heights = {height, UNBOUNDED, 1};
        if (row == returns.at[height - 1][port]) continue;
        if (row == ROW_WIN) PUSH(region->arena, **list, (GapCrossing){NONE, false, heights});
        Ids members = members_of(region, row);
        EACH(i, members) {
            Id fresh = seen.count;
            if (table_add(scratch, &seen, &members.at[i], sizeof(Id)) == fresh)
                PUSH(region->arena, **list, (GapCrossing){members.at[i] / 2, members.at[i] % 2, heights});
        }
    }
    arena_close(scratch);
    return **list;
}

bool region_climbs(Region *region, Id state) {
    Ids entries = region->m->entries[UP];
    if (!region->climbs) {
        Summaries returns = returns_of(region, UP);
        region->climbs = NEW(region->arena, bool, entries.count);
        level_begin(region->level, region->outcomes, (Way){0},
                    (Way){.summary = LAST(returns), .plain = true});
        EACH(i, entries)
            region->climbs[i] = level_wins(region->level, entries.at[i]);
    }
    return region->climbs[region->m->port[UP][state]];
}

static void find_steps(Region *r, Side side) {
    Direction *d = &r->directions[side];
    Summaries behind = returns_of(r, opposite(side));
    EACH(i, behind)
        PUSH(r->arena, d->steps, close_level(r, side, opposite(side), behind.at[i]));
    Arcs arcs = {0};
    EACH(port, r->m->entries[side]) {
        Ids members = members_of(r, LAST(d->steps)[port]);
        EACH(i, members)
            PUSH(r->arena, arcs, (Arc){port, r->m->port[side][members.at[i] / 2], 0});
    }
    d->graph = graph_of(r->arena, r->m->entries[side].count, arcs);
    d->components = graph_components(r->arena, &d->graph);
    d->cycle = NEW(r->arena, Id, d->graph.count);
}

/* The paths to one end, twice the state plus the flag, whose length is `rest` modulo `cycle`. With no cycle
 * so far, `cycle` is 0 and `rest` is the length itself. */
typedef struct {
    Id end, cycle, rest;
} Path;

typedef struct {
    Arena *arena;
    Region *r;
    Side side;
    Table paths;
    Ids shortest; /* By path. */
} Crossing;

static Path path_at(const Crossing *c, Id id) {
    return *(const Path *)c->paths.at[id].key;
}

/* A later cycle is worth taking up only if its length divides the present one. */
static void add_path(Crossing *c, Path before, Id end, Id length) {
    Direction *d = &c->r->directions[c->side];
    const Id *ports = c->r->m->port[c->side];
    Id port = ports[end / 2], cycle = before.cycle;
    if (length + 1 >= d->steps.count && d->components.cyclic[port] &&
        (!cycle || d->components.of[port] != d->components.of[ports[before.end / 2]])) {
        if (!d->cycle[port]) d->cycle[port] = graph_path(c->arena, &d->graph, port, port).count;
        ASSUME(d->cycle[port] > 0);
        if (cycle % d->cycle[port] == 0) cycle = d->cycle[port];
    }
    Path path = {end, cycle, cycle ? length % cycle : length};
    if (table_add(c->arena, &c->paths, &path, sizeof path) == c->shortest.count)
        PUSH(c->arena, c->shortest, length);
}

static void find_paths(Crossing *c, Id state) {
    Summaries steps = c->r->directions[c->side].steps;
    add_path(c, (Path){0}, 2 * state, 0);
    EACH(id, c->paths) {
        Path path = path_at(c, id);
        Id length = c->shortest.at[id], port = c->r->m->port[c->side][path.end / 2];
        Ids members = members_of(c->r, steps.at[LESSER(length, steps.count - 1)][port]);
        EACH(i, members)
            add_path(c, path, members.at[i] | path.end % 2, length + 1);
    }
}

static bool repeats_with(const Crossing *c, Ids group, Id period) {
    EACH(i, group) {
        Path path = path_at(c, group.at[i]);
        path.rest = (path.rest + period) % path.cycle;
        if (table_find(&c->paths, &path, sizeof path) == NONE) return false;
    }
    return true;
}

/* For paths with the same end and cycle. Their remainders often repeat with a shorter period, and then only
 * that matters for a high gap. */
static void add_periodic(const Crossing *c, Ids group, PassageList *list) {
    ASSUME(group.count > 0);
    Path first = path_at(c, group.at[0]);
    Id parts = (Id)greatest_common_divisor(group.count, first.cycle);
    while (parts > 1 && (first.cycle % parts || !repeats_with(c, group, first.cycle / parts)))
        parts--;
    ASSUME(parts > 0 && first.cycle >= parts);
    Id period = first.cycle / parts, *longest = parts > 1 ? NEW(c->arena, Id, period) : NULL;
    for (Id i = 0; longest && i < group.count; i++)
        longest[c->shortest.at[group.at[i]] % period] = c->shortest.at[group.at[i]];
    EACH(i, group) {
        int64_t length = c->shortest.at[group.at[i]], last = longest ? longest[length % period] : length;
        int64_t all_from = last - first.cycle + period;
        GapCrossing passage = {first.end / 2, first.end % 2, {all_from, UNBOUNDED, period}};
        if (length != last) passage.heights = (Heights){length, all_from - 1, first.cycle};
        if (length == last || length < all_from) PUSH(c->r->arena, *list, passage);
    }
}

PassageList region_crossings(Region *region, Side side, Id state) {
    PassageList **list = &region->directions[side].going[region->m->port[side][state]];
    if (*list) return **list;
    if (!region->directions[side].steps.count) find_steps(region, side);
    Crossing c = {.arena = arena_open(region->arena), .r = region, .side = side};
    find_paths(&c, state);
    *list = NEW(region->arena, PassageList, 1);
    Table kinds = {0};
    Ids *groups = NEW(c.arena, Ids, c.paths.count);
    EACH(id, c.paths) {
        Path path = path_at(&c, id);
        if (!path.cycle) {
            PUSH(region->arena, **list, (GapCrossing){path.end / 2, path.end % 2, {path.rest, path.rest, 1}});
            continue;
        }
        Id kind = table_add(c.arena, &kinds, &(Path){path.end, path.cycle, 0}, sizeof path);
        PUSH(c.arena, groups[kind], id);
    }
    EACH(kind, kinds)
        add_periodic(&c, groups[kind], *list);
    arena_close(c.arena);
    return **list;
}
