/* Parameters that range: against the answers for single values, and wherever they are not taken. */
#include "core/ask/decide.h"
#include "core/ranges/grid.h"
#include "core/ranges/query.h"
#include "core/sets/read_set.h"
#include "tests/support/brute.h"
#include "tests/support/testing.h"

enum { MOST_VALUE = 7 };

/* Narrow ranges are gone through, and wide ones are looked up in the set of all values. */
static bool agrees_value_by_value(Arena *arena, Question question, int64_t least, int64_t most) {
    Question single = question;
    EACH(x, question.automaton->params)
        PUSH(arena, question.ranges, (ParamRange){x, least, most});
    const ValueSet *set = query_set(arena, &question).found.set;
    single.fixed = zero_values(arena, question.automaton);
    do {
        bool inside = true;
        EACH(x, single.fixed)
            inside &= single.fixed.at[x] >= least && single.fixed.at[x] <= most;
        if (!set ||
            set_contains(set, single.fixed.at) != (inside && decide(arena, &single).verdict == VERDICT_YES))
            return false;
    } while (next_values(single.fixed, MOST_VALUE));
    bool yes = question.ask == ASK_FORALL ? !set->outsider : set->member != NULL;
    return query_answer(arena, &question).verdict == (yes ? VERDICT_YES : VERDICT_NO);
}

static void every_query_agrees_with_its_single_values(void **state) {
    static const char *const queries[] = {"reach A q2", "buchi A q1", "exists A F (a & freeze(r) X F <r)",
                                          "forall A G F b"};
    Shell *shell = *state;
    for (uint64_t seed = 0; seed < 64; seed++) {
        Random random = {seed};
        const char *script =
            format(shell->arena, "%s%s", random_oca(shell->arena, &random, (OcaShape){4, 2, true, true}),
                   queries[seed % 4]);
        Question question = shell_question(shell, script);
        Arena *arena = arena_open(shell->arena);
        if (!agrees_value_by_value(arena, question, 1 + random_below(&random, 2), seed & 4 ? 3 : 6))
            fail_msg("%s", script);
        arena_close(arena);
    }
}

static void a_set_is_told_within_its_ranges(void **state) {
    Shell *shell = *state;
    assert_contains(shell_run(shell, "example even\nsynth reach Even[x=3..20] done"),
                    "with x = 3..20, done is reachable exactly when x mod 2 = 0\n");
    shell_run(shell, "expect x mod 2 = 0\nexpect x mod 2 = 0 & x > 3 & x < 21\nplot set.svg");
    assert_contains(get_file(shell, "set.svg"), "3..20");
    assert_contains(shell_fail(shell, "expect x mod 2 = 0 & x < 20"), "x = 20");
    assert_contains(shell_json(shell, "synth buchi Even[x=0..5] up"),
                    "\"all\":true,\"params\":[\"x\"],\"ranges\":{\"x\":[0,5]},\"text\":\"x <= 5\"");
}

static void a_range_may_be_wide_or_leave_others_open(void **state) {
    Shell *shell = *state;
    assert_contains(shell_json(shell, "example even\nreach Even[x=1000001..1000000000000] done"),
                    "\"x\":1000002");
    shell_run(shell, "synth reach Even[x=7..1000000000000] done\nexpect x mod 2 = 0\n"
                     "done -> more : <y\nsynth reach Even[x=1..3] more\nexpect x = 2 & y > 0\nreach "
                     "Even[x=3..3] more\nexpect no");
    shell_run(shell, "example fischer\nreach Fischer[a=0..1000000, b=1000001..2000000] P1.critical & "
                     "P2.critical\nexpect no");
}

static void a_corner_costs_few_boxes_however_far_it_reaches(void **state) {
    shell_run(*state, "pta A\nclock c, d\nl -> g : c >= 2 & c <= x & d <= y\n"
                      "synth reach A[x=0..10^12, y=0..10^12] g\nexpect x > 1 & y > 1\n"
                      "verify A[x=0..10^12, y=0..9] AGnot loc[A] = g\nexpect x < 2 | y < 2");
}

static void what_takes_no_range_says_so(void **state) {
    static const char *const cases[][2] = {{"reduce reach Even[x=0..3] done", "cannot range"},
                                           {"simulate Even[x=0..3]", "cannot range"},
                                           {"reach Even[x=3..2] done", "empty"},
                                           {"reach Even[x=1..2, x=1] done", "twice"},
                                           {"reach Even[x=1..] done", "the last value"}};
    for (size_t i = 0; i < LENGTH(cases); i++)
        assert_contains(shell_fail(*state, "example even\n%s", cases[i][0]), cases[i][1]);
}

static void a_grid_gives_back_the_condition_that_made_it(void **state) {
    static const char *const sets[] = {"x < y",
                                       "y = x + 3",
                                       "x mod 3 = 1 & y > 4",
                                       "x = 2 | y > 7",
                                       "(x - y) mod 2 = 0",
                                       "x != y",
                                       "x > 2 & x < 9 & x < y"};
    Arena *arena = ((Shell *)*state)->arena;
    Table params = {0};
    name_add(arena, &params, "x");
    name_add(arena, &params, "y");
    for (size_t i = 0; i < LENGTH(sets); i++) {
        const ValueSet *set = read_set(&(Reader){.arena = arena, .text = sets[i]}, &params);
        Conditions points = {0};
        Values at = {(int64_t[]){0, 0}, 2, 2};
        do
            if (condition_holds(set->exact, at.at))
                PUSH(arena, points,
                     condition_pair(arena, C_AND, condition_compare(arena, 0, NONE, REL_EQUAL, at.at[0]),
                                    condition_compare(arena, 1, NONE, REL_EQUAL, at.at[1])));
        while (next_values(at, 12));
        GridSummary summary = grid_summary(arena, condition_join(arena, C_OR, points),
                                           (ParamRange[]){{0, 0, 12}, {1, 0, 12}}, 2);
        assert_in_range(condition_weight(summary.brief), 1, condition_weight(set->exact));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(every_query_agrees_with_its_single_values),
        SHELL_TEST(a_set_is_told_within_its_ranges),
        SHELL_TEST(a_range_may_be_wide_or_leave_others_open),
        SHELL_TEST(what_takes_no_range_says_so),
        SHELL_TEST(a_corner_costs_few_boxes_however_far_it_reaches),
        SHELL_TEST(a_grid_gives_back_the_condition_that_made_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
