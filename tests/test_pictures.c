/* The commands that draw, through the shell. What TeX and a browser make of their files is in tests/slides.
 */
#include <string.h>
#include <unistd.h>

#include "core/base/version.h"
#include "tests/support/testing.h"

#define GADGET "example six\nreduce exists Six $drops\ngoto gadget\n"

/* All the text of an SVG file, still escaped, with `between` after each piece. */
static const char *words_of(Shell *shell, const char *path, const char *between) {
    const char *svg = get_file(shell, path);
    Text words = {.arena = shell->arena};
    assert_non_null(svg);
    for (const char *at = svg; at && (at = strstr(at, "<text "));) {
        at = strchr(at, '>') + 1;
        while (starts_with(at, "<tspan") || starts_with(at, "</tspan") || *at != '<')
            if (*at == '<')
                at = strchr(at, '>') + 1;
            else
                text_bytes(&words, at++, 1);
        text_put(&words, between);
    }
    return text_string(&words);
}

static unsigned occurrences(const char *text, const char *part) {
    unsigned count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

static void each_ending_gives_its_format(void **state) {
    Shell *shell = *state;
    static const char *const starts[][2] = {{"svg", "<?xml"},
                                            {"PDF", "%PDF"},
                                            {"png", "\x89PNG"},
                                            {"dot", "// " FLOE_MARK},
                                            {"tex", "% " FLOE_MARK}};
    shell_run(shell, "example even");
    for (size_t i = 0; i < LENGTH(starts); i++) {
        shell_run(shell, "draw a.%s", starts[i][0]);
        assert_true(starts_with(get_file(shell, format(shell->arena, "a.%s", starts[i][0])), starts[i][1]));
    }
    assert_contains(get_file(shell, "a.dot"), "\"up\" -> \"down\"");
    assert_contains(get_file(shell, "a.dot"), "label=\"\"");
    assert_contains(get_file(shell, "a.tex"), "(up) -- (down)");
}

static void mistakes_are_refused_and_write_nothing(void **state) {
    Shell *shell = *state;
    static const char *const cases[][2] = {
        {"draw a.docx", ".svg"},
        {"draw Even", "not the name of a picture file"},
        {"draw Evne a.svg", "Even"},
        {"draw $nope a.svg", "nope"},
        {"draw around dwon a.svg", "down"},
        {"draw witness a.svg", "no witness"},
        {"draw no/such/a.svg", "no/such"},
        {"plot a.svg", "nothing to plot"},
        {"reach Even[x=3] done\nplot a.svg", "without a run"},
        {"synth reach Even[x=2] done\nplot a.svg", "no parameter"},
        {"frames f", "reduce"},
        {"view a.svg", ".html"},
        {"reduce reach Even[x=3] done\ndraw witness a.svg", "no witness"},
        {"frames f gif", "gif"},
        {"slides a.svg", "Beamer"},
    };
    assert_contains(shell_fail(shell, "draw a.svg"), "no current automaton");
    shell_run(shell, "example even");
    for (size_t i = 0; i < LENGTH(cases); i++)
        assert_contains(shell_fail(shell, "%s", cases[i][0]), cases[i][1]);
    assert_null(get_file(shell, "a.svg"));
    assert_int_not_equal(access("f", F_OK), 0);
}

static void a_file_written_by_hand_is_kept(void **state) {
    Shell *shell = *state;
    put_file("mine.tex", "an evening's work\n");
    assert_contains(shell_fail(shell, "example even\ndraw mine.tex"), "did not write it");
    assert_string_equal(get_file(shell, "mine.tex"), "an evening's work\n");
    shell_run(shell, "draw mine.tex!\ndraw Even mine.tex\ndraw Even mine.tex !");
    assert_contains(get_file(shell, "mine.tex"), "tikzpicture");
}

static void names_stay_text(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca \"</svg>\"\n\"a<b&amp;\" -> \"\\\\N]\" : +1\n\"\\\\N]\" -> \"\\\\input{x}%%\"\n"
                     "label \"a<b&amp;\" : \"<b>\"\ndraw a.svg\ndraw a.tex");
    const char *words = words_of(shell, "a.svg", "|"), *tex = get_file(shell, "a.tex");
    assert_contains(words, "|a&lt;b&amp;amp;|");
    assert_contains(words, "|\\N]|");
    assert_contains(words, "|&lt;b&gt;|");
    assert_int_equal(occurrences(get_file(shell, "a.svg"), "</svg>"), 1);
    assert_contains(tex, "{\\textbackslash{}input\\{x\\}\\%}");
    assert_lacks(tex, "\\input{x}");
}

