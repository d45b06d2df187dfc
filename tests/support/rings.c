#include "tests/support/rings.h"

static const char *some_test(Arena *arena, Random *random, RingShape shape) {
    char relation = "<>===="[random_below(random, 6)];
    unsigned sort = random_below(random, 6);
    if (sort < 4 && shape.params) return format(arena, "%cx%u", relation, random_below(random, shape.params));
    if (sort % 2 || !shape.constants) return "=0";
    return format(arena, "%c%u", relation, (shape.constants - 1) / (1 + random_below(random, 2)));
}

static const char *some_step(Arena *arena, Random *random, RingShape shape, int direction) {
    unsigned sort = random_below(random, 24);
    if (!sort) return some_test(arena, random, shape);
    return format(arena, "%+d", direction * (sort < 3 ? -1 : sort < 6 ? 2 : 1));
}

static void add_ring(Text *script, Random *random, RingShape shape, unsigned from, unsigned to) {
    Arena *arena = script->arena;
    unsigned size = 1 + random_below(random, 6), ring = (unsigned)script->length;
    int direction = from && random_below(random, 2) ? -1 : 1;
    text_add(script, "s%u -> r%u_0 : %s\n", from, ring,
             random_below(random, 3) ? "0" : some_step(arena, random, shape, direction));
    for (unsigned i = 0; i < size; i++)
        text_add(script, "r%u_%u -> r%u_%u : %s\n", ring, i, ring, (i + 1) % size,
                 some_step(arena, random, shape, direction));
    if (!random_below(random, 4)) {
        unsigned p = random_below(random, size), q = random_below(random, size);
        text_add(script, "r%u_%u -> r%u_%u : %s\n", ring, p, ring, q,
                 some_step(arena, random, shape, direction));
    }
    const char *test = random_below(random, 8) ? some_test(arena, random, shape) : "0";
    for (unsigned exits = 1 + (random_below(random, 4) == 0); exits; exits--)
        text_add(script, "r%u_%u -> s%u : %s\n", ring, random_below(random, size), to, test);
    text_add(script, "label r%u_0 : %c\n", ring, "ab"[random_below(random, 2)]);
}

const char *random_rings(Arena *arena, Random *random, RingShape shape) {
    Text script = {.arena = arena};
    text_put(&script, "oca A\nstate s0\n");
    for (unsigned x = 0; x < shape.params; x++)
        text_add(&script, "param x%u\n", x);
    for (unsigned stop = 0; stop <= shape.stops; stop++) {
        for (unsigned rings = 1 + random_below(random, 3) / 2; rings; rings--)
            add_ring(&script, random, shape, stop,
                     stop < shape.stops ? stop + 1 : random_below(random, shape.stops + 1));
        if (!random_below(random, 3)) text_add(&script, "s%u -> s%u : -1\n", stop, stop);
    }
    return script.bytes;
}

const char *remainder_test(Arena *arena, unsigned stop, const char *param, unsigned modulus, unsigned rest) {
    Text text = {.arena = arena};
    text_add(&text, "s%u -> r%u_0\nr%u_%u -> d%u : =%s\nd%u -> d%u : -1\nd%u -> s%u : =0\n", stop, stop, stop,
             rest, stop, param, stop, stop, stop, stop + 1);
    for (unsigned i = 0; i < modulus; i++)
        text_add(&text, "r%u_%u -> r%u_%u : +1\n", stop, i, stop, (i + 1) % modulus);
    return text.bytes;
}

const char *random_strides(Arena *arena, Random *random, const char *ask) {
    unsigned states = 3 + random_below(random, 4);
    Text text = {.arena = arena};
    text_add(&text, "oca A\nq0 -> q0 : +%u\n", 1 + random_below(random, 14));
    for (unsigned i = 0; i < 2 * states; i++) {
        unsigned from = i / 2, to = i % 2 ? from + 1 : from - random_below(random, LESSER(from, 2U) + 1);
        unsigned sort = random_below(random, 12), size = random_below(random, 14);
        text_add(&text, "q%u -> q%u : %s\n", from, to,
                 sort < 7   ? format(arena, "%c%u", "+-"[sort % 2], 1 + size)
                 : sort < 9 ? format(arena, "%c%u", "<==>"[size % 4], sort % 2 * 3 * size)
                            : format(arena, "%c%c", "<==>"[size % 4], "xy"[sort % 2]));
    }
    text_add(&text, "q%u -> q%u\n%s A q%u", states, states - random_below(random, 3), ask, states);
    return text.bytes;
}
