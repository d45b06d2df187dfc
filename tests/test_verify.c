/* IMITATOR's properties, and models on their way to IMITATOR. */
#include <unistd.h>

#include "tests/support/regions.h"
#include "tests/support/testing.h"

/* A is in m from time p on, if p <= 4; nothing reads n, which counts B's rounds without end. */
static const char model[] = "var x, y : clock; p : parameter; n : int; done : bool;\n"
                            "automaton A loc l: invariant x <= 4 when x = p do {done := True} goto m;\n"
                            "accepting loc m: invariant x <= 6 end\n"
                            "automaton B loc l: when y = 2 do {y := 0; n := n + 1} goto l; loc k: end\n"
                            "init := { discrete = loc[A] := l, loc[B] := l, n := 0, done := False;\n"
                            "          continuous = x = 0 & y = 0 & p >= 1; }\n";

static void import_model(Shell *shell) {
    put_file("m.imi", model);
    shell_run(shell, "import m.imi as M");
}

static void each_kind_and_predicate_has_its_set(void **state) {
    static const char *const cases[][2] = {
        {"property := #synth EF(loc[A] = m);", "p >= 1 & p <= 4"},
        {"(* safe *) property := #witness AGnot(A is in m);", "p > 4"},
        {"#synth AG loc[A] <> m", "p > 4"},
        {"#synth AG(A is not in m or not accepting)", "p > 4"},
        {"#synth EF(accepting => loc[B] = k)", "p >= 1"},
        {"#synth EF(done && True || False)", "p >= 1 & p <= 4"},
        {"#synth EF(n = 3)", "p >= 1 & p <= 4"},
        {"#synth AG(not n in [4..9]);", "p >= 1"},
        {"#synth EF(not n + 1 < 2 and done | n > 3); projectresult(p);", "p >= 1 & p <= 4"},
        {"#synth EF(n = 1 & loc[A] = l)", "p >= 1"},
        {"#synth AGnot(n = 0 & done | n < 0)", "p > 4"},
        {"#synth EF;", "false"},
    };
    Shell *shell = *state;
    import_model(shell);
    for (size_t i = 0; i < LENGTH(cases); i++) {
        put_file("q.imiprop", cases[i][0]);
        shell_run(shell, "verify M q.imiprop\nexpect %s\nverify M[p=0..6] ./q.imiprop\nexpect %s",
                  cases[i][1], cases[i][1]);
    }
}

static void excluded_values_are_in_no_set(void **state) {
    Shell *shell = *state;
    import_model(shell);
    assert_contains(shell_json(shell, "verify M[p=0] AGnot(False)\nexpect no"),
                    "\"reason\":\"the model's initial constraint");
    assert_contains(shell_json(shell, "import m.imi as N[p=0]\nverify N EF(True)\nexpect no"), "\"reason\"");
    assert_lacks(shell_json(shell, "verify M[p=5] EF(accepting)\nexpect no"), "initial constraint");
}

static void the_rest_is_refused_by_name_at_its_line(void **state) {
    static const char *const cases[][3] = {
        {"#synth AF(accepting)", "2:8", "`AF`"},
        {"#synth EFpmin(accepting, p)", "2:8", "an optimum"},
        {"#synth EF_[0, 3] accepting", "2:8", "a deadline"},
        {"#synth A(True)U(accepting)", "2:8", "whole paths"},
        {"#synth IM(p = 1)", "2:8", "the inverse method"},
        {"#synth EF(x > 1)", "2:11", "this is a clock"},
        {"#synth EF(loc[A] = k)", "2:20", "no location k in A"},
        {"#synth EF(forall i in [0, 1]: n = i)", "2:11", "`forall`"},
        {"#synth EF(n)", "2:10", "expected a condition"},
        {"#synth EF(done) U done", "2:17", "the end of the property"},
    };
    Shell *shell = *state;
    import_model(shell);
    for (size_t i = 0; i < LENGTH(cases); i++) {
        put_file("q.imiprop", format(shell->arena, "property :=\n%s", cases[i][0]));
        const char *err = shell_fail(shell, "verify M q.imiprop");
        assert_contains(err, format(shell->arena, "q.imiprop:%s: error", cases[i][1]));
        assert_contains(err, cases[i][2]);
    }
    assert_contains(shell_fail(shell, "verify M EF(loc[C] = m)"),
                    "test.floe:1:17: error: there is no automaton C");
    assert_contains(shell_fail(shell, "example even\nverify Even EF(True)"), "is no pta");
}

