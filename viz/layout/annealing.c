#include "viz/layout/annealing.h"

#include <limits.h>
#include <stdlib.h>

/* What each fault costs, where an edge between neighbours costs about 10. */
enum { CROSSING = 45, THROUGH_A_NODE = 90, LEFTWARDS = 5, NO_FREE_SIDE = 40, TIGHT_SIDE = 8, INTRUDER = 120 };
enum { MOVES_PER_NODE = 500, HOTTEST = 270 };

/* All the edges between two nodes. */
typedef struct {
    Id from, to;
} Link;

typedef struct {
    const Scene *scene;
    int columns, rows;
    uint64_t seed;
    VEC(Link) links;
    Ids *links_at;      /* By node. */
    int *trimmings;     /* By node: its loop and its tag. */
    Cell *cells;        /* By node. */
    Id *tenants;        /* By cell: a node, or NONE. */
    GridPatch *patches; /* By panel. */
    int *costs; /* By node, and then for the trimmings and panels; -1 unless known since the last move. */
} Search;

static int roll(Search *s, int sides) {
    s->seed = s->seed * 6364136223846793005U + 1442695040888963407U;
    return (int)((s->seed >> 33) * (uint64_t)sides >> 31);
}

static bool is_on_grid(const Search *s, Cell c) {
    return c.x >= 0 && c.y >= 0 && c.x < s->columns && c.y < s->rows;
}

static Id *tenant(const Search *s, Cell c) {
    return &s->tenants[c.y * s->columns + c.x];
}

