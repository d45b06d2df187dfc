/* What people bring along from other tools, from LaTeX and from plain English: how it is read, and what they
 * are told. */
#include "tests/support/testing.h"

#define SHOP "oca Shop\nidle -> wait : +1\nwait -> idle : -1\nlabel wait : order, served\n"
#define TIMED "pta P\nclock c, d\n"

static void the_usual_spellings_of_a_formula_are_read_without_a_word(void **state) {
    Shell *shell = *state;
    static const char *const readings[][2] = {
        {"always (order -> eventually served)", "G (order -> F served)"},
        {"a AND NOT b OR c implies (d iff e)", "((a & !b) | c) -> (d <-> e)"},
        {"next(a) weakuntil Globally b;", "X a W G b"},
        {"always next until until", "G next U until"},
        {"next & always | release", "(next & always) | release"},
        {"\\square (\\neg idle \\rightarrow \\lozenge idle)", "G (!idle -> F idle)"},
        {"$\\mathbf{G}\\,(\\mathit{req} \\to \\mathsf{F}\\ \\mathit{ack})$", "G (req -> F ack)"},
        {"\\Box\\left(p_{1} \\mathbin{\\mathcal{U}} \\downarrow_{r} \\bigcirc {=}r\\right)",
         "G (p_1 U freeze(r) X =r)"},
        {"\\G{a \\land b} \\until \\top", "G (a & b) U true"},
        {"a xnor b | c -> d", "((a <-> b) | c) -> d"},
        {"a | b xnor c & d <-> e", "((a | b) <-> (c & d)) <-> e"},
        {"a -> b -> (c U d) U next !e", "a -> (b -> ((c U d) U X !e))"},
        {"\\downarrow_{r} F (>_{r} & freeze(_r) =_r)", "freeze(r) F (>r & freeze(_r) =_r)"},
        {"\\mathit{my\\_req}_{1} U \\phi_2", "my_req_1 U φ_2"},
        {"↓r. F ↑r", "freeze(r) F =r"},
        {"𝐆 (a 𝖴 b)", "G (a U b)"},
        {"X[2] a | F[1:2] b | G[0..1] c", "X X a | X (b | X b) | (c & X c)"},
        {"G[a * b + c <--> d]", "G (((a & b) | c) <-> d)"},
        {"(a | b) xor (c | d)", "(a | b) xor (c | d)"},
        {"Full & Goal & Granted & \"Fserved\"", "Full & Goal & Granted & Fserved"},
        {"True U \"False\"", "True U \"False\""}};
    for (size_t i = 0; i < LENGTH(readings); i++) {
        assert_contains(shell_run(shell, "formula f = %s\nshow f", readings[i][0]),
                        format(shell->arena, "f = %s\n", readings[i][1]));
        assert_string_equal(shell->err, "");
    }
}

static void two_formulas_need_no_comma_between_them(void **state) {
    assert_contains(shell_run(*state, "equiv next a"), "`next`");
    assert_int_equal(shell_ask(*state, "equiv next a X a"), VERDICT_YES);
    assert_int_equal(shell_ask(*state, "equiv a a # the same, of course"), VERDICT_YES);
    assert_int_equal(shell_ask(*state, "equiv $\\Box a$, $a \\land always a$"), VERDICT_YES);
}

static void capitalised_constants_are_constants_unless_they_are_labels(void **state) {
    Shell *shell = *state;
    assert_int_equal(shell_ask(shell, "equiv (True U paid) & G !FALSE, F paid"), VERDICT_YES);
    assert_int_equal(shell_ask(shell, "equiv \"True\", true"), VERDICT_NO);
    assert_contains(shell_run(shell, "formula f = G True\nhoa $f"), "AP: 0");
    assert_int_equal(shell_ask(shell, SHOP "forall Shop $f"), VERDICT_YES);
    assert_int_equal(shell_ask(shell, "label idle : True\nsave kept.floe\nforall Shop $f"), VERDICT_NO);
    shell_restart(shell);
    assert_int_equal(shell_ask(shell, "load kept.floe\nforall Shop $f"), VERDICT_NO);
    assert_int_equal(shell_ask(shell, "equiv $f, true"), VERDICT_YES);
}

