/* Runs that are named, and runs that are played. */
#include <math.h>
#include <string.h>

#include "repl/pictures/pictures.h"
#include "repl/session/exhibit.h"
#include "tests/support/testing.h"
#include "viz/runs/run_panel.h"

#define EQ "oca Eq\nup -> up : +1\nup -> down : =x\ndown -> down : -1\ndown -> done : =0\n"
#define BOTH "oca B\np -> p : +1 | -1\np -> q : =2\nq -> q\n"

static void a_run_is_given_back_as_it_was_typed(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> p : +1\np -> q : <x\nq -> r : +1\nr -> q\n");
    assert_string_equal(shell_json(shell, "run A[x=2] p p (q r)"),
                        "{\"command\":\"run\",\"params\":{\"x\":2},\"run\":[[\"p\",0],[\"p\",1]],"
                        "\"loop\":[[\"q\",1],[\"r\",2]],\"drift\":1}\n");
    assert_contains(shell_json(shell, "run A (p,0) (p, 1) q ((r,2) q)"),
                    "\"run\":[[\"p\",0],[\"p\",1],[\"q\",1]],\"loop\":[[\"r\",2],[\"q\",2]],\"drift\":1");
    assert_contains(shell_json(shell, "run A (p)"), "\"run\":[[\"p\",0]],\"loop\":[[\"p\",1]],\"drift\":1");
    assert_contains(shell_json(shell, "run A p -> p -> p, q"),
                    "{\"x\":3},\"run\":[[\"p\",0],[\"p\",1],[\"p\",2],[\"q\",2]]}");
}

static void states_may_be_numbers(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca N\n0 -> 1 : +2\n1 -> 2\n2 -> 1\n");
    assert_contains(shell_json(shell, "run N 0 (1 2)"), "\"loop\":[[\"1\",2],[\"2\",2]]");
    assert_contains(shell_json(shell, "run N 0 (1, 2)"), "\"run\":[[\"0\",0],[\"1\",2]]}");
}

static void the_first_blocked_move_is_named(void **state) {
    Shell *shell = *state;
    static const char *const cases[][2] = {
        {"Eq down", "starts in the initial state, which is up"},
        {"Eq (up, 1)", "starts with the counter at 0"},
        {"Eq up done", "step 1 goes from up to done, but there is no such transition"},
        {"Eq[x=3] up up down",
         "step 2, from up to down, is blocked: the counter is 1, so the test =x fails with x = 3"},
        {"Eq up down down done",
         "step 2, from down to down, is blocked: the counter is 0, so -1 would take it below 0"},
        {"Eq up (up, 2)", "leaves the counter at 1, not at 2"},
        {"Eq up up up (down)", "each round of the loop loses 1"},
        {"Eq up (down done)", "the step that closes the loop goes from done to down"},
        {"Eq up (up) up", "nothing can follow the bracket"},
        {"Eq", "list the states that the run passes, from up on"},
        {"C p q p q", "the test =x fails, as the steps before need x = 0"},
        {"C (p q)", "a loop with the test =x must end at the value with which it begins"},
    };
    shell_run(shell, EQ "oca C\np -> q : =x\nq -> p : +1\n");
    for (size_t i = 0; i < LENGTH(cases); i++)
        assert_contains(shell_fail(shell, "run %s", cases[i][0]), cases[i][1]);
    assert_contains(shell_fail(shell, "run"), "there is no run to play");
}

static void only_a_choice_that_matters_is_asked_for(void **state) {
    Shell *shell = *state;
    shell_run(shell, BOTH);
    assert_contains(shell_json(shell, "run B p p p (q)"), "[\"p\",2]");
    assert_contains(shell_fail(shell, "run B p p p p p q"), "(p, 3) or (p, 1)");
    assert_contains(shell_json(shell, "run B p p (p, 0) p p q"), "[\"p\",0],[\"p\",1],[\"p\",2],[\"q\",2]");
    Text path = {.arena = shell->arena};
    for (int i = 0; i < 61; i++)
        text_put(&path, " p");
    assert_contains(shell_json(shell, "run B %s (p, 61)", path.bytes), "[\"p\",60],[\"p\",61]");
    assert_contains(shell_json(shell, "oca S\np -> q : <x | 0 | =y\nrun S p q"), "[\"q\",0]");
}

