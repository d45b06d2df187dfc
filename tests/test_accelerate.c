/* Updates too large to unfold: progressions and meshes against their members, one by one, and whole
 * questions. test_solving.c holds the method against the sweep. */
#include "core/solve/accelerate/mesh.h"
#include "tests/support/brute.h"
#include "tests/support/testing.h"

#ifndef ROUNDS
#define ROUNDS 300
#endif

enum { EDGE = 150 }; /* Beyond all ends and periods of the progressions below. */

static bool has(Progression a, Wide value) {
    return a.least <= value && value <= a.most && (!a.step || (value - a.rest) % a.step == 0);
}

static Progression some_progression(Budget *budget, Random *random, unsigned steps) {
    Wide rest = (Wide)random_below(random, 21) - 10, step = 1 + random_below(random, steps),
         least = random_below(random, 3) ? rest - random_below(random, 15) : -ENDLESS,
         most = random_below(random, 3) ? rest + random_below(random, 15) : ENDLESS;
    return progression_meet(budget, progression_class(step, rest), progression_between(least, most));
}

static void progressions_compute_as_their_members_do(void **state) {
    Budget *budget = ((Shell *)*state)->arena->budget;
    for (uint64_t seed = 0; seed < 5 * (uint64_t)ROUNDS; seed++) {
        Random random = {seed};
        Progression a = some_progression(budget, &random, 9), b = some_progression(budget, &random, 9),
                    both = progression_meet(budget, a, b), sum = progression_sum(budget, a, b);
        Wide shared = 0, own = 0;
        for (Wide n = -EDGE; n <= EDGE; n++) {
            assert_int_equal(has(both, n), has(a, n) && has(b, n));
            assert_int_equal(has(progression_negated(a), -n), has(a, n));
            for (Wide m = -30; m <= 30 && has(a, n); m++)
                assert_true(!has(b, m) || has(sum, n + m));
            if (!b.step) assert_int_equal(has(sum, n + b.least), has(a, n));
            assert_true(has(progression_join(a, b), n) || !(has(a, n) || has(b, n)));
            shared += has(both, n);
            own += has(a, n);
        }
        assert_int_equal(progression_is_empty(both), !shared);
        assert_int_equal(progression_within(a, b), shared == own);
        assert_true(progression_size(a) == own || !has(progression_between(-EDGE, EDGE), a.least + a.most) ||
                    a.least == -ENDLESS);
    }
}

static bool mesh_has(Mesh mesh, const Wide values[]) {
    for (Id i = 1; i < mesh.size; i++)
        for (Id j = 0; j < i; j++)
            if (!has(mesh_difference(mesh, i, j), values[i] - values[j])) return false;
    return true;
}

static bool comes_from(Mesh start, Wide v, Wide x, Wide y, Wide step) {
    for (; v >= 0 && v < 4 * (Wide)EDGE; v -= step)
        if (mesh_has(start, (Wide[]){0, v, x, y})) return true;
    return false;
}

static void a_shift_loses_nothing_and_a_far_shift_invents_nothing(void **state) {
    Arena *arena = ((Shell *)*state)->arena;
    unsigned far_members = 0;
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        Random random = {seed};
        Mesh start = mesh_new(arena, 4);
        bool inhabited = true;
        for (unsigned i = 0; i < 3 && inhabited; i++) {
            Id other = (2 + random_below(&random, 3)) % 4;
            inhabited =
                mesh_narrow(arena->budget, start, 1, other, some_progression(arena->budget, &random, 3));
        }
        if (!inhabited) continue;
        Wide step = (1 + (Wide)random_below(&random, 4)) * (seed % 2 ? 1 : -1);
        Mesh all = mesh_copy(arena, start), far = mesh_copy(arena, start);
        bool pinned = mesh_pins(start, 1),
             has_all = mesh_shift(arena->budget, all, 1, progression_multiples(step)),
             has_far = !pinned && mesh_shift_far(arena, far, 1, step);
        for (unsigned i = 0; i < 400; i++) {
            Wide values[4] = {0};
            for (Id v = 1; v < 4; v++)
                values[v] = random_below(&random, v == 1 ? 50 : 25);
            bool truth = comes_from(start, values[1], values[2], values[3], step),
                 in_all = has_all && mesh_has(all, values), in_far = has_far && mesh_has(far, values);
            assert_true(in_all == truth || (in_all && !pinned));
            assert_true(truth || !in_far);
            far_members += in_far;
        }
    }
    assert_true(far_members > ROUNDS);
}

