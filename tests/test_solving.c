/* Every shortcut of the solver against the plain sweep, which tries every letter at every node. */
#include "core/check/check.h"
#include "core/solve/accelerate/accelerate.h"
#include "core/solve/accelerate/invariants.h"
#include "core/solve/accelerate/orders.h"
#include "core/solve/portfolio/portfolio.h"
#include "core/solve/solve.h"
#include "core/solve/sweep/sweep.h"
#include "tests/support/rings.h"
#include "tests/support/testing.h"

#ifndef ROUNDS
#define ROUNDS 110
#endif

static Verdict plain_sweep(Arena *arena, const Question *question) {
    Problem problem = problem_of(arena, question);
    if (problem.hopeless) return VERDICT_NO;
    Sweep *sweep = sweep_new(arena, machine_of(arena, &problem, MACHINE_EXACT));
    EACH(node, sweep->nodes) {
        Letter letter = 0;
        do
            if (sweep_follow(sweep, node, letter) == NODE_WIN) return VERDICT_YES;
        while ((letter = next_subset(letter, sweep_unplaced(sweep, node))));
    }
    return VERDICT_NO;
}

static void hold_leaps(Arena *arena, const Question *question, const Answer *answer, const char *script) {
    Numbers values = {0};
    EACH(x, question->automaton->params)
        PUSH(arena, values, answer_value(arena, answer, x));
    Answer condensed = {.long_run = solve_long_run(arena, question, values)};
    Answer listed = {.run = long_run_listed(arena, question->automaton, condensed.long_run, INT32_MAX)};
    if (witness_fault(arena, question, &condensed) || witness_fault(arena, question, &listed))
        fail_msg("the leaps are wrong in\n%s", script);
}

typedef struct {
    const Problem *problem;
    uint64_t haste;
    Answer answer;
} Acceleration;

static bool accelerates(Turn *turn) {
    Acceleration *a = turn->context;
    a->answer = accelerate(turn->arena, a->problem, turn->work / a->haste);
    return true;
}

/* With little work, it turns bold early. False if it settles nothing. */
static bool hold_acceleration(Arena *arena, const Question *question, Verdict truth, const char *script) {
    Problem problem = problem_of(arena, question);
    if (truth == VERDICT_YES && (meshes_refute(arena, &problem) || orders_refute(arena, &problem)))
        fail_msg("the meshes are wrong on\n%s", script);
    bool settled = false;
    for (unsigned i = 0; i < 6; i++) {
        Acceleration a = {&problem, .haste = i % 2 ? 2 : 128};
        take_turn(arena, accelerates, 2000U << 3 * (i / 2), &a);
        Answer answer = a.answer;
        if (answer.verdict == verdict_opposite(truth) ||
            (answer.verdict == VERDICT_YES && witness_fault(arena, question, &answer)))
            fail_msg("acceleration is wrong on\n%s", script);
        settled |= answer.verdict == truth;
    }
    return settled;
}

static Verdict hold_methods(Shell *shell, const char *script, unsigned *accelerated) {
    static const Methods methods[] = {METHOD_SWEEP, METHOD_PERIODIC,

                                      METHOD_ALL};
    Question question = shell_question(shell, script);
    Arena *arena = arena_open(shell->arena);
    Verdict truth = plain_sweep(arena, &question);
    for (size_t i = 0; i < LENGTH(methods); i++) {
        Answer answer = solve_counter_by(arena, &question, methods[i]);
        if (answer.verdict != truth || (truth == VERDICT_YES && witness_fault(arena, &question, &answer)))
            fail_msg("method %d is wrong on\n%s", methods[i], script);
        if (truth == VERDICT_YES && methods[i] == METHOD_PERIODIC)
            hold_leaps(arena, &question, &answer, script);
    }
    *accelerated += hold_acceleration(arena, &question, truth, script);
    arena_close(arena);
    return truth;
}

typedef const char *Family(Arena *arena, Random *random, const char *ask);

