#include "tests/support/brute.h"

#include "core/check/check.h"
#include "core/syntax/read_formula.h"

enum { SLACK = 40 };

unsigned random_below(Random *random, unsigned bound) {
    uint64_t z = random->state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return bound ? (unsigned)((z ^ z >> 31) % bound) : 0;
}

static void add_transition(Text *script, Random *random, OcaShape shape, unsigned from, unsigned to) {
    static const char *const plain[] = {"+1", "+1", "+1", "-1", "-1", "0", "=0"}, *const large[] = {
                                                                                      "+2", "+3", "-2", "-3"};
    unsigned sort = random_below(random, 10);
    char relation = "<==>"[random_below(random, 4)];
    text_add(script, "q%u -> q%u : ", from, to);
    if (sort < 4 && shape.params)
        text_add(script, "%c%c\n", relation, "xyz"[random_below(random, shape.params)]);
    else if (sort == 4 && shape.constants)
        text_add(script, "%c%u\n", relation, random_below(random, 6));
    else if (sort >= 8 && shape.succinct)
        text_add(script, "%s\n", large[random_below(random, LENGTH(large))]);
    else
        text_add(script, "%s\n", plain[random_below(random, LENGTH(plain))]);
}

const char *random_oca(Arena *arena, Random *random, OcaShape shape) {
    Text script = {.arena = arena};
    text_put(&script, "oca A\n");
    for (unsigned x = 0; x < shape.params; x++)
        text_add(&script, "param %c\n", "xyz"[x]);
    for (unsigned q = 0; q < shape.states; q++)
        text_add(&script, "state q%u\n", q);
    for (unsigned q = 0; q < shape.states; q++) {
        if (q + 1 < shape.states) add_transition(&script, random, shape, q, q + 1);
        if (random_below(random, 4))
            add_transition(&script, random, shape, q, q - random_below(random, LESSER(q, 1U) + 1));
        if (!random_below(random, 3) || q + 1 == shape.states)
            add_transition(&script, random, shape, q, random_below(random, shape.states));
        if (random_below(random, 2)) text_add(&script, "label q%u : a\n", q);
        if (random_below(random, 2)) text_add(&script, "label q%u : b\n", q);
    }
    return script.bytes;
}

/* `bound` has a bit for each of the registers r and s. */
static const char *grow(Arena *arena, Random *random, unsigned size, unsigned bound) {
    static const char *const tests[] = {"<", "=", ">", "<=", ">=", "!="}, *const prefixes[] = {"!", "X", "X",
                                                                                               "F", "G"};
    static const char *const infixes[] = {"&", "&", "|", "->", "U", "U", "R", "W", "M", "xor", "<->"};
    unsigned sort = random_below(random, 8), reg = random_below(random, 2);
    if (size <= 1 && bound && sort < 6)
        return format(arena, "(%s%c)", tests[sort], "rs"[bound >> reg & 1 ? reg : !reg]);
    if (size <= 1) return reg ? "a" : "b";
    if (sort < (bound ? 1U : 3U))
        return format(arena, "freeze(%c) %s", "rs"[reg], grow(arena, random, size - 1, bound | 1U << reg));
    const char *op = sort < 5 ? prefixes[random_below(random, LENGTH(prefixes))]
                              : infixes[random_below(random, LENGTH(infixes))];
    if (sort < 5) return format(arena, "%s %s", op, grow(arena, random, size - 1, bound));
    unsigned split = 1 + random_below(random, size - 2);
    const char *left = grow(arena, random, split, bound);
    return format(arena, "(%s %s %s)", left, op, grow(arena, random, size - 1 - split, bound));
}

const char *random_sentence(Arena *arena, Random *random, unsigned size, bool flat) {
    for (;;) {
        const char *text = grow(arena, random, size, 0);
        Reader r = {.arena = arena, .text = text};
        if (!flat || !formula_blame(read_formula(&r, workspace_new(arena)), false).freeze) return text;
    }
}