static void coprime_updates_of_eighteen_digits_meet(void **state) {
    Shell *shell = *state;
    static const char *const script = "oca A\np -> p : +999999999999999989\np -> q\nq -> q : -%s\n"
                                      "q -> end : =1\nreach A end";
    assert_contains(shell_json(shell, script, "999999999999999988"), "\"answer\":\"yes\"");
    assert_contains(shell_json(shell, script, "999999999999999986"), "{\"times\":333333333333333329,");
}

/* The largest sum that 1000003 and 1000033 cannot make is their product less both. */
static void two_rising_loops_leave_gaps(void **state) {
    static const char *const script =
        "oca A\np -> p : +1000003\np -> p : +1000033\np -> end : =%s\nreach A end";
    assert_int_equal(shell_ask(*state, script, "5000076"), VERDICT_NO);
    assert_int_equal(shell_ask(*state, script, "1000034000064"), VERDICT_YES);
}

static void parameters_take_remainders_modulo_large_updates(void **state) {
    static const char *const script = "oca A\np -> p : +%d\np -> q : =x\nq -> q : -900000006\nq -> r : =y\n"
                                      "r -> r : -2000000000\nr -> end : =1\nreach A end";
    assert_int_equal(shell_ask(*state, script, 700000001), VERDICT_YES);
    assert_int_equal(shell_ask(*state, script, 700000002), VERDICT_NO);
}

static void an_infinite_run_must_make_up_for_a_large_fall(void **state) {
    Shell *shell = *state;
    shell_run(shell,
              "oca A\np -> p : +999999937\np -> q : +2\nq -> r : -1000000001\nr -> q : >x\nlabel q : a");
    assert_int_equal(shell_ask(shell, "buchi A q"), VERDICT_NO);
    assert_int_equal(shell_ask(shell, "r -> r : +2\nbuchi A q"), VERDICT_YES);
    assert_int_equal(shell_ask(shell, "exists A F freeze(s) G F (a & =s)"), VERDICT_YES);
}

static void a_loop_that_only_sinks_is_no_witness(void **state) {
    assert_int_equal(shell_ask(*state,
                               "oca A\np -> p : +7000000001\np -> q : <x\nq -> q : -7000000001\nq -> p : -2\n"
                               "q -> r : =y\nr -> r : -1\nbuchi A r"),
                     VERDICT_NO);
}

/* A mesh for each of these states would take over 100 MB. */
static void many_parameters_do_not_cost_the_other_methods_their_memory(void **state) {
    Shell *shell = *state;
    Text text = {.arena = shell->arena};
    text_put(
        &text,
        "set memory 60\noca A\ns0 -> s0 : +1\ns3000 -> a : =0\na -> b : +1\nb -> b : +1\nb -> end : <1\n");
    for (unsigned i = 0; i < 3000; i++)
        text_add(&text, "s%u -> s%u : <x%u\n", i, i + 1, i % 50);
    assert_int_equal(shell_ask(shell, "%sreach A end", text.bytes), VERDICT_NO);
}

static void a_few_steps_may_pass_what_a_listed_run_can_hold(void **state) {
    assert_contains(shell_json(*state, "oca A\np -> p : +1000000000000000000\np -> q\n"
                                       "q -> q : -989999999999999999\nq -> end : =100\nreach A end"),
                    "\"legs\":[{\"times\":99,");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(progressions_compute_as_their_members_do),
        SHELL_TEST(a_shift_loses_nothing_and_a_far_shift_invents_nothing),
        SHELL_TEST(coprime_updates_of_eighteen_digits_meet),
        SHELL_TEST(two_rising_loops_leave_gaps),
        SHELL_TEST(parameters_take_remainders_modulo_large_updates),
        SHELL_TEST(an_infinite_run_must_make_up_for_a_large_fall),
        SHELL_TEST(a_loop_that_only_sinks_is_no_witness),
        SHELL_TEST(many_parameters_do_not_cost_the_other_methods_their_memory),
        SHELL_TEST(a_few_steps_may_pass_what_a_listed_run_can_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
