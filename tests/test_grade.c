/* Marking homework. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/testing.h"

#define CHECKS                                                                                               \
    "synth reach A done\nexpect x mod 2 = 0\nformula wanted = G F a\nequiv $f $wanted\nexpect yes\n"
#define AUTOMATON "oca A\np -> p : +2\np -> done : =x\n"
#define FORMULA "formula f = !F G !a\n"

static FloeResult grade(Floe *floe, const void *grading) {
    return floe_grade(floe, *(const FloeGrading *)grading);
}

static bool try_grading(Shell *shell, bool json, const char *checks, const char *const files[]) {
    shell_wants_json(shell, json);
    return shell_capture(shell, false, grade, &(FloeGrading){checks, files, "feedback"});
}

/* The row of one submission, from its marks on. */
static const char *row_for(Shell *shell, const char *submission) {
    const char *start = "file,passed,total,failures\ns.floe,";
    put_file("checks.floe", CHECKS);
    put_file("s.floe", submission);
    assert_true(try_grading(shell, false, "checks.floe", (const char *[]){"s.floe", NULL}));
    assert_true(starts_with(shell->out, start));
    assert_string_equal(shell->err, "");
    return shell->out + strlen(start);
}

static void a_row_names_the_check_and_the_difference(void **state) {
    Shell *shell = *state;
    assert_string_equal(row_for(shell, AUTOMATON FORMULA), "2,2,\n");
    assert_contains(row_for(shell, AUTOMATON "p -> p : +3\n" FORMULA), "1,2,\"check `synth reach A done`: ");
    assert_contains(shell->out, "x = 3");
    assert_string_equal(row_for(shell, AUTOMATON), "1,2,check `equiv $f $wanted`: there is no formula f\n");
}

static void a_line_that_does_not_parse_costs_only_its_own_marks(void **state) {
    Shell *shell = *state;
    assert_contains(row_for(shell, "formula f = G (F a\n" AUTOMATON), "1,2,\"line ");
    assert_contains(row_for(shell, "Dear lecturer!\n" AUTOMATON FORMULA),
                    "2,2,\"line 1: there is no command Dear");
    assert_contains(row_for(shell, "reach (A\n" AUTOMATON FORMULA), "2,2,");
}

static void a_submission_can_only_define_things(void **state) {
    Shell *shell = *state;
    put_file("model.floe", AUTOMATON FORMULA);
    assert_contains(row_for(shell, "load model.floe\n"), "0,2,");
    assert_contains(shell->out, "line 1: `load` is left out");
    assert_string_equal(row_for(shell, AUTOMATON
                                "set timeout 0.0000001\nA> SAVE out.floe\nsave checks.floe !\nexpect no\n"
                                "draw A out.dot\nlesson counters\n?\nquit\n" FORMULA),
                        "2,2,\n");
    assert_null(get_file(shell, "out.floe"));
    assert_null(get_file(shell, "out.dot"));
    assert_string_equal(get_file(shell, "checks.floe"), CHECKS);
    assert_contains(row_for(shell, AUTOMATON "formula f = a\nformula wanted = a\n"), "1,2,");
}

static void a_pasted_session_means_what_it_did(void **state) {
    Shell *shell = *state;
    assert_string_equal(row_for(shell, AUTOMATON "A> p -> p : +1\nA> undo\n" FORMULA), "2,2,\n");
}

static void each_file_has_a_fresh_workspace_and_a_row(void **state) {
    Shell *shell = *state;
    put_file("checks.floe", CHECKS);
    put_file("a.floe", AUTOMATON FORMULA);
    put_file("b.floe", "");
    assert_int_equal(mkfifo("pipe", 0600), 0);
    assert_true(try_grading(shell, true, "checks.floe",
                            (const char *[]){"a.floe", "b.floe", "gone", "pipe", ".", NULL}));
    assert_contains(shell->out, "\"file\":\"a.floe\",\"passed\":2,\"total\":2,\"failures\":[]}");
    assert_contains(shell->out, "\"file\":\"b.floe\",\"passed\":0,\"total\":2");
    assert_contains(shell->out,
                    "\"file\":\"gone\",\"passed\":0,\"total\":2,\"failures\":[\"cannot read gone");
    assert_contains(shell->out,
                    "\"file\":\"pipe\",\"passed\":0,\"total\":2,\"failures\":[\"this is not a plain file");
    assert_contains(shell->out, "\"file\":\".\",\"passed\":0");
}

