/* Timed automata: both methods against a region graph, and the `clocks` stage as a learner sees it. */
#include "core/ask/decide.h"
#include "core/ask/timed.h"
#include "core/check/check.h"
#include "core/ranges/query.h"
#include "core/reduce/routes.h"
#include "core/solve/portfolio/portfolio.h"
#include "core/solve/timed/zone_graph.h"
#include "core/synth/good_values.h"
#include "core/synth/synth.h"
#include "tests/support/regions.h"
#include "tests/support/testing.h"

typedef bool Agrees(Arena *arena, Question question, const bool truths[]);

enum { MOST_VALUE = 4 };

/* `truths` has an entry for each valuation up to MOST_VALUE, in the order of next_values. */
static void hold_against_regions(Shell *shell, uint64_t first_seed, unsigned cases, bool all_parametric,
                                 Agrees *agrees) {
    unsigned counts[2] = {0};
    for (uint64_t seed = first_seed; seed < first_seed + cases; seed++) {
        Random random = {seed};
        PtaShape shape = random_pta_shape(&random);
        shape.all_parametric = all_parametric;
        const char *script = format(shell->arena, "%sreach A l%u", random_pta(shell->arena, &random, shape),
                                    shape.locations - 1);
        Question question = shell_question(shell, script);
        Arena *arena = arena_open(shell->arena);
        bool truths[(MOST_VALUE + 1) * (MOST_VALUE + 1)] = {0}, *truth = truths;
        Values values = zero_values(arena, question.automaton);
        do {
            *truth = reached_in_regions(arena, question.automaton, values)[question.targets.at[0]];
            counts[*truth++]++;
        } while (next_values(values, MOST_VALUE));
        if (!agrees(arena, question, truths)) fail_msg("%s", script);
        arena_close(arena);
    }
    assert_true(counts[false] > cases && counts[true] > cases);
}

static bool is_borne_out(Arena *arena, const Question *question, Answer answer, bool truth) {
    return answer.verdict == (truth ? VERDICT_YES : VERDICT_NO) &&
           (!truth || !witness_fault(arena, question, &answer));
}

static bool zones_agree(Arena *arena, Question question, const bool truths[]) {
    question.fixed = zero_values(arena, question.automaton);
    do
        if (!is_borne_out(arena, &question, solve_by_zones(arena, &question), *truths++)) return false;
    while (next_values(question.fixed, MOST_VALUE));
    return true;
}

typedef struct {
    Arena *arena;
    const Question *question;
    Answer answer;
} OpenSearch;

static void search_open(void *context) {
    OpenSearch *s = context;
    s->answer = solve_by_zones(s->arena, s->question);
}

/* The search need not end, nor have a verdict if it does. */
static bool open_zones_agree(Arena *arena, Question question, const bool truths[]) {
    OpenSearch s = {.arena = arena, .question = &question};
    attempt_within(arena->budget, 100000, search_open, &s);
    if (s.answer.verdict == VERDICT_YES) return !witness_fault(arena, &question, &s.answer);
    Values values = zero_values(arena, question.automaton);
    do
        if (*truths++ && s.answer.verdict) return false;
    while (next_values(values, MOST_VALUE));
    return true;
}

/* Judged by brute force, so that the solver plays no part. */
static bool recorded_stage_agrees(Arena *arena, Question question, const bool truths[]) {
    const Stage *stage = route_reduce(arena, &question, ASK_REACH, true);
    Forecast forecast = {.input = &question, .timed = true};
    stage->reduction->applies(arena, &forecast);
    Values values = zero_values(arena, question.automaton);
    do
        if (brute_force(arena, &stage->question, values) != *truths++) return false;
    while (next_values(values, MOST_VALUE));
    return !automaton_is_succinct(stage->question.automaton) &&
           (automaton_largest_constant(stage->question.automaton) <= 0 || forecast.constants);
}

