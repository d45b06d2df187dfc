/* Scripts as people type, paste and save them; and their mistakes. */
#include <string.h>

#include "core/base/unicode.h"
#include "tests/support/testing.h"

#define START "oca A\np -> q : +1\nlabel q : ready\n"

static void formulas_group_as_the_table_says(void **state) {
    Shell *shell = *state;
    static const char *const readings[][2] = {{"a U b U c", "a U (b U c)"},
                                              {"a & b U c", "a & (b U c)"},
                                              {"G a U b", "G a U b"},
                                              {"a -> b -> c", "a -> (b -> c)"},
                                              {"a | b & c", "a | (b & c)"},
                                              {"a | b xor c", "(a | b) xor c"},
                                              {"a xor b => c", "(a xor b) -> c"},
                                              {"GFa", "G F a"},
                                              {"XGp0", "X G p0"},
                                              {"[]<>a", "G F a"},
                                              {"G Full", "G Full"},
                                              {"a V b", "a R b"},
                                              {"not a and b or c", "(!a & b) | c"},
                                              {"a /\\ b \\/ ~c", "(a & b) | !c"},
                                              {"1 U 0", "true U false"},
                                              {"○a ∧ ¬b ↔ □◇c", "(X a & !b) <-> G F c"},
                                              {"↓_r ≤r ∨ ↓s ≠s", "freeze(r) <=r | freeze(s) !=s"},
                                              {"“G” W \"is \\\"it\\\"\"", "\"G\" W \"is \\\"it\\\"\""},
                                              {"\"is\xC2\xA0it\"", "\"is it\""},
                                              {"(a\n M b) \\\n && c", "(a M b) & c"}};
    for (size_t i = 0; i < LENGTH(readings); i++)
        assert_contains(shell_run(shell, "formula f = %s\nshow f", readings[i][0]),
                        format(shell->arena, "f = %s\n", readings[i][1]));
    assert_contains(shell_run(shell, "formula f = a | b\nformula g = $f & c\nformula f = d\nshow $g"),
                    "(a | b) & c");
}

static void flat_points_at_the_freeze_to_blame(void **state) {
    Shell *shell = *state;
    static const char *const flat[] = {"F freeze(r) G <=r",    "!G freeze(r) F =r",  "a U freeze(r) =r",
                                       "a W freeze(r) X =r",   "(freeze(r) =r) M a", "a xor X freeze(r) =r",
                                       "(G freeze(r) =r) -> a"};
    static const char *const not_flat[] = {"G freeze(r) =r",   "!F freeze(r) =r",      "(freeze(r) =r) U a",
                                           "a R freeze(r) =r", "a <-> F freeze(r) =r", "!(a U freeze(r) =r)"};
    for (size_t i = 0; i < LENGTH(flat); i++)
        assert_int_equal(shell_ask(shell, "flat %s", flat[i]), VERDICT_YES);
    for (size_t i = 0; i < LENGTH(not_flat); i++)
        assert_int_equal(shell_ask(shell, "flat %s", not_flat[i]), VERDICT_NO);
    assert_contains(shell_run(shell, "flat freeze(r) G freeze(s) =r"),
                    "  freeze(r) G freeze(s) =r\n              ^^^^^^^^^\n");
}

