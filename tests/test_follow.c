/* Runs that are carried across stages, and set in lockstep. */
#include <string.h>

#include "core/check/check.h"
#include "core/runs/simulate.h"
#include "core/walk/follow.h"
#include "tests/support/brute.h"
#include "tests/support/regions.h"
#include "tests/support/testing.h"

#define ROUND "oca A\nf -> g : +1\ng -> f : -1\n"
#define SIX "oca A\np -> q : +6\nq -> q : -1\nq -> r : =4\nr -> r\nlabel r : a\n"

/* A run of at most twelve random moves, which is a lasso if one closes. */
static Answer random_run(Arena *arena, Random *random, const Question *question) {
    Question fixed = *question;
    fixed.fixed = question_values(arena, question);
    EACH(x, fixed.fixed)
        if (fixed.fixed.at[x] == OPEN) fixed.fixed.at[x] = random_below(random, 4);
    TimedRun start = {fixed.fixed, {&(TimedVisit){NONE, fixed.automaton->init, 0}, 1, 1}, 1};
    if (fixed.automaton->kind == KIND_PTA && timed_run_fault(arena, fixed.automaton, &start))
        return (Answer){0};
    Simulation s = simulation_start(arena, &fixed);
    for (Id i = 0; i < 12; i++) {
        Choices choices = simulation_choices(arena, &s);
        Ids open = {0};
        EACH(j, choices)
            if (!choices.at[j].obstacle) PUSH(arena, open, j);
        if (!open.count) break;
        Choice choice = choices.at[open.at[random_below(random, open.count)]];
        if (!s.timed_run || simulation_take(&s, choice, (Fraction){random_below(random, 9), 3}))
            simulation_take(&s, choice, s.timed_run ? simulation_first_delay(&s, choice) : (Fraction){0, 1});
        for (Id loop = 1; s.run && i > 2 && loop < s.run->visits.count; loop++) {
            Run *lasso = COPY(arena, Run, s.run, 1);
            lasso->loop = loop;
            lasso->drift = LAST(lasso->visits).value - lasso->visits.at[loop - 1].value;
            if (!run_fault(arena, question->automaton, lasso)) return (Answer){.run = lasso};
        }
    }
    return (Answer){.run = s.run, .timed_run = s.timed_run};
}

/* The checker must agree with what the lockstep says of each run, and the two must stand or fall together. */
static void check_lockstep(Arena *arena, const Lockstep *l, const char *script) {
    const Question *old = &l->stage->parent->question, *new = &l->stage->question;
    bool before = !witness_fault(arena, old, &l->before), after = !witness_fault(arena, new, &l->after);
    bool good = before == !l->before.reason && after == !l->after.reason &&
                (l->forwards ? before == after : before || !after) &&
                (!l->after.run || !run_fault(arena, new->automaton, l->after.run));
    EACH(i, l->beats) {
        const Beat *beat = &l->beats.at[i];
        good &= *beat->text && *beat->part && (!beat->wrong || !before || !after);
        if (beat->before.transition != NONE)
            good &= old->automaton->transitions.at[beat->before.transition].to == beat->before.state;
    }
    if (!good) fail_msg("%s: %s\n%s", l->stage->reduction->name, LAST(l->beats).text, script);
}

/* Random runs of the input forwards, and of each stage backwards; and the witness. Gives how many were
 * witnesses. */
static unsigned follow_everywhere(Shell *shell, Random *random, const char *script) {
    shell_run(shell, "%s", script);
    Walk *walk = shell->session->state.walk;
    Arena *arena = arena_open(shell->session->held);
    unsigned witnesses = 0;
    Answer given = random_run(arena, random, &walk->stages[0]->question);
    for (Id i = 1; answer_has_witness(&given) && i <= walk->last_counter; i++) {
        Lockstep l = walk_follow(arena, walk, i, 0, given);
        check_lockstep(arena, &l, script);
        witnesses += !l.after.reason;
        Id whole = walk_whole_stage(walk, i);
        l = walk_follow(arena, walk, i, whole,
                        random_run(arena, random, &walk_stage(arena, walk, whole)->question));
        check_lockstep(arena, &l, script);
        l = walk_follow_witness(arena, walk, i);
        if (!l.beats.count) continue;
        check_lockstep(arena, &l, script);
        assert_false(LAST(l.beats).wrong);
    }
    arena_close(arena);
    shell_run(shell, "close\ndelete A\n");
    return witnesses;
}

