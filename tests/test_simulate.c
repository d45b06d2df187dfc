/* Runs by hand: the commands, and the choices against the replayer. */
#include "core/check/check.h"
#include "core/runs/simulate.h"
#include "tests/support/regions.h"
#include "tests/support/testing.h"

#define EVEN "example even\nsimulate Even[x=2]\n"
#define DOOR                                                                                                 \
    "pta Door\nclock c, d\nshut -> ajar : c > 1 reset d\nshut -> wide : c >= 5\najar -> wide : d > 0 & c < " \
    "x\n"                                                                                                    \
    "ajar -> shut : c <= 1\ninvariant shut : c <= 3\nsimulate Door[x=3]\n"

static void the_list_says_why_a_transition_is_blocked(void **state) {
    assert_contains(shell_run(*state, EVEN), "blocked: 0 is not x = 2");
    assert_contains(shell_run(*state, "take 1 times 2, down, down"), "blocked: the counter would fall to -2");
    assert_contains(shell_run(*state, "take"), "dead end");
}

static void a_move_is_a_number_a_state_or_a_transition(void **state) {
    shell_run(*state, EVEN);
    assert_contains(shell_json(*state, "take 1 up, up -> down, down -> down : -2"),
                    "\"steps\":4,\"state\":\"down\",\"counter\":0");
    assert_contains(shell_json(*state, "back 3"), "\"steps\":1,\"state\":\"up\",\"counter\":1");
    assert_contains(shell_json(*state, "back 99"), "\"steps\":0");
}

static void a_failed_move_leaves_the_run_where_it_was(void **state) {
    shell_run(*state, EVEN);
    assert_contains(shell_fail(*state, "take 1 2"), "up -> down : =x is blocked: 1 is not x = 2");
    assert_contains(shell_fail(*state, "take 1 1,,"), "error");
    assert_contains(shell_fail(*state, "take 3"), "no such transition leaves up");
    assert_contains(shell_fail(*state, "take down -> done"), "the run is in up");
    assert_contains(shell_json(*state, "simulate"), "\"steps\":0");
    assert_contains(shell_fail(*state, "take 1 1\ntake"), "one of 2 open transitions");
}

static void a_run_needs_values_and_a_counter_or_clocks(void **state) {
    assert_contains(shell_fail(*state, "example even\nsimulate Even"), "simulate Even[x = 3]");
    assert_contains(shell_fail(*state, "example neighbours\nsimulate Neighbours"), "needs a word");
    assert_contains(shell_fail(*state, "take 1"), "no run by hand is open");
    assert_contains(shell_fail(*state, "pta A\nclock c\ninvariant l : c < x\nsimulate A[x=0]"),
                    "no run at all");
}

static void back_and_close_return_to_the_walk_only_afterwards(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example even\nreduce reach Even done\nstep\nsimulate Even[x=1]\ntake 1\nback\nclose");
    assert_null(shell->session->state.simulation);
    assert_int_equal(shell->session->state.at.stage, 1);
}

static void each_edge_has_its_window(void **state) {
    const char *out = shell_run(*state, DOOR);
    assert_contains(out, "open if 1 < delay <= 3");
    assert_contains(out,
                    "c >= 5 needs a delay of at least 5, but the invariant c <= 3 of shut allows at most 3");
    out = shell_run(*state, "take ajar after 5/2");
    assert_contains(out, "open if 0 < delay < 1/2");
    assert_contains(out, "too late for c <= 1: c is 5/2");
    assert_contains(shell_fail(*state, "take wide after 0.5"), "c < x allows less than 1/2");
    assert_contains(shell_fail(*state, "take wide after 1/0"), "this is not a delay");
    assert_contains(shell_json(*state, "take"),
                    "\"time\":\"11/4\",\"clocks\":{\"c\":\"11/4\",\"d\":\"1/4\"}");
    assert_contains(shell_json(*state, "back\ntake after 1/3\nwitness"),
                    "[[\"shut\",\"0\"],[\"ajar\",\"5/2\"],[\"wide\",\"17/6\"]]");
}

/* Whether the replayer lets the run go on by this edge, after so many sixths. */
static bool replays(const Simulation *s, Id edge, int64_t sixths) {
    TimedRun run = *s->timed_run;
    OWN(s->arena, run.visits);
    EACH(i, run.visits)
        run.visits.at[i].ticks *= 6;
    TimedVisit visit = {edge, s->a->transitions.at[edge].to,
                        LAST(run.visits).ticks + sixths * run.ticks_per_unit};
    PUSH(s->arena, run.visits, visit);
    run.ticks_per_unit *= 6;
    return !timed_run_fault(s->arena, s->a, &run);
}

static void hold_window_against_replayer(const Simulation *s, Choice choice) {
    Answer answer = {.timed_run = s->timed_run};
    for (int64_t sixths = 0; sixths <= 36; sixths++) {
        Simulation copy = simulation_resume(s->arena, s->a, &answer, simulation_steps(&answer));
        bool taken = !choice.obstacle && !simulation_take(&copy, choice, (Fraction){sixths, 6});
        assert_int_equal(taken, replays(s, choice.transition, sixths));
    }
}

static void windows_agree_with_the_replayer(void **state) {
    Shell *shell = *state;
    unsigned steps = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        Random random = {seed};
        PtaShape shape = random_pta_shape(&random);
        const char *script = random_pta(shell->arena, &random, shape);
        Question question = shell_question(shell, format(shell->arena, "%sreach A l0", script));
        EACH(x, question.fixed)
            question.fixed.at[x] = random_below(&random, 5);
        if (!reached_in_regions(shell->arena, question.automaton, question.fixed)[0]) continue;
        Simulation s = simulation_start(shell->arena, &question);
        for (unsigned round = 0; round < 8; round++) {
            Choices choices = simulation_choices(shell->arena, &s);
            if (!choices.count) break;
            Choice choice = choices.at[random_below(&random, choices.count)];
            hold_window_against_replayer(&s, choice);
            if (choice.obstacle) continue;
            assert_null(simulation_take(&s, choice, simulation_first_delay(&s, choice)));
            assert_null(timed_run_fault(shell->arena, s.a, s.timed_run));
            steps++;
        }
    }
    assert_true(steps > 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_list_says_why_a_transition_is_blocked),
        SHELL_TEST(a_move_is_a_number_a_state_or_a_transition),
        SHELL_TEST(a_failed_move_leaves_the_run_where_it_was),
        SHELL_TEST(a_run_needs_values_and_a_counter_or_clocks),
        SHELL_TEST(back_and_close_return_to_the_walk_only_afterwards),
        SHELL_TEST(each_edge_has_its_window),
        SHELL_TEST(windows_agree_with_the_replayer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
