/* Large numbers and long automata: the methods for them against brute force, and a question of each kind. */
#include "core/check/check.h"
#include "core/sets/conditions/satisfy.h"
#include "core/solve/portfolio/portfolio.h"
#include "core/solve/progressions/bidirectional.h"
#include "core/solve/solve.h"
#include "core/synth/good_values.h"
#include "core/synth/synth.h"
#include "tests/support/brute.h"
#include "tests/support/testing.h"

#ifndef ROUNDS
#define ROUNDS 500
#endif

/* A path with loops and choices on it. The constants leave room for many passes of a loop. */
static const char *knot(Arena *arena, Random *random) {
    unsigned states = 1 + random_below(random, 6), top = 20U << random_below(random, 5),
             falls = random_below(random, 5), tests = random_below(random, 5),
             params = random_below(random, 3);
    Text text = {.arena = arena};
    text_put(&text, "oca A\nq0 -> q0 : <1\n");
    for (unsigned i = 0; i < 3 * states; i++) {
        unsigned from = i / 3, sort = random_below(random, 12), size = 2 + random_below(random, 16),
                 to = i % 3 == 0 || random_below(random, 5) == 0 ? from + 1
                      : random_below(random, 2)                  ? from
                                                                 : random_below(random, from + 1);
        const char *mark = params && size % 4 ? (params > 1 && size % 2 ? "y" : "x")
                                              : format(arena, "%u", random_below(random, top));
        text_add(&text, "q%u -> q%u : %s\n", from, to,
                 sort < tests ? format(arena, "%c%s", "<=><"[random_below(random, 4)], mark)
                              : format(arena, "%c%u", sort < tests + falls ? '-' : '+', size));
    }
    text_add(&text, "q%u -> end : =%u\nreach A end", states, random_below(random, top));
    return text.bytes;
}

static bool has_witness_for_low_values(Arena *arena, const Question *question) {
    Values values = zero_values(arena, question->automaton);
    do
        if (brute_force(arena, question, values)) return true;
    while (next_values(values, 12));
    return false;
}

static void hold_answer(Arena *arena, const Question *question, Answer answer, const char *script) {
    if (answer.verdict == VERDICT_YES ? witness_fault(arena, question, &answer) != NULL
                                      : answer.verdict && has_witness_for_low_values(arena, question))
        fail_msg("`%s` is wrong on\n%s", verdict_word(answer.verdict), script);
}

/* Short turns make it look for a meeting half-way too. A third of the questions go to the bits. */
static void both_ends_agree_with_brute_force(void **state) {
    Shell *shell = *state;
    unsigned answers[3] = {0};
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        if (seed % 256 == 255) shell_restart(shell);
        const char *script = knot(shell->arena, &(Random){seed});
        Question question = shell_question(shell, script);
        Arena *arena = arena_open(shell->arena);
        Problem problem = problem_of(arena, &question);
        Bidirectional *search = bidirectional_begin(arena, &problem, seed % 3 ? NONE : 0);
        Answer answer = {0};
        for (uint64_t work = seed % 2 ? 50 : 500000; work <= 500000 && !answer.verdict; work *= 2)
            answer = bidirectional_continue(arena, search, work);
        hold_answer(arena, &question, answer, script);
        if (answer.verdict == VERDICT_NO && question.automaton->params.count)
            assert_int_equal(solve_counter_by(arena, &question, METHOD_SWEEP).verdict, VERDICT_NO);
        answers[answer.verdict]++;
        arena_close(arena);
    }
    assert_true(answers[VERDICT_YES] > ROUNDS / 5 && answers[VERDICT_NO] > ROUNDS / 5);
    assert_true(answers[VERDICT_UNKNOWN] < ROUNDS / 10);
}

/* The largest sum that two coprime coins cannot pay is their product less both. */
static void coins_of_nine_digits_leave_a_last_gap(void **state) {
    static const char *const script = "oca A\np -> p : +700000001 | +899999999\np -> end : =%s\nreach A end";
    assert_int_equal(shell_ask(*state, script, "629999998599999999"), VERDICT_NO);
    assert_int_equal(shell_ask(*state, script, "629999998600000000"), VERDICT_YES);
}

/* k coins pay from k * 500000 to k * 500007. */
static void three_coins_leave_gaps(void **state) {
    static const char *const script =
        "oca A\np -> p : +500000 | +500003 | +500007\np -> end : =%u\nreach A end";
    assert_int_equal(shell_ask(*state, script, 500007001), VERDICT_NO);
    assert_int_equal(shell_ask(*state, script, 500006996), VERDICT_YES);
}