static void random_runs_of_counters_keep_their_verdict(void **state) {
    Shell *shell = *state;
    Arena *arena = shell->arena;
    unsigned witnesses = 0;
    for (uint64_t seed = 1; seed <= 150; seed++) {
        Random random = {seed};
        OcaShape shape = {2 + random_below(&random, 2), random_below(&random, 3), seed % 3 == 0, seed % 2};
        const char *a = random_oca(arena, &random, shape), *f = random_sentence(arena, &random, 4, true);
        const char *queries[] = {"reach A q1", "buchi A q0, q1", format(arena, "exists A %s", f),
                                 format(arena, "forall A !(%s)", f), format(arena, "hardness A %s", f)};
        witnesses += follow_everywhere(shell, &random, format(arena, "%sreduce %s\n", a, queries[seed % 5]));
    }
    assert_true(witnesses > 50);
}

static void random_timed_runs_keep_their_verdict(void **state) {
    Shell *shell = *state;
    unsigned witnesses = 0;
    for (uint64_t seed = 1; seed <= 100; seed++) {
        Random random = {seed};
        PtaShape shape = random_pta_shape(&random);
        witnesses += follow_everywhere(
            shell, &random,
            format(shell->arena, "%sreduce reach A l1\n", random_pta(shell->arena, &random, shape)));
    }
    assert_true(witnesses > 20);
}

static void a_round_takes_the_copy_and_a_climb_the_chain(void **state) {
    Shell *shell = *state;
    shell_run(shell, ROUND "reduce buchi A f\ngoto reach\n");
    assert_contains(shell_json(shell, "follow"), "\"after\":{\"params\":{\"y\":0},\"run\":[[\"f\",0],[\"s\","
                                                 "0],[\"g_hat\",1],[\"f_hat\",0],[\"target\",0]]}");
    shell_run(shell, "oca B\nf -> f : +1\nf -> g : =x\nrun B[x=2] (f)\nreduce buchi B f\ngoto reach\n");
    assert_contains(shell_json(shell, "follow"), "[\"f\",3],[\"high1\",3],[\"target\",3]]}");
    assert_contains(shell_run(shell, "step 5"), "The counter, 3, is above x = 2");
}

static void the_bits_count_from_first_to_last(void **state) {
    Shell *shell = *state;
    shell_run(shell, SIX "reduce exists A F a\ngoto gadget\nfollow\n");
    assert_contains(shell_run(shell, "step 26"),
                    "p (first)  #6 100 #6 010 #6 110 #6 001 #6 101 #6 011 #6 (last)  q");
    assert_contains(shell_run(shell, "back 20"), "Lemma 4.5, Inc");
}

static void a_freeze_becomes_a_test(void **state) {
    Shell *shell = *state;
    shell_run(shell, ROUND "run A (f g)\nreduce exists A X freeze(r) X <r\ngoto product\nfollow\n");
    assert_contains(shell_run(shell, "step 2"), "`freeze(r)` would store the counter, 1");
    assert_contains(shell_run(shell, "step 2"), "the test `<r`");
}

static void a_run_that_is_no_witness_fails_for_a_reason(void **state) {
    Shell *shell = *state;
    static const char *const cases[][2] = {
        {"run B (p)\nreduce exists B F a\ngoto product", "it puts `F a` off for ever"},
        {"run B (p)\nreduce exists B freeze(r) X =r\ngoto tableau", "the counter is 1 and r = 0"},
        {"run B (p)\nreduce exists B X a\ngoto reach", "does not get as far as this stage"},
        {"run B (p)\nreduce buchi B q\ngoto reach", "its loop has no accepting state"},
        {"run B p q\nreduce buchi B q\ngoto reach", "it comes to an end"},
        {"run B p (q)\nreduce forall B F a\ngoto normal", "it is no counterexample"},
        {"run B[x=0] p q\nreduce reach B[x=1] q\ngoto constants", "it has x = 0, where the question has 1"},
    };
    shell_run(shell, "oca B\np -> p : +1\np -> q : =x\nq -> q\nlabel q : a\n");
    for (size_t i = 0; i < LENGTH(cases); i++)
        assert_contains(shell_run(shell, "%s\nfollow", cases[i][0]), cases[i][1]);
}

static void a_run_of_the_stage_itself_is_carried_backwards(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> q : +2\nq -> q\nreduce exists A true\ngoto gadget\nkeep G\n");
    const char *told = shell_run(shell, "run G p g1_in g1_1 g1_2' g1_out (q)\nfollow");
    assert_contains(told, "the current run, carried backwards");
    assert_contains(told, "`Fin2` fails on it");
}

static void the_counter_stands_for_the_clock(void **state) {
    Shell *shell = *state;
    shell_run(shell, "pta T\nclock c d\na -> b : c > 1 reset d\nb -> e : d < 1 & c = x\n"
                     "run T[x=2] a (b, 3/2) (e, 2)\nreduce reach T e\ngoto clocks\n");
    assert_contains(shell_run(shell, "follow"), "1 < c < 2, d = 0");
}