static void a_guard_with_alternatives_is_an_edge_for_each(void **state) {
    Shell *shell = *state;
    static const char *const guards[][2] = {
        {"c < 1 || c > 6", "[[\"l\",\"c < 1\",\"m\"],[\"l\",\"c > 6\",\"m\"]]"},
        {"c != 1 reset d", "[[\"l\",\"c < 1 reset d\",\"m\"],[\"l\",\"c > 1 reset d\",\"m\"]]"},
        {"d = 0 and not (1 <= c <= x*2)",
         "[[\"l\",\"d = 0 & c < 1\",\"m\"],[\"l\",\"d = 0 & c > 2*x\",\"m\"]]"},
        {"!(c < 1 | d >= 2*3)", "[[\"l\",\"c >= 1 & d < 6\",\"m\"]]"},
        {"c <= 1/2*4, c := 0, d := 0;", "[[\"l\",\"c <= 2 reset c, d\",\"m\"]]"},
        {"{d}", "[[\"l\",\"reset d\",\"m\"]]"}};
    for (size_t i = 0; i < LENGTH(guards); i++)
        assert_contains(shell_json(shell, TIMED "l -> m : %s\nshow", guards[i][0]), guards[i][1]);
}

static void a_number_may_be_a_product(void **state) {
    Shell *shell = *state;
    assert_int_equal(shell_ask(shell, "oca A\np -> q : +3*5 × 7\nq -> r : =x\nreach A[x=105] r"),
                     VERDICT_YES);
    shell_run(shell, "synth reach A r\nexpect x = 2^7 - 23\nexpect x = 15*7");
    assert_contains(shell_fail(shell, "p -> q : +10^9 * 10^9 * 2"), "too large");
}

static void what_may_be_misread_gets_a_warning_in_every_command(void **state) {
    Shell *shell = *state;
    static const char *const commands[] = {"formula f =",       "hoa",         "flat",
                                           "equiv true,",       "exists Shop", "synth forall Shop",
                                           "reduce exists Shop"};
    static const char *const slips[][2] = {{"G (order -> Fserved)", "F served"},
                                           {"orderUserved & order & served", "order U served"},
                                           {"EFlate", "leave the E out"},
                                           {"order xor served | order", "brackets"},
                                           {"order | served xor order", "brackets"},
                                           {"order <-> served -> order", "`->` and `<->`"},
                                           {"order implies served iff order", "`->` and `<->`"},
                                           {"order U served R order", "NuSMV to the left"},
                                           {"𝐆𝐅𝑝", "write GFp"},
                                           {"order ^ served", "read as xor"},
                                           {"order --> served", "UPPAAL"},
                                           {"\"G order\"", "without them"},
                                           {"tt", "true and false"}};
    shell_run(shell, SHOP);
    for (size_t i = 0; i < LENGTH(commands); i++)
        for (size_t j = 0; j < LENGTH(slips); j++) {
            shell_run(shell, "%s %s", commands[i], slips[j][0]);
            assert_contains(shell->err, "warning: ");
            assert_contains(shell->err, slips[j][1]);
        }
    shell_run(shell, "state idle initial");
    assert_contains(shell->err, "two states");
    shell_run(shell, "label idle : Fserved\nhoa Fserved");
    assert_string_equal(shell->err, "");
}

