/* `synth` against the answers for single values, and `expect` on its sets. */
#include "core/ask/decide.h"
#include "core/sets/conditions/satisfy.h"
#include "core/sets/print_set.h"
#include "core/solve/portfolio/portfolio.h"
#include "core/synth/good_values.h"
#include "core/synth/synth.h"
#include "tests/support/rings.h"
#include "tests/support/testing.h"

#ifndef ROUNDS
#define ROUNDS 240
#endif

#define BIG "100000000000000000"
#define CLIMB_TO_X "oca A\np -> p : +1\np -> q : =x\n"

typedef struct {
    unsigned mixed, unknown;
} Tally;

/* A question that is not flat may use up all its allowance, which would take too long here. */
static void allow_some_work(Shell *shell, const Question *question) {
    bool flat = !question->formula || !formula_blame(question->formula, question->ask == ASK_FORALL).freeze;
    budget_start(&shell->budget, 0);
    shell->budget.most_spent = flat ? 0 : shell->budget.spent + 700000;
}

/* Both forms of the set, at all values from `low` to `high`. */
static void hold_against_single_values(Shell *shell, const char *script, int64_t low, int64_t high,
                                       Tally *tally) {
    Question question = shell_question(shell, script), one = question;
    Arena *arena = arena_open(shell->arena);
    allow_some_work(shell, &question);
    const ValueSet *set = synthesize(arena, &question).set;
    tally->unknown += !set;
    tally->mixed += set && set->member && set->outsider;
    Values steps = zero_values(arena, question.automaton);
    one.fixed = zero_values(arena, question.automaton);
    for (bool more = set; more; more = next_values(steps, high - low)) {
        int64_t open[3];
        Id count = 0;
        EACH(x, steps) {
            bool is_open = question_fixed(&question, x) == OPEN;
            one.fixed.at[x] = is_open ? low + steps.at[x] : question_fixed(&question, x);
            if (is_open) open[count++] = one.fixed.at[x];
        }
        allow_some_work(shell, &question);
        Verdict verdict = decide(arena, &one).verdict;
        if (verdict && (condition_holds(set->exact, open) != (verdict == VERDICT_YES) ||
                        set_contains(set, open) != (verdict == VERDICT_YES)))
            fail_msg("%s\n%s is wrong at %s", script, set_text(arena, set),
                     set_values_text(arena, set, open));
    }
    shell->budget.most_spent = 0;
    arena_close(arena);
}

static OcaShape some_shape(Random *random, unsigned most_params) {
    unsigned states = 3 + random_below(random, 3), params = 1 + random_below(random, most_params),
             extras = random_below(random, 4);
    return (OcaShape){states, params, extras & 1, extras & 2};
}

static void reach_and_buchi_agree_with_single_values(void **state) {
    Shell *shell = *state;
    Tally tally = {0};
    for (uint64_t seed = 0; seed < 240; seed++) {
        Random random = {seed};
        OcaShape shape = some_shape(&random, 3);
        const char *script =
            format(shell->arena, "%sq0 -> q0 : +%u\n%s A q%u", random_oca(shell->arena, &random, shape),
                   1 + (unsigned)seed % 3, seed % 2 ? "reach" : "buchi", shape.states - 1);
        hold_against_single_values(shell, script, 0, shape.params == 1 ? 12 : 8 - 2 * shape.params + 1,
                                   &tally);
    }
    assert_int_equal(tally.unknown, 0);
    assert_true(tally.mixed > 50);
}

static void a_far_constant_agrees_with_single_values_around_it(void **state) {
    Shell *shell = *state;
    Tally tally = {0};
    for (uint64_t seed = 0; seed < 120; seed++) {
        Random random = {seed};
        const char *automaton = random_oca(shell->arena, &random, (OcaShape){4, 2, seed % 2, false});
        hold_against_single_values(
            shell, format(shell->arena, "%sq0 -> q0 : +2\nreach A[y=103] q3", automaton), 100, 106, &tally);
    }
    assert_int_equal(tally.unknown, 0);
    assert_true(tally.mixed > 8);
}

