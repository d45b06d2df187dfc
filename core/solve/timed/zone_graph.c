/* Open parameters become clocks too. The anchor is a copy of the parametric clock c, and each parameter p has
 * a clock that is p behind the anchor. So c ~ p + k tests that clock against k, and a zone's bounds inside
 * this group are bounds on the parameters and their differences. A reset of c moves the whole group. */
#include "core/solve/timed/zone_graph.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/text.h"
#include "core/model/clock_uses.h"
#include "core/solve/timed/dbm.h"
#include "core/solve/timed/timing.h"

/* A bound is a sum of others along a path through the clocks, so these keep it far from overflow. */
enum { MOST_CLOCKS = 200 };
#define LARGEST_CONSTANT INT64_C(100000000000000)
#define LARGEST_OPEN_BOUND (20 * LARGEST_CONSTANT)

typedef struct {
    Id location, parent, edge;
    bool loose;    /* On the way here, a zone has lost a link between a parameter and a clock. */
    Bound *bounds; /* NULL once a later node includes it. */
} Node;

typedef struct {
    Arena *arena;
    const Question *question;
    const Automaton *a;
    Graph graph;
    const int64_t *lower, *upper; /* The ceilings of the lower bounds, and of the upper ones. */
    Zone zone;                    /* The one at hand. Its clock x + 1 is the pta's clock x. */
    Id parametric;                /* NONE if no test has an open parameter; then there is no group. */
    size_t anchor;                /* The group starts here. */
    Id *clock_of;                 /* By open parameter. */
    const bool *anchored;         /* By location: whether an open test can come before c's next reset. */
    VEC(Node) nodes;
    Ids *kept;        /* By location: the nodes that no other includes. */
    GoodMeshes *good; /* If set, it takes the values at every target. */
} Search;

static bool meet(Search *s, Guard guard) {
    EACH(i, guard) {
        ClockTest test = guard.at[i];
        size_t x = test_is_open(s->question, test) ? s->clock_of[test.param] : test.clock + 1;
        int64_t k = test_bound(s->question, test);
        bool closed = test.relation & REL_EQUAL;
        if (!(test.relation & REL_GREATER) && !zone_limit(s->zone, x, 0, BELOW(k) + closed)) return false;
        if (!(test.relation & REL_LESS) && !zone_limit(s->zone, 0, x, BELOW(-k) + closed)) return false;
    }
    return zone_round(s->zone, s->anchor);
}

/* Whether the bound on x - y says nothing unless x is beyond `ceiling`. A parameter's clock may be below 0.
 */
static bool bounds_only_beyond(Zone z, size_t x, size_t y, int64_t ceiling) {
    Bound depth = GREATER(*zone_at(z, 0, y), AT_MOST(0));
    return *zone_at(z, 0, x) < BELOW(-ceiling) ||
           (depth != NO_BOUND && *zone_at(z, x, y) > AT_MOST(ceiling + bound_number(depth)));
}

/* Forgets what no later test can tell of the pta's clocks. Each value that this adds is simulated by one that
 * was there, edge for edge (Behrmann, Bouyer, Larsen and Pelánek's LU extrapolation). */
static void widen(Search *s, Id location) {
    Zone z = s->zone;
    size_t own = s->anchor;
    const int64_t *lower = s->lower + location * (own - 1), *upper = s->upper + location * (own - 1);
    for (size_t x = 1; x < z.size; x++)
        for (size_t y = 0; y < z.size; y++)
            if (x != y && ((x < own && bounds_only_beyond(z, x, y, lower[x - 1])) ||
                           (y && y < own && *zone_at(z, 0, y) < BELOW(-upper[y - 1]))))
                *zone_at(z, x, y) = NO_BOUND;
    for (size_t y = 1; y < own; y++)
        if (*zone_at(z, 0, y) < BELOW(-upper[y - 1]))
            *zone_at(z, 0, y) = LESSER(BELOW(-upper[y - 1]), AT_MOST(0));
    zone_tighten(z);
}

/* Nothing is forgotten of the group, so its bounds can grow without end. */
static void check_group(const Search *s) {
    for (size_t i = 0; i < s->zone.size * s->zone.size; i++)
        if (s->zone.bounds[i] != NO_BOUND && llabs(s->zone.bounds[i]) > BELOW(LARGEST_OPEN_BOUND))
            give_up(s->arena->budget, STATUS_TOO_LARGE, "a zone's bound would pass 2 * 10^15");
}

