/* IMITATOR models: each spelling, each exact translation by the values that it gives, and each refusal. */
#include <string.h>
#include <sys/stat.h>

#include "tests/support/brute.h"
#include "tests/support/testing.h"

#define VARIABLES "var x, y, : clock; p, q : parameter;\n"
#define AT_ZERO "x = 0 & y = 0"

static void put_model(Shell *shell, const char *variables, const char *locations, const char *start) {
    put_file("m.imi", format(shell->arena,
                             VARIABLES "%s\nautomaton A\nactions: a;\n%s\nloc goal: invariant True\nend\n"
                                       "init := loc[A] = l & %s;\nend\n",
                             variables, locations, start));
}

static void expect_set(Shell *shell, const char *variables, const char *locations, const char *start,
                       const char *set) {
    put_model(shell, variables, locations, start);
    shell_run(shell, "import m.imi\nsynth reach m goal\nexpect %s", set);
}

static void expect_guard(Shell *shell, const char *guard, const char *set) {
    expect_set(shell, "k = 2, twice = 2 * k : constant; j = 3 : parameter;",
               format(shell->arena, "loc l: invariant x <= 4 when %s goto goal;", guard), AT_ZERO, set);
}

static void guards_are_read_in_every_spelling(void **state) {
    static const char *const cases[][2] = {{"x = p", "p <= 4"},
                                           {"p < x", "p < 4"},
                                           {"& x >= p + 1 &", "p <= 3"},
                                           {"1 + p <= x && True", "p <= 3"},
                                           {"x - 1 > p - k", "p < 5"},
                                           {"2 x >= 2 * (p + j)", "p <= 1"},
                                           {"-x <= -p", "p <= 4"},
                                           {"x = twice & (x = p)", "p = 4"},
                                           {"x inside [p, 2]", "p <= 2"},
                                           {"x >= 3--1 & x = p", "p = 4"},
                                           {"x = 1/2 * 6 & x = p", "p = 3"},
                                           {"x = 1.5 + .5 & x = p", "p = 2"},
                                           {"x ≥ p − 1", "p <= 5"},
                                           {"False", "false"},
                                           {"-x<-3 & x = p", "p = 4"},
                                           {"x >= 2 --k & x = p", "p = 4"},
                                           {"j<-k | -j<-k", "true"},
                                           {"x = p /* /* & x = 9 */ (* */ & x > 1", "p > 1 & p <= 4"},
                                           {"x = p (* (* & x = 9 *) & x = 9 *)", "p <= 4"}};
    for (size_t i = 0; i < LENGTH(cases); i++)
        expect_guard(*state, cases[i][0], cases[i][1]);
}

static void parameters_may_be_compared_without_a_clock(void **state) {
    expect_guard(*state, "p > 2 & x = q", "p > 2 & q <= 4");
    expect_guard(*state, "(p = 1 | p = 3 | q < p - 4) & q <> 0", "(p = 1 | p = 3 | q < p - 4) & q != 0");
    expect_guard(*state, "(2 * p < 5 => not(q >= 1/2))", "p > 2 | q = 0");
}

static void initial_constraints_exclude_values(void **state) {
    const char *open = "loc l: when True goto goal;";
    expect_set(*state, "", open, AT_ZERO " & p >= 0", "true");
    assert_lacks(shell_run(*state, "show"), "start");
    expect_set(*state, "", open, AT_ZERO " & 0.5 < p & p <= 7/2 & q > p + 1", "p >= 1 & p <= 3 & q > p + 1");
    expect_set(*state, "", open, AT_ZERO " & 3 = p & x < q", "p = 3 & q > 0");
    expect_set(*state, "", open, AT_ZERO " & 0 < p & p < 1", "false");
    assert_contains(((Shell *)*state)->err, "nothing is reachable");
    shell_run(*state, "reach m l\nexpect no");
    expect_set(*state, "", "loc l: invariant x < p", AT_ZERO " & p < 9", "false");
    shell_run(*state, "synth reach m l\nexpect p > 0 & p < 9");
}