static void parallel_transitions_share_an_arrow(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> q : +1 | -1 | =0 | <x\ndraw a.dot");
    assert_int_equal(occurrences(get_file(shell, "a.dot"), "\"p\" -> \"q\""), 1);
    assert_contains(get_file(shell, "a.dot"), "&lt;<i>x</i>");
    assert_int_equal(occurrences(get_file(shell, "a.dot"), ">or</font>"), 3);
}

static void states_and_arrows_are_groups_that_say_what_to_type(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> \"a b\" : +7\nlabel p : busy\ndraw a.svg");
    const char *svg = get_file(shell, "a.svg"), *p = strstr(svg, "data-why=\"why p\"><title>p</title>"),
               *arrow = strstr(svg, "data-take=\"take p -&gt; &quot;a b&quot;\"><title>p-&gt;a b</title>");
    assert_int_equal(occurrences(svg, "<g class=\"node\""), 2);
    assert_int_equal(occurrences(svg, "<g class=\"edge\""), 1);
    assert_true(p && strstr(p, "busy") < strstr(p, "</g>"));
    assert_true(arrow && strstr(arrow, "+7") < strstr(arrow, "</g>"));
}

static void an_export_is_the_plain_graph(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> \"%%q\" : +1 | =x\n\"%%q\" -> \"a\\\\&\"\nlabel p : busy\nexport a.dot\n"
                     "a2a T\ns -> (t,+1) & (u,0) : a\nt -> true : a\nexport T t.dot\n"
                     "example six\nreduce exists Six $drops\nstep 2\nexport step.dot");
    const char *dot = get_file(shell, "a.dot");
    assert_int_equal(occurrences(dot, " -> "), 2);
    assert_contains(dot, "label=\"+1\\n=x\"");
    assert_contains(dot, "label=\"%q\"");
    assert_contains(dot, "label=\"a\\\\&amp;\"");
    assert_contains(dot, "xlabel=busy");
    assert_lacks(dot, "pos=");
    assert_int_equal(occurrences(get_file(shell, "t.dot"), "\ts -> "), 2);
    assert_contains(get_file(shell, "t.dot"), "true : a");
    assert_contains(get_file(shell, "step.dot"), "p -> g1_in");
    assert_lacks(get_file(shell, "step.dot"), "g1_out");
    assert_contains(shell_fail(shell, "export a.svg"), "`draw`");
}

static void a_conjunction_is_a_fork(void **state) {
    Shell *shell = *state;
    shell_run(shell, "a2a T\nletters a, b\ns -> ((t,+1) & (u,-1)) | (s,0) : a, b\nt -> true : a\ndraw a.dot");
    const char *dot = get_file(shell, "a.dot");
    assert_int_equal(occurrences(dot, "∧"), 1);
    assert_contains(dot, "\"s\" -> \"fork-0\"");
    assert_contains(dot, "\"fork-0\" -> \"t\"");
    assert_contains(dot, "\"fork-0\" -> \"u\"");
    assert_contains(dot, "\"s\" -> \"s\"");
}

static void a_pta_has_guards_resets_and_invariants_and_its_stage_has_groups(void **state) {
    Shell *shell = *state;
    shell_run(shell,
              "pta P\nclock c, d\nidle -> busy : c >= x - 1 reset d\ninvariant busy : d <= 2\ndraw a.svg\n"
              "reduce reach P busy\ngoto clocks\ndraw b.tex");
    const char *words = words_of(shell, "a.svg", "");
    assert_contains(words, "≥");
    assert_contains(words, "− 1");
    assert_contains(words, ":= 0");
    assert_contains(words, "≤ 2");
    assert_int_equal(occurrences(get_file(shell, "b.tex"), "[floe new panel"), 2);
    assert_contains(get_file(shell, "b.tex"), "{\\textbf{busy}}");
}

