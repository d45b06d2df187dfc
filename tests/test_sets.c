/* Sets on their own: diagrams, the search for values, descriptions and text, each against plain evaluation.
 */
#include "core/sets/conditions/arithmetic.h"
#include "core/sets/conditions/satisfy.h"
#include "core/sets/conditions/satisfy_by_counting.h"
#include "core/sets/describe/describe.h"
#include "core/sets/describe/long_form.h"
#include "core/sets/print_set.h"
#include "core/sets/read_set.h"
#include "tests/support/brute.h"
#include "tests/support/testing.h"

#ifndef ROUNDS
#define ROUNDS 300
#endif

static const ValueSet *set_from(Shell *shell, const char *text) {
    Table params = {0};
    name_add(shell->arena, &params, "x");
    name_add(shell->arena, &params, "y");
    name_add(shell->arena, &params, "z");
    Reader r = {.arena = shell->arena, .text = text};
    const ValueSet *set = read_set(&r, &params);
    assert_int_equal(peek(&r).kind, T_END);
    return set;
}

static const char *random_set(Arena *arena, Random *random, unsigned size) {
    static const char *const relations[] = {"<", "<=", "=", "!=", ">=", ">"};
    if (size > 1) {
        const char *left = random_set(arena, random, size / 2),
                   *right = random_set(arena, random, size - size / 2);
        unsigned sort = random_below(random, 6);
        return format(arena, "%s(%s %c %s)", sort ? "" : "!", left, sort > 4 ? '|' : '&', right);
    }
    const char *relation = relations[random_below(random, 6)];
    char x = "xyz"[random_below(random, 3)], y = "xyz"[random_below(random, 3)];
    unsigned modulus = 2 + random_below(random, 2), number = random_below(random, 4);
    switch (random_below(random, 4)) {
    case 0: return format(arena, "%c %s %u", x, relation, number);
    case 1: return format(arena, "%c %s %c %c %u", x, relation, y, "+-"[modulus % 2], number);
    case 2: return format(arena, "%c mod %u = %u", x, modulus, number % modulus);
    default: return format(arena, "(%c - %c) mod %u = %u", x, y, modulus, number % modulus);
    }
}

static void satisfy_misses_no_small_values(void **state) {
    Shell *shell = *state;
    unsigned empty = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        const char *text = random_set(shell->arena, &(Random){seed}, 6);
        const ValueSet *set = set_from(shell, text);
        const int64_t *found = satisfy(shell->arena, set->exact, 3);
        empty += !found;
        assert_true(!found || set_contains(set, found));
        Values values = {(int64_t[3]){0}, 3, 3};
        do
            if (!found && set_contains(set, values.at)) fail_msg("%s", text);
        while (!found && next_values(values, 11));
    }
    assert_true(empty > 50 && empty < 350);
}

/* A modulus beyond 32 is split in other ways than a small one. */
static void arithmetic_and_counting_agree(void **state) {
    Shell *shell = *state;
    unsigned empty = 0;
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        Random random = {seed};
        Arena *arena = arena_open(shell->arena);
        const char *text = random_set(arena, &random, 4 + (unsigned)seed % 5);
        unsigned rest = random_below(&random, 3), most = seed % 4 == 1 ? 3 : 90;
        if (seed % 2)
            text = format(arena, "%s & (x - y) mod 37 != %u & x mod 37 != %u & y < %u", text, rest, 2 - rest,
                          most);
        const Condition *c = set_from(shell, text)->exact;
        int64_t values[3] = {0};
        bool found = search_meshes(arena, c, values);
        if ((found && !condition_holds(c, values)) || found != search_levels(arena, c, values))
            fail_msg("%s", text);
        empty += !found;
        arena_close(arena);
    }
    assert_true(empty > ROUNDS / 8 && empty < ROUNDS * 7 / 8);
}