static bool fixed_stage_agrees(Arena *arena, Question question, const bool truths[]) {
    question.fixed = zero_values(arena, question.automaton);
    do
        if (brute_force(arena, &route_reduce(arena, &question, ASK_REACH, false)->question, question.fixed) !=
            *truths++)
            return false;
    while (next_values(question.fixed, MOST_VALUE));
    return true;
}

static bool answers_agree(Arena *arena, Question question, const bool truths[]) {
    Synthesis found = synthesize(arena, &question);
    Values values = zero_values(arena, question.automaton);
    do
        if (!found.set || set_contains(found.set, values.at) != *truths++) return false;
    while (next_values(values, MOST_VALUE));
    return is_borne_out(arena, &question, decide(arena, &question), found.set->member != NULL);
}

static void zones_agree_with_regions(void **state) {
    hold_against_regions(*state, 0, 120, true, zones_agree);
}

static void zones_with_open_parameters_agree_with_regions(void **state) {
    hold_against_regions(*state, 4000, 150, false, open_zones_agree);
}

typedef struct {
    const Question *question;
    const Condition *found;
} ZoneTrial;

static bool finds_zones(Turn *turn) {
    ZoneTrial *t = turn->context;
    return (t->found = good_zones(turn->arena, t->question));
}

static bool zone_sets_agree(Arena *arena, Question question, const bool truths[]) {
    ZoneTrial trial = {.question = &question};
    if (!take_turn(arena, finds_zones, 100000, &trial)) return true;
    Values values = zero_values(arena, question.automaton);
    do
        if (condition_holds(trial.found, values.at) != *truths++) return false;
    while (next_values(values, MOST_VALUE));
    return true;
}

static void the_sets_that_zones_give_agree_with_regions(void **state) {
    hold_against_regions(*state, 7000, 200, false, zone_sets_agree);
}

static void the_clocks_stage_keeps_the_good_values(void **state) {
    hold_against_regions(*state, 1000, 80, false, recorded_stage_agrees);
}

static void with_fixed_values_any_clock_may_be_parametric(void **state) {
    hold_against_regions(*state, 2000, 25, true, fixed_stage_agrees);
}

static void reach_and_synth_agree_with_regions(void **state) {
    hold_against_regions(*state, 3000, 80, false, answers_agree);
}

#define TWO "pta A\nclock c, d\nl -> m : c = x reset d\nm -> n : d = y & c < 4\n"

static void a_walk_refuses_two_parametric_clocks_until_one_is_fixed(void **state) {
    const char *err = shell_fail(*state, TWO "reduce reach A n\ngoto clocks");
    assert_contains(err, "c and d are both parametric: `c = x` on l -> m, and `d = y` on m -> n");
    assert_contains(err, "A[y = 1]");
    shell_run(*state, "synth reach A[y=1] n\nexpect x < 3\nreach A[x=2, y=2] n\nexpect no");
}

static bool ranges_agree(Arena *arena, Question question, const bool truths[]) {
    EACH(x, question.automaton->params)
        PUSH(arena, question.ranges, (ParamRange){x, 0, MOST_VALUE});
    const ValueSet *set = query_set(arena, &question).found.set;
    Values values = zero_values(arena, question.automaton);
    do
        if (!set || set_contains(set, values.at) != *truths++) return false;
    while (next_values(values, MOST_VALUE));
    return is_borne_out(arena, &question, query_answer(arena, &question), set->member != NULL);
}

static void ranges_decide_any_number_of_parametric_clocks(void **state) {
    hold_against_regions(*state, 5000, 80, true, ranges_agree);
}

/* Values are tried up to beyond MOST_VALUE, so a witness among those must be found. */
static bool tried_values_agree(Arena *arena, Question question, const bool truths[]) {
    Answer answer = query_answer(arena, &question);
    if (answer.verdict == VERDICT_YES) return !witness_fault(arena, &question, &answer);
    Values values = zero_values(arena, question.automaton);
    do
        if (*truths++) return false;
    while (next_values(values, MOST_VALUE));
    return true;
}

static void with_several_parametric_clocks_values_are_tried(void **state) {
    hold_against_regions(*state, 6000, 40, true, tried_values_agree);
}

