#include "core/sets/conditions/diagram.h"

static Id edge_count(Letter open) {
    return (Id)1 << __builtin_popcountll(open);
}

Id diagram_follow(const Diagram *d, Id node, Letter letter) {
    Id edge = 0, bit = 1;
    for (Letter open = d->nodes.at[node].open; open & letter; open &= open - 1, bit <<= 1)
        if (open & -open & letter) edge |= bit;
    return d->edges.at[d->nodes.at[node].first + edge];
}

static Id after_empty_level(const Diagram *d, Id node) {
    return d->edges.at[d->nodes.at[node].first];
}

DiagramGap diagram_skip(const Diagram *d, Id node, int64_t levels) {
    int64_t least = 0;
    for (; least < levels && !d->nodes.at[node].period; least++)
        node = after_empty_level(d, node);
    int64_t period = d->nodes.at[node].period, round = period ? (levels - least) % period : 0;
    for (int64_t i = 0; i < round; i++)
        node = after_empty_level(d, node);
    return (DiagramGap){node, least + round, period};
}

int64_t diagram_next_mark(const Diagram *d, Id node, const int64_t values[], Letter *letter) {
    DiagramNode here = d->nodes.at[node];
    int64_t lowest = here.open & PIN_BIT ? d->pins.at[here.pin] : INT64_MAX;
    *letter = here.open & PIN_BIT;
    EACH(i, d->params) {
        int64_t value = values[d->params.at[i]];
        if (!(here.open >> i & 1) || value > lowest) continue;
        *letter = (value == lowest ? *letter : 0) | UINT64_C(1) << i;
        lowest = value;
    }
    return lowest;
}

bool diagram_contains(const Diagram *d, const int64_t values[]) {
    Id node = d->start;
    for (int64_t last = -1; node > NODE_IN;) {
        Letter letter;
        int64_t level = diagram_next_mark(d, node, values, &letter);
        node = diagram_follow(d, diagram_skip(d, node, level - last - 1).node, letter);
        last = level;
    }
    return node == NODE_IN;
}

static Diagram diagram_begin(Arena *arena, Ids params, Values pins) {
    Diagram d = {.params = ids_copy(arena, params), .pins = pins};
    OWN(arena, d.pins);
    for (Id node = NODE_OUT; node <= NODE_IN; node++) {
        PUSH(arena, d.nodes, (DiagramNode){.first = node, .period = 1});
        PUSH(arena, d.edges, node);
    }
    return d;
}

typedef struct {
    Letter open;
    Id pin, node;
} Found;

static Id number_found(Arena *arena, Table *found, Found key) {
    if (key.node == NODE_WIN || key.node == NODE_LOSE) return key.node == NODE_WIN ? NODE_IN : NODE_OUT;
    return NODE_IN + 1 + table_add(arena, found, &key, sizeof key);
}

static void check_size(Budget *budget, const Diagram *d, Letter open) {
    if (d->nodes.count > MOST_DIAGRAM_NODES)
        give_up(budget, STATUS_TOO_LARGE, "the automaton for the set would have over 1,000,000 nodes");
    if (__builtin_popcountll(open) > 30 || d->edges.count + edge_count(open) > MOST_DIAGRAM_EDGES)
        give_up(
            budget, STATUS_TOO_LARGE,
            "the automaton for the set would have over 8,000,000 edges (fixing a parameter, as in A[x=3], "
            "makes it smaller)");
}

/* All that can be reached, not yet minimal. */
static Diagram explore(Arena *arena, Ids params, Values pins, Unfolded source) {
    Diagram d = diagram_begin(arena, params, pins);
    Table found = {0};
    d.start = number_found(arena, &found, (Found){(UINT64_C(1) << params.count) - 1, 0, source.start});
    budget_announce(arena->budget, "collecting the good values", "node");
    EACH(i, found) {
        Found here = *(const Found *)found.at[i].key;
        Letter open = here.open | (here.pin < pins.count ? PIN_BIT : 0), letter = 0;
        arena->budget->done = i;
        check_size(arena->budget, &d, open);
        PUSH(arena, d.nodes, (DiagramNode){.open = open, .pin = here.pin, .first = d.edges.count});
        do {
            Found there = {here.open & ~letter, here.pin + (letter >= PIN_BIT),
                           source.follow(source.context, here.node, letter, here.pin)};
            spend(arena->budget, 1);
            PUSH(arena, d.edges, number_found(arena, &found, there));
        } while ((letter = next_subset(letter, open)));
    }
    return d;
}