static void a_clock_may_start_or_be_set_away_from_zero(void **state) {
    const char *soon = "loc l: invariant y <= 1 when x = p goto goal;";
    expect_set(*state, "", soon, "x = y + 5 & y = 0", "p = 5 | p = 6");
    expect_set(*state, "", soon, "y = 0 & x > 2 & x < 4", "p = 3 | p = 4");
    expect_set(*state, "", soon, "x = y & x >= 0", "p <= 1");
    expect_set(*state, "", "loc l: when x = p & y = 7 goto goal;", "x >= 0 & y >= 0", "true");
    expect_set(*state, "", "loc l: when True do {x := 3, y := 0} goto l; when y = 1 & x = p goto goal;",
               AT_ZERO, "p = 1 | p = 4");
    expect_set(*state, "", "loc l: when y = 2 do {x := x + 10} goto m; loc m: when y = 3 & x = p goto goal;",
               AT_ZERO, "p = 13");
    expect_set(*state, "", "loc l: when True do {x := 0} goto m; loc m: when x = p goto goal;", "True",
               "true");
}

static void no_time_passes_in_an_urgent_location(void **state) {
    expect_set(*state, "", "urgent loc l: when x = p goto goal;", AT_ZERO " & p < 5", "p = 0");
    expect_set(*state, "", "loc l: when x = 2 goto m; accepting urgent loc m: when x = p goto goal;", AT_ZERO,
               "p = 2");
}

static void discrete_variables_become_part_of_the_location(void **state) {
    const char *counting = "loc l: invariant y <= 2 & i <= 3\n"
                           "when y = 2 do {y := 0; i := i + 1; if i = 2 then b := not(b) end} goto l;\n"
                           "when b & x = p goto goal;";
    expect_set(*state, "i : int; b : bool;", counting, AT_ZERO " & i = 0 & b = False", "p >= 4 & p <= 8");
    shell_run(*state, "reach m l\nexpect yes");
    expect_set(*state, "i : discrete;",
               "loc l: when i < 3 do {i' = i + 1} goto l; when x = i & x = p goto goal;", AT_ZERO " & i = 1",
               "p >= 1 & p <= 3");
}

static void a_variable_needs_no_first_value_and_no_bound_if_nothing_reads_it(void **state) {
    expect_set(*state, "i, n : int;",
               "loc l: when True do {n := n + 1} goto l; when x = i & x = p goto goal;", AT_ZERO, "p = 0");
    assert_contains(((Shell *)*state)->err, "gives no value to i;");
}

static const char network[] =
    "controllable actions: go;\n"
    "var x, y : clock; p : parameter;\n"
    "automaton A actions: go, stuck,;\n"
    "accepting loc l: invariant x <= p when True do {y := 0} sync go goto m; when True sync stuck goto n;\n"
    "loc m: invariant True loc n: invariant True end\n"
    "automaton B synclabs: go, stuck;\n"
    "loc l: while True wait {} when x > 2 sync go do {x' = 0} goto m; when True goto init;\n"
    "loc m: while True wait loc init: while True end\n"
    "init = { continuous = & x = 0 & y = 0 &; discrete = loc[A] <- l, B is in l, ; };\n";

static void an_action_moves_all_who_declare_it(void **state) {
    Shell *shell = *state;
    const char *questions = "synth reach N \"A.m\"\nexpect p > 2\nreach N \"A.n\"\nexpect no\nsynth reach N "
                            "\"B.init\"\nexpect true\n";
    put_file("a net.imi", network);
    shell_run(shell, "import \"a net.imi\" as N\n%ssave n.floe", questions);
    assert_contains(shell->err, "natural numbers");
    assert_contains(shell->err, "no path leads to \"A.n\"");
    shell_restart(shell);
    shell_run(shell, "load n.floe\n%s", questions);
    assert_contains(shell_run(shell, "import \"a net.imi\"\nlist"), "a_net");
    assert_lacks(shell_run(shell, "undo\nlist"), "a_net");
}