static void hold_family(Shell *shell, Family *family) {
    unsigned answers[3] = {0}, accelerated = 0;
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        if (seed % 256 == 255) shell_restart(shell);
        Random random = {seed};
        answers[hold_methods(shell, family(shell->arena, &random, seed % 2 ? "reach" : "buchi"),
                             &accelerated)]++;
    }
    assert_true(answers[VERDICT_YES] > ROUNDS / 10 && answers[VERDICT_NO] > ROUNDS / 10);
    assert_true(accelerated > ROUNDS / 3);
}

static const char *tangles(Arena *arena, Random *random, const char *ask) {
    unsigned states = 2 + random_below(random, 12), params = random_below(random, 4),
             extras = random_below(random, 4);
    return format(arena, "%s%s A q%u",
                  random_oca(arena, random, (OcaShape){states, params, extras & 1, extras & 2}), ask,
                  states - 1);
}

static const char *rings(Arena *arena, Random *random, const char *ask, unsigned constants) {
    unsigned stops = 2 + random_below(random, 4), params = random_below(random, 4);
    return format(arena, "%s%s A s%u", random_rings(arena, random, (RingShape){stops, params, constants}),
                  ask, stops);
}

static const char *rings_without_constants(Arena *arena, Random *random, const char *ask) {
    return rings(arena, random, ask, 0);
}

static const char *rings_between_constants(Arena *arena, Random *random, const char *ask) {
    return rings(arena, random, ask, 2 + random_below(random, 70));
}

/* Each stop offers a choice of remainders, of a parameter or of its distance from the constant above it. */
static const char *clauses(Arena *arena, Random *random, const char *ask) {
    static const unsigned moduli[] = {2, 3, 4, 5, 6, 8, 9};
    unsigned stops = 3 + random_below(random, 5), params = 1 + random_below(random, 2),
             top = random_below(random, 2) ? 10 + random_below(random, 90) : 0;
    Text text = {.arena = arena};
    text_put(&text, "oca A\n");
    for (unsigned stop = 0; stop < stops; stop++) {
        text_add(&text, "s%u -> s%u : -1 | +1\n", stop, stop);
        for (unsigned k = 1 + random_below(random, 2); k; k--) {
            unsigned m = moduli[random_below(random, LENGTH(moduli))], x = random_below(random, params),
                     from = top && random_below(random, 3) == 0 ? top : 0;
            text_add(&text, "s%u -> r%u_%u_0 : =%u\n", stop, stop, k, from);
            for (unsigned i = 0; i < m; i++)
                text_add(&text, "r%u_%u_%u -> r%u_%u_%u : %s\n", stop, k, i, stop, k, (i + 1) % m,
                         from ? "-1" : "+1");
            for (unsigned exits = 1 + random_below(random, m) / 3; exits; exits--)
                text_add(&text, "r%u_%u_%u -> s%u : =x%u\n", stop, k, random_below(random, m), stop + 1, x);
        }
    }
    text_add(&text, "s%u -> s0\n%s A s%u", stops, ask, stops);
    return text.bytes;
}

/* Five parameters, each with few tests, so that many are best placed first or last. */
static const char *many_parameters(Arena *arena, Random *random, const char *ask) {
    static const char *const updates[] = {"+1", "+1", "-1", "=0"};
    unsigned states = 6 + random_below(random, 8);
    Text text = {.arena = arena};
    text_put(&text, "oca A\nq0 -> q0 : +1\n");
    for (unsigned i = 0; i < 2 * states; i++) {
        unsigned from = i / 2, to = i % 2 ? from + 1 : from - random_below(random, LESSER(from, 2U) + 1);
        unsigned sort = random_below(random, i % 2 ? 12 : 5), x = random_below(random, 5);
        text_add(&text, "q%u -> q%u : %s\n", from, to,
                 sort < 4 ? updates[sort] : format(arena, "%cx%u", "<>="[sort % 3], x));
    }
    text_add(&text, "q%u -> q%u : +1\n%s A q%u", states, states - random_below(random, 3), ask, states);
    return text.bytes;
}

static void methods_agree_on_many_parameters(void **state) {
    hold_family(*state, many_parameters);
}

