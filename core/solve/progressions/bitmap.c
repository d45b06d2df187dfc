#include "core/solve/progressions/bitmap.h"

#include "core/solve/problem/heap.h"

enum { MOST_CONFIGS = 1 << 27 };

/* A configuration has the number 64 * first[vertex] + value. */
struct Bitmap {
    Arena *arena;
    const Problem *problem;
    Flow flow;
    Id *first; /* By vertex, and one more: where its words begin. */
    uint64_t *seen, *fresh;
    uint8_t *arrival; /* By configuration: 1 + the arc by which it was first reached. */
    Heap waiting; /* The words that have fresh bits. The lowest go first, so that the higher ones fill up. */
    bool overflowed;
    Id end; /* A configuration at a target, or NONE. */
};

static void reach(Bitmap *m, Id vertex, int64_t word, uint64_t bits, Id arrival) {
    bool beyond = word >= m->first[vertex + 1] - m->first[vertex];
    m->overflowed |= bits && beyond;
    if (!bits || beyond) return;
    Id at = m->first[vertex] + (Id)word;
    if (!(bits &= ~m->seen[at])) return;
    if (!m->fresh[at]) heap_push(m->arena, &m->waiting, (HeapEntry){word, m->flow.rank[vertex], vertex});
    m->seen[at] |= bits;
    m->fresh[at] |= bits;
    if (flow_is_target(m->problem, vertex)) m->end = 64 * at + (Id)__builtin_ctzll(bits);
    for (; bits; bits &= bits - 1)
        m->arrival[64 * at + (Id)__builtin_ctzll(bits)] = (uint8_t)arrival;
}

/* By vertex: the highest value that a move leads to. Without a ceiling, that is just above all constants. */
static int64_t *heights_of(Arena *arena, const Flow *flow, int64_t stride) {
    int64_t top = 0, *height = NEW(arena, int64_t, flow->graph.count);
    EACH(i, flow->moves) {
        FlowMove move = flow->moves.at[i];
        top = GREATER(top, move.most == NO_CEILING ? move.least + stride : move.most);
    }
    EACH(v, flow->graph)
        EACH_ARC(arc, &flow->graph, v) {
            FlowMove move = flow->moves.at[arc->tag];
            height[arc->to] = GREATER(height[arc->to], LESSER(move.most, top) + move.effect);
        }
    return height;
}

Bitmap *bitmap_begin(Arena *arena, const Problem *problem, const Flow *flow) {
    if (flow->moves.count > UINT8_MAX) return NULL;
    const int64_t *height = heights_of(arena, flow, problem->stride);
    Id *first = NEW(arena, Id, flow->graph.count + 1);
    EACH(v, flow->graph) {
        if (height[v] / 64 >= MOST_CONFIGS / 64 - first[v]) return NULL;
        first[v + 1] = first[v] + (Id)(height[v] / 64) + 1;
    }
    size_t all = first[flow->graph.count];
    Bitmap *m = NEW(arena, Bitmap, 1);
    *m = (Bitmap){arena,
                  problem,
                  *flow,
                  first,
                  NEW(arena, uint64_t, all),
                  NEW(arena, uint64_t, all),
                  NEW(arena, uint8_t, 64 * all),
                  .end = NONE};
    reach(m, problem->a->init, 0, 1, 0);
    return m;
}

static void follow(Bitmap *m) {
    int64_t base = 64 * m->waiting.at[0].key;
    Id vertex = heap_pop(&m->waiting), at = m->first[vertex] + (Id)(base / 64);
    uint64_t fresh = m->fresh[at];
    m->fresh[at] = 0;
    EACH_ARC(arc, &m->flow.graph, vertex) {
        FlowMove move = m->flow.moves.at[arc->tag];
        spend(m->arena->budget, 2);
        if (move.least > base + 63 || move.most < base) continue;
        uint64_t bits = fresh & UINT64_MAX << GREATER(move.least - base, 0) &
                        UINT64_MAX >> (63 - LESSER(move.most - base, 63));
        int64_t word = (base + move.effect + 64) / 64 - 1, shift = base + move.effect - 64 * word;
        Id arrival = 1 + (Id)(arc - m->flow.graph.arcs);
        reach(m, arc->to, word, bits << shift, arrival);
        if (shift) reach(m, arc->to, word + 1, bits >> (64 - shift), arrival);
    }
}

static void trace(Arena *arena, const Bitmap *m, Ids *steps) {
    for (Id config = m->end; m->arrival[config];) {
        Arc arc = m->flow.graph.arcs[m->arrival[config] - 1];
        FlowMove move = m->flow.moves.at[arc.tag];
        if (move.transition != NONE) PUSH(arena, *steps, move.transition);
        config = 64 * m->first[arc.from] + (Id)(config - 64 * m->first[arc.to] - move.effect);
    }
    ids_reverse(*steps);
}

bool bitmap_continue(Arena *arena, Bitmap *m, uint64_t until, Verdict *verdict, Ids *steps) {
    while (m->end == NONE && m->waiting.count) {
        if (m->arena->budget->spent > until) return false;
        follow(m);
    }
    *verdict = m->end != NONE ? VERDICT_YES : m->overflowed ? VERDICT_UNKNOWN : VERDICT_NO;
    if (m->end != NONE) trace(arena, m, steps);
    return true;
}