static void a_target_may_place_several_automata(void **state) {
    Shell *shell = *state;
    assert_contains(
        shell_run(shell,
                  "import example as C\nsynth reach C train.crossing & \"gate.lowering\"\nexpect p > 3"),
        "\"train.crossing\" & \"gate.lowering\" is reachable");
    shell_run(shell,
              "synth reach C train.coming & gate.down, gate.late\nexpect true\n"
              "reach C train.far & gate.down\nexpect no\nsynth reach C train.far & gate.down\nexpect false\n"
              "reduce reach C train.far & gate.down, gate.up & gate.down\nextract first.floe\ngoto "
              "answer\nexpect no");
    assert_int_equal(shell_ask(shell, "close\nload first.floe"), VERDICT_NO);
    assert_contains(shell_fail(shell, "reach C gate.lat"), "did you mean \"gate.late\"?");
}

static void an_old_model_may_end_with_its_property(void **state) {
    Shell *shell = *state;
    shell_run(shell, "import \"%s/tests/fuzz/imi/old.imi\"\nsynth reach old m\nexpect p >= 2", shell->root);
    assert_contains(shell->err, "property at the end is not read");
}

static void the_example_has_the_set_that_it_promises(void **state) {
    shell_run(*state, "import example as C\nsynth reach C \"gate.late\"\nexpect p > 3");
}

static void expect_set_up_to(Shell *shell, const char *locations, const char *start, const char *set) {
    put_model(shell, "", locations, start);
    shell_run(shell, "import m.imi\nsynth reach m[p=0..9, q=0..9] goal\nexpect %s", set);
}

static void linear_bounds_need_only_fixed_or_ranging_values(void **state) {
    Shell *shell = *state;
    expect_set_up_to(shell, "loc l: invariant x <= 5 when x = 2 p + 3 * q goto goal;", AT_ZERO,
                     "q = 0 & p <= 2 | q = 1 & p <= 1");
    shell_run(shell, "import m.imi as A[p=1]\nsynth reach A[q=0..9] goal\nexpect q <= 1\n"
                     "import m.imi as A[p=5/2, q=0]\nreach A goal\nexpect yes");
    assert_contains(shell_fail(shell, "import m.imi as A[r=1]"), "no open parameter r");
    assert_contains(shell_fail(shell, "import m.imi as A[p=1..2]"), "cannot range");
    expect_set_up_to(shell, "loc l: when (2 * p = q | p + q = 1) goto goal;", AT_ZERO " & p + 2 q <= 10",
                     "p = 0 & q <= 1 | p = 1 & (q = 0 | q = 2) | p = 2 & q = 4");
    expect_set_up_to(shell, "loc l: when y = 1 do {x := p} goto m; loc m: when y = 3 & x = q goto goal;",
                     AT_ZERO, "q = p + 2");
    expect_guard(shell, "x >= p + 0.5 & 3 x < 10", "p <= 2");
}

static void a_clock_with_a_value_is_a_constant(void **state) {
    expect_set(*state, "z = 2, : clock;", "loc l: when x = z + 1 & x = p goto goal;", AT_ZERO, "p = 3");
    assert_contains(((Shell *)*state)->err, "does not run: z");
}

static void a_model_may_include_others(void **state) {
    Shell *shell = *state;
    assert_int_equal(mkdir("parts", 0700), 0);
    put_file("parts/b.imi", "var y : clock;\n#include \"c.imi\";\nautomaton B actions: a; loc l: when y = k "
                            "sync a goto m; loc m: end\nend");
    put_file("parts/c.imi", "var k = 3 : constant;\ninit := y = 0;");
    put_file(
        "m.imi",
        "var x : clock; p, q : parameter;\nautomaton A actions: a; loc l: when y = p + q sync a goto m; loc "
        "m: end\n"
        "#include \"parts/b.imi\";\ninit := { discrete = loc[A] := l, loc[B] := l; continuous = x = 0; }");
    shell_run(
        shell,
        "import m.imi as M[q=1]\nsynth reach M A.m\nexpect p = 2\nverify M EF(loc[B] = m)\nexpect p = 2");
    shell_run(shell, "export one.imi\nimport one.imi\nsynth reach one A.m\nexpect p = 2");
    assert_lacks(strstr(get_file(shell, "one.imi"), "init") + 1, "init");
    put_file("parts/c.imi", "var k = 3 : constant;\n  automaton C loc l: when z > 1 goto l; end");
    assert_contains(shell_fail(shell, "import m.imi"), "parts/c.imi:2:27: error: there is no clock");
    put_file("parts/c.imi", "#include \"c.imi\";");
    assert_contains(shell_fail(shell, "import m.imi"), "include itself");
}

