#include "core/solve/progressions/strands.h"

#include <math.h>
#include <stdlib.h>

#include "core/solve/accelerate/progression.h"

enum { MOST_STRANDS = 1 << 24, LONGEST_LOOP = 32, FEW_PASSES = 8, MANY_PASSES = 4096 };

#define OUTDONE (NONE - 1) /* In `next`: a later strand holds this one. */

/* As a Progression, but of natural numbers and far cheaper. */
typedef struct {
    int64_t least, most, step;
} Range;

static Range range_of(const Strands *s, Id id) {
    const Strand *strand = &s->strands.at[id];
    return (Range){strand->least, strand->most, s->bundles.at[strand->bundle].step};
}

static Id vertex_of(const Strands *s, Id id) {
    return s->bundles.at[s->strands.at[id].bundle].vertex;
}

static int64_t size_of(Range r) {
    return r.most == NO_CEILING ? INT64_MAX : r.step ? (r.most - r.least) / r.step + 1 : 1;
}

static Progression progression_of(Range r) {
    return (Progression){r.least, r.most == NO_CEILING ? ENDLESS : r.most, r.step,
                         r.step ? r.least % r.step : r.least};
}

/* Keeps the values at which the move can be taken. False if there are none. */
static bool enable(Range *r, FlowMove move) {
    if (r->most < move.least || r->least > move.most) return false;
    if (!r->step) return true;
    if (r->least < move.least) r->least += ((move.least - r->least - 1) / r->step + 1) * r->step;
    if (r->least > move.most) return false;
    if (r->most > move.most) r->most = move.most - (move.most - r->least) % r->step;
    if (r->least == r->most) r->step = 0;
    return true;
}

static bool take(Range *r, FlowMove move) {
    if (!enable(r, move)) return false;
    *r = (Range){r->least + move.effect, ceiling_plus(r->most, move.effect), r->step};
    return true;
}

static Id *bucket_of(const Strands *s, Id bundle, int64_t value) {
    int64_t step = s->bundles.at[bundle].step;
    uint64_t key = (uint64_t)(step ? value % step : value) + bundle * UINT64_C(0x632BE59BD9B4E019);
    return &s->buckets[(key * UINT64_C(0x9E3779B97F4A7C15) >> 32) * s->bucket_count >> 32];
}

/* A strand of the bundle with the remainder of `value`, that begins by `least` and goes on to `most`. */
static Id find(const Strands *s, Id bundle, int64_t value, int64_t least, int64_t most) {
    int64_t step = s->bundles.at[bundle].step;
    spend(s->arena->budget, 2);
    for (Id id = *bucket_of(s, bundle, value); id != NONE; id = s->strands.at[id].next) {
        const Strand *t = &s->strands.at[id];
        spend(s->arena->budget, 1);
        if (t->bundle == bundle && t->least <= least && t->most >= most &&
            (!step || (t->least - value) % step == 0))
            return id;
    }
    return NONE;
}

static bool is_held(const Strands *s, Id vertex, Range r) {
    EACH(i, s->bundles_at[vertex]) {
        Id bundle = s->bundles_at[vertex].at[i];
        int64_t step = s->bundles.at[bundle].step;
        if ((!r.step || (step && r.step % step == 0)) && find(s, bundle, r.least, r.least, r.most) != NONE)
            return true;
    }
    return false;
}

static Id bundle_for(Strands *s, Id vertex, int64_t step) {
    Ids *bundles = &s->bundles_at[vertex];
    spend(s->arena->budget, bundles->count);
    EACH(i, *bundles)
        if (s->bundles.at[bundles->at[i]].step == step) return bundles->at[i];
    PUSH(s->arena, *bundles, s->bundles.count);
    PUSH(s->arena, s->bundles, (Bundle){vertex, .step = step});
    return LAST(*bundles);
}

static void link_strand(Strands *s, Id id) {
    Id *bucket = bucket_of(s, s->strands.at[id].bundle, s->strands.at[id].least);
    s->strands.at[id].next = *bucket;
    *bucket = id;
}