static bool is_new(Search *s, Id location) {
    Ids *kept = &s->kept[location];
    for (Id i = kept->count; i--;) {
        Node *old = &s->nodes.at[kept->at[i]];
        if (zone_within(s->zone, old->bounds)) return false;
        if (!zone_within((Zone){s->zone.budget, s->zone.size, old->bounds}, s->zone.bounds)) continue;
        old->bounds = NULL;
        kept->at[i] = kept->at[--kept->count];
    }
    return true;
}

/* Enters the node's location with the zone at hand, and lets time pass. True if that makes a new node. */
static bool arrive(Search *s, Node node) {
    Guard invariant = s->a->states.at[node.location].invariant;
    if (!meet(s, invariant)) return false;
    zone_delay(s->zone);
    meet(s, invariant);
    widen(s, node.location);
    if (!s->anchored[node.location] && zone_is_separable(s->zone, s->anchor))
        zone_separate(s->zone, s->anchor);
    if (s->parametric != NONE) check_group(s);
    if (!is_new(s, node.location)) return false;
    node.bounds = COPY(s->arena, Bound, s->zone.bounds, s->zone.size * s->zone.size);
    PUSH(s->arena, s->kept[node.location], s->nodes.count);
    PUSH(s->arena, s->nodes, node);
    s->arena->budget->done = s->nodes.count;
    return true;
}

/* Moves the group until its anchor is 0. False if the zone then holds more than can be reached. */
static bool reset_group(Search *s, Id location) {
    widen(s, location);
    bool exact = zone_is_separable(s->zone, s->anchor);
    zone_separate(s->zone, s->anchor);
    zone_limit(s->zone, s->anchor, 0, AT_MOST(0));
    zone_limit(s->zone, 0, s->anchor, AT_MOST(0));
    return exact;
}

static bool follow(Search *s, Id parent, Node node, Id edge) {
    const Transition *t = &s->a->transitions.at[edge];
    spend(s->arena->budget, 1 + s->zone.size * s->zone.size / 16);
    memcpy(s->zone.bounds, node.bounds, s->zone.size * s->zone.size * sizeof(Bound));
    if (!meet(s, t->timing->guard)) return false;
    EACH(i, t->timing->resets)
        zone_reset(s->zone, t->timing->resets.at[i] + 1);
    if (s->anchored[t->to] && ids_find(t->timing->resets, s->parametric) != NONE)
        node.loose |= !reset_group(s, t->to);
    return arrive(s, (Node){t->to, parent, edge, node.loose, NULL});
}

/* A parameter is the anchor minus its clock. */
static void note_good_values(Search *s) {
    Arena *scratch = arena_open(s->arena);
    Mesh mesh = mesh_new(scratch, (Id)(s->zone.size - s->anchor));
    bool inhabited = true;
    for (Id i = 0; i < mesh.size; i++)
        for (Id j = 0; j < mesh.size && inhabited; j++) {
            Bound most = *zone_at(s->zone, s->anchor + j, s->anchor + i);
            inhabited = most == NO_BOUND || mesh_narrow(scratch->budget, mesh, i, j,
                                                        progression_between(-ENDLESS, bound_number(most)));
        }
    if (inhabited) meshes_add(s->arena, &s->good->meshes, mesh);
    arena_close(scratch);
}

/* Whether the search ends at the last node, which is at a target. */
static bool ends_at_target(Search *s) {
    if (!s->good || LAST(s->nodes).loose) return true;
    note_good_values(s);
    return false;
}

/* Breadth first. True if the last node is at a target, and has ended it. */
static bool search(Search *s) {
    const bool *target = ids_as_flags(s->arena, s->question->targets, s->a->states.count);
    const bool *worthwhile = graph_leading_to(s->arena, &s->graph, target);
    budget_announce(s->arena->budget, "searching", "zone");
    if (arrive(s, (Node){s->a->init, NONE, NONE, false, NULL}) && target[s->a->init] && ends_at_target(s))
        return true;
    EACH(i, s->nodes) {
        Node node = s->nodes.at[i];
        if (!node.bounds || target[node.location]) continue;
        EACH_ARC(arc, &s->graph, node.location)
            if (worthwhile[arc->to] && follow(s, i, node, arc->tag) && target[arc->to] && ends_at_target(s))
                return true;
    }
    return false;
}