/* The plain sweep closes levels as the others do, so rows of several words need an oracle of their own. */
static void dense_rows_agree_with_brute_force(void **state) {
    static const char *const labels[] = {"+1", "-1", "+1", "-1", "+1", "-1", "<x", ">x", "=x"};
    Shell *shell = *state;
    unsigned answers[3] = {0};
    for (uint64_t seed = 0; seed < ROUNDS / 5; seed++) {
        Random random = {seed};
        Text text = {.arena = shell->arena};
        text_put(&text, "oca A\nq0 -> q0 : +1\nq1 -> a : =x\na -> b : -2\nb -> end : =0\nend -> q0\n");
        for (unsigned i = 0; i < 330; i++) {
            unsigned to = random_below(&random, 150), label = random_below(&random, LENGTH(labels));
            text_add(&text, "q%u -> q%u : %s\n", i % 150, to, labels[label]);
        }
        text_add(&text, "%s A[x=%u] end", seed % 2 ? "reach" : "buchi", 2 + (seed % 3 == 0));
        Question question = shell_question(shell, text.bytes);
        Verdict truth = brute_force(shell->arena, &question, question.fixed) ? VERDICT_YES : VERDICT_NO;
        assert_int_equal(plain_sweep(shell->arena, &question), truth);
        assert_int_equal(solve_counter_by(shell->arena, &question, METHOD_PERIODIC).verdict, truth);
        answers[truth]++;
    }
    assert_true(answers[VERDICT_YES] > 2 && answers[VERDICT_NO] > 2);
}

static void methods_agree_on_tangles(void **state) {
    hold_family(*state, tangles);
}

static void methods_agree_on_strides(void **state) {
    hold_family(*state, random_strides);
}

static void methods_agree_on_rings(void **state) {
    hold_family(*state, rings_without_constants);
}

static void methods_agree_on_rings_between_constants(void **state) {
    hold_family(*state, rings_between_constants);
}

static void methods_agree_on_choices_of_remainders(void **state) {
    hold_family(*state, clauses);
}

static void meshes_refute_exactly_the_contradictory_tests(void **state) {
    Shell *shell = *state;
    static const char *const tests[] = {"<x", "=x", ">x"};
    for (int i = 0; i < 45; i++) {
        Question question = shell_question(
            shell,
            format(shell->arena, "oca A\np -> p : +1\np -> q : %s\nq -> r : %+d\nr -> s : %s\nreach A s",
                   tests[i % 3], i / 9 - 2, tests[i / 3 % 3]));
        Problem problem = problem_of(shell->arena, &question);
        assert_int_equal(meshes_refute(shell->arena, &problem),
                         solve_counter_by(shell->arena, &question, METHOD_SWEEP).verdict == VERDICT_NO);
    }
}

static void orders_keep_that_the_counter_is_not_at_a_parameter(void **state) {
    Shell *shell = *state;
    for (int update = -1; update <= 1; update++) {
        Question question = shell_question(
            shell, format(shell->arena,
                          "oca A\np -> p : +1\np -> q : !=x\nq -> r : %+d\nr -> s : =x\nreach A s", update));
        Problem problem = problem_of(shell->arena, &question);
        assert_int_equal(orders_refute(shell->arena, &problem), update == 0);
    }
}

static void meshes_follow_the_remainder_of_a_parameter(void **state) {
    Shell *shell = *state;
    for (int offset = -4; offset <= 4; offset++) {
        Question question = shell_question(
            shell, format(shell->arena,
                          "oca A\np -> p : +3\np -> q : =x\nq -> q : -1\nq -> r : =0\nr -> r : +6 | -3\n"
                          "r -> s : %+d\ns -> t : =x\nreach A t",
                          offset));
        Problem problem = problem_of(shell->arena, &question);
        assert_int_equal(meshes_refute(shell->arena, &problem), offset % 3 != 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(methods_agree_on_many_parameters),
        SHELL_TEST(dense_rows_agree_with_brute_force),
        SHELL_TEST(methods_agree_on_tangles),
        SHELL_TEST(methods_agree_on_strides),
        SHELL_TEST(methods_agree_on_rings),
        SHELL_TEST(methods_agree_on_rings_between_constants),
        SHELL_TEST(methods_agree_on_choices_of_remainders),
        SHELL_TEST(meshes_refute_exactly_the_contradictory_tests),
        SHELL_TEST(orders_keep_that_the_counter_is_not_at_a_parameter),
        SHELL_TEST(meshes_follow_the_remainder_of_a_parameter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
