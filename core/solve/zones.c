/* A zone is a set of clock values, given by a bound on the difference of any two clocks. Clock 0 stands for
 * the number 0, and every bound is as tight as the others imply. */
#include "core/solve/zones.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/text.h"
#include "core/model/clock_uses.h"
#include "core/solve/timing.h"

/* A bound is a sum of constants along a path through the clocks, so these keep it far from overflow. */
enum { MOST_CLOCKS = 200 };
#define LARGEST_CONSTANT INT64_C(100000000000000)

/* "< k" is 2k and "<= k" is 2k + 1, so that a smaller number is a tighter bound. */
typedef int64_t Bound;
#define BELOW(k) (2 * (k))
#define AT_MOST(k) (2 * (k) + 1)
#define NO_BOUND INT64_MAX

typedef struct {
    Id location, parent, edge;
    const Bound *zone; /* NULL once a later node includes it. */
} Node;

typedef struct {
    Arena *arena;
    const Question *question;
    const Automaton *a;
    size_t size;                  /* The clocks, with clock 0. */
    const int64_t *lower, *upper; /* The ceilings of the lower bounds, and of the upper ones. */
    Bound *zone;                  /* The one at hand: x - y is bounded by zone[x * size + y]. */
    VEC(Node) nodes;
    Ids *kept; /* By location: the nodes that no other includes. */
} Search;

static Bound sum(Bound a, Bound b) {
    return a == NO_BOUND || b == NO_BOUND ? NO_BOUND : a + b - (a % 2 || b % 2);
}

static void tighten_through(Search *s, size_t via) {
    size_t n = s->size;
    spend(s->arena->budget, 1 + n * n / 8);
    for (size_t x = 0; x < n; x++)
        for (size_t y = 0; s->zone[x * n + via] != NO_BOUND && y < n; y++) {
            Bound through = sum(s->zone[x * n + via], s->zone[via * n + y]);
            s->zone[x * n + y] = LESSER(s->zone[x * n + y], through);
        }
}

/* False if nothing is left. */
static bool limit(Search *s, size_t x, size_t y, Bound bound) {
    if (sum(bound, s->zone[y * s->size + x]) < AT_MOST(0)) return false;
    if (bound >= s->zone[x * s->size + y]) return true;
    s->zone[x * s->size + y] = bound;
    tighten_through(s, x);
    tighten_through(s, y);
    return true;
}

static bool meet(Search *s, Guard guard) {
    EACH(i, guard) {
        ClockTest test = guard.at[i];
        int64_t k = test_bound(s->question, test);
        bool closed = test.relation & REL_EQUAL;
        if (!(test.relation & REL_GREATER) && !limit(s, test.clock + 1, 0, BELOW(k) + closed)) return false;
        if (!(test.relation & REL_LESS) && !limit(s, 0, test.clock + 1, BELOW(-k) + closed)) return false;
    }
    return true;
}

static void reset(Search *s, size_t x) {
    for (size_t y = 0; y < s->size; y++) {
        s->zone[x * s->size + y] = s->zone[y];
        s->zone[y * s->size + x] = s->zone[y * s->size];
    }
    s->zone[x * s->size + x] = AT_MOST(0);
}

/* Forgets what no later test can tell, which leaves finitely many zones. Each value that this adds is
 * simulated by one that was there, edge for edge (Behrmann, Bouyer, Larsen and Pelánek's LU extrapolation).
 */
static void widen(Search *s, Id location) {
    size_t n = s->size;
    const int64_t *lower = s->lower + location * (n - 1), *upper = s->upper + location * (n - 1);
    Bound *zone = s->zone;
    for (size_t x = 1; x < n; x++)
        for (size_t y = 0; y < n; y++)
            if (x != y && (zone[x * n + y] > AT_MOST(lower[x - 1]) || zone[x] < BELOW(-lower[x - 1]) ||
                           (y && zone[y] < BELOW(-upper[y - 1]))))
                zone[x * n + y] = NO_BOUND;
    for (size_t y = 1; y < n; y++)
        if (zone[y] < BELOW(-upper[y - 1])) zone[y] = LESSER(BELOW(-upper[y - 1]), AT_MOST(0));
    for (size_t via = 0; via < n; via++)
        tighten_through(s, via);
}

static bool includes(const Search *s, const Bound *large, const Bound *small) {
    size_t i = 0, count = s->size * s->size;
    while (i < count && small[i] <= large[i])
        i++;
    spend(s->arena->budget, 1 + i / 8);
    return i == count;
}