static void a_step_highlights_only_what_it_added(void **state) {
    Shell *shell = *state;
    shell_run(shell, GADGET "draw whole.tex\ngoto normal\nstep 2\ndraw bits.tex");
    assert_int_equal(occurrences(get_file(shell, "whole.tex"), "[floe new state"), 8);
    assert_int_equal(occurrences(get_file(shell, "whole.tex"), "[floe counting edge"), 2);
    assert_contains(get_file(shell, "whole.tex"), "\\textbf{011}");
    assert_int_equal(occurrences(get_file(shell, "bits.tex"), "[floe new state"), 6);
    assert_int_equal(occurrences(get_file(shell, "bits.tex"), "[floe old state"), 3);
}

static void the_same_script_gives_the_same_bytes(void **state) {
    Shell *shell = *state;
    for (int i = 0; i < 2; i++) {
        shell_run(shell, "example tick\nreduce reach Tick l1\ngoto clocks\ndraw %d.svg\ndraw %d.dot", i, i);
        shell_restart(shell);
    }
    assert_string_equal(get_file(shell, "0.svg"), get_file(shell, "1.svg"));
    assert_string_equal(get_file(shell, "0.dot"), get_file(shell, "1.dot"));
}

static void themes_and_captions_are_honoured(void **state) {
    Shell *shell = *state;
    shell_run(shell,
              GADGET "set theme dark\ndraw dark.tex\nset theme print\nset captions off\ndraw print.tex");
    assert_contains(get_file(shell, "dark.tex"), "{floepaper}{HTML}{12161D}");
    assert_contains(get_file(shell, "dark.tex"), "Lemma 4.5");
    assert_contains(get_file(shell, "print.tex"), "{floestrong}{HTML}{000000}");
    assert_lacks(get_file(shell, "print.tex"), "Lemma 4.5");
}

static void a_large_automaton_is_drawn_in_part_and_says_so(void **state) {
    Shell *shell = *state;
    Text script = {.arena = shell->arena};
    text_put(&script, "oca A\n");
    for (int i = 0; i < 300; i++)
        text_add(&script, "s%d -> s%d : +1\n", i, i + 1);
    shell_run(shell, "%sdraw a.tex\ndraw around s200 b.tex\nreach A s3\ndraw witness c.tex", script.bytes);
    assert_contains(get_file(shell, "a.tex"), "30 of 301 states");
    assert_contains(get_file(shell, "b.tex"), "3 of 301 states");
    assert_contains(get_file(shell, "b.tex"), "(s199)");
    assert_contains(get_file(shell, "c.tex"), "witness: 4 of 301 states");
}

static void the_witness_of_the_stage_a2a_is_a_run_tree(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example even\nreduce reach Even done\ngoto a2a\ndraw witness a.tex");
    assert_contains(get_file(shell, "a.tex"), "run tree");
    assert_contains(get_file(shell, "a.tex"), "{(done, 0)}");
}

static void there_is_a_frame_for_each_step(void **state) {
    Shell *shell = *state;
    shell_run(shell, GADGET "frames out/f tex");
    Id steps = session_stage(shell->session)->steps.count;
    assert_non_null(get_file(shell, format(shell->arena, "out/f/gadget-%04u.tex", steps)));
    assert_null(get_file(shell, format(shell->arena, "out/f/gadget-%04u.tex", steps + 1)));
    const char *first = get_file(shell, "out/f/gadget-0001.tex");
    put_file("out/f/gadget-0002.tex", "mine");
    assert_contains(shell_fail(shell, "set theme dark\nframes out/f tex"), "did not write it");
    assert_string_equal(get_file(shell, "out/f/gadget-0001.tex"), first);
}

static void a_plot_has_states_parameters_frozen_values_and_the_loop(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\nlow -> high : +3\nhigh -> top : <x\ntop -> top : +2\nlabel high : h\n"
                     "exists A[x=5] F (h & freeze(r) X X G >r)\nplot a.tex");
    const char *tex = get_file(shell, "a.tex");
    assert_contains(tex, "{high}");
    assert_contains(tex, "$x$}\\textbf{ = 5}");
    assert_contains(tex, "$r$}\\textbf{ = 3}");
    assert_contains(tex, "\\textbf{loop}");
    assert_contains(tex, "2 higher");
}