static void an_error_names_the_likely_cause(void **state) {
    Shell *shell = *state;
    static const char *const mistakes[][2] = {
        {"forall Shop AG(order -> X !order)", "`AG` belongs to CTL"},
        {"forall AG order", "`AG` belongs to CTL"},
        {"forall Shop A[] not order", "`forall NAME G p`"},
        {"hoa E<> order", "`exists NAME F p`"},
        {"hoa G (state = busy)", "no left side"},
        {"hoa eventually! a", "PSL"},
        {"hoa a until! b", "PSL"},
        {"hoa a S b", "the past"},
        {"hoa a u b", "capitals"},
        {"hoa a untill b", "`until`"},
        {"hoa x + 1", "no arithmetic"},
        {"hoa \\Box~a", "a space in LaTeX"},
        {"hoa G \\!a", "unexpected character"},
        {"hoa a \\sim b", "`\\sim`"},
        {"hoa is-done", "double quotes"},
        {"hoa G a // always", "starts with #"},
        {"idle -> wait : a", "reads no letters"},
        {"idle -> wait : c := c + 1", "the counter has no name"},
        {"idle -> wait : +1,000", "no commas"},
        {"oca Same\nequiv Shop, Same", "these are automata"},
        {"equiv AG order, G order", "CTL"},
        {"E<> Shop.wait", "`reach NAME STATE`"},
        {"LTLSPEC G order", "`forall NAME FORMULA`"},
        {"G (order -> F served)", "`forall NAME FORMULA`"},
        {"Shop |= G order", "`forall NAME FORMULA`"},
        {"MODULE main", "`oca NAME`"},
        {"int n = 0;", "one counter"},
        {"final wait", "`reach NAME p, q`"},
        {"idle, a -> wait", "label comes last"},
        {"-- a remark", "starts with #"},
        {"equiv G a == G a", "compare two"},
        {"forall Shop |= G order", "nothing in between"},
        {TIMED "l -> m : c => 1", ">="},
        {"accept idle", "`reach Shop p, q`"},
        {"param x = 3", "A[x=3]"},
        {TIMED "l -> m : press?", "no channels"},
        {TIMED "l -> m : c - d < 1", "differences of clocks"},
        {TIMED "l -> m : c > 1, c = 0", "`reset c`"},
        {TIMED "invariant l : c < 1 | c > 2", "cannot have alternatives"}};
    static const char *const strays[] = {"hoa a * * b", "hoa a \\ b", "hoa a, b",
                                         "state a * b", "hoa a @ b",  "reach Shop idle ?"};
    for (size_t i = 0; i < LENGTH(mistakes); i++)
        assert_contains(shell_fail(shell, SHOP "%s", mistakes[i][0]), mistakes[i][1]);
    for (size_t i = 0; i < LENGTH(strays); i++)
        assert_lacks(shell_fail(shell, SHOP "%s", strays[i]), "double quotes");
    assert_lacks(shell_fail(shell, "exists Shop F (#6 & X 1)\nlist"), "list");
    assert_contains(shell->err, "sep6");
}

static void a_freeze_that_nothing_reads_changes_no_set(void **state) {
    shell_run(
        *state,
        "oca A\np -> q : +2\nq -> p : <x | >x\nlabel p : b\nsynth exists A G freeze(t) F b\n"
        "expect x = 0 | x mod 2 = 1\nsynth forall A F freeze(t) (G !b & =t)\nexpect x > 0 & x mod 2 = 0");
}

static void keep_says_where_transitions_go_next(void **state) {
    Shell *shell = *state;
    shell_run(shell, SHOP "reduce reach Shop wait");
    assert_true(shell_type(shell, "keep T"));
    assert_contains(shell->out, "T is the current automaton now");
}

static void an_answer_that_rests_on_a_dead_end_says_so(void **state) {
    Shell *shell = *state;
    static const char *const crash = "oca D\np -> p : +1\np -> crash : -1\nlabel crash : bad\n";
    static const char *const misleading[] = {"forall D G !bad", "exists D F bad", "buchi D crash",
                                             "synth forall D G !bad"};
    for (size_t i = 0; i < LENGTH(misleading); i++) {
        shell_run(shell, "%s%s", crash, misleading[i]);
        assert_contains(shell->err, "crash is reachable, but a dead end");
    }
    assert_int_equal(shell_ask(shell, "crash -> crash : -1\nforall D G !bad"), VERDICT_YES);
    assert_contains(shell->err, "(crash, 0) is reachable, but a dead end");
    shell_run(shell, "forall D !bad");
    assert_string_equal(shell->err, "");
    shell_run(shell, "oca E\np -> q\nexists E true");
    assert_contains(shell->err, "E has no infinite run at all");
    assert_contains(shell_run(shell, "oca F\np -> q : +2000\nsynth forall F false"), "F has no infinite run");
    assert_contains(shell_run(shell, "q -> q : <x\nsynth forall F false"),
                    "F has no infinite run with x = 0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_usual_spellings_of_a_formula_are_read_without_a_word),
        SHELL_TEST(two_formulas_need_no_comma_between_them),
        SHELL_TEST(capitalised_constants_are_constants_unless_they_are_labels),
        SHELL_TEST(a_guard_with_alternatives_is_an_edge_for_each),
        SHELL_TEST(a_number_may_be_a_product),
        SHELL_TEST(what_may_be_misread_gets_a_warning_in_every_command),
        SHELL_TEST(an_error_names_the_likely_cause),
        SHELL_TEST(a_freeze_that_nothing_reads_changes_no_set),
        SHELL_TEST(keep_says_where_transitions_go_next),
        SHELL_TEST(an_answer_that_rests_on_a_dead_end_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