static void long_runs_are_condensed(void **state) {
    Shell *shell = *state;
    static const char *const scripts[] = {
        "oca A\np -> q : +300\nq -> q\nreduce exists A true\ngoto gadget",
        "oca M\np -> q : +1000000\nq -> q\nreduce exists M true\ngoto gadget",
        "oca B\np -> q : +5000\nreduce reach B q\ngoto unary",
        "oca C\nf -> f : +1\nf -> g : =x\nrun C[x=10^12] (f)\nreduce buchi C f\ngoto reach",
        "oca D\np -> p : +1\np -> q : =10^12\nreach D q\nreduce reach D q\ngoto constants",
    };
    for (size_t i = 0; i < LENGTH(scripts); i++) {
        const char *told = shell_run(shell, "%s\nfollow\nstep 1000\nback 2\ndraw long.svg !", scripts[i]);
        assert_true(strlen(told) < 8000);
        assert_lacks(told, "fails");
    }
}

static void with_nothing_to_follow_it_says_what_to_do(void **state) {
    Shell *shell = *state;
    assert_contains(shell_fail(shell, "follow"), "reduce");
    assert_contains(shell_fail(shell, "oca A\nf -> f : -1\nreduce buchi A f\nfollow"), "`goto reach`");
    assert_contains(shell_fail(shell, "goto reach\nfollow"), "name a run");
    assert_contains(shell_fail(shell, "goto answer\nfollow"), "`goto ");
}

static void a_frame_shows_both_automata(void **state) {
    Shell *shell = *state;
    shell_run(shell, ROUND "reduce buchi A f\ngoto reach\nfollow\nstep 3\ndraw pair.svg\n");
    const char *svg = get_file(shell, "pair.svg");
    assert_contains(svg, "before: visit");
    assert_contains(svg, "<title>f_hat</title>");
    assert_contains(shell_run(shell, "close\nback"), "reach 6/7");
}

static void a_gadget_is_shown_whole_in_a_large_automaton(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\na -> b : +1\nb -> b : +2\nb -> c : =x\nc -> d : -1\nd -> d : -1\nd -> a : =0\n"
                     "label c : top\nrun A[x=3] (a b b c d d d)\nreduce exists A F top\ngoto gadget\n"
                     "follow\nstep 3\ndraw pair.svg\n");
    const char *svg = get_file(shell, "pair.svg");
    assert_contains(svg, "7 of 10 states");
    assert_contains(svg, "g1: +2");
}

static void the_certificate_cuts_a_run_with_gaps_or_the_named_one(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> p : +1\np -> q : =x\nq -> q : -1\nq -> r : =y\nr -> r : -1\nr -> s : =0\n"
                     "reduce reach A s");
    assert_contains(shell_run(shell, "goto certificate"), "never leaves 0");
    const char *told = shell_run(shell, "follow");
    assert_contains(told, "0, y = 5, x = 10");
    assert_contains(told, "The run has 23 steps. Guess the 8 cuts.");
    shell_run(shell, "close\nslides talk.html");
    assert_contains(get_file(shell, "talk.html"), "a longer run");
    assert_contains(shell_run(shell, "run A[x=2, y=2] p p p q r r r s\nfollow"), "Guess the 5 cuts.");
    assert_contains(shell_run(shell, "close\nrun A[x=2, y=2] p p p q\nfollow"), "certify nothing");
    assert_contains(shell_fail(shell, "reduce reach A[x=1, y=2] s\ngoto certificate\nfollow"),
                    "`goto words`");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(random_runs_of_counters_keep_their_verdict),
        SHELL_TEST(random_timed_runs_keep_their_verdict),
        SHELL_TEST(a_round_takes_the_copy_and_a_climb_the_chain),
        SHELL_TEST(the_bits_count_from_first_to_last),
        SHELL_TEST(a_freeze_becomes_a_test),
        SHELL_TEST(a_run_that_is_no_witness_fails_for_a_reason),
        SHELL_TEST(a_run_of_the_stage_itself_is_carried_backwards),
        SHELL_TEST(the_counter_stands_for_the_clock),
        SHELL_TEST(long_runs_are_condensed),
        SHELL_TEST(with_nothing_to_follow_it_says_what_to_do),
        SHELL_TEST(a_frame_shows_both_automata),
        SHELL_TEST(a_gadget_is_shown_whole_in_a_large_automaton),
        SHELL_TEST(the_certificate_cuts_a_run_with_gaps_or_the_named_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
