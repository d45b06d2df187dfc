/* Values that nobody can count up to: numbers of any size, condensed witnesses, and their checker. */
#include <stdlib.h>

#include "core/check/check.h"
#include "core/solve/solve.h"
#include "tests/support/rings.h"
#include "tests/support/testing.h"

#ifndef ROUNDS
#define ROUNDS 150
#endif

static void numbers_compute_as_machine_integers_do(void **state) {
    Arena *arena = ((Shell *)*state)->arena;
    Random random = {1};
    for (unsigned i = 0; i < 2000; i++) {
        int64_t a = (int64_t)random_below(&random, 2000000001) - 1000000000,
                b = (int64_t)random_below(&random, 4000000000U) - 2000000000, c = i % 2 ? a * b / 3 : i;
        Number product = number_times(arena, number_of(arena, a), b);
        assert_int_equal(number_clamped(number_plus(arena, product, c)), a * b + c);
        assert_int_equal(number_clamped(number_subtract(arena, number_of(arena, c), product)), c - a * b);
        assert_int_equal(number_order(product, number_of(arena, c)), (a * b > c) - (a * b < c));
        assert_string_equal(number_text(arena, product), format(arena, "%" PRId64, a * b));
        int64_t divisor = llabs(c) + 2;
        Number square = number_multiply(arena, product, product),
               large = number_plus(arena, number_times(arena, square, divisor), divisor - 1);
        assert_int_equal(number_rest(large, divisor), divisor - 1);
        assert_int_equal(number_order(number_quotient(arena, large, divisor), square), 0);
        Number wide = number_plus(arena, square, 1), multiple = number_multiply(arena, wide, large);
        assert_int_equal(number_order(number_divide(arena, multiple, wide), large), 0);
        assert_int_equal(number_order(number_divide(arena, number_add(arena, multiple, square), wide), large),
                         0);
    }
    Number beyond = number_times(arena, number_of(arena, INT64_MIN), 2);
    assert_string_equal(number_text(arena, beyond), "-18446744073709551616");
    assert_int_equal(number_clamped(beyond), -INT64_MAX);
}

/* From s0 to s(count), if one more than each parameter, in turn, is a multiple of each prime. */
static const char *primes(Shell *shell, unsigned count, const char *params) {
    static const unsigned all[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59};
    Text text = {.arena = shell->arena};
    text_put(&text, "oca A\n");
    for (unsigned i = 0, x = 0; i < count; i++, x = params[x + 1] ? x + 1 : 0)
        text_put(&text,
                 remainder_test(shell->arena, i, substring(shell->arena, params + x, 1), all[i], all[i] - 1));
    return text.bytes;
}

static void the_least_value_may_have_eighteen_digits(void **state) {
    Shell *shell = *state;
    const char *out = shell_run(shell, "%sreach A s15", primes(shell, 15, "x"));
    assert_contains(out, "with x = 614889782588491409\n");
    assert_contains(out, "d0 > d0, 614889782588491409 times");
    assert_int_equal(shell_ask(shell, "reach A[x=614889782588491409] s15"), VERDICT_YES);
    assert_int_equal(shell_ask(shell, "reach A[x=614889782588461379] s15"), VERDICT_NO);
    assert_int_equal(shell_ask(shell, "%sreach A s16", remainder_test(shell->arena, 15, "x", 94, 46)),
                     VERDICT_NO);
}

static void a_larger_value_comes_with_its_congruences(void **state) {
    Shell *shell = *state;
    const char *out = shell_run(shell, "%sreach A s17", primes(shell, 17, "x"));
    assert_contains(out, "with x of about 1.9e21\n");
    assert_contains(out, "x = 1922760350154212639069, so that x mod 2 = 1, x mod 3 = 2");
    assert_contains(shell_json(shell, "reach A s17"),
                    "\"params\":{\"x\":1922760350154212639069},\"congruences\":{\"x\":[[2,1],[3,2],");
    assert_contains(shell->out,
                    "{\"times\":1922760350154212639069,\"transitions\":[[\"d0\",\"-1\",\"d0\"]]}");
}

static void infinite_runs_and_formulas_take_huge_values_too(void **state) {
    Shell *shell = *state;
    shell_run(shell, "%ss12 -> s0\nlabel s12 : done\nlabel d0 : down", primes(shell, 12, "xy"));
    assert_contains(shell_json(shell, "buchi A s12"), "\"loop_legs\":");
    assert_contains(shell_json(shell, "%ss9 -> s9 : +1\nlabel s9 : done\nlabel d0 : down\nbuchi A s9",
                               primes(shell, 9, "x")),
                    "\"drift\":1}");
    assert_int_equal(shell_ask(shell, "exists A F (down & freeze(r) F (done & =r & X G >r))"), VERDICT_YES);
    assert_int_equal(shell_ask(shell, "exists A F done & F freeze(r) G <=r"), VERDICT_NO);
    assert_int_equal(shell_ask(shell, "forall A G !done"), VERDICT_NO);
}