static void a_round_written_out_says_how_the_loop_closes(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> p : +1 | +2\np -> q\nq -> r\nr -> q : +1 | +3\n");
    assert_contains(shell_json(shell, "run A p ((p, 2))"), "\"drift\":2");
    assert_contains(shell_fail(shell, "run A p (q r)"), "write one round out");
    assert_contains(shell_json(shell, "run A p q r ((q, 3) r)"), "\"drift\":3");
    assert_contains(shell_json(shell, "run A p q r ((q, 1) r)"), "\"drift\":1");
}

static void a_timed_run_may_have_any_bounds(void **state) {
    Shell *shell = *state;
    shell_run(shell, "pta Two\nclock c, d\na -> b : c = x & c > 1 reset d\nb -> e : d = y & c = 5\n"
                     "pta Sum\nclock c, d\na -> b : reset d\nb -> e : c = 2*x & c > 3 & d < x/4\n"
                     "pta Gap\nclock c\na -> b : reset c\nb -> e : c < x\n");
    assert_contains(shell_json(shell, "run Two a (b, 3) e"), "{\"x\":3,\"y\":2}");
    assert_contains(shell_json(shell, "run Sum[x=2] a b e"), "[\"e\",\"4\"]");
    assert_contains(shell_json(shell, "run Sum a b (e, 6)"), "{\"x\":3}");
    assert_contains(shell_json(shell, "run Gap a (b, 1/3) (e, 5/3)"), "{\"x\":2}");
    assert_contains(shell_fail(shell, "run Two a b (e, 6)"), "no choice of what you left open helps");
}

static void rounds_may_take_different_tests(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> q : >=x\nq -> p : +2\noca B\np -> q : !=x\nq -> p : +2\n");
    assert_contains(shell_json(shell, "run A (p q)"), "\"drift\":2");
    assert_contains(shell_json(shell, "run B[x=5] (p q)"), "\"drift\":2");
    assert_contains(shell_fail(shell, "run B[x=6] (p q)"), "the counter is 6");
}

static void a_timed_run_gets_times_and_values_that_fit(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example tick\npta W\nclock c\na -> b : c < x reset c\nb -> e : c = 1\n");
    assert_contains(shell_json(shell, "run Tick l0 l0 l0 l1"),
                    "{\"x\":4},\"run\":[[\"l0\",\"0\"],[\"l0\",\"2\"]");
    assert_contains(shell_json(shell, "run W a (b, 3/2) e"), "[\"b\",\"3/2\"],[\"e\",\"5/2\"]");
    assert_contains(shell_fail(shell, "run Tick[x=3] l0 l0 l1"),
                    "step 2, from l0 to l1, is blocked with x = 3");
    assert_contains(shell_fail(shell, "run Tick l0 (l0, 1)"), "needs a delay of at least 2");
    assert_contains(shell_fail(shell, "run Tick (l0)"), "a run of a pta has an end");
}

static void the_current_run_outlasts_walks_and_answers_without_one(void **state) {
    Shell *shell = *state;
    shell_run(shell, EQ "reach Eq[x=2] done\nreach Eq[x=1] down\nbuchi Eq done\nreduce reach Eq done\n");
    assert_contains(shell_json(shell, "run"), "\"run\":[[\"up\",0],[\"up\",1],[\"down\",1]]");
    assert_contains(shell_run(shell, "step 2"), "The test holds: the counter is 1, and x = 1.");
    assert_contains(shell_run(shell, "close\nstep"), "a2a 1/");
}

static void a_walk_plays_a_witness_that_shows_something(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example even\nreduce reach Even done\n");
    assert_contains(shell_json(shell, "witness"), "{\"x\":0}");
    assert_contains(shell_json(shell, "run"),
                    "{\"x\":2},\"run\":[[\"up\",0],[\"up\",1],[\"up\",2],[\"down\",2],[\"down\",0]");
    shell_run(shell, "oca A\np -> p\np -> q : +3\nq -> p : -3\nlabel p : a\nreduce forall A F G !a\n");
    assert_contains(shell_json(shell, "run"), "[\"q\",3]");
}