bool next_values(Values values, int64_t most) {
    EACH(x, values) {
        if (++values.at[x] <= most) return true;
        values.at[x] = 0;
    }
    return false;
}

Values zero_values(Arena *arena, const Automaton *a) {
    return (Values){NEW(arena, int64_t, a->params.count), a->params.count, a->params.count};
}

/* The counter after the transition, or -1 if it cannot be taken. */
static int64_t value_after(Op op, Values values, int64_t value) {
    if (!op.relation) return GREATER(value + op.value, -1);
    return compare(value, op.param == NONE ? op.value : values.at[op.param]) == op.relation ? value : -1;
}

/* By value * states + state: what can be reached in one step or more, within the values from `low` to `high`.
 */
static bool *explore(Arena *arena, const Automaton *a, Values values, Id start, int64_t low, int64_t high) {
    Id n = a->states.count;
    bool *seen = NEW(arena, bool, (size_t)(high + 1) * n);
    Ids queue = {0};
    PUSH(arena, queue, start);
    EACH(i, queue)
        EACH(t, a->transitions) {
            if (a->transitions.at[t].from != queue.at[i] % n) continue;
            int64_t value = value_after(a->transitions.at[t].op, values, queue.at[i] / n);
            Id there = (Id)value * n + a->transitions.at[t].to;
            if (value < low || value > high || seen[there]) continue;
            seen[there] = true;
            PUSH(arena, queue, there);
        }
    return seen;
}

static bool repeats(Arena *arena, const Automaton *a, Values values, Id config, int64_t top) {
    Id n = a->states.count;
    const bool *later = explore(arena, a, values, config, config / n > top ? top + 1 : 0, top + SLACK);
    for (Id higher = config + n; config / n > top && higher / n <= top + SLACK; higher += n)
        if (later[higher]) return true;
    return later[config] || explore(arena, a, values, config, 0, top + SLACK)[config];
}

bool brute_force(Arena *arena, const Question *question, Values values) {
    const Automaton *a = question->automaton;
    int64_t top = GREATER(automaton_largest_constant(a), 0);
    EACH(x, values)
        top = GREATER(top, values.at[x]);
    Arena *scratch = arena_open(arena);
    bool *reached = explore(scratch, a, values, a->init, 0, top + SLACK), found = false;
    reached[a->init] = true;
    for (int64_t value = 0; value <= top + SLACK; value++)
        EACH(i, question->targets) {
            Id config = (Id)value * a->states.count + question->targets.at[i];
            found = found || (reached[config] &&
                              (question->ask == ASK_REACH || repeats(scratch, a, values, config, top)));
        }
    arena_close(scratch);
    return found;
}

static bool extends_to_lasso(Arena *arena, const Question *question, Run run, unsigned steps) {
    const Automaton *a = question->automaton;
    Visit here = LAST(run.visits);
    for (run.loop = 1; run.loop < run.visits.count; run.loop++) {
        run.drift = here.value - run.visits.at[run.loop - 1].value;
        if (!run_fault(arena, a, &run) && run_satisfies(arena, a, &run, question->formula)) return true;
    }
    run.visits.count++;
    for (Id t = 0; steps && t < a->transitions.count; t++) {
        LAST(run.visits) =
            (Visit){t, a->transitions.at[t].to, value_after(a->transitions.at[t].op, run.params, here.value)};
        if (a->transitions.at[t].from == here.state && LAST(run.visits).value >= 0 &&
            extends_to_lasso(arena, question, run, steps - 1))
            return true;
    }
    return false;
}

bool brute_force_lasso(Arena *arena, const Question *question, Values values, unsigned length) {
    Arena *scratch = arena_open(arena);
    Run run = {.params = values, .visits = {.at = NEW(scratch, Visit, length + 1), .count = 1}};
    run.visits.at[0] = (Visit){NONE, question->automaton->init, 0};
    bool found = extends_to_lasso(scratch, question, run, length);
    arena_close(scratch);
    return found;
}