static inline int turn(Cell a, Cell b, Cell c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static inline bool is_between(Cell a, Cell b, Cell c) {
    return (c.x - a.x) * (c.x - b.x) <= 0 && (c.y - a.y) * (c.y - b.y) <= 0;
}

/* A node fills about four fifths of its cell's width and two fifths of its height. */
static inline bool passes_through(const Search *s, Link link, Id node) {
    Cell a = s->cells[link.from], b = s->cells[link.to], c = s->cells[node];
    return is_between(a, b, c) && node != link.from && node != link.to &&
           5 * abs(turn(a, b, c)) < 2 * abs(b.y - a.y) + abs(b.x - a.x);
}

static inline bool links_cross(const Search *s, Link one, Link other) {
    Cell a = s->cells[one.from], b = s->cells[one.to], c = s->cells[other.from], d = s->cells[other.to];
    return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
}

static int length_cost(const Search *s, Link link) {
    Cell a = s->cells[link.from], b = s->cells[link.to];
    int x = abs(b.x - a.x), y = abs(b.y - a.y);
    return 7 * (x + y) + 3 * x * x + 2 * y * y + (b.x < a.x) * LEFTWARDS + (b.y < a.y);
}

static int obstacle_cost(const Search *s, Link link) {
    Cell a = s->cells[link.from], b = s->cells[link.to];
    int cost = 0;
    if (abs(b.x - a.x) + abs(b.y - a.y) == 1)
        return 0; /* Whatever crosses it passes through one of its ends. */
    for (int y = LESSER(a.y, b.y); y <= GREATER(a.y, b.y); y++)
        for (int x = LESSER(a.x, b.x); x <= GREATER(a.x, b.x); x++) {
            Id node = *tenant(s, (Cell){x, y});
            cost += THROUGH_A_NODE * (node != NONE && passes_through(s, link, node));
        }
    EACH(i, s->links)
        cost += CROSSING * links_cross(s, link, s->links.at[i]);
    return cost;
}

/* Loops and tags want the sides above and below, without an edge there and at best without a neighbour. */
static int trimmings_cost(const Search *s, Id node) {
    Cell at = s->cells[node];
    int costs[2];
    for (int side = 0; side < 2; side++) {
        Cell next = {at.x, at.y + 2 * side - 1};
        costs[side] = is_on_grid(s, next) && *tenant(s, next) == NONE ? 0 : TIGHT_SIDE;
        EACH(i, s->links_at[node]) {
            Link link = s->links.at[s->links_at[node].at[i]];
            Cell other = s->cells[link.from + link.to - node];
            int rise = (other.y - at.y) * (next.y - at.y), run = abs(other.x - at.x);
            if (rise >= run) costs[side] += rise > run ? NO_FREE_SIDE : TIGHT_SIDE;
        }
    }
    return s->trimmings[node] > 1 ? costs[0] + costs[1] : LESSER(costs[0], costs[1]);
}

GridPatch panel_patch(const ScenePanel *panel, const Cell cells[]) {
    GridPatch b = {cells[panel->nodes.at[0]], cells[panel->nodes.at[0]]};
    EACH(i, panel->nodes) {
        Cell c = cells[panel->nodes.at[i]];
        b = (GridPatch){{LESSER(b.low.x, c.x), LESSER(b.low.y, c.y)},
                        {GREATER(b.high.x, c.x), GREATER(b.high.y, c.y)}};
    }
    return b;
}

/* A panel's patch should be small and meet nothing else. */
static int panels_cost(const Search *s) {
    const Scene *scene = s->scene;
    int cost = 0;
    EACH(p, scene->panels) {
        s->patches[p] = panel_patch(&scene->panels.at[p], s->cells);
        Cell low = s->patches[p].low, high = s->patches[p].high;
        cost += 4 * (high.x - low.x + 1) * (high.y - low.y + 1);
        EACH(i, scene->nodes)
            cost += INTRUDER * (scene->nodes.at[i].panel != p && is_between(low, high, s->cells[i]));
        for (Id q = 0; q < p; q++)
            cost += INTRUDER * (s->patches[q].low.x <= high.x && low.x <= s->patches[q].high.x &&
                                s->patches[q].low.y <= high.y && low.y <= s->patches[q].high.y);
    }
    return cost;
}

/* The cheap parts come first, and it stops counting once it is over `most`. */
static int node_cost(const Search *s, Id node, int most) {
    if (node == NONE) return 0;
    Ids own = s->links_at[node];
    int cost = s->scene->nodes.at[node].initial * (30 * s->cells[node].x + 8 * s->cells[node].y);
    EACH(i, own)
        cost += length_cost(s, s->links.at[own.at[i]]);
    for (Id i = 0; i < own.count && cost <= most; i++)
        cost += obstacle_cost(s, s->links.at[own.at[i]]);
    for (Id i = 0; i < s->links.count && cost <= most; i++)
        cost += THROUGH_A_NODE * passes_through(s, s->links.at[i], node);
    return cost;
}

static int shared_cost(const Search *s) {
    int cost = panels_cost(s);
    EACH(node, s->scene->nodes)
        if (s->trimmings[node]) cost += trimmings_cost(s, node);
    return cost;
}

/* The part of the whole cost that can change when two nodes move. What lies between the two counts twice. */
static int cost_around(Search *s, Id one, Id other) {
    int *shared = &s->costs[s->scene->nodes.count];
    if (*shared < 0) *shared = shared_cost(s);
    if (s->costs[one] < 0) s->costs[one] = node_cost(s, one, INT_MAX);
    if (other != NONE && s->costs[other] < 0) s->costs[other] = node_cost(s, other, INT_MAX);
    return *shared + s->costs[one] + (other != NONE ? s->costs[other] : 0);
}

static void forget_costs(Search *s) {
    for (Id i = 0; i <= s->scene->nodes.count; i++)
        s->costs[i] = -1;
}

static void exchange(Search *s, Cell a, Cell b) {
    Id one = *tenant(s, a), other = *tenant(s, b);
    *tenant(s, a) = other;
    *tenant(s, b) = one;
    if (one != NONE) s->cells[one] = b;
    if (other != NONE) s->cells[other] = a;
}

/* A node goes next to where it is, or next to a neighbour of its own. A loss of up to `heat` may stand. */
static void try_move(Search *s, int heat) {
    Id node = (Id)roll(s, (int)s->scene->nodes.count);
    Ids own = s->links_at[node];
    Id choice = (Id)roll(s, (int)own.count + 1);
    Link link = choice < own.count ? s->links.at[own.at[choice]] : (Link){node, node};
    Cell from = s->cells[node], to = s->cells[link.from + link.to - node];
    to.x += roll(s, 3) - 1;
    to.y += roll(s, 3) - 1;
    if (!is_on_grid(s, to) || *tenant(s, to) == node) return;
    Id other = *tenant(s, to);
    int allowed = cost_around(s, node, other) + roll(s, 1 + roll(s, 1 + heat));
    exchange(s, from, to);
    allowed -= node_cost(s, node, allowed);
    allowed -= node_cost(s, other, allowed);
    allowed >= 0 && shared_cost(s) <= allowed ? forget_costs(s) : exchange(s, from, to);
}

static void add_link(Arena *arena, Search *s, Link link) {
    EACH(i, s->links_at[link.from])
        if (s->links.at[s->links_at[link.from].at[i]].from == link.to) return;
    PUSH(arena, s->links_at[link.from], s->links.count);
    PUSH(arena, s->links_at[link.to], s->links.count);
    s->links.at[s->links.count++] = link;
}

/* No small move turns the whole picture round, and the first node is the initial one if that is there. */
static void start_top_left(Search *s) {
    Cell first = s->cells[0];
    EACH(i, s->scene->nodes) {
        if (2 * first.x >= s->columns) s->cells[i].x = s->columns - 1 - s->cells[i].x;
        if (2 * first.y >= s->rows) s->cells[i].y = s->rows - 1 - s->cells[i].y;
    }
}

Cell *grid_cells(Arena *arena, const Scene *scene, int columns, int rows, uint64_t seed) {
    Id count = scene->nodes.count, cells = (Id)(columns * rows);
    Search s = {.scene = scene,
                .columns = columns,
                .rows = rows,
                .seed = seed,
                .links = {.at = NEW(arena, Link, scene->edges.count)},
                .links_at = NEW(arena, Ids, count),
                .trimmings = NEW(arena, int, count),
                .costs = NEW(arena, int, count + 1),
                .cells = NEW(arena, Cell, count),
                .tenants = ids_filled(arena, cells, NONE),
                .patches = NEW(arena, GridPatch, scene->panels.count)};
    EACH(i, scene->edges) {
        const SceneEdge *edge = &scene->edges.at[i];
        if (edge->from == edge->to)
            s.trimmings[edge->from]++;
        else
            add_link(arena, &s, (Link){edge->from, edge->to});
    }
    EACH(i, scene->nodes) {
        int place = (int)(i * cells / count);
        s.trimmings[i] += scene->nodes.at[i].tag != NULL;
        s.cells[i] = (Cell){place / rows, place % rows};
        *tenant(&s, s.cells[i]) = i;
    }
    forget_costs(&s);
    for (int left = MOVES_PER_NODE; left; left--) {
        spend(arena->budget, count);
        for (Id i = 0; i < count; i++)
            try_move(&s, HOTTEST * left / MOVES_PER_NODE * left / MOVES_PER_NODE);
    }
    start_top_left(&s);
    return s.cells;
}