/* Enters the location with the zone at hand, and lets time pass. True if that makes a new node. */
static bool arrive(Search *s, Id location, Id parent, Id edge) {
    Guard invariant = s->a->states.at[location].invariant;
    if (!meet(s, invariant)) return false;
    for (size_t x = 1; x < s->size; x++)
        s->zone[x * s->size] = NO_BOUND;
    meet(s, invariant);
    widen(s, location);
    Ids *kept = &s->kept[location];
    for (Id i = kept->count; i--;) {
        Node *old = &s->nodes.at[kept->at[i]];
        if (includes(s, old->zone, s->zone)) return false;
        if (!includes(s, s->zone, old->zone)) continue;
        old->zone = NULL;
        kept->at[i] = kept->at[--kept->count];
    }
    PUSH(s->arena, *kept, s->nodes.count);
    PUSH(s->arena, s->nodes,
         (Node){location, parent, edge, COPY(s->arena, Bound, s->zone, s->size * s->size)});
    s->arena->budget->done = s->nodes.count;
    return true;
}

static bool follow(Search *s, Id parent, const Bound *zone, Id edge) {
    const Transition *t = &s->a->transitions.at[edge];
    spend(s->arena->budget, 1 + s->size * s->size / 16);
    memcpy(s->zone, zone, s->size * s->size * sizeof *zone);
    if (!meet(s, t->timing->guard)) return false;
    EACH(i, t->timing->resets)
        reset(s, t->timing->resets.at[i] + 1);
    return arrive(s, t->to, parent, edge);
}

/* Breadth first. True if the last node is at a target. */
static bool search(Search *s) {
    const bool *target = ids_as_flags(s->arena, s->question->targets, s->a->states.count);
    Graph graph = automaton_graph(s->arena, s->a);
    const bool *worthwhile = graph_leading_to(s->arena, &graph, target);
    for (size_t i = 0; i < s->size * s->size; i++)
        s->zone[i] = AT_MOST(0);
    if (arrive(s, s->a->init, NONE, NONE) && target[s->a->init]) return true;
    EACH(i, s->nodes) {
        Node node = s->nodes.at[i];
        if (!node.zone) continue;
        EACH_ARC(arc, &graph, node.location)
            if (worthwhile[arc->to] && follow(s, i, node.zone, arc->tag) && target[arc->to]) return true;
    }
    return false;
}

static const TimedRun *run_to_last_node(Arena *arena, const Search *s) {
    Ids edges = {0};
    for (Node node = LAST(s->nodes); node.parent != NONE; node = s->nodes.at[node.parent])
        PUSH(s->arena, edges, node.edge);
    ids_reverse(edges);
    Values values = question_values(s->arena, s->question);
    EACH(x, values)
        values.at[x] = GREATER(values.at[x], 0);
    return time_edges(arena, s->a, values, edges);
}

bool zones_apply(Arena *arena, const Question *question) {
    ClockUses uses = clock_uses(arena, question->automaton);
    EACH(i, uses)
        if (test_is_open(question, uses.at[i].test) ||
            llabs(test_bound(question, uses.at[i].test)) > LARGEST_CONSTANT)
            return false;
    return question->automaton->clocks.count <= MOST_CLOCKS;
}

Answer solve_by_zones(Arena *arena, const Question *question) {
    const Automaton *a = question->automaton;
    Arena *scratch = arena_open(arena);
    size_t size = (size_t)a->clocks.count + 1;
    budget_announce(arena->budget, "searching", "zone");
    Search s = {.arena = scratch,
                .question = question,
                .a = a,
                .size = size,
                .lower = clock_ceilings(scratch, question, REL_LESS),
                .upper = clock_ceilings(scratch, question, REL_GREATER),
                .zone = NEW(scratch, Bound, size * size),
                .kept = NEW(scratch, Ids, a->states.count)};
    Answer answer = {.verdict = search(&s) ? VERDICT_YES : VERDICT_NO};
    if (answer.verdict == VERDICT_YES)
        answer.timed_run = run_to_last_node(arena, &s);
    else if (!s.nodes.count)
        answer.reason = "the first location's invariant fails at the start";
    else
        answer.reason =
            format(arena, "only %s of clock values can lie on the way, and the search saw no target there",
                   counted(arena, s.nodes.count, "zone"));
    arena_close(scratch);
    return answer;
}