static void a_bounded_counter_takes_its_loops_in_no_short_pattern(void **state) {
    static const char *const script =
        "oca A\np -> m : +100003\nm -> p : <%u\np -> p : -61803\np -> end : =1\nreach A end";
    assert_int_equal(shell_ask(*state, script, 161806), VERDICT_YES);
    assert_int_equal(shell_ask(*state, script, 161000), VERDICT_NO);
}

static void an_equality_with_a_parameter_is_no_loop(void **state) {
    assert_int_equal(shell_ask(*state,
                               "oca A\np -> q : +357875 | -138623\nq -> p : =x | +425814\np -> p : +315777\n"
                               "q -> end : =4938928\nreach A end"),
                     VERDICT_NO);
}

/* The highest sum below the constant is 1800014, and x must lie between that and the last value. */
static void a_parameter_is_split_between_the_values_that_tests_ask_for(void **state) {
    static const char *const script =
        "oca A\np -> p : +700001 | +900007\np -> q : >x\nq -> r : <2000000\nr -> r : +500009 | -300007\n"
        "r -> s : <x\ns -> end : =%u\nreach A end";
    Shell *shell = *state;
    for (unsigned value = 1800012; value <= 1800013; value++) {
        Question question = shell_question(shell, format(shell->arena, script, value));
        Answer answer = solve_counter_by(shell->arena, &question, METHOD_BIDIRECTIONAL);
        assert_int_equal(answer.verdict, value == 1800012 ? VERDICT_YES : VERDICT_NO);
    }
}

/* Modulo 1000, no sum is above 378. */
static void a_row_of_choices_is_searched_from_both_ends(void **state) {
    Shell *shell = *state;
    Text text = {.arena = shell->arena};
    Random random = {1};
    int64_t total = 0;
    for (unsigned i = 0; i < 28; i++) {
        int64_t number = 1000000000 + 1000 * (int64_t)random_below(&random, 900000) + i;
        text_add(&text, "s%u -> s%u : 0 | +%" PRId64 "\n", i, i + 1, number);
        total += i % 2 * number;
    }
    static const char *const script = "oca A\n%ss28 -> end : =%" PRId64 "\nreach A end";
    assert_int_equal(shell_ask(shell, script, text.bytes, total), VERDICT_YES);
    assert_int_equal(shell_ask(shell, script, text.bytes, total + 500), VERDICT_NO);
}

static void best_first_agrees_with_brute_force_on_long_chains(void **state) {
    static const char *const steps[] = {"+1", "+1", "+2", "-1", "0", "<x", ">1"};
    Shell *shell = *state;
    for (uint64_t seed = 0; seed < 8; seed++) {
        Random random = {seed};
        Text text = {.arena = shell->arena};
        text_put(&text, "oca A\nq0 -> q1 : +3\n");
        for (unsigned i = 1; i < 400; i++) {
            text_add(&text, "q%u -> q%u : %s\n", i, i + 1, steps[random_below(&random, LENGTH(steps))]);
            if (i % 4 == 1) text_add(&text, "q%u -> q%u : +3\n", i, i);
        }
        text_add(&text, "q400 -> q400 : +1\nq400 -> end : =x\nend -> end\n%s",
                 seed % 2 ? "buchi A end" : "reach A end");
        Question question = shell_question(shell, text.bytes);
        Answer answer = solve_counter_by(shell->arena, &question, METHOD_BEST_FIRST);
        assert_int_equal(answer.verdict, VERDICT_YES);
        hold_answer(shell->arena, &question, answer, text.bytes);
    }
}

static const ValueSet *written_set(Shell *shell, const char *script) {
    Question question = shell_question(shell, script);
    budget_start(shell->arena->budget, 0);
    const ValueSet *set = synthesize(shell->arena, &question).set;
    assert_true(set && set->written);
    return set;
}

static void a_set_may_have_a_case_for_each_remainder(void **state) {
    const ValueSet *sums = written_set(*state, "oca A\np -> p : +101 | +83\np -> end : =x\nreach A end");
    bool payable[9000] = {true};
    for (int64_t x = 0; x < (int64_t)LENGTH(payable); x++) {
        payable[x] |= (x >= 83 && payable[x - 83]) || (x >= 101 && payable[x - 101]);
        assert_int_equal(set_contains(sums, &x), payable[x]);
    }
    const ValueSet *below =
        written_set(*state, "oca A\np -> p : +1\np -> q : =x\nq -> q : -500\nq -> end : <y\nreach A end");
    for (int64_t x = 0; x < 1100; x++)
        for (int64_t y = x % 500; y < x % 500 + 2; y++)
            assert_int_equal(set_contains(below, (int64_t[]){x, y}), x % 500 < y);
}