static void a_long_run_is_condensed(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example even\nreach Even[x=1000] done\nplot a.tex\nreach Even[x=600000000000000000] "
                     "done\nplot b.tex");
    assert_contains(get_file(shell, "a.tex"), "999 more times");
    assert_contains(get_file(shell, "a.tex"), "499 more times");
    assert_contains(get_file(shell, "b.tex"), "600,000,000,000,000,000");
    assert_in_range(occurrences(get_file(shell, "b.tex"), "[floe new dot"), 5, 12);
}

static void timed_runs_runs_by_hand_words_and_sets_are_plotted(void **state) {
    Shell *shell = *state;
    shell_run(shell,
              "example tick\nreach Tick[x=4] l1\nplot timed.tex\nsimulate Tick[x=2]\nplot start.tex\nclose\n"
              "example neighbours\nnonempty Neighbours\nplot word.tex\n"
              "oca A\np -> p : +1\np -> q : =x\nq -> r : <3\nq -> s : =y\n"
              "synth reach A[y=0] r\nplot line.tex\nsynth reach A s\nplot grid.tex");
    assert_int_equal(occurrences(get_file(shell, "timed.tex"), "[floe reset"), 2);
    assert_contains(get_file(shell, "start.tex"), "By hand");
    assert_contains(get_file(shell, "word.tex"), "the word is accepted");
    /* One filled dot is the key's. The grid shows x = y, so it has as many as it has rows. */
    assert_int_equal(occurrences(get_file(shell, "line.tex"), "[floe new dot"), 3 + 1);
    unsigned rows = occurrences(get_file(shell, "grid.tex"), "[floe new dot") - 1;
    assert_int_equal(occurrences(get_file(shell, "grid.tex"), "[floe hole"), rows * (rows - 1) + 1);
}

static void a_step_about_one_of_many_gadgets_shows_that_gadget(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> q : +300 | +30 | +900 | -700\nq -> q\nreduce exists A freeze(r) X >r\ngoto "
                     "normal\nstep");
    while (!strstr(shell_run(shell, "step"), "Exit30 "))
        continue;
    shell_run(shell, "draw a.svg\ngoto gadget\nstep 2\ndraw b.svg");
    assert_contains(words_of(shell, "a.svg", "|"), "|g2: +30|");
    assert_lacks(words_of(shell, "a.svg", "|"), "g4");
    assert_contains(words_of(shell, "b.svg", "|"), "|Init300 ∧ … ∧ Exit_700|");
}

static void a_location_that_is_left_at_once_is_still_named(void **state) {
    Shell *shell = *state;
    shell_run(shell,
              "pta P\nclock c\nopen -> closed : c = 1\nclosed -> crash : c = 1\nreach P crash\nplot a.svg");
    assert_contains(words_of(shell, "a.svg", " "), "closed → crash");
}

static void the_last_stage_shows_the_answer(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example even\nreduce reach Even[x=2] done\ngoto answer\ndraw yes.svg\n"
                     "reduce reach Even[x=3] done\ngoto answer\ndraw no.svg");
    assert_contains(words_of(shell, "yes.svg", "|"), "yes, and here is a witness|");
    assert_contains(words_of(shell, "yes.svg", "|"), "|counter|");
    assert_contains(words_of(shell, "no.svg", "|"), "no|");
}

static void a_deck_has_every_stage_and_owns_up_to_what_it_leaves_out(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> \"</script>\" : +1\nreduce reach A \"</script>\"\nslides a.html");
    const char *html = get_file(shell, "a.html");
    const Walk *walk = shell->session->state.walk;
    EACH(i, *walk)
        assert_contains(html, format(shell->arena, "data-chapter=\"%s\"", walk->plan[i]->name));
    assert_int_equal(occurrences(html, "</script>"), 1);
    assert_lacks(html, "leave out");
    assert_lacks(html, "http");
    shell_run(shell, "oca B\np -> q");
    shell_run(shell, "reduce forall B X X X X X X X X X X X X X X X X X X X X X X X X X X F freeze(r) G "
                     "=r\nslides all b.tex");
    assert_contains(get_file(shell, "b.tex"), "and leave out");
    assert_contains(get_file(shell, "b.tex"), "\\only<2>{");
}