#define COUNTS "verify M EF(n = 3)\nexpect p >= 1 & p <= 4"

static void the_model_lasts_until_its_pta_is_edited(void **state) {
    Shell *shell = *state;
    put_file("m.imi", format(shell->arena, "(* \"# [ \\ %05000d é *)\n\n%s", 1, model));
    assert_true(shell_type(shell, "import m.imi as M\nsave w.floe"));
    unlink("m.imi");
    shell_restart(shell);
    shell_run(shell, "load w.floe\n" COUNTS);
    assert_contains(shell_fail(shell, "label start : mine\n" COUNTS),
                    "no longer the model that was imported");
    shell_run(shell, "undo\n" COUNTS "\nrename M N\nverify N EF(n = 3)");
    shell_restart(shell);
    shell_run(shell, "load \"%s/tests/stored/workspace-1-imported.floe\"\n" COUNTS, shell->root);
}

static void a_pta_of_floes_own_is_one_automaton(void **state) {
    shell_run(
        *state,
        "pta A\nclock c\nl -> end : c = x & c < 3\nlabel end : accepting\n"
        "verify A AGnot(loc[A] = end)\nexpect x >= 3\nverify A EF(accepting)  # a comment\nexpect x < 3");
}

static void a_variable_without_bound_is_followed_as_far_as_it_matters(void **state) {
    Shell *shell = *state;
    put_file("m.imi",
             "var x, y : clock; p : parameter;\ni : int;\n"
             "automaton A loc l: invariant y <= p when x = 1 & i >= 0 do {x := 0; i := i + 1} goto l; end\n"
             "init := loc[A] = l & x = 0 & y = 0 & i = 0;");
    shell_run(shell, "import m.imi as M");
    assert_contains(shell->err, "the discrete variable i takes too many values (m.imi:2)");
    shell_run(shell, "verify M EF(i = 3)\nexpect p >= 3\nverify M[p=0..9] AG(i >= 0)\nexpect true");
    assert_contains(shell_fail(shell, "reach M l"), "too many values");
    put_file("n.imi",
             "var i : int; automaton A loc l: when True do {i := i + 1} goto l; end init := loc[A] = l;");
    assert_contains(shell_run(shell, "import n.imi\nverify n AG(i >= 0)\nexpect unknown"),
                    "i takes too many values");
}

static void only_a_run_that_needs_no_stopwatch_counts(void **state) {
    Shell *shell = *state;
    put_file(
        "m.imi",
        "var x, y : clock;\nautomaton A loc idle: invariant True stop {x} when y = 5 do {x := 0} goto busy;\n"
        "loc busy: when x = 1 goto paused; when x = 2 & y = 7 goto done;\n"
        "loc paused: invariant True stop {x} when x = 1 & y = 9 goto late; when x = 4 goto wrong;\n"
        "loc done: loc late: loc wrong: end init := loc[A] = idle & x = 0 & y = 0;");
    shell_run(shell, "import m.imi as M");
    assert_contains(shell->err, "x is stopped in paused (m.imi:4)");
    shell_run(shell,
              "verify M EF(loc[A] = done)\nexpect yes\nverify M AGnot(loc[A] = done)\nexpect no\n"
              "verify M EF(loc[A] = wrong)\nexpect unknown\nverify M AGnot(loc[A] = late)\nexpect unknown");
    assert_contains(shell_fail(shell, "reach M done"), "stopwatch");
}

static void fischers_protocol_is_safe_if_it_waits_longer_than_it_writes(void **state) {
    Shell *shell = *state;
    const char *both = "AGnot(loc[P1] = critical & loc[P2] = critical)";
    assert_contains(shell_run(shell, "example fischer\nverify Fischer[a=0..9, b=0..9] %s", both),
                    "exactly when a < b\n");
    assert_contains(shell_run(shell, "verify Fischer[a=2, b=2] %s\nexpect no\nplot run.svg", both),
                    "critical,critical");
    assert_contains(get_file(shell, "run.svg"), "A run that decides");
    shell_run(shell, "export Fischer f.imi\nimport f.imi as F[a=4]\nverify F %s\nexpect b > 4", both);
}