static void several_parametric_clocks_get_what_can_be_proved(void **state) {
    Shell *shell = *state;
    assert_contains(shell_run(shell, TWO "n -> o : c > 4 & d < 0\nreach A o\nexpect no"),
                    "`n -> o : c > 4 & d < 0`, which the clocks never allow");
    shell_run(
        shell,
        TWO "synth reach A n\nexpect x < 4 & y < 4 & !(x = 1 & y = 3) & !(x = 2 & y > 1) & !(x = 3 & y > 0)");
    shell_run(shell, TWO "m -> o : c < x & d < y\nreach A o\nexpect no");
    const char *out = shell_run(shell, TWO "m -> o : d = y & c < y\nreach A o\nexpect unknown");
    assert_contains(out, "the clocks c, d are parametric");
    assert_contains(out, "undecidable");
    assert_contains(out, "A[x = 0..20, y = 0..20]");
}

static void a_bound_may_be_any_sum(void **state) {
    Shell *shell = *state;
    shell_run(shell,
              "pta A\nclock c\nl -> m : 2*x + y <= c & c <= 7 - 1/2*y\nreach A[x=2, y=2] m\nexpect yes\n"
              "reach A[x=3, y=1] m\nexpect no\nsynth reach A[x=0..9, y=2] m\nexpect x <= 2\n"
              "synth reach A[x=3] m\nexpect y = 0\nsave a.floe\nload a.floe\nsimulate A[x=0, y=1]");
    assert_contains(shell->out, "open if 1 <= delay <= 13/2");
    assert_contains(shell_fail(shell, "close\nreduce reach A m"), "`c >= 2*x + y` has another");
    shell_run(shell, "reduce reach A[x=1, y=2] m\ngoto answer\nexpect yes");
}

static void fractions_keep_the_units_and_the_parameters_whole(void **state) {
    Shell *shell = *state;
    assert_contains(
        shell_json(
            shell,
            "pta A\nclock c, d\nl -> l : d = 3/2 reset d\nl -> m : c = x & d = 0 & c > 1.25\nreach A m"),
        "{\"x\":3},\"run\":[[\"l\",\"0\"],[\"l\",\"3/2\"],[\"l\",\"3\"],[\"m\",\"3\"]]");
    shell_run(
        shell,
        "synth reach A m\nexpect x mod 3 = 0 & x > 0\nl -> n : c = x + 1/3 & c = 2\nreach A n\nexpect no\n"
        "l -> o : c >= x + 1/2 & c < y - 1\nsynth reach A o\nexpect y > x + 1");
}

static void a_witness_has_exact_fractions(void **state) {
    assert_contains(
        shell_json(*state,
                   "pta A\nclock c, d\nl -> m : c > 0 reset d\nm -> n : d > 0 & c < x\nreach A[x=1] n"),
        "[[\"l\",\"0\"],[\"m\",\"1/3\"],[\"n\",\"2/3\"]]");
}

static Verdict timed_verdict(Shell *shell, const char *script) {
    Question question = shell_question(shell, script);
    return decide_timed(shell->arena, &question).verdict;
}

static void fixed_values_may_be_large_on_many_clocks(void **state) {
    const char *pta =
        "pta A\nclock c, d, e\nl -> m : c > x reset d\nm -> n : d > y reset e\nn -> o : e > 500000 & c < z\n";
    Shell *shell = *state;
    assert_int_equal(
        timed_verdict(shell, format(shell->arena, "%sreach A[x=100000, y=400000, z=1000000] o", pta)),
        VERDICT_NO);
    assert_int_equal(
        timed_verdict(shell, format(shell->arena, "%sreach A[x=100000, y=400000, z=1000001] o", pta)),
        VERDICT_YES);
}

static void the_counter_takes_over_where_zones_are_too_many(void **state) {
    assert_int_equal(timed_verdict(*state, "example tick\nreach Tick[x=1000000001] l1"), VERDICT_NO);
}

