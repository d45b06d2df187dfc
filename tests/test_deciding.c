/* Answers against brute force, on seeded random questions. A witness has been replayed by the time it is
 * returned. */
#include "core/ask/decide.h"
#include "tests/support/brute.h"
#include "tests/support/testing.h"

static OcaShape some_shape(Random *random, unsigned most_states, unsigned most_params) {
    unsigned states = 2 + random_below(random, most_states - 1),
             params = random_below(random, most_params + 1), extras = random_below(random, 4);
    return (OcaShape){states, params, extras & 1, extras & 2};
}

static void hold_states_against_brute_force(Shell *shell, const char *word) {
    unsigned answers[3] = {0};
    for (uint64_t seed = 0; seed < 400; seed++) {
        Random random = {seed};
        OcaShape shape = some_shape(&random, 6, 2);
        const char *script = format(shell->arena, "%s%s A q%u", random_oca(shell->arena, &random, shape),
                                    word, shape.states - 1);
        Question question = shell_question(shell, script);
        Verdict verdict = decide(shell->arena, &question).verdict;
        answers[verdict]++;
        Values values = zero_values(shell->arena, question.automaton);
        do {
            question.fixed = values;
            bool truth = brute_force(shell->arena, &question, values);
            if ((truth && verdict != VERDICT_YES) ||
                decide(shell->arena, &question).verdict != (truth ? VERDICT_YES : VERDICT_NO))
                fail_msg("%s", script);
        } while (next_values(values, 3));
    }
    assert_int_equal(answers[VERDICT_UNKNOWN], 0);
    assert_true(answers[VERDICT_YES] > 40 && answers[VERDICT_NO] > 40);
}

static void reach_agrees_with_brute_force(void **state) {
    hold_states_against_brute_force(*state, "reach");
}

static void buchi_agrees_with_brute_force(void **state) {
    hold_states_against_brute_force(*state, "buchi");
}

static void exists_misses_no_short_lasso_and_forall_is_its_dual(void **state) {
    Shell *shell = *state;
    unsigned answers[3] = {0};
    for (uint64_t seed = 0; seed < 400; seed++) {
        Random random = {seed};
        const char *automaton = random_oca(shell->arena, &random, some_shape(&random, 4, 1));
        const char *f = random_sentence(shell->arena, &random, 3 + random_below(&random, 8), true);
        Question question = shell_question(shell, format(shell->arena, "%sexists A %s", automaton, f));
        Verdict verdict = decide(shell->arena, &question).verdict;
        answers[verdict]++;
        assert_int_equal(shell_ask(shell, "forall A ! %s", f), verdict_opposite(verdict));
        Values values = zero_values(shell->arena, question.automaton);
        do
            if (verdict == VERDICT_NO && brute_force_lasso(shell->arena, &question, values, 6))
                fail_msg("%sexists A %s", automaton, f);
        while (next_values(values, 2));
    }
    assert_int_equal(answers[VERDICT_UNKNOWN], 0);
    assert_true(answers[VERDICT_YES] > 40 && answers[VERDICT_NO] > 40);
}

static const char *residue_test(Shell *shell, unsigned stop, unsigned modulus, unsigned rest) {
    Text text = {.arena = shell->arena};
    text_add(&text, "s%u -> r%u_0\nr%u_%u -> d%u : =x\nd%u -> d%u : -1\nd%u -> s%u : =0\n", stop, stop, stop,
             rest, stop, stop, stop, stop, stop + 1);
    for (unsigned i = 0; i < modulus; i++)
        text_add(&text, "r%u_%u -> r%u_%u : +1\n", stop, i, stop, (i + 1) % modulus);
    return text.bytes;
}

static void no_bound_on_the_parameters_is_assumed(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\n%s%s%s", residue_test(shell, 0, 7, 6), residue_test(shell, 1, 11, 10),
              residue_test(shell, 2, 13, 12));
    assert_contains(shell_run(shell, "reach A s3"), "x = 1000");
    assert_int_equal(shell_ask(shell, "%sreach A s4", residue_test(shell, 3, 14, 0)), VERDICT_NO);
}

static void the_corners_of_the_semantics(void **state) {
    static const char *const cases[][2] = {
        {"p -> q : -1\nreach A q", "no"},
        {"state p\nreach A p", "yes"},
        {"p -> q : +1\nexists A true", "no"},
        {"p -> p : -1\nbuchi A p", "no"},
        {"p -> p : +1\nbuchi A p", "yes"},
        {"p -> q : <x\nreach A[x=0] q", "no"},
        {"p -> p : +1\nexists A F freeze(r) G <=r", "no"},
        {"q -> q : +1\nexists A freeze(r) X freeze(r) =r", "yes"},
        {"q -> q\nexists A !freeze(r) =r", "no"},
        {"q -> q : +1\nexists A (freeze(r) X >r) & X freeze(r) X >r", "yes"},
        {"p -> q : +1000000000000000000\nq -> r : =x\nreach A r", "yes"}};
    for (size_t i = 0; i < LENGTH(cases); i++)
        assert_string_equal(verdict_word(shell_ask(*state, "oca A\n%s", cases[i][0])), cases[i][1]);
}

static void forall_warns_where_no_run_is_infinite(void **state) {
    Shell *shell = *state;
    assert_int_equal(shell_ask(shell, "oca A\np -> q\nforall A false"), VERDICT_YES);
    assert_contains(shell->err, "warning: A has no infinite run");
    assert_int_equal(shell_ask(shell, "q -> q\nforall A true"), VERDICT_YES);
    assert_string_equal(shell->err, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(reach_agrees_with_brute_force),
        SHELL_TEST(buchi_agrees_with_brute_force),
        SHELL_TEST(exists_misses_no_short_lasso_and_forall_is_its_dual),
        SHELL_TEST(no_bound_on_the_parameters_is_assumed),
        SHELL_TEST(the_corners_of_the_semantics),
        SHELL_TEST(forall_warns_where_no_run_is_infinite),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
