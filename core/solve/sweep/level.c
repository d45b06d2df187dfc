/* One pass of Tarjan's algorithm closes a level: a component wins if it holds a flagged arc or leads to one
 * that wins, and its exits are the union of those it leads to. The graph is unfolded only as far as it is
 * visited. */
#include "core/solve/sweep/level.h"

/* A row lists its non-zero words. With flags, state q has bit 2q and its flag bit 2q + 1. */
typedef struct {
    uint64_t index, bits;
} RowWord;

typedef struct {
    Id begin, end;
} Slice;

typedef struct {
    Id stamp, order, low;
    Slice arcs;
    Id next_arc;
    Slice exits;
    Id row;  /* Its exits as a numbered row, once asked for. */
    Id root; /* Of its component, once that is finished. */
    bool wins;
} Vertex;

enum { ARC_FLAGGED = 1, ARC_EXIT = 2, ARC_SHIFT = 2 };
enum { DENSE_BITS = 3 }; /* For each word. */
#define STATE_BITS UINT64_C(0x5555555555555555)

struct Level {
    Arena *arena;
    const Machine *m;
    unsigned shift; /* 1 with flags, else 0. */
    Table rows;
    VEC(Ids) parts; /* By row: if it is dense, its words as rows of their own. */
    const Relation *outcomes;
    Way ways[2];
    Id stamp, visited;
    VEC(Vertex) vertices;
    Id *entered;
    Ids arcs, path, open, touched;
    VEC(RowWord) words;
    uint64_t *sum;
};

static const RowWord *row_words(const Level *level, Id row, Id *count) {
    *count = level->rows.at[row].size / (Id)sizeof(RowWord);
    return level->rows.at[row].key;
}

/* Dense rows have most of their words in common. Each word is then closed once for all of them. */
static Id number_words(Level *level, const RowWord words[], Id count) {
    Id row = table_add(level->arena, &level->rows, words, count * sizeof(RowWord)), bits = 0;
    if (row < level->parts.count) return row;
    PUSH(level->arena, level->parts, (Ids){0});
    for (Id i = 0; i < count; i++)
        bits += (Id)__builtin_popcountll(words[i].bits);
    if (count < 2 || bits < DENSE_BITS * count) return row;
    Ids parts = {.at = NEW(level->arena, Id, count), .count = count};
    EACH(i, parts)
        parts.at[i] = number_words(level, &words[i], 1);
    level->parts.at[row] = parts;
    return row;
}

static Id number_row(Level *level, Slice slice) {
    if (slice.begin == slice.end) return ROW_EMPTY;
    return number_words(level, level->words.at + slice.begin, slice.end - slice.begin);
}

Level *level_new(Arena *arena, const Machine *machine) {
    Level *level = NEW(arena, Level, 1);
    *level = (Level){.arena = arena,
                     .m = machine,
                     .shift = machine->buchi,
                     .entered = NEW(arena, Id, machine->entries[DOWN].count),
                     .sum = NEW(arena, uint64_t, machine->count / 32 + 1)};
    table_add(arena, &level->rows, "", 0);
    table_add(arena, &level->rows, "W", 1); /* Too short to hold a word. */
    EACH(row, level->rows)
        PUSH(arena, level->parts, (Ids){0});
    return level;
}

void level_begin(Level *level, const Relation outcomes[], Way down, Way up) {
    level->outcomes = outcomes;
    level->ways[DOWN] = down;
    level->ways[UP] = up;
    level->stamp++;
    level->visited = level->arcs.count = level->words.count = 0;
    while (level->vertices.count < level->m->count + level->rows.count)
        PUSH(level->arena, level->vertices, (Vertex){0});
}

Id level_row_vertex(const Level *level, Id row) {
    return level->m->count + row;
}

void row_members(Arena *arena, const Level *level, Id row, Ids *members) {
    Id count;
    const RowWord *words = row_words(level, row, &count);
    for (Id i = 0; i < count; i++)
        for (uint64_t bits = level->shift ? words[i].bits & STATE_BITS : words[i].bits; bits;
             bits &= bits - 1) {
            Id bit = (Id)__builtin_ctzll(bits), place = (Id)words[i].index * 64 + bit;
            PUSH(arena, *members, level->shift ? place | (Id)(words[i].bits >> (bit + 1) & 1) : place << 1);
        }
}

bool row_within(const Level *level, Id small, Id large) {
    if (small == large || small == ROW_EMPTY || large == ROW_WIN) return true;
    Id m, n, j = 0;
    const RowWord *a = row_words(level, small, &m), *b = row_words(level, large, &n);
    for (Id i = 0; i < m; i++) {
        while (j < n && b[j].index < a[i].index)
            j++;
        if (j == n || b[j].index != a[i].index || (a[i].bits & ~b[j].bits)) return false;
    }
    return small != ROW_WIN;
}

