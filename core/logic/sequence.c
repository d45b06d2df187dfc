#include "core/logic/sequence.h"

#include "core/check/check.h"
#include "core/logic/buchi.h"

enum { MOST_REGISTERS = 500, MOST_MOMENTS_THINNED = 24 };

/* The checker wants a run whose loop has a visit before it, so the first round counts as prefix. */
bool sequence_satisfies(Arena *arena, const Sequence *s, const Formula *sentence) {
    Arena *scratch = arena_open(arena);
    Automaton a = {.props = s->props};
    Run run = {.loop = s->moments.count, .drift = s->drift};
    EACH(i, s->moments) {
        PUSH(scratch, a.states, (State){.labels = s->moments.at[i].labels});
        PUSH(scratch, run.visits, (Visit){NONE, i, s->moments.at[i].value});
    }
    for (Id i = s->loop; i < s->moments.count; i++)
        PUSH(scratch, run.visits, (Visit){NONE, i, s->moments.at[i].value + s->drift});
    bool holds = run_satisfies(scratch, &a, &run, sentence);
    arena_close(scratch);
    return holds;
}

/* Only the order of the registers matters. The one of rank k gets the value 2k + 1, which leaves a value in
 * every gap. Ranks are chosen for one register after another, for as long as some run is left. */
typedef struct {
    Arena *arena;
    const Table *props;
    Ids registers;
    Id *rank; /* By variable; NONE if it has none. */
} Ordering;

/* The least value that passes the tests of the registers with a rank; -1 if there is none. */
static int64_t value_for(const Ordering *o, Ids tests, Id ranks) {
    for (int64_t value = 0; value <= 2 * (int64_t)ranks; value++) {
        bool passes = true;
        spend(o->arena->budget, 1 + tests.count);
        EACH(i, tests) {
            Id rank = o->rank[tests.at[i] / 8];
            passes &= rank == NONE || (compare(value, 2 * (int64_t)rank + 1) & tests.at[i] % 8);
        }
        if (passes) return value;
    }
    return -1;
}

static void add_moments(const Ordering *o, const Buchi *b, Ids edges, Id ranks, Sequence *s) {
    EACH(i, edges) {
        Ids tests = buchi_tests(b, (Arc){.tag = edges.at[i]});
        SequenceMoment moment = {.value = value_for(o, tests, ranks)};
        EACH(j, tests)
            if (o->rank[tests.at[j] / 8] == NONE && tests.at[j] % 8 == REL_EQUAL)
                PUSH(o->arena, moment.labels,
                     name_find(o->props, obligations_variable_name(b->obligations, tests.at[j] / 8)));
        ids_sort(&moment.labels);
        PUSH(o->arena, s->moments, moment);
    }
}

static Sequence *sequence_along(const Ordering *o, const Buchi *b, Id ranks) {
    Ids prefix = {0}, loop = {0};
    buchi_lasso(o->arena, b, &prefix, &loop);
    Sequence s = {.props = *o->props, .loop = prefix.count};
    add_moments(o, b, prefix, ranks, &s);
    add_moments(o, b, loop, ranks, &s);
    return COPY(o->arena, Sequence, &s, 1);
}

static Buchi passable_part(const Ordering *o, Arena *scratch, const Buchi *b, Id ranks) {
    Arcs all = buchi_arcs(b), kept = {0};
    EACH(i, all)
        if (value_for(o, buchi_tests(b, all.at[i]), ranks) >= 0) PUSH(scratch, kept, all.at[i]);
    return buchi_trimmed(scratch, b, kept);
}

/* An odd place is the rank of another register, and an even one a new rank in a gap. */
static Sequence *order_from(const Ordering *o, const Buchi *b, Id placed, Id ranks) {
    if (!buchi_arcs(b).count) return NULL;
    if (placed == o->registers.count) return sequence_along(o, b, ranks);
    Sequence *found = NULL;
    for (Id place = 2 * ranks + 1; !found && place-- > 0;) {
        Arena *scratch = arena_open(o->arena);
        Ordering next = *o;
        next.rank = COPY(scratch, Id, o->rank, b->obligations->variables.count);
        for (Id i = 0; i < placed && place % 2 == 0; i++)
            next.rank[o->registers.at[i]] += o->rank[o->registers.at[i]] >= place / 2;
        next.rank[o->registers.at[placed]] = place / 2;
        Buchi part = passable_part(&next, scratch, b, ranks + (place % 2 == 0));
        found = order_from(&next, &part, placed + 1, ranks + (place % 2 == 0));
        arena_close(scratch);
    }
    return found;
}