static Tally hold_formulas(Shell *shell, const char *query, bool flat, uint64_t seeds) {
    Tally tally = {0};
    for (uint64_t seed = 0; seed < seeds; seed++) {
        Random random = {seed};
        OcaShape shape = some_shape(&random, flat ? 2 : 1);
        const char *automaton = random_oca(shell->arena, &random, shape),
                   *f = random_sentence(shell->arena, &random, 3 + random_below(&random, 7), flat);
        hold_against_single_values(shell, format(shell->arena, "%s%s %s", automaton, query, f), 0,
                                   shape.params == 1 ? 6 : 3, &tally);
    }
    return tally;
}

static void exists_agrees_with_single_values(void **state) {
    Tally tally = hold_formulas(*state, "exists A", true, 250);
    assert_int_equal(tally.unknown, 0);
    assert_true(tally.mixed > 25);
}

static void forall_agrees_with_single_values(void **state) {
    Tally tally = hold_formulas(*state, "forall A !", true, 250);
    assert_int_equal(tally.unknown, 0);
    assert_true(tally.mixed > 25);
}

static void a_set_for_a_formula_that_is_not_flat_is_exact(void **state) {
    Tally tally = hold_formulas(*state, "exists A G freeze(r) F >=r &", false, 30);
    assert_true(tally.mixed > 2 && tally.unknown < 15);
    assert_contains(shell_run(*state, "oca A\np -> q : +2\nq -> r : <x\nr -> r : +1\nlabel r : a\n"
                                      "synth exists A F G (a & freeze(r) X >r)"),
                    "exactly when x > 2");
}

static const char *some_question(Arena *arena, Random *random, uint64_t seed) {
    const char *ask = seed % 3 == 1 ? "buchi" : "reach";
    if (seed % 2) return random_strides(arena, random, ask);
    const char *rings = random_rings(arena, random, (RingShape){2, 2, seed % 4 ? 0 : 30});
    if (seed % 3) return format(arena, "%s%s A s2", rings, ask);
    return format(arena, "%sexists A %s", rings,
                  random_sentence(arena, random, 3 + random_below(random, 4), true));
}

typedef struct {
    const Question *question;
    const Condition *found;
    bool backwards;
} MeshTrial;

static bool finds_meshes(Turn *turn) {
    MeshTrial *t = turn->context;
    return (t->found = good_meshes(turn->arena, t->question, turn->work / 2, t->backwards));
}

static void meshes_agree_with_the_sweep(void **state) {
    Shell *shell = *state;
    unsigned mixed = 0;
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        const char *script = some_question(shell->arena, &(Random){seed}, seed);
        Question question = shell_question(shell, script);
        Arena *arena = arena_open(shell->arena);
        MeshTrial trial = {.question = &question, .backwards = seed / 12 % 2};
        take_turn(arena, finds_meshes, 100000, &trial);
        const Condition *meshes = trial.found;
        const Condition *swept = meshes ? condition_diagram(arena, good_values(arena, &question)) : NULL;
        if (meshes && satisfy(arena, condition_differ(arena, meshes, swept), 2)) fail_msg("%s", script);
        mixed += swept && swept->diagram;
        arena_close(arena);
    }
    assert_true(mixed > ROUNDS / 12);
}

static void a_period_may_have_eighteen_digits(void **state) {
    Shell *shell = *state;
    static const unsigned primes[] = {999983, 999979, 999961};
    shell_run(shell, "oca A");
    for (unsigned i = 0; i < LENGTH(primes); i++)
        shell_run(shell, "s%u -> s%u : +%u\ns%u -> d%u : =x\nd%u -> d%u : -1\nd%u -> s%u : =0", i, i,
                  primes[i], i, i, i, i, i, i + 1);
    assert_contains(
        shell_run(shell, "synth reach A s3\nexpect x mod 999983 = 0 & x mod 999979 = 0 & x mod 999961 = 0"),
        "exactly when x mod 999923001838986077 = 0\n");
    assert_contains(shell_fail(shell, "expect x mod 999983 = 0 & x mod 999979 = 0"),
                    "not reachable with x = 999962000357");
    assert_contains(shell_run(shell, "s3 -> s3 : +7\ns3 -> s4 : =x\nsynth reach A s4"),
                    "unknown: the set has a number beyond");
}