static void list_state_arcs(Level *level, Id q) {
    const Machine *m = level->m;
    Id flag = m->target[q] ? ARC_FLAGGED : 0;
    for (const Edge *e = &m->edges[m->first[q]]; e < &m->edges[m->first[q + 1]]; e++) {
        Side side = e->move > 0 ? UP : DOWN;
        Way way = level->ways[side];
        if (e->move ? way.plain : (level->outcomes[e->mark] & e->relation) != 0)
            PUSH(level->arena, level->arcs, e->to << ARC_SHIFT | flag);
        if (e->move && way.exit) PUSH(level->arena, level->arcs, e->to << ARC_SHIFT | ARC_EXIT | flag);
        if (!e->move || !way.summary) continue;
        Id port = m->port[side][e->to];
        if (side == DOWN) level->entered[port] = level->stamp;
        if (way.summary[port] != ROW_EMPTY)
            PUSH(level->arena, level->arcs, level_row_vertex(level, way.summary[port]) << ARC_SHIFT | flag);
    }
}

static void enter(Level *level, Id v) {
    const Machine *m = level->m;
    Id begin = level->arcs.count;
    if (v < m->count) {
        list_state_arcs(level, v);
    } else if (level->parts.at[v - m->count].count) {
        Ids parts = level->parts.at[v - m->count];
        EACH(i, parts)
            PUSH(level->arena, level->arcs, level_row_vertex(level, parts.at[i]) << ARC_SHIFT);
    } else {
        row_members(level->arena, level, v - m->count, &level->arcs);
        for (Id *arc = level->arcs.at, i = begin; i < level->arcs.count; i++)
            arc[i] = arc[i] >> 1 << ARC_SHIFT | (arc[i] & 1);
    }
    level->visited++;
    level->vertices.at[v] =
        (Vertex){.stamp = level->stamp,
                 .order = level->visited,
                 .low = level->visited,
                 .arcs = {begin, level->arcs.count},
                 .next_arc = begin,
                 .row = NONE,
                 .root = NONE,
                 .wins = v < m->count ? m->target[v] && !m->buchi : v == level_row_vertex(level, ROW_WIN)};
    PUSH(level->arena, level->path, v);
    PUSH(level->arena, level->open, v);
    spend(level->arena->budget, 1 + level->arcs.count - begin);
}

static void add_to_sum(Level *level, uint64_t index, uint64_t bits, bool flagged) {
    if (!level->sum[index]) PUSH(level->arena, level->touched, (Id)index);
    level->sum[index] |= flagged ? bits | (bits & STATE_BITS) << 1 : bits;
}

static void add_state_to_sum(Level *level, Id q, bool flagged) {
    Id bit = q << level->shift;
    add_to_sum(level, bit / 64, UINT64_C(1) << bit % 64, flagged && level->shift);
}

static void add_slice_to_sum(Level *level, Slice slice, bool flagged) {
    spend(level->arena->budget, (slice.end - slice.begin) / 4);
    for (Id i = slice.begin; i < slice.end; i++)
        add_to_sum(level, level->words.at[i].index, level->words.at[i].bits, flagged && level->shift);
}

static Slice take_sum(Level *level, uint64_t mask) {
    Id begin = level->words.count;
    ids_sort(&level->touched);
    EACH(i, level->touched) {
        Id index = level->touched.at[i];
        PUSH(level->arena, level->words, (RowWord){index, level->sum[index] & mask});
        level->sum[index] = 0;
    }
    level->touched.count = 0;
    return (Slice){begin, level->words.count};
}

static bool component_wins(const Level *level, const Id members[], Id count, Id root) {
    const Vertex *vertices = level->vertices.at;
    for (Id i = 0; i < count; i++) {
        const Vertex *v = &vertices[members[i]];
        if (v->wins) return true;
        for (Id j = v->arcs.begin; j < v->arcs.end; j++) {
            Id arc = level->arcs.at[j], to = arc & ARC_EXIT ? NONE : vertices[arc >> ARC_SHIFT].root;
            if (to != NONE && (to == root ? (arc & ARC_FLAGGED) != 0 : vertices[to].wins)) return true;
        }
    }
    return false;
}

/* A component that only passes on another's exits shares them. */
static Slice component_exits(Level *level, const Id members[], Id count, Id root) {
    const Vertex *vertices = level->vertices.at;
    Slice shared = {0, 0};
    for (Id i = 0; i < count; i++)
        for (Id j = vertices[members[i]].arcs.begin; j < vertices[members[i]].arcs.end; j++) {
            Id arc = level->arcs.at[j], to = arc >> ARC_SHIFT;
            if (arc & ARC_EXIT) {
                add_state_to_sum(level, to, arc & ARC_FLAGGED);
            } else if (vertices[to].root != root) {
                Slice exits = vertices[vertices[to].root].exits;
                bool can_share = shared.begin == shared.end || shared.begin == exits.begin;
                if (!can_share || arc & ARC_FLAGGED)
                    add_slice_to_sum(level, exits, arc & ARC_FLAGGED);
                else if (exits.begin != exits.end)
                    shared = exits;
            }
        }
    if (!level->touched.count) return shared;
    add_slice_to_sum(level, shared, false);
    return take_sum(level, UINT64_MAX);
}