static void a_script_means_the_same_however_it_was_saved(void **state) {
    Shell *shell = *state;
    static const char *const variants[] = {
        "oca A\r\np -> état : -2\r\nétat -> p : <=x\r\n",
        "\xEF\xBB\xBFoca A\np -> état : -2\nétat -> p : <=x",
        "oca A\rp -> état : -2\rétat -> p : <=x\r",
        "oca A\np -> \xE9tat : \2262\n\xE9tat -> p : <=x\n",
        "# Sheet 3\n\n\tOCA A # mine\np->état:-2\n\nétat\t->\tp:<=x  \n",
        "oca A\np → état\xC2\xA0: −2\nétat → p : ≤x\n",
        "floe> oca A\nA> p -> état : \\\n...> -2\nA gadget> état -> p : <x | ==x\nA> "};
    const char *clean = shell_json(shell, "oca A\np -> état : -2\nétat -> p : <=x\nshow");
    assert_contains(clean, "[[\"p\",\"-2\",\"état\"],[\"état\",\"<x\",\"p\"],[\"état\",\"=x\",\"p\"]]");
    for (size_t i = 0; i < LENGTH(variants); i++)
        assert_string_equal(shell_json(shell, "%s\nshow", variants[i]), clean);
    static const char little[] = "\xFF\xFEp\0 \0\x92\x21\r\0\n\0\x35\xD8\x9C\xDC",
                      big[] = "\xFE\xFF\0p\0 \x21\x92\0\n\xD8\x35\xDC\x9C";
    assert_string_equal(source_decode(shell->arena, little, sizeof little - 1).bytes, "p →\n𝒜");
    assert_string_equal(source_decode(shell->arena, big, sizeof big - 1).bytes, "p →\n𝒜");
    assert_string_equal(source_decode(shell->arena, "\xFF\xFE\x35\xD8p\0q", 7).bytes, "\uFFFDp\uFFFD");
    assert_string_equal(source_decode(shell->arena, "\x80→\x81\x9C", 6).bytes, "€→\uFFFDœ");
}

static void widths_are_a_terminal_s_in_any_locale(void **state) {
    (void)state;
    assert_int_equal(string_width("ที่นี่"), 2);
    assert_int_equal(string_width("✅状e\u0301□"), 6);
}

static void a_mistake_is_located_and_explained_and_changes_nothing(void **state) {
    Shell *shell = *state;
    static const char *const mistakes[][3] = {
        {"reach A qq", "1:9", "did you mean q?"},
        {"reach B q", "1:7", "no automaton B"},
        {"raech A q", "1:1", "did you mean `reach`?"},
        {"q -> ghost : +", "1:15", "expected a number"},
        {"p -> q : =x, +1", "1:10", "`p -> m : =x`, then `m -> q : +1`"},
        {"exists A F =r", "1:12", "freeze(r)"},
        {"exists A (ready U\nready", "1:10", "never closed"},
        {"exists A (ready U\n& p)", "2:1", "expected a formula"},
        {"exists A $nope", "1:11", "no formula nope"},
        {"reach A[y=2] q", "1:9", "no parameter y"},
        {"p -> q : +99999999999999999999", "1:11", "10^18"},
        {"p -> q : +1.5", "1:12", "whole"},
        {"état -> q : ☃", "1:13", "U+2603"},
        {"label q : \"open", "1:11", "never closed"},
        {"load nowhere.floe", "1:6", "nowhere.floe"},
        {"step", "1:1", "`reduce`"},
        {"clock c", "1:1", "pta NAME"},
        {"label q : a, #6", "1:14", "sep6"},
        {"exists A F =0", "1:13", "register"},
        {"reach A ready", "1:9", "a proposition, not a state"},
        {"nonempty A", "1:10", "does not apply"},
        {"reach q", "1:7", "names its automaton"},
        {"f = G a", "1:1", "formula f ="},
        {"set timeout soon", "1:13", "seconds"},
        {"set theme drak", "1:11", "dark"},
        {"delete q", "1:8", "delete state q"},
        {"delete q -> p", "1:8", "no such transition"},
        {"rename p q", "1:10", "taken"},
        {"unlabel q : busy", "1:13", "not labelled"},
        {"help raech", "1:6", "reach"},
        {"example sux", "1:9", "six"}};
    const char *before = shell_json(shell, START "show");
    for (size_t i = 0; i < LENGTH(mistakes); i++) {
        assert_contains(shell_fail(shell, "%s", mistakes[i][0]),
                        format(shell->arena, "test.floe:%s: error: ", mistakes[i][1]));
        assert_contains(shell->err, mistakes[i][2]);
        assert_contains(shell->err, "^");
        assert_string_equal(shell_json(shell, "show"), before);
    }
    assert_contains(
        shell_fail(shell, "\n状态 -> q : ?"),
        ":2:11: error: expected an update or a test, but found `?`\n  状态 -> q : ?\n              ^\n");
}

