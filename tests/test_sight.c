/* What the library gives a host with a picture: the sight, the script that leads to it, and HTML. */
#include <string.h>

#include "repl/session/files.h"
#include "tests/support/testing.h"

static void open_for_drawings(Shell *shell) {
    FloeHost host = terminal_host(&shell->terminal);
    host.listen = NULL;
    host.wants_drawing = true;
    floe_close(shell->floe);
    shell->floe = floe_open(host, -1);
}

static FloeResult type(Shell *shell, const char *lines) {
    return floe_eval(shell->floe, (FloeInput){"", lines, strlen(lines), .typed = true});
}

static const char *sight(Shell *shell, const char *key) {
    const FloeReply *reply = floe_sight(shell->floe).reply;
    for (size_t i = 0; reply && i < reply->field_count; i++)
        if (reply->fields[i].key && same(reply->fields[i].key, key))
            return string_copy(shell->arena, reply->fields[i].text);
    return "(missing)";
}

static const char *picture(Shell *shell) {
    const FloeReply *reply = floe_draw(shell->floe, false).reply;
    return reply && reply->blocks[0].kind == FLOE_DRAWING ? string_copy(shell->arena, reply->blocks[0].text)
                                                          : "";
}

static const char *html_of(Shell *shell, const char *lines) {
    Intake html = {.text.arena = shell->arena};
    assert_true(floe_html(shell->floe, type(shell, lines).reply, intake_sink(&html)));
    return text_string(&html.text);
}

static void the_picture_is_of_what_changed_last(void **state) {
    Shell *shell = *state;
    static const char *const steps[][3] = {{"help", "", ""},
                                           {"example even", "draw Even", "<title>down</title>"},
                                           {"formula f = F done", "draw $f", "plain LTL"},
                                           {"reach Even done", "plot", "Witness"},
                                           {"reduce reach Even done\nstep", "draw", "<title>u1_1</title>"},
                                           {"down -> fresh", "draw Even", "<title>fresh</title>"}};
    open_for_drawings(shell);
    for (size_t i = 0; i < LENGTH(steps); i++) {
        assert_false(type(shell, steps[i][0]).failed);
        assert_string_equal(sight(shell, "draws"), steps[i][1]);
        assert_contains(picture(shell), steps[i][2]);
    }
    type(shell, "practice flat 1");
    assert_contains(picture(shell), "a formula<");
    type(shell, "leave");
    const char *version = sight(shell, "version");
    type(shell, "list");
    assert_string_equal(sight(shell, "version"), version);
    type(shell, "step");
    assert_string_not_equal(sight(shell, "version"), version);
}

static void the_player_moves_in_whatever_is_open(void **state) {
    Shell *shell = *state;
    static const char *const steps[][4] = {
        {"example even", "", "", ""},
        {"reduce reach Even done", "step 1 of 1", "step", ""},
        {"goto answer", "step 1 of 1", "", "back"},
        {"close\nsimulate Even[x=2]\ntake 1", "1 step", "", "back"},
        {"close\nreach Even[x=2] done\nrun\nstep", "move 1 of 5", "step", "back"}};
    open_for_drawings(shell);
    for (size_t i = 0; i < LENGTH(steps); i++) {
        assert_false(type(shell, steps[i][0]).failed);
        assert_string_equal(sight(shell, "where"), steps[i][1]);
        assert_string_equal(sight(shell, "forward"), steps[i][2]);
        assert_string_equal(sight(shell, "backward"), steps[i][3]);
    }
}

static const char *all_in_sight(Shell *shell) {
    const char *seen =
        format(shell->arena, "%s %s %s", sight(shell, "prompt"), sight(shell, "where"), picture(shell));
    assert_false(type(shell, "save seen.floe").failed);
    return format(shell->arena, "%s%s", seen, get_file(shell, "seen.floe"));
}