static void two_minus_signs_are_read_as_the_version_has_them(void **state) {
    static const char *const cases[][2] = {{"while x <= 6 wait {} when x >= 5 --k\n", "yes"},
                                           {"invariant x <= 6 when x >= 5 -- at last\n", "yes"},
                                           {"invariant x <= 6 when x >= 5--k ", "no"},
                                           {"invariant x <= 6 (* -- *) when x >= 5 ", "yes"},
                                           {"invariant x <= 6 when x >= 5 --k\n", NULL}};
    Shell *shell = *state;
    for (size_t i = 0; i < LENGTH(cases); i++) {
        put_file("m.imi", format(shell->arena,
                                 "var x : clock; k = 2 : parameter; automaton A loc l: %sgoto m; loc m: "
                                 "end\ninit := loc[A] = l & x = 0;",
                                 cases[i][0]));
        if (cases[i][1])
            shell_run(shell, "import m.imi\nreach m A.m\nexpect %s\nverify m EF(loc[A] = m)\nexpect %s",
                      cases[i][1], cases[i][1]);
        else
            assert_contains(shell_fail(shell, "import m.imi"), "nothing says which is meant");
    }
}

static void other_formats_are_named(void **state) {
    static const char *const cases[][2] = {{"<?xml version=\"1.0\"?>\n<nta/>", "UPPAAL"},
                                           {"# a model\n\nsystem:m\nclock:1:x", "TChecker"},
                                           {"property := #synth EF(True);", "`verify`"}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        put_file("m.txt", cases[i][0]);
        assert_contains(shell_fail(*state, "import m.txt"), cases[i][1]);
    }
}

static void a_no_says_what_never_arises(void **state) {
    Shell *shell = *state;
    put_model(shell, "", "loc l: when True goto goal;", AT_ZERO " & p >= 1/3 & p <= 2/3");
    assert_contains(shell_run(shell, "import m.imi\nreach m goal"), "allow no natural values");
    assert_contains(shell_json(shell, "synth reach m goal"), "\"reason\":\"the model's initial constraint");
    assert_contains(shell_run(shell, "import example as C\nreach C train.far & gate.down"),
                    "combination of locations never arises");
}