static void mistakes_in_the_other_kinds_are_explained(void **state) {
    static const char *const mistakes[][2] = {
        {"pta P\nl -> m : c < 1", "`clock c`"},
        {"pta P\nclock c, d\nl -> m : c < d", "never with another clock"},
        {"pta P\nclock c\nl -> m : c := 1", "`reset c`"},
        {"formula f = G (a\nformula g = b", "still open"},
        {"oca A\np -> q -> r", "a line of its own"},
        {"pta P\nparam x\nclock x", "a parameter already"},
        {"a2a T\ns -> (t,+2) : a", "+1, 0 or -1"},
        {"a2a T\ns -> (t,+1)", "`:` and a letter"},
        {"a2a T\ns -> true : a\naccepts T a", "repeats for ever"}};
    for (size_t i = 0; i < LENGTH(mistakes); i++)
        assert_contains(shell_fail(*state, "%s", mistakes[i][0]), mistakes[i][1]);
}

static void a_guard_may_have_its_bound_on_either_side(void **state) {
    assert_contains(shell_run(*state, "pta P\nclock c, d\nl -> m : 1 < c <= 2 & x + 1 >= d & y = c\nshow"),
                    "c > 1 & c <= 2 & d <= x + 1 & c = y");
}

static void likely_slips_get_a_warning(void **state) {
    Shell *shell = *state;
    static const char *const slips[][2] = {{"exists A F raedy", "did you mean ready?"},
                                           {"exists A F q", "label q : q"},
                                           {"label q : GF", "\"GF\""},
                                           {"formula live = ready\nexists A live", "write $live"}};
    shell_run(shell, START);
    for (size_t i = 0; i < LENGTH(slips); i++) {
        shell_run(shell, "%s", slips[i][0]);
        assert_contains(shell->err, "warning: ");
        assert_contains(shell->err, slips[i][1]);
    }
}

static void editing_keeps_the_rest_in_place(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> q : +1 | -1 | =x\nq -> r\nr -> p\nlabel r : a, b\ndelete p -> q : "
                     "-1\nunlabel r : a\nrename q to mid\nrename param x y\nrename A B\ninit r");
    assert_contains(shell_json(shell, "show B"),
                    "\"init\":\"r\",\"params\":[\"y\"],\"transitions\":[[\"p\",\"+1\",\"mid\"],[\"p\",\"=y\","
                    "\"mid\"],[\"mid\",\"0\",\"r\"],[\"r\",\"0\",\"p\"]],\"labels\":{\"r\":[\"b\"]}");
    assert_contains(shell_json(shell, "delete state p\nmid -> r\nshow"),
                    "\"states\":[\"mid\",\"r\"],\"init\":\"r\",\"params\":[\"y\"],\"transitions\":[[\"mid\","
                    "\"0\",\"r\"]]");
    assert_contains(shell_json(shell, "a2a T\ns -> (t,+1) | (u,0) : a\ndelete state t\nshow"),
                    "[\"s\",\"a\",\"false | (u,0)\"]");
    assert_contains(shell_json(shell, "pta P\nclock c\nl -> m : c < x + 1 reset c\nl -> l : 2 <= "
                                      "c\ninvariant l : c < 3\ndelete invariant l\ndelete l -> m\nshow"),
                    "[[\"l\",\"c >= 2\",\"l\"]]");
    assert_contains(
        shell_run(shell, "formula f = a\nrename $f g\ndelete g\ndelete B\ndelete T\ndelete P\nlist"),
        "Nothing is defined");
}

