/* A slab of levels is summed up by four relations: enter at one end, leave at one end. Two slabs on top of
 * each other are a slab again, so doubling gives a slab of any height. */
#include "core/check/squaring.h"

enum { LOW, HIGH };

typedef uint64_t *Matrix;

typedef struct {
    Matrix way[2][2]; /* By the end entered and the end left. */
} Slab;

struct Passages {
    Arena *arena;
    size_t n, words;
    Id *place; /* By state of the automaton. */
    Slab slab;
    unsigned joins;
};

static Matrix matrix(const Passages *p) {
    return NEW(p->arena, uint64_t, p->n * p->words);
}

static bool has(const Passages *p, const uint64_t *m, size_t i, size_t j) {
    return m[i * p->words + j / 64] >> j % 64 & 1;
}

static void put(const Passages *p, Matrix m, size_t i, size_t j) {
    m[i * p->words + j / 64] |= UINT64_C(1) << j % 64;
}

static void add_row(const Passages *p, Matrix to, size_t i, const uint64_t *from, size_t j) {
    for (size_t w = 0; w < p->words; w++)
        to[i * p->words + w] |= from[j * p->words + w];
    spend(p->arena->budget, 1 + p->words / 8);
}

/* start + a b, where `start` may be NULL */
static Matrix product(const Passages *p, const uint64_t *start, const uint64_t *a, const uint64_t *b) {
    Matrix m = start ? COPY(p->arena, uint64_t, start, p->n * p->words) : matrix(p);
    for (size_t i = 0; i < p->n; i++)
        for (size_t w = 0; w < p->words; w++)
            for (uint64_t bits = a[i * p->words + w]; bits; bits &= bits - 1)
                add_row(p, m, i, b, 64 * w + (size_t)__builtin_ctzll(bits));
    return m;
}

/* Reflexive and transitive, in place. */
static Matrix closed(const Passages *p, Matrix m) {
    for (size_t k = 0; k < p->n; k++) {
        spend(p->arena->budget, p->n / 8);
        put(p, m, k, k);
        for (size_t i = 0; i < p->n; i++)
            if (has(p, m, i, k)) add_row(p, m, i, m, k);
    }
    return m;
}

static Slab join(Passages *p, Slab lower, Slab upper) {
    /* From arriving in the upper slab to arriving there again, any number of times. */
    Matrix bouncing = closed(p, product(p, NULL, upper.way[LOW][LOW], lower.way[HIGH][HIGH]));
    Matrix from_low = product(p, NULL, lower.way[LOW][HIGH], bouncing);
    Matrix from_high =
        product(p, NULL, product(p, NULL, upper.way[HIGH][LOW], lower.way[HIGH][HIGH]), bouncing);
    Matrix to_low = product(p, NULL, upper.way[LOW][LOW], lower.way[HIGH][LOW]);
    Slab both;
    both.way[LOW][LOW] = product(p, lower.way[LOW][LOW], from_low, to_low);
    both.way[LOW][HIGH] = product(p, NULL, from_low, upper.way[LOW][HIGH]);
    both.way[HIGH][LOW] =
        product(p, product(p, NULL, upper.way[HIGH][LOW], lower.way[HIGH][LOW]), from_high, to_low);
    both.way[HIGH][HIGH] = product(p, upper.way[HIGH][HIGH], from_high, upper.way[LOW][HIGH]);
    p->joins++;
    return both;
}

static Slab one_level(const Passages *p, const Gap *gap) {
    Matrix stay = matrix(p), leave[2] = {matrix(p), matrix(p)};
    EACH(i, gap->a->transitions) {
        Transition t = gap->a->transitions.at[i];
        if (p->place[t.from] == NONE || p->place[t.to] == NONE) continue;
        if (t.op.relation &&
            compare(gap->low + 1, t.op.param == NONE ? t.op.value : gap->params.at[t.op.param]) !=
                t.op.relation)
            continue;
        put(p, t.op.relation || !t.op.value ? stay : leave[t.op.value > 0], p->place[t.from], p->place[t.to]);
    }
    closed(p, stay);
    Matrix down = product(p, NULL, stay, leave[LOW]), up = product(p, NULL, stay, leave[HIGH]);
    return (Slab){{{down, up}, {down, up}}};
}

Values gap_heights(Arena *arena, int64_t levels) {
    Values heights = {0};
    for (int bit = 63 - __builtin_clzll((uint64_t)levels); bit >= 0; bit--)
        PUSH(arena, heights, levels >> bit);
    return heights;
}

Passages *gap_passages(Arena *arena, const Gap *gap) {
    Passages *p = NEW(arena, Passages, 1);
    *p = (Passages){.arena = arena,
                    .n = gap->states.count,
                    .words = gap->states.count / 64 + 1,
                    .place = ids_filled(arena, gap->a->states.count, NONE)};
    EACH(i, gap->states)
        p->place[gap->states.at[i]] = i;
    Slab level = one_level(p, gap);
    Values heights = gap_heights(arena, gap->high - gap->low - 1);
    p->slab = level;
    for (Id i = 1; i < heights.count; i++) {
        p->slab = join(p, p->slab, p->slab);
        if (heights.at[i] % 2) p->slab = join(p, p->slab, level);
    }
    return p;
}

bool passage_exists(const Passages *passages, Id p, bool from_high, Id q, bool to_high) {
    return has(passages, passages->slab.way[from_high][to_high], passages->place[p], passages->place[q]);
}

unsigned passages_joins(const Passages *passages) {
    return passages->joins;
}