static void the_rest_is_refused_by_name_at_its_line(void **state) {
    static const char *const cases[][4] = {
        {"", "loc l: invariant True stop {x}", "5:23", "stopwatch"},
        {"", "loc l: invariant True flow {x' = 1, y' = 2}", "5:23", "y runs at another rate"},
        {"", "loc l: when x - y < 2 goto goal;", "5:13", "diagonal"},
        {"", "loc l: when x < p * q goto goal;", "5:17", "a product"},
        {"", "loc l: when x < 1 goto goal; -- why", "5:30", "two minus signs"},
        {"r : rational;", "loc l: when r < 1 do {r := r * r + 1/4} goto l;", "5:28", "the value of r"},
        {"z = 0 : clock;", "loc l: when True do {z := 0} goto l;", "5:22", "is a constant"},
        {"", "loc l: when x <> 2 goto goal;", "5:13", "<> on a clock"},
        {"", "loc l: when (x < 2 | x > 3) goto goal;", "5:14", "under |"},
        {"", "loc l: when True do {x := y} goto goal;", "5:22", "sets a clock to another"},
        {"", "loc l: when True do {p := 1} goto goal;", "5:22", "cannot be updated"},
        {"", "loc l: when True goto gaol;", "5:23", "did you mean goal?"},
        {"", "loc l: when x < 1 / 0 goto goal;", "5:17", "divides by 0"},
        {"", "loc l: loc l:", "5:12", "declared twice"},
        {"", "loc l: (* never", "5:8", "never closed"},
        {"z : clock;", "loc l: when z < 1 goto goal;", "2:1", "may start below 0"},
        {"i : int;", "loc l: when p > i do {i := i + 1} goto l;", "5:13", "over 50"},
        {"i : int;", "loc l: when i = 0 do {i := (i + 1) / 2} goto l;", "5:28", "not whole"},
        {"i : int;", "loc l: when i = 1 / 2 goto l;", "5:17", "not whole"},
        {"i : int;", "loc l: when mod(i, 2) = 0 goto l;", "5:13", "function call"},
        {"i : int array(2);", "loc l:", "2:9", "`array`"},
        {"function f() : int begin return 1 end", "loc l:", "2:1", "functions"},
        {"#include \"other.imi\";", "loc l:", "2:10", "cannot read other.imi"},
        {"template T(i : int) loc l: end", "loc l:", "2:1", "templates"}};
    Shell *shell = *state;
    for (size_t i = 0; i < LENGTH(cases); i++) {
        put_model(shell, cases[i][0], cases[i][1], AT_ZERO);
        const char *err = shell_fail(shell, "import m.imi");
        assert_contains(err, format(shell->arena, "m.imi:%s: error", cases[i][2]));
        assert_contains(err, cases[i][3]);
        assert_null(shell->session->state.definitions);
    }
}

static void partners_must_declare_their_actions(void **state) {
    put_file("m.imi", "automaton A actions: a; loc l: when True sync a goto l; end\n"
                      "automaton B actions: b; loc l: when True sync a goto l; end\n"
                      "init := loc[A] = l & loc[B] = l;");
    assert_contains(shell_fail(*state, "import m.imi"), "B does not declare the action a");
}

/* Three partners update at time 1; the set is then x + i. */
static void put_partners(Shell *shell, const char *keyword, const char *const updates[3]) {
    Text text = {.arena = shell->arena};
    text_put(&text, "var x : clock; p : parameter; i, j : int;\n");
    for (unsigned k = 0; k < 3; k++)
        text_add(&text,
                 "automaton A%u %s: a; loc l: when x = 1 sync a do {%s} goto m;\n"
                 "urgent loc m: when x + i = p goto goal; loc goal: end\n",
                 k, keyword, updates[k]);
    text_put(&text, "init := loc[A0] = l & loc[A1] = l & loc[A2] = l & x = 0 & i = 0 & j = 0;");
    put_file("m.imi", text.bytes);
}

static void an_older_model_must_not_depend_on_the_order_of_updates(void **state) {
    static const struct {
        const char *updates[3], *set, *refusal;
    } cases[] = {{{"j := 5, i := j", "", ""}, "p = 6", "depends on another"},
                 {{"i := i + 1", "i := i + 1", ""}, "p = 3", "depends on another"},
                 {{"i := 1", "i := 2", "i := 1"}, "p = 2", "two values"},
                 {{"x := 0", "x := 4", ""}, "p = 4", "two values"},
                 {{"i := 1", "", "if i = 1 then x := 0 end"}, "p = 1", "depends on another"},
                 {{"i := 1", "if i < 2 then x := 0 end", "x := 0"}, "p = 1", NULL},
                 {{"i := j + 2", "j := 7", "i := 2"}, "p = 3", NULL},
                 {{"x := j, j := 5", "", ""}, "p = 0", "depends on another"},
                 {{"j := 5, x := j", "", ""}, "p = 5", NULL},
                 {{"j := 5; i := j", "", ""}, "p = 6", NULL}};
    Shell *shell = *state;
    for (size_t i = 0; i < LENGTH(cases); i++)
        for (int older = 0; older < 2; older++) {
            put_partners(shell, older ? "synclabs" : "actions", cases[i].updates);
            if (older && cases[i].refusal)
                assert_contains(shell_fail(shell, "import m.imi"), cases[i].refusal);
            else
                shell_run(shell, "import m.imi\nsynth reach m \"A0.goal\"\nexpect %s", cases[i].set);
        }
}