static const bool *anchored_locations(const Search *s, ClockUses uses) {
    bool *testing = NEW(s->arena, bool, s->a->states.count);
    EACH(i, uses)
        testing[uses.at[i].location] |= test_is_open(s->question, uses.at[i].test);
    Arcs arcs = {0};
    EACH(i, s->a->transitions) {
        const Transition *t = &s->a->transitions.at[i];
        if (ids_find(t->timing->resets, s->parametric) == NONE)
            PUSH(s->arena, arcs, (Arc){t->from, t->to, i});
    }
    Graph graph = graph_of(s->arena, s->a->states.count, arcs);
    return graph_leading_to(s->arena, &graph, testing);
}

/* At first every clock is 0, and each parameter's clock anything from 0 down. */
static Search search_new(Arena *arena, const Question *question) {
    const Automaton *a = question->automaton;
    ClockUses uses = clock_uses(arena, a);
    Ids parametric = parametric_clocks(arena, question);
    Search s = {.arena = arena,
                .question = question,
                .a = a,
                .graph = automaton_graph(arena, a),
                .lower = clock_ceilings(arena, question, REL_LESS),
                .upper = clock_ceilings(arena, question, REL_GREATER),
                .parametric = parametric.count ? parametric.at[0] : NONE,
                .anchor = (size_t)a->clocks.count + 1,
                .clock_of = ids_filled(arena, a->params.count, NONE),
                .kept = NEW(arena, Ids, a->states.count)};
    s.anchored = anchored_locations(&s, uses);
    size_t size = s.anchor + parametric.count;
    EACH(i, uses)
        if (test_is_open(question, uses.at[i].test) && s.clock_of[uses.at[i].test.param] == NONE)
            s.clock_of[uses.at[i].test.param] = (Id)size++;
    s.zone = zone_new(arena, size);
    for (size_t x = 0; x < size; x++)
        for (size_t y = s.anchor + 1; y < size; y++)
            if (x != y) *zone_at(s.zone, x, y) = NO_BOUND;
    return s;
}

/* With the least values that its zone allows. */
static const TimedRun *run_to_last_node(Arena *arena, const Search *s) {
    Ids edges = {0};
    for (Node node = LAST(s->nodes); node.parent != NONE; node = s->nodes.at[node.parent])
        PUSH(s->arena, edges, node.edge);
    ids_reverse(edges);
    Values values = question_values(s->arena, s->question);
    EACH(p, values)
        values.at[p] = s->clock_of[p] == NONE ? GREATER(values.at[p], 0)
                                              : -bound_number(*zone_at(s->zone, s->clock_of[p], s->anchor));
    return time_edges(arena, s->a, values, edges);
}

bool zones_apply(Arena *arena, const Question *question) {
    const Automaton *a = question->automaton;
    ClockUses uses = clock_uses(arena, a);
    EACH(i, uses)
        if (llabs(test_bound(question, uses.at[i].test)) > LARGEST_CONSTANT) return false;
    Id parametric = parametric_clocks(arena, question).count;
    return parametric <= 1 && a->clocks.count + parametric * (1 + a->params.count) <= MOST_CLOCKS;
}

Answer solve_by_zones(Arena *arena, const Question *question) {
    Search s = search_new(arena_open(arena), question);
    Answer answer = {.verdict = !search(&s)           ? VERDICT_NO
                                : LAST(s.nodes).loose ? VERDICT_UNKNOWN
                                                      : VERDICT_YES};
    if (answer.verdict == VERDICT_YES)
        answer.timed_run = run_to_last_node(arena, &s);
    else if (!s.nodes.count)
        answer.reason = "the first location's invariant fails at the start";
    else if (answer.verdict == VERDICT_NO)
        answer.reason =
            format(arena, "only %s of clock values can lie on the way, and the search saw no target there",
                   counted(arena, s.nodes.count, "zone"));
    arena_close(s.arena);
    return answer;
}

bool zones_reached(Arena *arena, const Question *question, bool reached[]) {
    Search s = search_new(arena, question);
    if (search(&s)) return false;
    EACH(i, s.nodes)
        reached[s.nodes.at[i].location] = true;
    return true;
}

bool zones_good_values(Arena *arena, const Question *question, GoodMeshes *good) {
    Search s = search_new(arena, question);
    if (s.parametric == NONE) return false;
    s.good = good;
    for (size_t clock = s.anchor + 1; clock < s.zone.size; clock++)
        PUSH(arena, good->params, ids_find((Ids){.at = s.clock_of, .count = s.a->params.count}, (Id)clock));
    return !search(&s);
}