static void leave(Level *level, Id v) {
    Vertex *vertices = level->vertices.at;
    if (--level->path.count)
        vertices[LAST(level->path)].low = LESSER(vertices[LAST(level->path)].low, vertices[v].low);
    if (vertices[v].low != vertices[v].order) return;
    Id end = level->open.count;
    while (vertices[v].root == NONE)
        vertices[level->open.at[--level->open.count]].root = v;
    const Id *members = level->open.at + level->open.count;
    vertices[v].wins = component_wins(level, members, end - level->open.count, v);
    if (!vertices[v].wins && (level->ways[UP].exit || level->ways[DOWN].exit))
        vertices[v].exits = component_exits(level, members, end - level->open.count, v);
}

/* The root of the vertex's component, which holds what is known about it. */
static Vertex *close_from(Level *level, Id start) {
    Vertex *vertices = level->vertices.at;
    if (vertices[start].stamp != level->stamp) enter(level, start);
    while (level->path.count) {
        Vertex *v = &vertices[LAST(level->path)];
        if (v->next_arc == v->arcs.end) {
            leave(level, LAST(level->path));
            continue;
        }
        Id arc = level->arcs.at[v->next_arc++], to = arc >> ARC_SHIFT;
        if (arc & ARC_EXIT) continue;
        if (vertices[to].stamp != level->stamp)
            enter(level, to);
        else if (vertices[to].root == NONE)
            v->low = LESSER(v->low, vertices[to].order);
    }
    return &vertices[vertices[start].root];
}

bool level_wins(Level *level, Id vertex) {
    return close_from(level, vertex)->wins;
}

Id level_exits(Level *level, Id vertex, bool with_flags) {
    Vertex *root = close_from(level, vertex);
    if (root->wins) return ROW_WIN;
    if (!with_flags && level->shift) {
        add_slice_to_sum(level, root->exits, false);
        return number_row(level, take_sum(level, STATE_BITS));
    }
    if (root->row == NONE) root->row = number_row(level, root->exits);
    return root->row;
}

bool level_entered(const Level *level, Id port) {
    return level->entered[port] == level->stamp;
}

void level_useful_tests(const Level *level, Relation useful[]) {
    const Machine *m = level->m;
    const Vertex *vertices = level->vertices.at;
    EACH(q, *m) {
        if (vertices[q].stamp != level->stamp) continue;
        for (const Edge *e = &m->edges[m->first[q]]; e < &m->edges[m->first[q + 1]]; e++)
            if (e->mark && (level->outcomes[e->mark] & e->relation) && vertices[vertices[e->to].root].wins)
                useful[e->mark] |= e->relation;
    }
    spend(level->arena->budget, m->count / 2);
}

static Id winners_of_parts(Level *level, Ids parts) {
    EACH(i, parts)
        level_winners(level, parts.at[i]);
    Id begin = level->words.count, count;
    EACH(i, parts) {
        const RowWord *word = row_words(level, level_winners(level, parts.at[i]), &count);
        if (count) PUSH(level->arena, level->words, *word);
    }
    return number_row(level, (Slice){begin, level->words.count});
}

Id level_winners(Level *level, Id row) {
    if (row == ROW_EMPTY || row == ROW_WIN) return row;
    close_from(level, level_row_vertex(level, row));
    Vertex *vertices = level->vertices.at, *v = &vertices[level_row_vertex(level, row)];
    if (v->row != NONE) return v->row;
    if (level->parts.at[row].count) return v->row = winners_of_parts(level, level->parts.at[row]);
    bool all = true;
    for (Id j = v->arcs.begin; j < v->arcs.end; j++)
        all &= vertices[vertices[level->arcs.at[j] >> ARC_SHIFT].root].wins;
    for (Id j = v->arcs.begin; j < v->arcs.end && !all; j++) {
        Id arc = level->arcs.at[j];
        if (vertices[vertices[arc >> ARC_SHIFT].root].wins)
            add_state_to_sum(level, arc >> ARC_SHIFT, arc & ARC_FLAGGED);
    }
    return v->row = all ? row : number_row(level, take_sum(level, UINT64_MAX));
}

Id row_of_state(Level *level, Id state) {
    add_state_to_sum(level, state, false);
    return number_row(level, take_sum(level, UINT64_MAX));
}