static void grow_buckets(Strands *s) {
    Id count = GREATER(4 * s->bucket_count, 16U);
    s->buckets = arena_grow(s->arena, s->buckets, s->bucket_count * sizeof(Id), count * sizeof(Id));
    for (s->bucket_count = 0; s->bucket_count < count;)
        s->buckets[s->bucket_count++] = NONE;
    EACH(id, s->strands)
        if (s->strands.at[id].next != OUTDONE) link_strand(s, id);
}

static void drop_outdone(Strands *s, Id bundle, Range r) {
    for (Id *link = bucket_of(s, bundle, r.least); *link != NONE;) {
        Strand *t = &s->strands.at[*link];
        if (t->bundle == bundle && r.least <= t->least && t->most <= r.most &&
            (t->least - r.least) % r.step == 0) {
            *link = t->next;
            t->next = OUTDONE;
        } else {
            link = &t->next;
        }
    }
}

/* The widest strand is followed first, so that few are outdone later: Dijkstra's order, if all loops climb.
 */
static Id add(Strands *s, Id vertex, Range r, Id parent, Id move) {
    if (s->strands.count == MOST_STRANDS || (r.most == NO_CEILING ? r.least : r.most) > HIGHEST_IN_FLOW)
        give_up(s->arena->budget, STATUS_TOO_LARGE, "the counter has too many values, or too high ones");
    if (s->strands.count == s->bucket_count) grow_buckets(s);
    Id id = s->strands.count, bundle = bundle_for(s, vertex, r.step);
    if (r.step) drop_outdone(s, bundle, r);
    PUSH(s->arena, s->strands, (Strand){r.least, r.most, bundle, parent, move, NONE});
    link_strand(s, id);
    PUSH(s->arena, s->bundles.at[bundle].strands, id);
    s->bundles.at[bundle].values += (double)size_of(r);
    heap_push(s->arena, &s->waiting, (HeapEntry){r.least - r.most, s->flow.rank[vertex], id});
    return id;
}

/* The moves since the way was last at the vertex, as one; with the effect 0 if that was not lately. `steps`,
 * unless it is NULL, gets their transitions from the last to the first. */
static FlowMove loop_before(const Strands *s, Id vertex, Id parent, Id move, Ids *steps) {
    FlowMove loop = {0, NO_CEILING, 0, NONE};
    for (int i = 0; i < LONGEST_LOOP && parent != NONE; i++) {
        Id from = vertex_of(s, parent);
        if (s->flow.rank[from] != s->flow.rank[vertex] || llabs(loop.effect) > LARGEST_NUMBER) break;
        if (move != NONE) {
            FlowMove m = s->flow.moves.at[move];
            loop =
                (FlowMove){GREATER(m.least, loop.least - m.effect),
                           LESSER(m.most, ceiling_plus(loop.most, -m.effect)), loop.effect + m.effect, NONE};
            if (steps) PUSH(s->arena, *steps, m.transition);
        }
        if (from == vertex) return loop;
        move = s->strands.at[parent].move;
        parent = s->strands.at[parent].parent;
    }
    return (FlowMove){0};
}

/* How often the loop can be taken from the rearmost of the starts. */
static int64_t passes_of(FlowMove loop, Range starts) {
    Range room = loop.effect > 0 ? (Range){starts.least, loop.most, loop.effect}
                                 : (Range){loop.least, starts.most, -loop.effect};
    return size_of(room);
}

/* The first `turn` starts have all the remainders, modulo the loop's effect, that any has. From the last of
 * those on, the loop gets to every value with the right remainder modulo `unit`. */
static void add_passes(Strands *s, Id parent, FlowMove loop, Range starts, int64_t unit, int64_t turn) {
    if (starts.step && turn > LARGEST_NUMBER / starts.step) return;
    int64_t period = (turn - 1) * starts.step;
    if (loop.effect > 0)
        loop.least = starts.least + period;
    else
        loop.most = ceiling_plus(starts.most, -period);
    Range all = {starts.least % unit, NO_CEILING, unit};
    if (take(&all, loop) && !is_held(s, vertex_of(s, parent), all))
        add(s, vertex_of(s, parent), all, parent, NONE);
}