static void the_script_leads_to_the_same_sight(void **state) {
    Shell *shell = *state;
    static const char *const ways[] = {
        "example six\nq -> r : -1\nundo",
        "example even\nsynth reach Even done",
        "example even\nreduce reach Even done\nstep 4\nback",
        "example even\nreduce reach Even done\ndelete down -> done\nformula g = G a\nstep 2",
        "example even\nreduce buchi Even up\ngoto answer\nreduce reach Even done\ngoto answer\nback 2",
        "example even\nreduce reach Even done\nclose\nreach Even[x=3] done\nproof\nstep",
        "example even\nsimulate Even[x=2]\ntake 1\ntake 1\nback\ntake 1\ntake down",
        "example six\nexists Six $drops\nrun\nstep 3\nback",
        "example six\nexists Six $drops\ntrace $drops\nstep",
        "example six\nlesson counters 2\nsimulate Hill\ntake up",
        "example six\nreduce exists Six $drops\nnext\nlesson counters 2\nup -> side : +1\nleave",
        "practice step 7\nstep",
    };
    for (size_t i = 0; i < LENGTH(ways); i++) {
        open_for_drawings(shell);
        assert_false(type(shell, ways[i]).failed);
        const char *script = sight(shell, "script"), *seen = all_in_sight(shell);
        open_for_drawings(shell);
        if (type(shell, script).failed || !same(all_in_sight(shell), seen))
            fail_msg("after\n%s\nthis script leads elsewhere:\n%s", ways[i], script);
    }
}

static void moves_do_not_lengthen_the_script(void **state) {
    Shell *shell = *state;
    open_for_drawings(shell);
    type(shell, "example even\nreach Even done\nreduce reach Even done\nstep 2");
    const char *script = sight(shell, "script");
    type(
        shell,
        "step\nback\nhelp\nclose\nreach Even done\nreduce buchi Even up\nreduce reach Even done\nstep\nstep");
    assert_string_equal(sight(shell, "script"), script);
}

static void commands_and_terms_in_a_reply_can_be_clicked(void **state) {
    Shell *shell = *state;
    open_for_drawings(shell);
    assert_contains(html_of(shell, "example"), "data-run=\"example even\"");
    assert_contains(html_of(shell, "lessons"), "data-run=\"lesson counters\"");
    assert_contains(html_of(shell, "help"), "data-run=\"help reach\"");
    const char *page = html_of(shell, "lesson counters 2");
    assert_contains(page, "data-run=\"simulate Hill\"");
    assert_contains(page, "data-fill=\"answer \"");
    assert_contains(page, "data-run=\"help configuration\" title=\"");
    assert_contains(html_of(shell, "example even\nsynth reach Even done"), "<i>x</i> mod 2 = 0");
    assert_contains(html_of(shell, "reduce reach Even done\nnext"), "<h2 class=\"heading\">");
}

static void a_users_text_stays_text(void **state) {
    Shell *shell = *state;
    static const char *const lines[] = {"oca \"<x y=\\\"`help`\\\">\"",
                                        "\"<x>\" -> \"<x configuration\"",
                                        "list",
                                        "show",
                                        "simulate \"<x y=\\\"`help`\\\">\"",
                                        "use \"<x\"",
                                        "<x"};
    open_for_drawings(shell);
    for (size_t i = 0; i < LENGTH(lines); i++) {
        const char *html = html_of(shell, lines[i]);
        assert_lacks(html, "<x");
        assert_lacks(html, "y=\\\"");
        assert_true(i == 0 || strstr(html, "&lt;"));
        assert_lacks(picture(shell), "<x");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_picture_is_of_what_changed_last),
        SHELL_TEST(the_player_moves_in_whatever_is_open),
        SHELL_TEST(the_script_leads_to_the_same_sight),
        SHELL_TEST(moves_do_not_lengthen_the_script),
        SHELL_TEST(commands_and_terms_in_a_reply_can_be_clicked),
        SHELL_TEST(a_users_text_stays_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