static void a_long_run_is_condensed(void **state) {
    Shell *shell = *state;
    assert_contains(shell_run(shell, EQ "reach Eq[x=1000000000000] done\nrun\nstep 2\ndraw long.svg"),
                    "the same move, 999999999999 more times");
    assert_in_range(shell->session->state.exhibit->moments, 5, 10);
    assert_contains(shell_run(shell, "reach Eq[x=500] done\nrun\nstep 2\nframes f"),
                    "with the counter at 500");
}

static void a_run_by_hand_is_drawn_on_its_own_automaton(void **state) {
    Shell *shell = *state;
    shell_run(shell, EQ "example six\nsimulate Eq up up up down\ndraw s.svg\n");
    assert_contains(get_file(shell, "s.svg"), "<title>down</title>");
    assert_contains(get_file(shell, "s.svg"), "data-key=\"value\"");
    assert_contains(shell_run(shell, "back\nframes f"), "After 2 steps: in up with the counter at 2 (x = 2)");
    assert_non_null(get_file(shell, "f/run-0003.svg"));
    assert_null(get_file(shell, "f/run-0004.svg"));
    assert_contains(shell_fail(shell, "simulate Eq (up)"), "cannot repeat for ever");
}

static bool is_text(const DrawingItem *item) {
    return item->shape == SHAPE_TEXT && *item->label;
}

static void assert_labels_apart(Shell *shell, const char *script) {
    shell_run(shell, "%s", script);
    const Outcome *last = shell->session->state.plotted;
    static const Point sizes[] = {{928, 448}, {1100, 280}, {480, 300}};
    for (size_t s = 0; s < LENGTH(sizes); s++) {
        Drawing d =
            plot_of_run(shell->arena, &last->question, &last->answer, sizes[s], (PlotExtras){0})->whole;
        double right = 0;
        EACH(i, d.items)
            if (d.items.at[i].style == STYLE_AXIS) right = fmax(right, LAST(d.items.at[i].curve).x);
        EACH(i, d.items) {
            const DrawingItem *item = &d.items.at[i];
            if (!is_text(item)) continue;
            if (item->flush_left && strstr(item->label, " = "))
                assert_true(box_corner(item->box, -1, 0).x > right);
            for (Id j = 0; j < i; j++)
                if (is_text(&d.items.at[j]) &&
                    boxes_overlap(box_grown(item->box, -3), box_grown(d.items.at[j].box, -3)))
                    fail_msg("%s covers %s after %s", item->label, d.items.at[j].label, script);
        }
    }
}

static void no_label_of_a_plot_covers_another_and_lines_are_named_in_the_margin(void **state) {
    Shell *shell = *state;
    assert_labels_apart(shell, "example six\nreduce exists Six $drops\ngoto reach\nwitness\nclose");
    assert_labels_apart(shell, EQ "reach Eq done");
    assert_labels_apart(shell, "reach Eq[x=1000] done");
    assert_labels_apart(shell, "example tickets\nforall Server $served");
    assert_labels_apart(shell, "example tick\nreach Tick[x=4] l1");
    assert_labels_apart(
        shell, "oca A\nclimbing -> climbing : +1\nclimbing -> resting : =x\nresting -> waiting : <y\n"
               "waiting -> climbing : <z\nbuchi A[x=12, y=13, z=90] waiting");
}

static void nothing_moves_between_the_frames_of_a_run(void **state) {
    Shell *shell = *state;
    shell_run(shell, EQ "reach Eq[x=2] done\nrun\n");
    const Exhibit *run = shell->session->state.exhibit;
    Look look = session_look(shell->session);
    const void *layout = run->lay_out(shell->arena, run->subject, look);
    Drawing first = run->draw(shell->arena, layout, 0, look);
    assert_int_equal(run->moments, 7);
    for (Id moment = 0; moment < run->moments; moment++) {
        Drawing frame = run->draw(shell->arena, layout, moment, look);
        unsigned lit = 0;
        EACH(i, frame.items) {
            const DrawingItem *item = &frame.items.at[i];
            lit += item->style == STYLE_LIT_EDGE;
            if (!item->name) continue;
            assert_true(point_distance(item->box.centre, first.items.at[i].box.centre) < 1e-6);
            assert_int_equal(item->style == STYLE_LIT_STATE,
                             same(item->subject->title, moment < 3   ? "up"
                                                        : moment < 6 ? "down"
                                                                     : "done"));
        }
        assert_int_equal(lit, moment ? 2 : 0); /* The arrow, and the move in the plot. */
    }
}