static void what_is_printed_reads_back_as_the_same_set(void **state) {
    Shell *shell = *state;
    for (uint64_t seed = 0; seed < 200; seed++) {
        const ValueSet *set = set_from(shell, random_set(shell->arena, &(Random){seed}, 4)),
                       *again = set_from(shell, set_text(shell->arena, set));
        Values values = {(int64_t[3]){0}, 3, 3};
        do
            assert_int_equal(set_contains(set, values.at), set_contains(again, values.at));
        while (next_values(values, 5));
        assert_false(set_compare(shell->arena, set, again).differ);
    }
}

/* An automaton with random edges. Its few nodes stand under many different sets of open marks. */
static Id follow_at_random(void *context, Id node, Letter letter, Id pin) {
    Random random = {*(uint64_t *)context * 1000003 + (uint64_t)node * 1009 + letter * 7 + pin};
    Id next = random_below(&random, letter ? 7 : 4);
    return next == 4 ? NODE_WIN : next > 4 ? NODE_LOSE : next;
}

static bool accepts_at_random(uint64_t seed, const int64_t values[], int64_t pin) {
    Id node = 0;
    for (int64_t level = 0; level < 40 && node < 4; level++)
        node = follow_at_random(&seed, node,
                                (Letter)(values[0] == level) | (Letter)(values[1] == level) << 1 |
                                    (pin == level ? PIN_BIT : 0),
                                pin >= 0 && level > pin);
    return node == NODE_WIN;
}

static void minimising_projecting_and_describing_keep_the_set(void **state) {
    Shell *shell = *state;
    for (uint64_t seed = 0; seed < 120; seed++) {
        Arena *arena = arena_open(shell->arena);
        int64_t pin = seed % 2 ? 6 : -1;
        const Diagram *d = diagram_of(arena, (Ids){(Id[]){0, 1}, 2, 2}, (Values){&pin, pin >= 0, 1},
                                      (Unfolded){0, follow_at_random, &seed}),
                      *projected = diagram_project(arena, d, 1);
        const Condition *brief = describe(arena, condition_diagram(arena, d), 2),
                        *plain = gaps_condition(arena, d);
        for (int64_t values[2] = {0}; values[0] < 12; values[0]++) {
            bool some = false;
            for (values[1] = 0; values[1] < 24; values[1]++) {
                bool truth = accepts_at_random(seed, values, pin);
                some |= truth;
                assert_int_equal(diagram_contains(d, values), truth);
                assert_int_equal(condition_holds(brief, values), truth);
                assert_int_equal(condition_holds(plain, values), truth);
            }
            assert_int_equal(diagram_contains(projected, values), some);
        }
        arena_close(arena);
    }
}

static Id follow_even_of_twelve(void *context, Id node, Letter letter, Id pin) {
    (void)context, (void)pin;
    return !letter ? (node + 1) % 12 : node % 2 ? NODE_LOSE : NODE_WIN;
}

static void a_diagram_is_minimal(void **state) {
    Shell *shell = *state;
    const Diagram *d = diagram_of(shell->arena, (Ids){(Id[]){0}, 1, 1}, (Values){0},
                                  (Unfolded){0, follow_even_of_twelve, NULL});
    assert_int_equal(d->nodes.count, 4);
    assert_int_equal(d->nodes.at[d->start].period, 2);
}

static void huge_constants_are_skipped_to_and_not_counted_to(void **state) {
    Shell *shell = *state;
    static const struct {
        const char *set;
        int64_t x; /* -1 for none. */
    } cases[] = {{"x > 100000000000000000 & x mod 7 = 3 & x < 100000000000000008", 100000000000000005},
                 {"x > 100000000000000000 & x mod 7 = 3 & x < 100000000000000005", -1},
                 {"y = 100000000000000000 & (y - x) mod 6 = 1 & x < 6", 3},
                 {"y = 100000000000000000 & y = x + 5 & z = 200000000000000000 & (z - x) mod 4 = 1",
                  99999999999999995},
                 {"y = 100000000000000000 & y = x + 5 & z = 200000000000000000 & (z - x) mod 4 = 2", -1}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        const int64_t *values = satisfy(shell->arena, set_from(shell, cases[i].set)->exact, 3);
        assert_int_equal(values ? values[0] : -1, cases[i].x);
    }
}