static void sets_are_written_as_a_person_would(void **state) {
    static const char *const cases[][2] = {
        {CLIMB_TO_X "q -> goal : <y", "x < y"},
        {CLIMB_TO_X "q -> goal : !=y", "x != y"},
        {CLIMB_TO_X "q -> r : +4\nr -> goal : =y", "y = x + 4"},
        {CLIMB_TO_X "q -> r : +1 | -1\nr -> goal : =y", "x = y + 1 | y = x + 1"},
        {CLIMB_TO_X "q -> r : <10\nr -> s : +4\ns -> goal : =y", "x < 10 & y = x + 4"},
        {CLIMB_TO_X "q -> q : +3\nq -> goal : =y", "x <= y & (y - x) mod 3 = 0"},
        {CLIMB_TO_X "q -> q : +3 | -3\nq -> goal : =y", "(x - y) mod 3 = 0"},
        {CLIMB_TO_X "q -> q : -5\nq -> r : <5\nr -> goal : >0", "!(x mod 5 = 0)"},
        {"oca A\np -> p : +2\np -> q : =x\nq -> goal : >2", "x > 2 & x mod 2 = 0"},
        {"oca A\np -> p : +2\np -> q : =x\nq -> goal : <=100", "x <= 100 & x mod 2 = 0"},
        {CLIMB_TO_X "q -> r : >300\nr -> s : -200\ns -> goal : =y", "y > 100 & x = y + 200"},
        {"oca A\nparam u, v\np -> p : +1001\np -> goal : =x", "x mod 1001 = 0"},
        {"oca A\np -> p : +5\np -> q : =" BIG "\nq -> q : -3\nq -> goal : =x", "x <= " BIG " & x mod 3 = 1"},
        {"oca A\np -> q : +" BIG "\nq -> goal : <=x", "x >= " BIG},
        {"pta A\nclock c, d\ninvariant p : d <= 3\np -> p : d = 3 reset d\np -> goal : c = x & d = 1",
         "x mod 3 = 1"},
        {"oca A\np -> p : +" BIG "\np -> goal : =x", "x mod " BIG " = 0"},
        {CLIMB_TO_X "q -> q : +2000000\nq -> goal : =y", "x <= y & (y - x) mod 2000000 = 0"},
        {"pta A\nclock c\np -> goal : c = x & c <= y + 1000000", "x <= y + 1000000"},
        {"oca A\np -> goal", "true"},
        {"oca A\np -> goal : >x", "false"}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        const char *json = shell_json(*state, "%s\nsynth reach A goal\nexpect %s", cases[i][0], cases[i][1]);
        assert_contains(json, format(((Shell *)*state)->arena, "\"text\":\"%s\"", cases[i][1]));
    }
}

static void seven_parameters_stay_readable(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A");
    for (unsigned i = 0; i < 7; i++)
        shell_run(shell, "p%u -> p%u : +1\np%u -> q%u : =x%u\nq%u -> p%u : +1", i, i, i, i, i, i, i + 1);
    assert_contains(shell_json(shell, "synth reach A p7"),
                    "\"x0 < x1 & x1 < x2 & x2 < x3 & x3 < x4 & x4 < x5 & x5 < x6\"");
    assert_contains(shell_json(shell, "synth reach A[x1=1, x3=4] p4"), "\"x0 = 0 & x2 > 1 & x2 < 4\"");
}

static void a_long_set_is_broken_between_its_parts(void **state) {
    Shell *shell = *state;
    shell->terminal.console.width = 50;
    assert_contains(
        shell_run(shell, CLIMB_TO_X "q -> r : >" BIG "\nr -> goal : <200000000000000000\nsynth reach A goal"),
        "exactly when\n    x > " BIG "\n    & x < 200000000000000000\n");
}