static void control_characters_never_reach_the_terminal(void **state) {
    Shell *shell = *state;
    shell_type(shell, "oca \"a\033[2Jb\"\n\"p\a\" -> \"\xE2\x80\xAEq\"\nshow\nlist\nreach \"a\033[2Jb\" "
                      "\"\xE2\x80\xAEq\"\nwhy \033");
    const char *all = format(shell->arena, "%s%s", shell->out, shell->err);
    all = format(shell->arena, "%s%s", all, shell_json(shell, "show"));
    assert_null(strpbrk(all, "\033\a"));
    assert_lacks(all, "\xE2\x80\xAE");
    assert_contains(all, "a<U+001B>[2Jb");
    assert_contains(all, "a\\u001b[2Jb");
    assert_string_equal(floe_prompt(shell->floe), "\"a_[2Jb\"> ");
}

static const char *repeated(Shell *shell, const char *part, unsigned times) {
    Text text = {.arena = shell->arena};
    while (times--)
        text_put(&text, part);
    return text.bytes;
}

static void the_limits_lie_above_what_people_bring_and_refuse_briefly(void **state) {
    Shell *shell = *state;
    shell_run(shell, START "q -> q\n# %s", repeated(shell, "a long line ", 100000));
    assert_int_equal(
        shell_ask(shell, "exists A %sready%s", repeated(shell, "X (", 1000), repeated(shell, ")", 1000)),
        VERDICT_YES);
    assert_int_equal(shell_ask(shell, "exists A X ready%s", repeated(shell, " & true", 9000)), VERDICT_YES);
    static const char *const parts[] = {"(", "X ", "ready U ", "ready & ", "a"};
    for (size_t i = 0; i < LENGTH(parts); i++)
        assert_in_range(strlen(shell_fail(shell, "formula f = %sready", repeated(shell, parts[i], 50000))), 1,
                        600);
    assert_contains(shell_fail(shell, "formula f = %sready\nformula f = %s$f", repeated(shell, "X ", 2000),
                               repeated(shell, "X ", 2000)),
                    "nested over 2,500 deep");
    assert_contains(shell_fail(shell, "formula f = a\n%s", repeated(shell, "formula f = $f U $f\n", 30)),
                    "over 1,000,000 symbols");
}

static void running_out_of_time_or_memory_gives_unknown(void **state) {
    Shell *shell = *state;
    Text eventually = {.arena = shell->arena}, labels = {.arena = shell->arena};
    for (unsigned i = 0; i < 24; i++) {
        text_add(&eventually, " & F (p%u & X X X p%u)", i, (i + 1) % 24);
        text_add(&labels, "hub -> s%u\ns%u -> hub : +1\nlabel s%u : p%u\ns%u -> s%u\n", i, i, i, i, i, i);
    }
    shell_run(shell, "oca A\n%sformula f = true%s", labels.bytes, eventually.bytes);
    assert_contains(shell_run(shell, "set timeout 0.2\nexists A $f"), "unknown: the time limit of 0.2 s");
    assert_contains(shell_run(shell, "set timeout 0\nset memory 16\nexists A $f"),
                    "unknown: the memory limit of 16 MB");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(formulas_group_as_the_table_says),
        SHELL_TEST(flat_points_at_the_freeze_to_blame),
        SHELL_TEST(a_script_means_the_same_however_it_was_saved),
        SHELL_TEST(widths_are_a_terminal_s_in_any_locale),
        SHELL_TEST(a_mistake_is_located_and_explained_and_changes_nothing),
        SHELL_TEST(mistakes_in_the_other_kinds_are_explained),
        SHELL_TEST(a_guard_may_have_its_bound_on_either_side),
        SHELL_TEST(likely_slips_get_a_warning),
        SHELL_TEST(editing_keeps_the_rest_in_place),
        SHELL_TEST(control_characters_never_reach_the_terminal),
        SHELL_TEST(the_limits_lie_above_what_people_bring_and_refuse_briefly),
        SHELL_TEST(running_out_of_time_or_memory_gives_unknown),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