static void whatever_plays_makes_a_deck(void **state) {
    Shell *shell = *state;
    shell_run(shell, EQ "reach Eq[x=1] done\nrun\nslides r.html\nslides r.tex\nplot p.svg\n"
                        "example tickets\nforall Server $served\ntrace\nslides t.html\n"
                        "buchi Eq done\nproof\nslides p.html\nsimulate Eq up up\nslides s.html\nclose");
    assert_contains(get_file(shell, "r.html"), "move 4 of 4");
    assert_contains(get_file(shell, "r.tex"), "The target is reached.");
    assert_lacks(get_file(shell, "p.svg"), "class=\"node\"");
    assert_contains(get_file(shell, "t.html"), "reason 5 of 5");
    assert_contains(get_file(shell, "p.html"), "proof 2/");
    assert_contains(get_file(shell, "s.html"), "move 1 of 1");
    assert_contains(shell_fail(shell, "slides none.html"), "or a run with `run`");
}

static void the_view_shows_the_last_verdict_over_the_automaton_asked_about(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example even\nexample six\nview v.html\nreduce exists Six $drops\ngoto answer\nreach "
                     "Even[x=3] done");
    const char *script = get_file(shell, "v.html.js");
    assert_contains(script, "reach Even[");
    assert_contains(script, "down");
    assert_lacks(script, "yes");
}

static void two_panels_stand_side_by_side(void **state) {
    Shell *shell = *state;
    Arena *arena = shell->arena;
    shell_run(shell, EQ "down -> up\nrun Eq up up (up up down down)");
    const Outcome *run = shell->session->state.run;
    Look look = session_look(shell->session);
    RunPanelPlan plan = {&run->question, &run->answer, .size = {340, 410}, .board_share = 0.5}, wide = plan;
    wide.size.x = 572;
    PUSH(arena, wide.extras.levels, (PlotLevel){"y", number_of(arena, 2), true, 2});
    PUSH(arena, wide.extras.bands, (PlotBand){2, 4, "copy", STYLE_WARM_BAND});
    for (int visit = 0; visit < 7; visit++)
        PUSH(arena, wide.extras.notes, format(arena, "n%d", visit));
    Drawing both = {.arena = arena}, left = run_panel_at(arena, run_panel(arena, plan, look), 4),
            right = run_panel_at(arena, run_panel(arena, wide, look), 4);
    assert_true(draw_fitted(&both, &left, (Box){{170, 0}, plan.size}, "left") == 1);
    assert_true(draw_fitted(&both, &right, (Box){{642, 0}, wide.size}, "right") == 1);
    Text labels = {.arena = arena};
    EACH(i, both.items)
        text_add(&labels, "|%s", both.items.at[i].label);
    assert_contains(labels.bytes, "|copy|");
    assert_contains(labels.bytes, "|n4|");
    assert_lacks(labels.bytes, "|n5|");
    assert_contains(labels.bytes, "frozen");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_run_is_given_back_as_it_was_typed),
        SHELL_TEST(states_may_be_numbers),
        SHELL_TEST(the_first_blocked_move_is_named),
        SHELL_TEST(only_a_choice_that_matters_is_asked_for),
        SHELL_TEST(rounds_may_take_different_tests),
        SHELL_TEST(a_round_written_out_says_how_the_loop_closes),
        SHELL_TEST(a_timed_run_may_have_any_bounds),
        SHELL_TEST(a_timed_run_gets_times_and_values_that_fit),
        SHELL_TEST(the_current_run_outlasts_walks_and_answers_without_one),
        SHELL_TEST(a_walk_plays_a_witness_that_shows_something),
        SHELL_TEST(a_long_run_is_condensed),
        SHELL_TEST(a_run_by_hand_is_drawn_on_its_own_automaton),
        SHELL_TEST(no_label_of_a_plot_covers_another_and_lines_are_named_in_the_margin),
        SHELL_TEST(nothing_moves_between_the_frames_of_a_run),
        SHELL_TEST(whatever_plays_makes_a_deck),
        SHELL_TEST(the_view_shows_the_last_verdict_over_the_automaton_asked_about),
        SHELL_TEST(two_panels_stand_side_by_side),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