/* Only the empty letter keeps a node's rank, the number of marks still to come; any other lowers it. So the
 * ranks are minimised in turn, and within one, each node has a single successor. */
typedef struct {
    Arena *arena;
    const Diagram *raw;
    Diagram *minimal;
    Id *image; /* By raw node: the minimal one. */
    Id *place; /* By raw node: its place in its rank. */
} Minimiser;

/* With no mark to come, a node is as good as the end of its path; a path that never ends rejects. */
static void settle_last_rank(Minimiser *m, Ids rank) {
    EACH(i, rank) {
        Id end = rank.at[i], length = 0;
        for (; m->image[end] == NONE; length++, end = after_empty_level(m->raw, end))
            m->image[end] = NODE_OUT;
        spend(m->arena->budget, 1 + length);
        for (Id node = rank.at[i]; length; length--, node = after_empty_level(m->raw, node))
            m->image[node] = m->image[end];
    }
}

/* Tells nodes apart by where their marks lead. Where all lead to one answer, that answer is the class. */
static Id *classes_by_marks(Minimiser *m, Arena *scratch, Ids rank) {
    Id *class = NEW(scratch, Id, rank.count);
    Table rows = {0};
    Ids row = {0};
    class[NODE_IN] = NODE_IN;
    for (Id i = NODE_IN + 1; i < rank.count; i++) {
        DiagramNode node = m->raw->nodes.at[rank.at[i]];
        Id first = m->image[m->raw->edges.at[node.first + 1]];
        bool settled = first <= NODE_IN;
        row.count = 0;
        for (Id edge = 1; edge < edge_count(node.open); edge++) {
            PUSH(scratch, row, m->image[m->raw->edges.at[node.first + edge]]);
            settled &= LAST(row) == first;
        }
        spend(scratch->budget, row.count);
        class[i] = settled ? first : NODE_IN + 1 + list_add(scratch, &rows, row);
    }
    return class;
}

/* Refines the classes by what the next 1, 2, 4, ... empty levels show, until that tells no more apart. */
static void refine_by_doubling(Minimiser *m, Arena *scratch, Ids rank, Id class[]) {
    Id *ahead = NEW(scratch, Id, rank.count);
    EACH(i, rank)
        ahead[i] = m->place[after_empty_level(m->raw, rank.at[i])];
    for (Id count = 0, before = NONE; count != before;) {
        Arena *round = arena_open(scratch);
        const Id *old_class = COPY(round, Id, class, rank.count), *old = COPY(round, Id, ahead, rank.count);
        Table pairs = {0};
        EACH(i, rank) {
            Id pair[] = {old_class[i], old_class[old[i]]};
            class[i] = table_add(round, &pairs, pair, sizeof pair);
            ahead[i] = old[old[i]];
        }
        before = count;
        count = pairs.count;
        arena_close(round);
    }
}

/* Only the two answers are the same whatever marks are open. */
static void split_by_open_marks(Minimiser *m, Arena *scratch, Ids rank, Id class[]) {
    Table keys = {0};
    EACH(i, rank) {
        DiagramNode node = m->raw->nodes.at[rank.at[i]];
        if (class[i] > NODE_IN)
            class[i] = number_found(scratch, &keys, (Found){node.open, node.pin, class[i]});
    }
}