static void cells_stay_text(void **state) {
    Shell *shell = *state;
    const char *const files[] = {"=1+1", "@a", " -b", "a,\"b\"", "\t=c", "\xF8\x1B[2J", "d\n=e", NULL};
    put_file("checks.floe", CHECKS);
    for (size_t i = 0; files[i]; i++)
        put_file(files[i], AUTOMATON FORMULA);
    assert_true(try_grading(shell, false, "checks.floe", files));
    assert_contains(shell->out, "\n'=1+1,2,2,\n'@a,2,2,\n' -b,2,2,\n\"a,\"\"b\"\"\",2,2,\n");
    assert_lacks(shell->out, "\x1B");
    assert_lacks(shell->out, "\n =c");
    assert_lacks(shell->out, "\n\t=c");
    assert_lacks(shell->out, "\n=e,");
}

/* No run is bounded and never repeats a value, but that takes a counting argument. */
static void a_check_that_stays_unknown_is_called_undecided(void **state) {
    Shell *shell = *state;
    put_file("checks.floe",
             "formula f = G freeze(r) X G !=r & F freeze(s) G <=s\nset timeout 0.2\nexists A $f\n"
             "set timeout 0\nexpect no\nreach A q\nexpect yes\n");
    put_file("s.floe", "oca A\nq -> q : +1 | -1\n");
    assert_true(try_grading(shell, false, "checks.floe", (const char *[]){"s.floe", NULL}));
    assert_contains(shell->out, "s.floe,1,2,");
    assert_contains(shell->out, "undecided check `exists A $f`");
}

static void checks_with_a_slip_mark_nobody(void **state) {
    static const char *const cases[][2] = {
        {AUTOMATON, "has no `expect` line"},
        {"reach A done\nexpct yes\nexpect yes\n", "checks.floe:2:1: error"}};
    Shell *shell = *state;
    for (size_t i = 0; i < LENGTH(cases); i++) {
        put_file("checks.floe", cases[i][0]);
        assert_false(try_grading(shell, false, "checks.floe", (const char *[]){"checks.floe", NULL}));
        assert_string_equal(shell->out, "");
        assert_contains(shell->err, cases[i][1]);
    }
}

static void the_worked_sheet_gets_its_marks(void **state) {
    Shell *shell = *state;
    const char *folder = format(shell->arena, "%s/lessons/homework", shell->root);
    const char *const files[] = {format(shell->arena, "%s/submissions/model.floe", folder),
                                 format(shell->arena, "%s/submissions/slips.floe", folder),
                                 format(shell->arena, "%s/submissions/unfinished.floe", folder), NULL};
    assert_true(try_grading(shell, false, format(shell->arena, "%s/checks.floe", folder), files));
    assert_contains(shell->out, "model.floe,7,7,\n");
    assert_contains(shell->out, "slips.floe,5,7,");
    assert_contains(shell->out, "unfinished.floe,1,7,");
}

static void the_workspace_is_marked_and_stays_as_it_is(void **state) {
    Shell *shell = *state;
    put_file("checks.floe", CHECKS);
    assert_contains(shell_run(shell, AUTOMATON "grade checks.floe"), "1 of 2 expectations hold.");
    assert_contains(shell_run(shell, FORMULA "grade checks.floe"), "2 of 2 expectations hold.");
    assert_lacks(shell_run(shell, "list"), "wanted");
    put_file("circle.floe", "grade circle.floe\nexpect yes\n");
    assert_contains(shell_run(shell, "grade circle.floe"), "cannot grade in its turn");
}

#define NAMED_CHECKS                                                                                         \
    "check \"=Even\" worth 2.5\nsynth reach A done\nexpect x mod 2 = 0\ntest A updates 2\nexpect yes\n"      \
    "check Fair\nforall A G F a\nexpect yes\n"