static bool has_state(Shell *shell, const char *path, const char *name) {
    return strstr(get_file(shell, path), format(shell->arena, "<title>%s</title>", name));
}

static void a_step_stands_beside_the_piece_that_it_translates(void **state) {
    Shell *shell = *state;
    shell_run(shell, GADGET
              "goto gadget 2\ndraw gadget.svg\ngoto gadget 5\ndraw formula.svg\ngoto a2a 2\ndraw a2a.svg\n"
              "goto product 2\ndraw product.svg\ngoto product\ndraw end.svg");
    assert_contains(words_of(shell, "gadget.svg", "|"), "|before|p|q|done|+6|⇒|");
    assert_contains(words_of(shell, "formula.svg", "|"), "|before|X|&lt;r|⇒|X|U|");
    assert_contains(words_of(shell, "a2a.svg", "|"), "|0|⇒|");
    assert_contains(words_of(shell, "product.svg", "|"), "|and in the tableau|t₀|t₁|");
    assert_lacks(words_of(shell, "end.svg", "|"), "before");
    /* F (done & ...) gains only the three nodes of `!Lambda &`. */
    shell_run(shell, "goto gadget 6\ndraw a.tex");
    assert_contains(get_file(shell, "a.tex"), "[floe old state, floe box");
    assert_int_equal(occurrences(get_file(shell, "a.tex"), "[floe new state"), 3);
}

static void a_picture_has_what_the_text_speaks_of(void **state) {
    Shell *shell = *state;
    shell_run(shell, GADGET "goto tableau 20\ndraw set.svg\ngoto tableau 2\ndraw rule.tex");
    assert_contains(words_of(shell, "set.svg", "|"), "(waits): an F or U is put off");
    assert_contains(get_file(shell, "rule.tex"), "[floe lit state");
    for (const char *const *name = (const char *[]){"tableau", "product", "words", NULL}; *name; name++) {
        shell_run(shell, "goto %s", *name);
        const Stage *stage = session_stage(shell->session);
        EACH(i, stage->steps) {
            if (i % 7 != 1 || !stage->steps.at[i].marked.count) continue;
            shell_run(shell, "goto %s %u\ndraw a.svg", *name, i + 1);
            assert_true(
                has_state(shell, "a.svg", stage->all->states.at[stage->steps.at[i].marked.at[0]].name));
        }
    }
    shell_run(shell, "goto words\ndraw a.svg\nreduce exists Six G freeze(r) X >r\nnext\ndraw blame.tex");
    assert_true(has_state(shell, "a.svg", "accept"));
    const char *lit = strstr(get_file(shell, "blame.tex"), "[floe lit state");
    assert_true(lit && strstr(lit, "downarrow") < strchr(lit, '\n'));
}

static void a_formula_under_a_picture_is_whole(void **state) {
    Shell *shell = *state;
    shell_run(shell, GADGET "goto gadget 9\ndraw a.svg");
    assert_contains(words_of(shell, "a.svg", " "), "X same6)))");
    assert_lacks(words_of(shell, "a.svg", " "), "…");
}

static void the_two_cases_of_lemma_4_1_have_names_and_colours(void **state) {
    Shell *shell = *state;
    shell_run(
        shell,
        "oca B\nqf -> g : +1\ng -> qf : -1 | >x\nreduce buchi B qf\ngoto reach\ndraw a.svg\ndraw a.tex");
    const char *words = words_of(shell, "a.svg", "|");
    assert_contains(words, "reach B_reach target");
    assert_contains(words, "case 1: the same value again");
    assert_contains(words, "case 2: a climb for ever");
    assert_contains(words, "|−1 or &gt;x|");
    assert_int_equal(occurrences(words, "|T|"), 2);
    assert_contains(get_file(shell, "a.tex"), "{$\\hat{s}$}");
    assert_int_equal(occurrences(get_file(shell, "a.tex"), "[floe warm state"), 3);
    assert_int_equal(occurrences(get_file(shell, "a.tex"), "[floe new state"), 2);
}

