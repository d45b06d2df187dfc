#include "core/solve/progressions/bitmap.h"

enum { MOST_CONFIGS = 1 << 27 };

/* A configuration has the number vertex * 64 * words + value. */
struct Bitmap {
    Arena *arena;
    const Problem *problem;
    Flow flow;
    Id words; /* For each vertex. */
    uint64_t *seen, *fresh;
    uint8_t *arrival; /* By configuration: 1 + the arc by which it was first reached. */
    Ids now, next;    /* The words that have fresh bits. */
    bool overflowed;
    Id end; /* A configuration at a target, or NONE. */
};

static void reach(Bitmap *m, Id vertex, int64_t word, uint64_t bits, Id arrival) {
    m->overflowed |= bits && word >= m->words;
    if (!bits || word >= m->words) return;
    Id at = vertex * m->words + (Id)word;
    if (!(bits &= ~m->seen[at])) return;
    if (!m->fresh[at]) PUSH(m->arena, m->next, at);
    m->seen[at] |= bits;
    m->fresh[at] |= bits;
    if (flow_is_target(m->problem, vertex)) m->end = 64 * at + (Id)__builtin_ctzll(bits);
    for (; bits; bits &= bits - 1)
        m->arrival[64 * at + (Id)__builtin_ctzll(bits)] = (uint8_t)arrival;
}

Bitmap *bitmap_begin(Arena *arena, const Problem *problem, const Flow *flow) {
    int64_t top = 0;
    EACH(i, flow->moves) {
        FlowMove move = flow->moves.at[i];
        top = GREATER(top, move.most == NO_CEILING ? move.least + problem->stride : move.most);
    }
    int64_t words = (top + problem->stride) / 64 + 1;
    if (flow->moves.count > UINT8_MAX || words > MOST_CONFIGS / 64 / flow->graph.count) return NULL;
    size_t all = (size_t)words * flow->graph.count;
    Bitmap *m = NEW(arena, Bitmap, 1);
    *m = (Bitmap){arena,
                  problem,
                  *flow,
                  (Id)words,
                  NEW(arena, uint64_t, all),
                  NEW(arena, uint64_t, all),
                  NEW(arena, uint8_t, 64 * all),
                  .end = NONE};
    reach(m, problem->a->init, 0, 1, 0);
    return m;
}

static void follow(Bitmap *m, Id at) {
    Id vertex = at / m->words;
    int64_t base = 64 * (int64_t)(at % m->words);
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
    int64_t value = m->end % (64 * m->words);
    for (Id config = m->end; m->arrival[config];) {
        Arc arc = m->flow.graph.arcs[m->arrival[config] - 1];
        FlowMove move = m->flow.moves.at[arc.tag];
        if (move.transition != NONE) PUSH(arena, *steps, move.transition);
        value -= move.effect;
        config = 64 * m->words * arc.from + (Id)value;
    }
    ids_reverse(*steps);
}

bool bitmap_continue(Arena *arena, Bitmap *m, uint64_t until, Verdict *verdict, Ids *steps) {
    while (m->end == NONE && (m->now.count || m->next.count)) {
        if (m->arena->budget->spent > until) return false;
        if (!m->now.count) {
            Ids empty = m->now;
            m->now = m->next;
            m->next = empty;
        }
        follow(m, m->now.at[--m->now.count]);
    }
    *verdict = m->end != NONE ? VERDICT_YES : m->overflowed ? VERDICT_UNKNOWN : VERDICT_NO;
    if (m->end != NONE) trace(arena, m, steps);
    return true;
}