/* A path with a test `=x` on it, and loops that mostly climb. */
static const char *climb(Arena *arena, Random *random) {
    unsigned states = 2 + random_below(random, 4), meeting = random_below(random, states);
    Text text = {.arena = arena};
    text_put(&text, "oca A\nq0 -> q0 : +7\n");
    for (unsigned i = 0; i < 3 * states; i++) {
        unsigned from = i / 3, to = i % 3 ? random_below(random, from + 1) : from + 1,
                 sort = random_below(random, 14);
        char sign = "<=>--+++++++<="[sort];
        text_add(&text, "q%u -> q%u : %s\n", from, to,
                 i == 3 * meeting ? "=x"
                 : sort > 11      ? format(arena, "%cx", sign)
                             : format(arena, "%c%u", sign, 2 + random_below(random, sort < 3 ? 40 : 15)));
    }
    return format(arena, "%sreach A q%u", text.bytes, states);
}

typedef struct {
    Question question;
    const Condition *good;
} SumsTrial;

static bool finds_sums(Turn *turn) {
    SumsTrial *t = turn->context;
    return (t->good = good_sums(turn->arena, &t->question, 0));
}

static void sums_agree_with_brute_force(void **state) {
    Shell *shell = *state;
    unsigned found = 0;
    for (uint64_t seed = 0; seed < ROUNDS / 2; seed++) {
        if (seed % 256 == 255) shell_restart(shell);
        const char *script = climb(shell->arena, &(Random){seed});
        SumsTrial t = {shell_question(shell, script), NULL};
        Arena *arena = arena_open(shell->arena);
        found += take_turn(arena, finds_sums, 300000, &t);
        bool any[2] = {false};
        for (int64_t x = 0; t.good && x < 70; x++) {
            bool good = condition_holds(t.good, &x);
            Question one = t.question;
            one.fixed = (Values){.at = &x, .count = 1};
            /* A run may have to climb higher than brute force looks. */
            if (good != brute_force(arena, &one, one.fixed) &&
                !(good && solve_counter(arena, &one).verdict == VERDICT_YES))
                fail_msg("x = %" PRId64 " in\n%s", x, script);
            any[good] |= x > 20;
        }
        for (int good = 0; t.good && good < 2; good++) {
            const Condition *side = good ? t.good : condition_not(arena, t.good);
            assert_int_equal(
                any[good],
                satisfy(arena, condition_pair(arena, C_AND, side, condition_between(arena, 0, NONE, 21, 69)),
                        1) != NULL);
        }
        arena_close(arena);
    }
    assert_true(found > ROUNDS / 20);
}

static void sums_of_large_loops_are_told_as_sums(void **state) {
    Shell *shell = *state;
    const char *told =
        shell_json(shell, "oca A\np -> p : +60001 | +3000000\np -> q : +5\nq -> end : =x\nsynth reach A end");
    assert_contains(told, "\"sums\":\"x in 5 + 60001 N + 3000000 N\"");
    assert_lacks(told, "\"text\"");
    assert_contains(shell_fail(shell, "expect x mod 60001 = 5"), "is reachable with x = ");
}

static void a_clock_constant_is_not_counted_up_to(void **state) {
    assert_contains(shell_run(*state, "pta A\nclock c, d\na -> b : d < 3000000 reset c\n"
                                      "b -> end : d > 3000000 & c = x & d < 3000007\nsynth reach A end"),
                    "x > 0 & x < 3000007");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(both_ends_agree_with_brute_force),
        SHELL_TEST(coins_of_nine_digits_leave_a_last_gap),
        SHELL_TEST(three_coins_leave_gaps),
        SHELL_TEST(a_bounded_counter_takes_its_loops_in_no_short_pattern),
        SHELL_TEST(an_equality_with_a_parameter_is_no_loop),
        SHELL_TEST(a_parameter_is_split_between_the_values_that_tests_ask_for),
        SHELL_TEST(a_row_of_choices_is_searched_from_both_ends),
        SHELL_TEST(best_first_agrees_with_brute_force_on_long_chains),
        SHELL_TEST(a_set_may_have_a_case_for_each_remainder),
        SHELL_TEST(sums_agree_with_brute_force),
        SHELL_TEST(sums_of_large_loops_are_told_as_sums),
        SHELL_TEST(a_clock_constant_is_not_counted_up_to),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