static const char *bracketed(Arena *arena, unsigned depth) {
    Text text = {.arena = arena};
    for (unsigned i = 0; i <= 2 * depth; i++)
        text_put(&text, i < depth ? "(" : i == depth ? "x = p" : ")");
    return text.bytes;
}

static void deep_nesting_is_read_up_to_the_limit(void **state) {
    Shell *shell = *state;
    expect_guard(shell, bracketed(shell->arena, 2400), "p <= 4");
    put_model(shell, "", format(shell->arena, "loc l: invariant %s", bracketed(shell->arena, 100000)),
              AT_ZERO);
    assert_contains(shell_fail(shell, "import m.imi"), "over 2,500 levels");
}

/* The same condition on p and q, in IMITATOR's words and as one of floe's sets. */
static void add_condition(Text *imi, Text *set, Random *random, unsigned depth, bool convex) {
    static const char *const relations[] = {"<", "<=", "=", ">=", ">"};
    if (depth) {
        const char *join = convex || random_below(random, 2) ? " & " : " | ";
        for (unsigned side = 0; side < 2; side++) {
            text_put(imi, side ? join : "(");
            text_put(set, side ? join : "(");
            add_condition(imi, set, random, depth - 1, convex);
        }
        text_put(imi, ")");
        text_put(set, ")");
        return;
    }
    unsigned first = random_below(random, 2), relation = random_below(random, 5), k = random_below(random, 5);
    const char *right = random_below(random, 2) ? format(imi->arena, "%u", k)
                                                : format(imi->arena, "%c %c %u", "qp"[first], "+-"[k % 2], k);
    text_add(set, "%c %s %s", "pq"[first], relations[relation], right);
    if (random_below(random, 2))
        text_add(imi, "%c %s %s", "pq"[first], relations[relation], right);
    else
        text_add(imi, "3 * (%s) %s 3 %c", right, relations[4 - relation], "pq"[first]);
}

static void random_conditions_on_parameters_give_their_sets(void **state) {
    Shell *shell = *state;
    for (uint64_t seed = 0; seed < 40; seed++) {
        Random random = {seed};
        Text start = {.arena = shell->arena}, guard = start, set = start;
        add_condition(&start, &set, &random, seed % 2, true);
        text_put(&set, " & ");
        add_condition(&guard, &set, &random, 2, false);
        expect_set(shell, "", format(shell->arena, "loc l: when %s goto goal;", guard.bytes), start.bytes,
                   set.bytes);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(guards_are_read_in_every_spelling),
        SHELL_TEST(parameters_may_be_compared_without_a_clock),
        SHELL_TEST(initial_constraints_exclude_values),
        SHELL_TEST(a_clock_may_start_or_be_set_away_from_zero),
        SHELL_TEST(no_time_passes_in_an_urgent_location),
        SHELL_TEST(discrete_variables_become_part_of_the_location),
        SHELL_TEST(a_variable_needs_no_first_value_and_no_bound_if_nothing_reads_it),
        SHELL_TEST(an_action_moves_all_who_declare_it),
        SHELL_TEST(a_target_may_place_several_automata),
        SHELL_TEST(an_old_model_may_end_with_its_property),
        SHELL_TEST(the_example_has_the_set_that_it_promises),
        SHELL_TEST(linear_bounds_need_only_fixed_or_ranging_values),
        SHELL_TEST(a_clock_with_a_value_is_a_constant),
        SHELL_TEST(a_model_may_include_others),
        SHELL_TEST(two_minus_signs_are_read_as_the_version_has_them),
        SHELL_TEST(other_formats_are_named),
        SHELL_TEST(a_no_says_what_never_arises),
        SHELL_TEST(the_rest_is_refused_by_name_at_its_line),
        SHELL_TEST(partners_must_declare_their_actions),
        SHELL_TEST(an_older_model_must_not_depend_on_the_order_of_updates),
        SHELL_TEST(deep_nesting_is_read_up_to_the_limit),
        SHELL_TEST(random_conditions_on_parameters_give_their_sets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