/* The attribute that gives each picture of a chapter its size on the slide. */
static Strings sizes_in(Shell *shell, const char *html, const char *chapter) {
    Strings sizes = {0};
    const char *at = strstr(html, format(shell->arena, "data-chapter=\"%s\"", chapter)),
               *end = strstr(at + 1, "data-chapter");
    while ((at = strstr(at + 1, "--width")) && at < end)
        PUSH(shell->arena, sizes, substring(shell->arena, at, strcspn(at, "\"")));
    return sizes;
}

static void a_deck_is_short_and_its_pictures_stand_still(void **state) {
    Shell *shell = *state;
    shell_run(shell, GADGET "slides a.html\nslides all b.html");
    const char *html = get_file(shell, "a.html");
    assert_in_range(occurrences(html, "<section "), 25, 35);
    assert_true(occurrences(get_file(shell, "b.html"), "<article ") > occurrences(html, "<article ") + 20);
    assert_contains(html, "2<sup>O(|A|⁴)</sup>");
    Strings sizes = sizes_in(shell, get_file(shell, "b.html"), "words");
    assert_true(sizes.count > 4);
    for (Id i = 1; i + 1 < sizes.count; i++)
        assert_string_equal(sizes.at[i], sizes.at[0]);
}

static void the_view_follows_edits_steps_and_answers_until_it_is_off(void **state) {
    Shell *shell = *state;
    shell_run(shell, "view live.html\noca A\nalpha -> beta : +2");
    assert_contains(get_file(shell, "live.html"), "live.html.js");
    assert_contains(get_file(shell, "live.html.js"), "beta");
    shell_run(shell, "reach A beta");
    assert_contains(get_file(shell, "live.html.js"), "Witness");
    shell_run(shell, "reduce reach A beta\nnext");
    assert_contains(get_file(shell, "live.html.js"), "Unary");
    shell_run(shell, "view off\nclose");
    assert_contains(get_file(shell, "live.html.js"), "Unary");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(each_ending_gives_its_format),
        SHELL_TEST(mistakes_are_refused_and_write_nothing),
        SHELL_TEST(a_file_written_by_hand_is_kept),
        SHELL_TEST(names_stay_text),
        SHELL_TEST(parallel_transitions_share_an_arrow),
        SHELL_TEST(states_and_arrows_are_groups_that_say_what_to_type),
        SHELL_TEST(an_export_is_the_plain_graph),
        SHELL_TEST(a_conjunction_is_a_fork),
        SHELL_TEST(a_pta_has_guards_resets_and_invariants_and_its_stage_has_groups),
        SHELL_TEST(a_step_highlights_only_what_it_added),
        SHELL_TEST(the_same_script_gives_the_same_bytes),
        SHELL_TEST(themes_and_captions_are_honoured),
        SHELL_TEST(a_large_automaton_is_drawn_in_part_and_says_so),
        SHELL_TEST(the_witness_of_the_stage_a2a_is_a_run_tree),
        SHELL_TEST(there_is_a_frame_for_each_step),
        SHELL_TEST(a_plot_has_states_parameters_frozen_values_and_the_loop),
        SHELL_TEST(a_long_run_is_condensed),
        SHELL_TEST(timed_runs_runs_by_hand_words_and_sets_are_plotted),
        SHELL_TEST(a_step_about_one_of_many_gadgets_shows_that_gadget),
        SHELL_TEST(a_location_that_is_left_at_once_is_still_named),
        SHELL_TEST(the_last_stage_shows_the_answer),
        SHELL_TEST(a_deck_has_every_stage_and_owns_up_to_what_it_leaves_out),
        SHELL_TEST(a_step_stands_beside_the_piece_that_it_translates),
        SHELL_TEST(a_picture_has_what_the_text_speaks_of),
        SHELL_TEST(a_formula_under_a_picture_is_whole),
        SHELL_TEST(the_two_cases_of_lemma_4_1_have_names_and_colours),
        SHELL_TEST(a_deck_is_short_and_its_pictures_stand_still),
        SHELL_TEST(the_view_follows_edits_steps_and_answers_until_it_is_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