static void a_parameter_finds_its_place_between_huge_constants(void **state) {
    static const char *const script =
        "oca A\np -> p : +7\np -> q : =%s\nq -> q : -6\nq -> r : =x\nr -> r : -4\n"
        "r -> end : =%d\nreach A end";
    assert_int_equal(shell_ask(*state, script, "700000000000000000", 2), VERDICT_YES);
    assert_int_equal(shell_ask(*state, script, "700000000000000000", 3), VERDICT_NO);
    assert_int_equal(shell_ask(*state, script, "700000000000000002", 2), VERDICT_NO);
}

static void a_condensed_witness_comes_back_through_a_walk(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> p : +7\np -> q : =700000000000000000\nq -> q : +1\nlabel q : a");
    assert_contains(shell_run(shell, "reduce buchi A q\nwitness"), "p > p, 100000000000000000 times");
}

static void the_checker_turns_down_a_damaged_witness(void **state) {
    Shell *shell = *state;
    Arena *arena = shell->arena;
    Question question = shell_question(shell, format(arena, "%ss8 -> s0\nbuchi A s8", primes(shell, 8, "x")));
    Answer answer = solve_counter(arena, &question);
    const LongRun *good = answer.long_run;
    assert_null(witness_fault(arena, &question, &answer));
    ASSUME(good);
    for (Id i = 0; i < 2 * good->legs.count + 2; i++) {
        LongRun *bad = long_run_copy(arena, good);
        Number *number = i / 2 < good->legs.count ? &bad->legs.at[i / 2].times : &bad->params.at[0];
        *number = number_plus(arena, *number, i % 2 ? 1 : -1);
        assert_non_null(witness_fault(arena, &question, &(Answer){.long_run = bad}));
    }
    LongRun *finite = long_run_copy(arena, good);
    finite->loop = NONE;
    assert_non_null(witness_fault(arena, &question, &(Answer){.long_run = finite}));
}

static const LongRun *condensed(Arena *arena, const Question *question) {
    Answer answer = solve_counter(arena, question);
    if (answer.verdict != VERDICT_YES) return NULL;
    Numbers values = {0};
    EACH(x, question->automaton->params)
        PUSH(arena, values, answer_value(arena, &answer, x));
    return solve_long_run(arena, question, values);
}

/* With few frozen values it may not know. With all that a bounded run has, it does. */
static void a_formula_on_a_condensed_run_is_judged_as_on_the_listed_one(void **state) {
    Shell *shell = *state;
    Arena *arena = shell->arena;
    unsigned with_loops = 0, unknown = 0;
    for (uint64_t seed = 0; seed < 4 * (uint64_t)ROUNDS; seed++) {
        Random random = {seed};
        const char *automaton = random_rings(arena, &random, (RingShape){2, 1, 60});
        const char *sentence = random_sentence(arena, &random, 3 + random_below(&random, 8), false);
        const Formula *f = shell_question(shell, format(arena, "%sexists A %s", automaton, sentence)).formula;
        Question question = shell_question(shell, "buchi A s2");
        const Automaton *a = question.automaton;
        const LongRun *found = condensed(arena, &question);
        if (!found || found->legs.count < 3) continue;
        LongRun *run = long_run_copy(arena, found);
        const Run *listed = long_run_listed(arena, a, run, INT32_MAX);
        bool truth = run_satisfies(arena, a, listed, f), all = seed % 2 && !listed->drift;
        EACH(i, listed->visits)
            if (all || !random_below(&random, 40))
                PUSH(arena, run->frozen, number_of(arena, listed->visits.at[i].value));
        bool shown = long_run_shows(arena, a, run, f, truth);
        if (long_run_shows(arena, a, run, f, !truth) || (!shown && (all || !f->freezes)))
            fail_msg("%s%s", automaton, sentence);
        with_loops++;
        unknown += !shown;
    }
    assert_true(with_loops > ROUNDS / 10 && unknown < with_loops / 2);
}

/* The constants are far too large for any witness that passes one to be listed. */
static void huge_witnesses_of_formulas_pass_the_checker(void **state) {
    Shell *shell = *state;
    unsigned long_runs = 0;
    for (uint64_t seed = 0; seed < ROUNDS / 2; seed++) {
        Random random = {seed};
        const char *automaton = random_rings(shell->arena, &random, (RingShape){1, 0, 4000000000U});
        const char *sentence = random_sentence(shell->arena, &random, 3 + random_below(&random, 5), true);
        if (!shell_ask(shell, "%slabel s1 : c\nexists A F c & %s", automaton, sentence))
            fail_msg("%s%s\n%s", automaton, sentence, shell->out);
        long_runs += shell->session->state.plotted && shell->session->state.plotted->answer.long_run;
    }
    assert_true(long_runs > ROUNDS / 50);
}

