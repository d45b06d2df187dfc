/* Formulas that are not flat: each way of proving something, and that none proves anything false. */
#include "core/ask/decide.h"
#include "core/ask/frozen_search.h"
#include "core/ask/nonflat.h"
#include "core/check/check.h"
#include "core/logic/normal_form.h"
#include "core/reduce/routes.h"
#include "tests/support/brute.h"
#include "tests/support/testing.h"

#define SERVER                                                                                               \
    "oca A\nidle -> idle : +1\nidle -> ask\nask -> wait : +1\nwait -> done : -1\ndone -> idle\nlabel ask : " \
    "req\nlabel done : serve\n"

static const char *nonflat_query(Shell *shell, uint64_t seed) {
    Random random = {seed};
    const char *automaton =
        random_oca(shell->arena, &random,
                   (OcaShape){2 + random_below(&random, 3), seed % 2, seed % 3 == 0, seed % 5 == 0});
    const char *f = random_sentence(shell->arena, &random, 4 + random_below(&random, 7), false),
               *g = random_sentence(shell->arena, &random, 4, true);
    return format(shell->arena, "%sexists A (G %s) & %s", automaton, f, g);
}

static bool has_short_lasso(Shell *shell, const Question *question, unsigned length) {
    Values values = zero_values(shell->arena, question->automaton);
    do
        if (brute_force_lasso(shell->arena, question, values, length)) return true;
    while (next_values(values, 2));
    return false;
}

/* A yes has been checked by the time it is returned. */
static void no_is_never_said_and_yes_is_always_said_where_a_short_lasso_exists(void **state) {
    Shell *shell = *state;
    unsigned answers[3] = {0};
    for (uint64_t seed = 0; seed < 100; seed++) {
        const char *script = nonflat_query(shell, seed);
        Question question = shell_question(shell, script);
        budget_start(&shell->budget, 0);
        shell->budget.most_spent = shell->budget.spent + 500000;
        Answer answer = decide(shell->arena, &question);
        shell->budget.most_spent = 0;
        answers[answer.verdict]++;
        if (answer.reason) assert_lacks(answer.reason, "bug");
        if (answer.verdict != VERDICT_YES && has_short_lasso(shell, &question, answer.verdict ? 6 : 4))
            fail_msg("%s", script);
    }
    assert_true(answers[VERDICT_YES] > 10 && answers[VERDICT_NO] > 30);
}

typedef struct {
    Arena *arena;
    Question weaker;
} Weakening;

static void assert_run(void *context) {
    Weakening *w = context;
    assert_int_equal(route_solve(w->arena, &w->weaker).verdict, VERDICT_YES);
}

/* The later attempts only write out more rounds. */
static void every_weakening_is_flat_and_keeps_the_runs(void **state) {
    Shell *shell = *state;
    unsigned held[6] = {0};
    for (uint64_t seed = 0; seed < 300; seed++) {
        Question question = shell_question(shell, nonflat_query(shell, seed));
        if (!formula_blame(question.formula, false).freeze || !has_short_lasso(shell, &question, 5)) continue;
        for (unsigned attempt = 0; attempt < LENGTH(held); attempt++) {
            Weakening w = {arena_open(shell->arena), weakened_question(shell->arena, &question, attempt)};
            assert_null(formula_blame(w.weaker.formula, false).freeze);
            budget_start(&shell->budget, 0);
            held[attempt] +=
                attempt_within(&shell->budget, attempt < 2 ? ALL_THE_WORK : 1000000, assert_run, &w);
            arena_close(w.arena);
        }
    }
    for (unsigned attempt = 0; attempt < LENGTH(held); attempt++)
        assert_true(held[attempt] > 15);
}