static void an_exported_pta_reads_back_with_its_answers(void **state) {
    Shell *shell = *state;
    for (uint64_t seed = 0; seed < 25; seed++) {
        Random random = {seed};
        PtaShape shape = random_pta_shape(&random);
        shell_run(shell, "%sexport A a.imi\nimport a.imi as B", random_pta(shell->arena, &random, shape));
        for (unsigned l = 0; l < shape.locations; l++)
            assert_string_equal(shell_json(shell, "synth reach A l%u", l),
                                shell_json(shell, "synth reach B l%u", l));
    }
}

static void any_name_survives_the_way_there_and_back(void **state) {
    Shell *shell = *state;
    const char *before = shell_json(
        shell, "pta A\nclock do, c'\nparam τ\ninit -> \"a *) b\" : do <= 2*τ - 1/2 & c' > -1 reset c'\n"
               "\"a *) b\" -> floe_named_x\nfloe_named_x -> 0\ninvariant 0 : do < τ\nlabel 0 : \"B.l\", "
               "a___b\nshow");
    assert_string_equal(shell_json(shell, "export a.imi\nimport a.imi as A\nshow"), before);
    assert_contains(shell_fail(shell, "example even\nexport Even e.imi"), "cannot be written");
}

static void a_state_keeps_its_name_against_a_label(void **state) {
    shell_run(*state, "pta A\nl -> m\nstate bad\nlabel m : bad\nreach A bad\nexpect no\n"
                      "export a.imi\nimport a.imi as B\nreach B bad\nexpect no");
}

static void a_respelled_parameter_can_be_fixed_on_import(void **state) {
    shell_run(*state,
              "pta A\nclock c\nl -> m : c = τ & c < 2\nexport a.imi\n"
              "import a.imi as B[τ=1]\nreach B m\nexpect yes\nimport a.imi as B[τ=2]\nreach B m\nexpect no");
}

static void accepting_without_such_a_location_gets_a_warning(void **state) {
    Shell *shell = *state;
    import_model(shell);
    shell_run(shell, "verify M AGnot(accepting)");
    assert_string_equal(shell->err, "");
    shell_run(shell, "state more\nverify M AGnot(accepting)");
    assert_contains(shell->err, "M has no accepting location");
}

static void a_value_that_could_be_misread_is_refused(void **state) {
    static const char *const cases[][2] = {
        {"1 = i", "no first value"}, {"i >= 0 & i <= 1", "no first value"}, {"i = 7 / 2 * 2", "not whole"}};
    Shell *shell = *state;
    for (size_t i = 0; i < LENGTH(cases); i++) {
        put_file("m.imi", format(shell->arena, "var i : int; automaton A loc l: end init := loc[A] = l & %s;",
                                 cases[i][0]));
        assert_contains(shell_fail(shell, "import m.imi"), cases[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(each_kind_and_predicate_has_its_set),
        SHELL_TEST(excluded_values_are_in_no_set),
        SHELL_TEST(the_rest_is_refused_by_name_at_its_line),
        SHELL_TEST(the_model_lasts_until_its_pta_is_edited),
        SHELL_TEST(a_pta_of_floes_own_is_one_automaton),
        SHELL_TEST(only_a_run_that_needs_no_stopwatch_counts),
        SHELL_TEST(a_variable_without_bound_is_followed_as_far_as_it_matters),
        SHELL_TEST(fischers_protocol_is_safe_if_it_waits_longer_than_it_writes),
        SHELL_TEST(an_exported_pta_reads_back_with_its_answers),
        SHELL_TEST(any_name_survives_the_way_there_and_back),
        SHELL_TEST(a_state_keeps_its_name_against_a_label),
        SHELL_TEST(a_respelled_parameter_can_be_fixed_on_import),
        SHELL_TEST(accepting_without_such_a_location_gets_a_warning),
        SHELL_TEST(a_value_that_could_be_misread_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