#define SLOW "pta A\nclock c, d, e\nl -> m : c >= x + 100000 reset d\nm -> n : d > 1000 reset e\n"

static void open_parameters_may_meet_large_constants(void **state) {
    assert_int_equal(timed_verdict(*state, SLOW "n -> o : e > 2000 & c < x + 103000\nreach A o"), VERDICT_NO);
    assert_contains(shell_run(*state, SLOW "n -> o : e > 2000 & c < y\nreach A o"), "x = 0, y = 103001");
}

static void a_parameter_between_two_whole_numbers_is_none(void **state) {
    Question question = shell_question(*state, "pta A\nclock c\nl -> m : c = x & 7 < c < 8\nreach A m");
    assert_int_equal(solve_by_zones(((Shell *)*state)->arena, &question).verdict, VERDICT_NO);
}

/* After the reset d is x ahead of c, which no zone can say. */
static void values_are_guessed_where_neither_method_fits(void **state) {
    Shell *shell = *state;
    Question question = shell_question(
        shell, "pta A\nclock c, d\nl -> m : c = x reset c\nm -> n : c = x & d > 1000000000\nreach A n");
    assert_int_equal(solve_by_zones(shell->arena, &question).verdict, VERDICT_UNKNOWN);
    assert_int_equal(decide(shell->arena, &question).verdict, VERDICT_YES);
}

static void the_stage_says_which_time_it_uses_and_why(void **state) {
    assert_contains(shell_run(*state, "example tick\nreduce reach Tick l1\nstep"), "integer time");
    const char *out = shell_run(
        *state,
        "pta A\nclock c, d\nl -> m : d > 0 & d < 1 & c <= x + 2 reset c\nreduce reach A m\nstep 6\nstep 6");
    assert_contains(out, "The test d > 0 is strict");
    assert_contains(out, "is blocked: d > 0 is false with d = 0");
    assert_contains(out, "is asked of the counter with <, because c lies strictly between");
    assert_contains(out, "hence <2");
    assert_contains(out, "no test reads the present value of d");
    assert_contains(out, "counts down");
}

static void a_clock_is_held_only_as_far_as_it_is_tested(void **state) {
    Shell *shell = *state;
    Question question = shell_question(
        shell,
        "pta A\nclock c, d\nl -> m : c = x reset d\nm -> n : d = 1 reset d\nn -> o : d = 9\nreach A o");
    const Stage *stage = route_reduce(shell->arena, &question, ASK_REACH, true);
    assert_int_equal(stage->all->states.count, 1 + 3 + 11 + 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(zones_agree_with_regions),
        SHELL_TEST(zones_with_open_parameters_agree_with_regions),
        SHELL_TEST(the_sets_that_zones_give_agree_with_regions),
        SHELL_TEST(the_clocks_stage_keeps_the_good_values),
        SHELL_TEST(with_fixed_values_any_clock_may_be_parametric),
        SHELL_TEST(reach_and_synth_agree_with_regions),
        SHELL_TEST(a_walk_refuses_two_parametric_clocks_until_one_is_fixed),
        SHELL_TEST(ranges_decide_any_number_of_parametric_clocks),
        SHELL_TEST(with_several_parametric_clocks_values_are_tried),
        SHELL_TEST(several_parametric_clocks_get_what_can_be_proved),
        SHELL_TEST(a_bound_may_be_any_sum),
        SHELL_TEST(fractions_keep_the_units_and_the_parameters_whole),

        SHELL_TEST(a_witness_has_exact_fractions),
        SHELL_TEST(fixed_values_may_be_large_on_many_clocks),
        SHELL_TEST(the_counter_takes_over_where_zones_are_too_many),
        SHELL_TEST(open_parameters_may_meet_large_constants),
        SHELL_TEST(a_parameter_between_two_whole_numbers_is_none),
        SHELL_TEST(values_are_guessed_where_neither_method_fits),
        SHELL_TEST(the_stage_says_which_time_it_uses_and_why),
        SHELL_TEST(a_clock_is_held_only_as_far_as_it_is_tested),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