static void json_has_the_set_and_odd_names_survive(void **state) {
    Shell *shell = *state;
    assert_string_equal(shell_json(shell, "oca A\np -> p : +2\np -> goal : =x\nsynth reach A goal"),
                        "{\"command\":\"synth\",\"answer\":\"yes\",\"all\":false,\"params\":[\"x\"],"
                        "\"text\":\"x mod 2 = 0\",\"smtlib\":\"(= (mod x 2) 0)\","
                        "\"member\":{\"x\":0},\"nonmember\":{\"x\":1}}\n");
    const char *json =
        shell_json(shell, "oca A\np -> p : +1\np -> q : =\"a |b\"\nq -> r : <mod\nr -> goal : >x'\n"
                          "synth reach A goal\nexpect \"a |b\" < \"mod\" & \"a |b\" > x'");
    assert_contains(json, "(and (< |a %7Cb| |mod|) (> |a %7Cb| |x'|))");
}

static void forall_points_out_values_without_an_infinite_run(void **state) {
    const char *said = shell_run(*state, "oca A\np -> q : +2\nq -> q : <x\nsynth forall A false");
    assert_contains(said, "exactly when x < 3");
    assert_contains(said, "A has no infinite run with x = 0");
    assert_lacks(shell_run(*state, "q -> q\nsynth forall A true"), "no infinite run");
}

/* The set is x mod 10^17 < y. */
static void a_set_with_too_many_cases_is_unknown(void **state) {
    assert_int_equal(shell_ask(*state, CLIMB_TO_X "q -> q : -" BIG "\nq -> r : <y\nr -> goal : <" BIG
                                                  "\nsynth reach A goal"),
                     VERDICT_UNKNOWN);
    assert_contains(shell_fail(*state, "expect true"), "expected a set, but the answer was unknown");
}

static void a_failed_expect_names_values_and_the_way_they_differ(void **state) {
    static const char *const cases[][2] = {{"x mod 4 = 0", "but goal is reachable with x = 2 too"},
                                           {"x mod 2 = 0 | x = 7", "but goal is not reachable with x = 7"},
                                           {"x mod 2 = 0 & x != " BIG, "reachable with x = " BIG},
                                           {"y = 1", "there is no open parameter y"},
                                           {"x mod 2 = 2", "did you mean 0?"},
                                           {"x mod 0 = 0", "a modulus is at least 1"},
                                           {"x - 1 mod 2 = 0", "needs brackets"},
                                           {"x + x = 2", "not added"},
                                           {"x < 99999999999999999999", "too large"},
                                           {"x = 1 x = 2", "join the parts"},
                                           {"ye", "expected yes, no, unknown or a set"}};
    shell_run(*state, "oca A\np -> p : +2\np -> goal : =x\nsynth reach A goal");
    for (size_t i = 0; i < LENGTH(cases); i++)
        assert_contains(shell_fail(*state, "expect %s", cases[i][0]), cases[i][1]);
    shell_run(*state, "expect yes\nexpect !(x mod 2 = 1)");
    assert_contains(shell_fail(*state, "reach A goal\nexpect x = 0"), "ask `synth` first");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(reach_and_buchi_agree_with_single_values),
        SHELL_TEST(a_far_constant_agrees_with_single_values_around_it),
        SHELL_TEST(exists_agrees_with_single_values),
        SHELL_TEST(forall_agrees_with_single_values),
        SHELL_TEST(a_set_for_a_formula_that_is_not_flat_is_exact),
        SHELL_TEST(meshes_agree_with_the_sweep),
        SHELL_TEST(a_period_may_have_eighteen_digits),
        SHELL_TEST(sets_are_written_as_a_person_would),
        SHELL_TEST(seven_parameters_stay_readable),
        SHELL_TEST(a_long_set_is_broken_between_its_parts),
        SHELL_TEST(json_has_the_set_and_odd_names_survive),
        SHELL_TEST(forall_points_out_values_without_an_infinite_run),
        SHELL_TEST(a_set_with_too_many_cases_is_unknown),
        SHELL_TEST(a_failed_expect_names_values_and_the_way_they_differ),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