static void minimise_rank(Minimiser *m, Arena *scratch, Ids rank) {
    Diagram *d = m->minimal;
    EACH(i, rank)
        m->place[rank.at[i]] = i;
    Id *class = classes_by_marks(m, scratch, rank), offset = d->nodes.count - (NODE_IN + 1);
    refine_by_doubling(m, scratch, rank, class);
    split_by_open_marks(m, scratch, rank, class);
    EACH(i, rank)
        m->image[rank.at[i]] = class[i] <= NODE_IN ? class[i] : class[i] + offset;
    EACH(i, rank) {
        if (m->image[rank.at[i]] != d->nodes.count) continue;
        DiagramNode node = m->raw->nodes.at[rank.at[i]];
        PUSH(m->arena, d->nodes, (DiagramNode){.open = node.open, .pin = node.pin, .first = d->edges.count});
        spend(m->arena->budget, edge_count(node.open));
        for (Id edge = 0; edge < edge_count(node.open); edge++)
            PUSH(m->arena, d->edges, m->image[m->raw->edges.at[node.first + edge]]);
    }
}

static void find_periods(Arena *scratch, Diagram *d) {
    Id *found_from = ids_filled(scratch, d->nodes.count, NONE);
    EACH(start, d->nodes) {
        Id node = start, period = 1;
        spend(scratch->budget, 2);
        for (; found_from[node] == NONE; node = after_empty_level(d, node))
            found_from[node] = start;
        if (found_from[node] != start) continue;
        for (Id other = after_empty_level(d, node); other != node; other = after_empty_level(d, other))
            period++;
        for (Id i = 0; i < period; i++, node = after_empty_level(d, node))
            d->nodes.at[node].period = period;
    }
}

const Diagram *diagram_of(Arena *arena, Ids params, Values pins, Unfolded source) {
    Arena *scratch = arena_open(arena);
    Diagram raw = explore(scratch, params, pins, source), minimal = diagram_begin(arena, params, pins);
    Minimiser m = {arena, &raw, &minimal, ids_filled(scratch, raw.nodes.count, NONE),
                   NEW(scratch, Id, raw.nodes.count)};
    Id rank_count = params.count + pins.count + 1;
    Ids *ranks = NEW(scratch, Ids, rank_count);
    for (Id node = NODE_OUT; node <= NODE_IN; node++) {
        m.image[node] = node;
        for (Id r = 0; r < rank_count; r++)
            PUSH(scratch, ranks[r], node);
    }
    for (Id node = NODE_IN + 1; node < raw.nodes.count; node++) {
        Id r = (Id)__builtin_popcountll(raw.nodes.at[node].open & ~PIN_BIT) + pins.count -
               raw.nodes.at[node].pin;
        PUSH(scratch, ranks[r], node);
    }
    settle_last_rank(&m, ranks[0]);
    for (Id r = 1; r < rank_count; r++)
        minimise_rank(&m, scratch, ranks[r]);
    minimal.start = m.image[raw.start];
    find_periods(scratch, &minimal);
    arena_close(scratch);
    return COPY(arena, Diagram, &minimal, 1);
}

/* The subset construction: a node is all the nodes that some choice of the hidden parameters leads to. */
typedef struct {
    Arena *arena;
    const Diagram *d;
    Letter hidden;
    Table subsets;
    Ids next;
} Projection;

static Id follow_subset(void *context, Id subset, Letter letter, Id pin) {
    (void)pin;
    Projection *p = context;
    Ids members = list_of(&p->subsets, subset);
    p->next.count = 0;
    EACH(i, members) {
        Letter hidden = p->d->nodes.at[members.at[i]].open & p->hidden, guess = 0;
        do {
            Id there = diagram_follow(p->d, members.at[i], letter | guess);
            spend(p->arena->budget, 2);
            if (there == NODE_IN) return NODE_WIN;
            if (there != NODE_OUT) PUSH(p->arena, p->next, there);
        } while ((guess = next_subset(guess, hidden)));
    }
    ids_sort(&p->next);
    return p->next.count ? list_add(p->arena, &p->subsets, p->next) : NODE_LOSE;
}

const Diagram *diagram_project(Arena *arena, const Diagram *d, Id kept) {
    Projection p = {.arena = arena_open(arena), .d = d, .hidden = ~PIN_BIT >> kept << kept};
    Id start = d->start;
    start = list_add(p.arena, &p.subsets, (Ids){.at = &start, .count = 1});
    const Diagram *projected = diagram_of(arena, (Ids){.at = d->params.at, .count = kept}, d->pins,
                                          (Unfolded){start, follow_subset, &p});
    arena_close(p.arena);
    return projected;
}
