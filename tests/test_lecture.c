/* Decks that a lecturer assembles. */
#include <string.h>

#include "tests/support/testing.h"

static void each_slide_shows_what_was_in_sight_then(void **state) {
    Shell *shell = *state;
    shell_run(shell, "deck \"Talk\"\noca A\nearly -> early : +2\nslide \"One\" \"First\" \\\n \"words\"\n"
                     "reduce buchi A early\ngoto reach 1\nchapter later \"Second half\"\nslide\nclose\n"
                     "oca A\nlate -> late\nrun A late late\nslide all\nslide text \"End\" line "
                     "\"<marquee>\"\nslides talk.html");
    const char *page = get_file(shell, "talk.html");
    static const char *const in_order[] = {"Talk",      "Second half",         "<title>early</title>",
                                           "Lemma 4.1", "<title>late</title>", "End"};
    for (size_t i = 0; page && i < LENGTH(in_order); page = strstr(page, in_order[i++]))
        assert_contains(page, in_order[i]);
    assert_contains(get_file(shell, "talk.html"), "First words");
    assert_contains(page, "&lt;marquee");
    assert_contains(shell_run(shell, "show"), "late -> late");
    shell_run(shell, "slides talk.tex");
    assert_contains(get_file(shell, "talk.tex"), "First words");
}

static void a_step_has_one_layout_whatever_its_text(void **state) {
    Shell *shell = *state;
    const char *pictures[2];
    shell_run(shell, "oca A\np -> q : +1\nq -> p : +1\nq -> r : =x\nreduce reach A r\ngoto a2a 3");
    for (int i = 0; i < 2; i++) {
        shell_run(shell, "deck \"T\"\nslide \"A\" \"B\" %s\nslides t.html",
                  i ? "line \"1\" line \"2\" line \"3\"" : "");
        const char *begin = strstr(get_file(shell, "t.html"), "<g class=\"node\"");
        ASSUME(begin);
        pictures[i] = substring(shell->arena, begin, (size_t)(strstr(begin, "</svg>") - begin));
    }
    assert_string_equal(pictures[0], pictures[1]);
}

static void a_slide_that_cannot_be_made_says_what_to_do(void **state) {
    Shell *shell = *state;
    assert_contains(shell_fail(shell, "slide"), "`deck \"TITLE\"`");
    assert_contains(shell_fail(shell, "deck \"T\"\nslides t.html"), "no slide yet");
    assert_contains(shell_fail(shell, "slide \"A\""), "nothing in sight");
    assert_contains(shell_fail(shell, "example even\nslide"), "a title between double quotes");
    assert_contains(shell_fail(shell, "slide all"), "`reduce`");
    assert_contains(shell_fail(shell, "slide \"A\" unquoted"), "`slide \"TITLE\" \"TEXT\"`");
    assert_contains(shell_fail(shell, "deck off\nslides t.html"), "no walk is open");
}

static void the_outline_has_each_reduction_with_its_cost(void **state) {
    Shell *shell = *state;
    assert_contains(shell_run(shell, "outline\ndraw outline.svg"),
                    "the stage product, Lemma 4.3: exponential");
    assert_contains(shell->out, "the stage reach, Lemma 4.1: polynomial");
    assert_contains(get_file(shell, "outline.svg"), "Corollary 4.6");
}

static void the_two_lectures_have_about_thirty_slides_and_the_four_figures(void **state) {
    Shell *shell = *state;
    static const char *const lectures[][3] = {{"1-reachability", "reachability.html", "Corollary 4.6"},
                                              {"2-freeze", "freeze.html", "Figure 4"}};
    for (size_t i = 0; i < LENGTH(lectures); i++) {
        shell_run(shell, "load \"%s/lessons/lectures/%s.floe\"", shell->root, lectures[i][0]);
        assert_string_equal(shell->err, "");
        const char *page = get_file(shell, lectures[i][1]);
        assert_contains(page, lectures[i][2]);
        assert_contains(page, "class=\"number\">25 /");
        assert_lacks(page, "class=\"number\">36 /");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_two_lectures_have_about_thirty_slides_and_the_four_figures),
        SHELL_TEST(the_outline_has_each_reduction_with_its_cost),
        SHELL_TEST(each_slide_shows_what_was_in_sight_then),
        SHELL_TEST(a_step_has_one_layout_whatever_its_text),
        SHELL_TEST(a_slide_that_cannot_be_made_says_what_to_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