static void each_method_settles_a_case_of_its_own(void **state) {
    static const char *const cases[][2] = {
        /* A short lasso, which climbs. */
        {"oca A\np -> p : +1\nexists A G freeze(r) X >r", "yes"},
        /* A long one, on which one value does for the freeze. */
        {"oca A\np -> p : +1 | 0\np -> q : =300\nq -> q\nlabel q : a\nexists A F a & G (a -> freeze(r) X =r)",
         "yes"},
        /* Not even without the tests. */
        {SERVER "exists A F req & G freeze(r) (req -> X (serve & =r))", "no"},
        /* The first round fails. */
        {"oca A\np -> p : +1\nexists A G freeze(r) X <r", "no"},
        /* The round that a flat freeze picks out fails, however late it is. */
        {SERVER "exists A (G freeze(r) (req -> X X <r)) & F (req & freeze(s) true)", "no"},
        /* The last updates decide the tests. */
        {SERVER "exists A G F req & G freeze(r) X >=r", "no"},
        {"oca A\np -> p : +1 | -1\np -> q\nq -> q : +1\nlabel q : a\nexists A F a & G F freeze(r) X X <=r",
         "no"},
        /* The first round that needs the freeze fails. */
        {SERVER "exists A G F req & G (req -> freeze(r) (!serve U (serve & <r)))", "no"},
        /* The round with the lowest value fails. */
        {"oca A\np -> p : +1 | -1\nexists A F G freeze(r) F <r", "no"},
        {"oca A\np -> q : +20\nq -> q : -1\nq -> r : =0\nr -> r\nforall A X F freeze(r) X >=r", "yes"},
        {"oca A\np -> p : +1\nforall A F freeze(r) X <=r", "no"},
        {"oca A\np -> p\nforall A F freeze(r) X =r", "yes"}};
    for (size_t i = 0; i < LENGTH(cases); i++)
        if (!same(verdict_word(shell_ask(*state, "%s", cases[i][0])), cases[i][1]))
            fail_msg("%s", cases[i][0]);
}

/* A bounded counter meets some value twice, which none of the methods knows. */
static void unknown_names_the_freeze_and_the_theorem(void **state) {
    const char *said =
        shell_json(*state, "oca A\np -> p : +1 | -1\nforall A (F freeze(r) X F =r) | !X F freeze(s) G <=s");
    assert_contains(said, "\"answer\":\"unknown\"");
    assert_contains(said, "freeze(r) stands under a negated F");
    assert_contains(said, "Theorem 5.2");
}

typedef struct {
    Arena *arena;
    Question question;
    const Run *run;
} Ceilings;

static void search_ceilings(void *context) {
    Ceilings *c = context;
    c->run = run_under_a_ceiling(c->arena, &c->question);
}

static void a_run_under_a_ceiling_is_a_witness_and_none_is_missed(void **state) {
    Shell *shell = *state;
    unsigned found = 0, exhausted = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        const char *script = nonflat_query(shell, seed);
        Ceilings c = {arena_open(shell->arena), shell_question(shell, script), NULL};
        c.question.formula = normal_form(c.arena, c.question.formula);
        budget_start(&shell->budget, 0);
        bool ended = attempt_within(&shell->budget, 20000, search_ceilings, &c);
        if (c.run && witness_fault(c.arena, &c.question, &(Answer){.verdict = VERDICT_YES, .run = c.run}))
            fail_msg("%s", script);
        if (ended && !c.run && has_short_lasso(shell, &c.question, 6)) fail_msg("%s", script);
        found += c.run != NULL;
        exhausted += ended && !c.run;
        arena_close(c.arena);
    }
    assert_true(found > 30 && exhausted > 30);
}

/* Theorem 5.1 by hand: a and b are raised in turn, and each is fetched again after the counter has drifted.
 */
static void two_remembered_values_are_found_again(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\nlabel s0 : put_a, put_b\nlabel s12 : halt\ns12 -> s12");
    for (unsigned i = 0; i < 12; i++)
        shell_run(shell,
                  "s%u -> d%u\nd%u -> d%u : +1 | -1\nd%u -> g%u\ng%u -> s%u : +1\nlabel g%u : get_%c\nlabel "
                  "s%u : put_%c",
                  i, i, i, i, i, i, i, i + 1, i, i % 3 ? 'a' : 'b', i + 1, i % 3 ? 'a' : 'b');
    assert_int_equal(shell_ask(shell, "exists A F halt & G (put_a -> freeze(r) X (get_a R (get_a -> =r))) & "
                                      "G (put_b -> freeze(r) X (get_b R (get_b -> =r)))"),
                     VERDICT_YES);
    assert_int_equal(LAST(shell->session->state.answered->answer.run->visits).value, 8);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_run_under_a_ceiling_is_a_witness_and_none_is_missed),
        SHELL_TEST(two_remembered_values_are_found_again),
        SHELL_TEST(no_is_never_said_and_yes_is_always_said_where_a_short_lasso_exists),
        SHELL_TEST(every_weakening_is_flat_and_keeps_the_runs),
        SHELL_TEST(each_method_settles_a_case_of_its_own),
        SHELL_TEST(unknown_names_the_freeze_and_the_theorem),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