/* Each pass adds 2 * 10^18, and the frozen value is that after 10^12 of them. */
static void a_loop_may_add_more_than_any_update(void **state) {
    Shell *shell = *state;
    Arena *arena = shell->arena;
    Question question =
        shell_question(shell, "oca A\np -> q : +1000000000000000000\nq -> p : +1000000000000000000\n"
                              "p -> r\nr -> r\nlabel r : a\nexists A F freeze(v) G (a & =v)");
    LongRun run = {.loop = 2};
    Number passes = number_of(arena, 1000000000000);
    PUSH(arena, run.frozen, number_times(arena, passes, 2 * LARGEST_NUMBER));
    PUSH(arena, run.legs, (Leg){{.at = (Id[]){0, 1}, .count = 2}, passes});
    PUSH(arena, run.legs, (Leg){{.at = (Id[]){2}, .count = 1}, number_of(arena, 1)});
    PUSH(arena, run.legs, (Leg){{.at = (Id[]){3}, .count = 1}, number_of(arena, 1)});
    assert_null(witness_fault(arena, &question, &(Answer){.long_run = &run}));
}

static Ids transitions_from(Arena *arena, Id first, Id count) {
    Ids ids = {0};
    while (ids.count < count)
        PUSH(arena, ids, first + ids.count);
    return ids;
}

/* The loop starts far below the first value. With its passes written out as a prefix, there is none to leap.
 */
static void a_climb_to_a_far_register_is_judged_as_if_written_out(void **state) {
    Shell *shell = *state;
    Arena *arena = shell->arena;
    unsigned holding = 0;
    for (uint64_t seed = 0; seed < 2 * (uint64_t)ROUNDS; seed++) {
        Random random = {seed};
        unsigned peak = 30 + random_below(&random, 40), down = random_below(&random, 30);
        static const char *const ends[] = {"a", "b", "X >v", "a", "b"}, *const starts[] = {
                                                                            "G F (=v &",
                                                                            "F (=v & X",
                                                                            "<=v U (>v & X <v &",
                                                                            "X (<v U X X =v &",
                                                                            "F (>v & X X =v &",
                                                                            "F (<v & X X X >v &"};
        const char *script = format(arena,
                                    "oca A\ns -> t : +%u\nt -> p : -%u\np -> q : +%u\nq -> p : -%u\n"
                                    "label p : a\nlabel q : b\nexists A X freeze(v) (%s %s))",
                                    peak, peak, down + 1 + random_below(&random, 3), down,
                                    starts[seed % LENGTH(starts)], ends[seed % LENGTH(ends)]);
        Question question = shell_question(shell, script);
        const Automaton *a = question.automaton;
        Ids prefix = transitions_from(arena, 0, 2), loop = transitions_from(arena, 2, 2);
        bool truth =
            run_satisfies(arena, a, run_along(arena, a, (Values){0}, prefix, loop), question.formula);
        leg_unroll(arena, (Leg){loop, number_of(arena, peak + 1)}, &prefix);
        if (truth !=
            run_satisfies(arena, a, run_along(arena, a, (Values){0}, prefix, loop), question.formula))
            fail_msg("%s", script);
        holding += truth;
    }
    assert_in_range(holding, ROUNDS / 10, 2 * ROUNDS - ROUNDS / 10);
    assert_int_equal(shell_ask(shell, "oca A\np -> q : +1000000000000\nq -> p : -999999999999\nlabel q : a\n"
                                      "exists A X freeze(r) G F (a | >r)"),
                     VERDICT_YES);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(numbers_compute_as_machine_integers_do),
        SHELL_TEST(the_least_value_may_have_eighteen_digits),
        SHELL_TEST(a_larger_value_comes_with_its_congruences),
        SHELL_TEST(infinite_runs_and_formulas_take_huge_values_too),
        SHELL_TEST(a_parameter_finds_its_place_between_huge_constants),
        SHELL_TEST(a_condensed_witness_comes_back_through_a_walk),
        SHELL_TEST(the_checker_turns_down_a_damaged_witness),
        SHELL_TEST(a_formula_on_a_condensed_run_is_judged_as_on_the_listed_one),
        SHELL_TEST(huge_witnesses_of_formulas_pass_the_checker),
        SHELL_TEST(a_loop_may_add_more_than_any_update),
        SHELL_TEST(a_climb_to_a_far_register_is_judged_as_if_written_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