static void named_checks_are_weighed_and_explained(void **state) {
    Shell *shell = *state;
    put_file("checks.floe", NAMED_CHECKS);
    assert_int_equal(shell->session->host.make_folder(NULL, "ann"), 0);
    put_file("ann/s.floe", AUTOMATON "label done : a\noops\n");
    assert_true(try_grading(shell, false, "checks.floe", (const char *[]){"ann/s.floe", NULL}));
    assert_contains(shell->out, "file,passed,total,failures,points,possible,'=Even,Fair\nann/s.floe,2,3,");
    assert_contains(shell->out, ",2.5,3.5,2.5,0\n");
    const char *feedback = get_file(shell, "feedback/ann_s.floe.txt");
    assert_contains(feedback, "2 of 3 expectations hold, for 2.5 of 3.5 points.");
    assert_contains(feedback, "In your file: line 5: there is no command oops");
    assert_contains(feedback,
                    "== Fair\n\nDoes not hold: forall A G F a\nno: A has an infinite run that breaks");
    assert_contains(feedback, "then for ever");
    assert_true(try_grading(shell, true, "checks.floe", (const char *[]){"ann/s.floe", NULL}));
    assert_contains(
        shell->out,
        "\"points\":2.5,\"possible\":3.5,\"checks\":[{\"name\":\"=Even\",\"worth\":2.5,\"holds\":true}");
}

static void a_slip_in_the_named_checks_stops_the_marking(void **state) {
    Shell *shell = *state;
    static const char *const slips[][2] = {
        {NAMED_CHECKS "check Last\n", "checks.floe:9:1: error: this check expects nothing"},
        {"check A\n" NAMED_CHECKS, "checks.floe:1:1: error: this check expects nothing"},
        {CHECKS NAMED_CHECKS, "belongs to no check"},
        {"check A worth lots\n" CHECKS, "checks.floe:1:15: error: expected a number"}};
    for (size_t i = 0; i < LENGTH(slips); i++) {
        put_file("checks.floe", slips[i][0]);
        assert_false(try_grading(shell, false, "checks.floe", (const char *[]){"s.floe", NULL}));
        assert_contains(shell->err, slips[i][1]);
    }
}

static void a_sheet_has_the_tests_of_lessons(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example neighbours\nexample even\na2a All\ns -> (s,+1) : a, b\naccept s");
    assert_int_equal(shell_ask(shell, "test Neighbours agrees Neighbours"), VERDICT_YES);
    assert_int_equal(shell_ask(shell, "test All agrees Neighbours"), VERDICT_NO);
    assert_int_equal(shell_ask(shell, "test Even states 2"), VERDICT_NO);
    assert_int_equal(shell_ask(shell, "test Even arriving counter = 0 & x mod 2 = 0 for reach Even done"),
                     VERDICT_YES);
    assert_int_equal(shell_ask(shell, "formula f = !F a\ntest $f means G !a"), VERDICT_YES);
    assert_int_equal(shell_ask(shell, "test $f normal"), VERDICT_NO);
    assert_contains(shell_fail(shell, "test $f states 2"), "for an automaton");
}

static void a_link_is_not_followed_and_a_warning_explains_a_lost_mark(void **state) {
    Shell *shell = *state;
    assert_contains(row_for(shell, AUTOMATON "formula f = G Fserved\n"), "`F served`");
    put_file("secret", "password\n");
    assert_int_equal(symlink("secret", "link.floe"), 0);
    assert_true(try_grading(shell, false, "checks.floe", (const char *[]){"link.floe", NULL}));
    assert_contains(shell->out, "symbolic link");
    assert_lacks(shell->out, "password");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(named_checks_are_weighed_and_explained),
        SHELL_TEST(a_slip_in_the_named_checks_stops_the_marking),
        SHELL_TEST(a_sheet_has_the_tests_of_lessons),
        SHELL_TEST(a_link_is_not_followed_and_a_warning_explains_a_lost_mark),
        SHELL_TEST(a_row_names_the_check_and_the_difference),
        SHELL_TEST(a_line_that_does_not_parse_costs_only_its_own_marks),
        SHELL_TEST(a_submission_can_only_define_things),
        SHELL_TEST(a_pasted_session_means_what_it_did),
        SHELL_TEST(each_file_has_a_fresh_workspace_and_a_row),
        SHELL_TEST(cells_stay_text),
        SHELL_TEST(a_check_that_stays_unknown_is_called_undecided),
        SHELL_TEST(checks_with_a_slip_mark_nobody),
        SHELL_TEST(the_worked_sheet_gets_its_marks),
        SHELL_TEST(the_workspace_is_marked_and_stays_as_it_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