Sequence *sequence_for(Arena *arena, const Table *props, const Formula *f) {
    Buchi b = buchi_of(arena, f);
    Ordering o = {arena, props, .rank = ids_filled(arena, b.obligations->variables.count, NONE)};
    EACH(v, b.obligations->variables)
        if (obligations_is_register(b.obligations, v)) PUSH(arena, o.registers, v);
    if (o.registers.count > MOST_REGISTERS)
        give_up(arena->budget, STATUS_TOO_LARGE, "over 500 registers would have to be put in order");
    budget_announce(arena->budget, "putting the registers in order", NULL);
    return order_from(&o, &b, 0, 0);
}

static bool is_later_round(const Sequence *s, Id i, Id j, int64_t drift) {
    SequenceMoment a = s->moments.at[i], b = s->moments.at[j];
    return a.value + drift == b.value && a.labels.count == b.labels.count && ids_within(a.labels, b.labels);
}

static bool has_period(const Sequence *s, Id period) {
    Id rounds = (s->moments.count - s->loop) / period;
    if ((s->moments.count - s->loop) % period || s->drift % rounds) return false;
    for (Id i = s->loop + period; i < s->moments.count; i++)
        if (!is_later_round(s, i - period, i, s->drift / rounds)) return false;
    return true;
}

/* Makes the values 0, 1, 2, ... in the same order, which no formula can tell, unless the sequence climbs. */
static void close_up(Arena *arena, Sequence *s) {
    if (s->drift) return;
    Ids used = {0};
    EACH(i, s->moments)
        PUSH(arena, used, (Id)s->moments.at[i].value);
    ids_sort(&used);
    EACH(i, s->moments)
        s->moments.at[i].value = ids_find(used, (Id)s->moments.at[i].value);
}

void sequence_shorten(Sequence *s) {
    Id period = 1;
    while (!has_period(s, period))
        period++;
    Id rounds = (s->moments.count - s->loop) / period;
    ASSUME(rounds);
    s->drift /= rounds;
    s->moments.count = s->loop + period;
    for (; s->loop && is_later_round(s, s->loop - 1, s->moments.count - 1, s->drift); s->loop--)
        s->moments.count--;
}

static void drop_spare_moments(Arena *arena, Sequence *s, const Formula *sentence) {
    for (Id i = s->moments.count; i-- > 0 && s->moments.count > 1;) {
        Sequence shorter = {.props = s->props, .loop = s->loop - (i < s->loop), .drift = s->drift};
        EACH(k, s->moments)
            if (k != i) PUSH(arena, shorter.moments, s->moments.at[k]);
        shorter.loop = LESSER(shorter.loop, shorter.moments.count - 1);
        if (sequence_satisfies(arena, &shorter, sentence)) *s = shorter;
    }
}

static void drop_spare_labels(Arena *arena, Sequence *s, const Formula *sentence) {
    EACH(i, s->moments) {
        Ids *labels = &s->moments.at[i].labels;
        for (Id j = labels->count; j-- > 0;) {
            Ids before = *labels;
            *labels = (Ids){0};
            EACH(k, before)
                if (k != j) PUSH(arena, *labels, before.at[k]);
            if (!sequence_satisfies(arena, s, sentence)) *labels = before;
        }
    }
}

void sequence_tidy(Arena *arena, Sequence *s, const Formula *sentence) {
    if (s->moments.count <= MOST_MOMENTS_THINNED) {
        drop_spare_moments(arena, s, sentence);
        drop_spare_labels(arena, s, sentence);
    }
    close_up(arena, s);
    sequence_shorten(s);
}