/* With constants beyond 100, a first search ignores how long the stretches between them are. */
static void satisfy_is_exact_among_high_values(void **state) {
    Shell *shell = *state;
    unsigned empty = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Random random = {seed};
        const char *text = random_set(shell->arena, &random, 3);
        unsigned low = 200 + random_below(&random, 5);
        const ValueSet *set = set_from(
            shell, format(shell->arena, "%s & %u <= x <= 205 & 201 <= y <= 203 & z = 202", text, low));
        bool some = false;
        for (int64_t i = 0; i < 18; i++)
            some |= set_contains(set, (int64_t[]){200 + i % 6, 201 + i / 6, 202});
        empty += !some;
        if (some != (satisfy(shell->arena, set->exact, 3) != NULL)) fail_msg("%s", text);
    }
    assert_true(empty > 20 && empty < 180);
}

static void sets_are_compared_by_the_names_of_their_parameters(void **state) {
    Shell *shell = *state;
    Reader first = {.arena = shell->arena, .text = "a < b"},
           second = {.arena = shell->arena, .text = "b > a"},
           third = {.arena = shell->arena, .text = "c != 2 & b > a"};
    const ValueSet *less = read_set(&first, NULL);
    assert_false(set_compare(shell->arena, less, read_set(&second, NULL)).differ);
    SetDifference d = set_compare(shell->arena, less, read_set(&third, NULL));
    assert_true(d.differ && d.in_first);
    assert_true(d.values.at[0] < d.values.at[1]);
    assert_int_equal(d.values.at[name_find(&d.params, "c")], 2);
}

static void the_reader_takes_what_people_write(void **state) {
    Shell *shell = *state;
    static const char *const cases[][2] = {{"3 < x <= 7", "x > 3 & x <= 7"},
                                           {"x - y >= -2", "y <= x + 2"},
                                           {"(x + 1) mod 3 = 0", "x mod 3 = 2"},
                                           {"x mod 3 != 0", "!(x mod 3 = 0)"},
                                           {"not (x = 1 or y ≥ 2) and (true)", "x != 1 & y < 2"},
                                           {"((x - y) mod 3 = 2)", "(x - y) mod 3 = 2"},
                                           {"x >= 0", "true"},
                                           {"x < x", "false"}};
    for (size_t i = 0; i < LENGTH(cases); i++)
        assert_string_equal(set_text(shell->arena, set_from(shell, cases[i][0])), cases[i][1]);
}

static void a_range_to_plot_shows_the_pattern(void **state) {
    Shell *shell = *state;
    const ValueSet *near = set_from(shell, "x mod 7 = 1 & x < 30"), *far = set_from(shell, "x > 5000");
    ValueRange range = set_range(set_of(shell->arena, near->params, near->exact), 0, 60);
    assert_true(range.low == 0 && range.high >= 15 && range.high < 60);
    range = set_range(set_of(shell->arena, far->params, far->exact), 0, 60);
    assert_true(range.low < 5000 && range.high > 5001 && range.high - range.low < 60);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(satisfy_misses_no_small_values),
        SHELL_TEST(arithmetic_and_counting_agree),
        SHELL_TEST(what_is_printed_reads_back_as_the_same_set),
        SHELL_TEST(minimising_projecting_and_describing_keep_the_set),
        SHELL_TEST(a_diagram_is_minimal),
        SHELL_TEST(huge_constants_are_skipped_to_and_not_counted_to),
        SHELL_TEST(satisfy_is_exact_among_high_values),
        SHELL_TEST(sets_are_compared_by_the_names_of_their_parameters),
        SHELL_TEST(the_reader_takes_what_people_write),
        SHELL_TEST(a_range_to_plot_shows_the_pattern),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