/* Each loop that draws values out would hold the sums of all loops once more. So a single value is left to
 * the first loop of its component, if that goes the same way and about as far. */
static bool is_left_to_first_loop(Strands *s, Id vertex, FlowMove loop, int64_t passes) {
    FlowMove *first = &s->first_loops[s->flow.rank[vertex]];
    if (!first->effect) *first = loop;
    int64_t shortfall = loop.effect > 0 ? loop.most - first->most : first->least - loop.least;
    return passes <= MANY_PASSES && first->effect != loop.effect &&
           (first->effect > 0) == (loop.effect > 0) && shortfall / FEW_PASSES <= llabs(loop.effect);
}

/* A strand that is short beside its loop is split into its values, each of which the loop draws out. */
static void arrive(Strands *s, Id vertex, Range r, Id parent, Id move) {
    if (is_held(s, vertex, r)) return;
    FlowMove loop = loop_before(s, vertex, parent, move, NULL);
    Range starts = r;
    int64_t passes = loop.effect && enable(&starts, loop) ? passes_of(loop, starts) : 0;
    if (passes < FEW_PASSES || (!r.step && is_left_to_first_loop(s, vertex, loop, passes))) {
        add(s, vertex, r, parent, move);
        return;
    }
    int64_t unit = greatest_common_divisor(starts.step, loop.effect), turn = llabs(loop.effect) / unit;
    if (size_of(starts) >= turn)
        add_passes(s, add(s, vertex, r, parent, move), loop, starts, unit, turn);
    else if (size_of(r) > passes / FEW_PASSES || r.most > HIGHEST_IN_FLOW)
        add(s, vertex, r, parent, move);
    else
        for (int64_t value = r.least; value <= r.most; value += r.step)
            arrive(s, vertex, (Range){value, value, 0}, parent, move);
}

Strands *strands_new(Arena *arena, Flow flow) {
    Strands s = {arena, flow, .bundles_at = NEW(arena, Ids, flow.graph.count),
                 .first_loops = NEW(arena, FlowMove, flow.ranks)};
    return COPY(arena, Strands, &s, 1);
}

void strands_start(Strands *s, Id vertex, int64_t most) {
    add(s, vertex, (Range){0, most, most > 0}, NONE, NONE);
}

Id strands_rank(const Strands *s) {
    return s->waiting.count ? s->waiting.at[0].rank : s->flow.ranks;
}

void strands_advance(Strands *s) {
    Id from = heap_pop(&s->waiting);
    spend(s->arena->budget, 1 + (s->waiting.count >> 10 ? 8 : 0));
    if (s->strands.at[from].next == OUTDONE) return;
    Id vertex = vertex_of(s, from);
    EACH_ARC(arc, &s->flow.graph, vertex) {
        Range r = range_of(s, from);
        if (take(&r, s->flow.moves.at[arc->tag])) arrive(s, arc->to, r, from, arc->tag);
    }
}

/* Two bundles are compared by looking up each strand or each value of one of them, or else pair by pair. */
static double lookups(const Bundle *own, const Bundle *other) {
    return own->step == other->step ? own->strands.count : own->values;
}

static double pairs(const Bundle *a, const Bundle *b) {
    return 16.0 * a->strands.count * b->strands.count;
}

static bool share_a_value(Strands *const sides[2], Meeting *m) {
    Progression both =
        progression_meet(sides[0]->arena->budget, progression_of(range_of(sides[0], m->strands[0])),
                         progression_of(range_of(sides[1], m->strands[1])));
    if (progression_is_empty(both)) return false;
    if (both.least > HIGHEST_IN_FLOW)
        give_up(sides[0]->arena->budget, STATUS_TOO_LARGE, "a witness would count beyond 4 * 10^18");
    m->value = (int64_t)both.least;
    return true;
}

static bool bundles_meet(Strands *const sides[2], const Id ids[2], uint64_t until, Meeting *m) {
    const Bundle *b[] = {&sides[0]->bundles.at[ids[0]], &sides[1]->bundles.at[ids[1]]};
    int own = lookups(b[1], b[0]) < lookups(b[0], b[1]), other = !own;
    bool pairwise = pairs(b[0], b[1]) < lookups(b[own], b[other]);
    Id *found = &m->strands[other];
    const Budget *budget = sides[0]->arena->budget;
    for (Id i = 0; i < b[own]->strands.count && budget->spent < until; i++) {
        Range r = range_of(sides[own], m->strands[own] = b[own]->strands.at[i]);
        if (pairwise) {
            EACH(j, b[other]->strands) {
                *found = b[other]->strands.at[j];
                if (share_a_value(sides, m)) return true;
            }
            continue;
        }
        bool whole = r.step == b[other]->step;
        for (int64_t left = whole ? 1 : size_of(r), value = r.least; left-- && budget->spent < until;
             value += r.step) {
            *found = find(sides[other], ids[other], value, whole ? r.most : value, value);
            if (*found != NONE) return share_a_value(sides, m);
        }
    }
    return false;
}

double strands_meeting_work(Strands *const sides[2], Id vertex) {
    double work = 0;
    EACH(i, sides[0]->bundles_at[vertex])
        EACH(j, sides[1]->bundles_at[vertex]) {
            const Bundle *a = &sides[0]->bundles.at[sides[0]->bundles_at[vertex].at[i]],
                         *b = &sides[1]->bundles.at[sides[1]->bundles_at[vertex].at[j]];
            work += 4 * fmin(pairs(a, b), fmin(lookups(a, b), lookups(b, a)));
        }
    return work;
}

bool strands_meet(Strands *const sides[2], Id vertex, uint64_t work, Meeting *meeting) {
    Ids first = sides[0]->bundles_at[vertex], second = sides[1]->bundles_at[vertex];
    const Budget *budget = sides[0]->arena->budget;
    uint64_t share = work / GREATER((uint64_t)first.count * second.count, 1U);
    EACH(i, first)
        EACH(j, second)
            if (bundles_meet(sides, (Id[]){first.at[i], second.at[j]},
                             work == UINT64_MAX ? work : budget->spent + share, meeting))
                return true;
    return false;
}

/* Takes the value back through as few passes of the loop that ends in the strand as it can. */
static Leg back_through_loop(Arena *arena, const Strands *s, Id id, int64_t *value) {
    Ids steps = {0};
    FlowMove loop =
        loop_before(s, vertex_of(s, id), s->strands.at[id].parent, s->strands.at[id].move, &steps);
    Range starts = range_of(s, id);
    enable(&starts, loop);
    Budget *budget = arena->budget;
    Progression fitting = progression_meet(budget, progression_of(starts),
                                           progression_sum(budget, progression_single(*value - loop.effect),
                                                           progression_multiples(-loop.effect)));
    Wide start = loop.effect > 0 ? fitting.most : fitting.least;
    ASSUME(loop.effect && !progression_is_empty(fitting));
    if (start > HIGHEST_IN_FLOW) give_up(budget, STATUS_TOO_LARGE, "a witness would count beyond 4 * 10^18");
    int64_t times = (*value - (int64_t)start) / loop.effect;
    *value = (int64_t)start;
    return (Leg){ids_copy(arena, steps), number_of(arena, times)};
}

void strands_trace(Arena *arena, const Strands *s, Id strand, int64_t value, LongRun *run) {
    Leg plain = {.times = number_of(arena, 1)};
    PUSH(arena, run->legs, plain);
    for (const Strand *at = &s->strands.at[strand]; at->parent != NONE; at = &s->strands.at[at->parent]) {
        spend(arena->budget, 1);
        if (at->move == NONE) {
            PUSH(arena, run->legs, back_through_loop(arena, s, at->parent, &value));
            PUSH(arena, run->legs, plain);
            continue;
        }
        FlowMove move = s->flow.moves.at[at->move];
        value -= move.effect;
        if (value > HIGHEST_IN_FLOW)
            give_up(arena->budget, STATUS_TOO_LARGE, "a witness would count beyond 4 * 10^18");
        if (move.transition != NONE) PUSH(arena, LAST(run->legs).transitions, move.transition);
    }
}
