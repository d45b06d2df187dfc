/* Geometry, labels and the child process: what lies under the commands that draw. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/runs/waypoints.h"
#include "repl/pictures/pictures.h"
#include "repl/terminal/child.h"
#include "tests/support/testing.h"
#include "viz/drawing/notation.h"
#include "viz/format/tex.h"
#include "viz/layout/layout.h"
#include "viz/layout/legible.h"
#include "viz/pictures/board.h"
#include "viz/pictures/frames.h"

static Look within_a_slide(const Shell *shell) {
    Look look = session_look(shell->session);
    look.room = page_room((Needs){{0, 0}, 0}, look);
    return look;
}

static unsigned roll(uint64_t *seed, unsigned sides) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(*seed >> 33) % sides;
}

static const DrawingItem *item_named(const Drawing *d, const char *name) {
    EACH(i, d->items)
        if (d->items.at[i].name && same(d->items.at[i].name, name)) return &d->items.at[i];
    return NULL;
}

static void assert_touches(const Drawing *d, const char *name, Point end) {
    const DrawingItem *node = item_named(d, name);
    assert_non_null(node);
    ASSUME(node);
    assert_true(boxes_overlap(box_grown(node->box, 3), (Box){end, {0, 0}}));
    assert_true(point_distance(node->box.centre, end) > fmin(node->box.size.x, node->box.size.y) / 2 - 3);
}

/* Everything is on the page, no two nodes overlap, and each edge runs from outline to outline. */
static void assert_sound(const Drawing *d) {
    EACH(i, d->items) {
        const DrawingItem *item = &d->items.at[i];
        Box with = box_union(d->bounds, box_union(item->box, curve_bounds(item->curve)));
        assert_true(with.size.x < d->bounds.size.x + 1 && with.size.y < d->bounds.size.y + 1);
        if (item->from) assert_touches(d, item->from, item->curve.at[0]);
        if (item->to) assert_touches(d, item->to, LAST(item->curve));
        for (Id j = 0; item->name && j < i; j++)
            assert_false(d->items.at[j].name && boxes_overlap(item->box, d->items.at[j].box));
    }
}

static void assert_stands_still(const Drawing *before, const Drawing *after) {
    assert_true(point_distance(before->bounds.size, after->bounds.size) == 0);
    EACH(i, before->items) {
        const DrawingItem *old = &before->items.at[i];
        if (!old->name || strstr(old->name, "part-") || starts_with(old->name, "before-")) continue;
        const DrawingItem *now = item_named(after, old->name);
        assert_true(now && point_distance(old->box.centre, now->box.centre) < 1e-6);
    }
}

static void check_walk(Shell *shell, Id stages) {
    Walk *walk = shell->session->state.walk;
    for (Id i = 0; i < LESSER(stages, walk->count); i++) {
        shell_run(shell, "goto %s", walk->plan[i]->name);
        const Stage *stage = session_stage(shell->session);
        Arena *arena = arena_open(shell->arena);
        Id steps = stage->steps.count;
        const Film *film =
            film_of(arena, stage, (Focus){.kind = FOCUS_BEST}, session_look(shell->session), 1, steps);
        Drawing last = film_frame(arena, film, steps);
        assert_sound(&last);
        assert_true(fabs(last.bounds.size.x * 9 - last.bounds.size.y * 16) < 1e-6);
        for (Id step = 1; step < steps; step += 1 + steps / 6) {
            Drawing frame = film_frame(arena, film, step);
            assert_sound(&frame);
            assert_stands_still(&frame, &last);
        }
        arena_close(arena);
    }
}

static void the_frames_of_every_stage_are_sound_and_stand_still(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example six\nreduce exists Six $drops");
    check_walk(shell, MOST_STAGES);
    shell_run(shell, "example tick\nreduce reach Tick l1");
    check_walk(shell, 3);
}

static void so_are_those_of_random_gadgets(void **state) {
    Shell *shell = *state;
    static const char *const labels[] = {"+1", "-1", "=x", "0", "+2", "-5", "<x", "+9"};
    for (uint64_t round = 0, seed = 1; round < 10; round++) {
        shell_run(shell, "oca A\ns0 -> s%u : +3\nlabel s0 : a", roll(&seed, 2));
        for (unsigned i = roll(&seed, 7); i; i--) {
            unsigned from = roll(&seed, 4), to = roll(&seed, 4);
            shell_run(shell, "s%u -> s%u : %s", from, to, labels[roll(&seed, LENGTH(labels))]);
        }
        shell_run(shell, "reduce exists A !G a");
        check_walk(shell, 3);
    }
}

static void the_gadget_is_a_symmetric_ladder_even_in_a_large_stage(void **state) {
    Shell *shell = *state;
    shell_run(shell,
              "oca A\np -> q : +1000000 | +999999 | -888888 | +6\nq -> q\nreduce exists A true\ngoto gadget");
    Drawing d = step_picture(shell->arena, session_stage(shell->session), 12, (Focus){.kind = FOCUS_BEST},
                             session_look(shell->session));
    const DrawingItem *in = item_named(&d, "g4_in"), *out = item_named(&d, "g4_out");
    assert_true(in && out && in->box.centre.y == out->box.centre.y);
    for (int i = 1; in && i <= 3; i++) {
        const DrawingItem *one = item_named(&d, format(shell->arena, "g4_%d", i)),
                          *zero = item_named(&d, format(shell->arena, "g4_%d'", i));
        assert_true(one && zero && one->box.centre.x == zero->box.centre.x &&
                    one->box.centre.y < zero->box.centre.y &&
                    fabs(one->box.centre.y + zero->box.centre.y - 2 * in->box.centre.y) < 1e-6);
    }
}

static void a_long_chain_is_folded_to_fit_a_slide(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> q : +24\nq -> q : -1\nreduce reach A q\ngoto unary");
    const Stage *stage = session_stage(shell->session);
    Drawing d = step_picture(shell->arena, stage, stage->steps.count, (Focus){.kind = FOCUS_BEST},
                             session_look(shell->session));
    assert_sound(&d);
    assert_true(d.zoom < 1.6);
}

static Scene stage_end(Shell *shell, const char *name) {
    shell_run(shell, "goto %s", name);
    const Stage *stage = session_stage(shell->session);
    return legible_scene(shell->arena, stage, (Focus){.kind = FOCUS_BEST}, stage->steps.count,
                         stage->steps.count, within_a_slide(shell));
}

static void a_long_copy_fits_a_slide_with_its_panel(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> q : +16\nq -> q : -1\nq -> p : =0\nreduce buchi A q");
    Scene scene = stage_end(shell, "reach");
    assert_false(scene.partial);
    assert_int_equal(scene.panels.at[0].nodes.count, 17);
    assert_int_equal(clutter_of(&scene).collisions, 0);
    assert_true(scene_fit(&scene) > 0.5);
}

static void every_stage_can_be_read_and_only_a_large_one_is_cut(void **state) {
    Shell *shell = *state;
    static const char *const stages[] = {"tableau", "product", "reach", "a2a", "words", "certificate"};
    shell_run(shell, "example tickets\nreduce forall Server $served");
    for (size_t i = 0; i < LENGTH(stages); i++) {
        Scene scene = stage_end(shell, stages[i]);
        assert_true(scene_fit(&scene) >= 0.6);
        assert_int_equal(clutter_of(&scene).collisions, 0);
        assert_int_equal(scene.partial, same(stages[i], "a2a"));
    }
}

static void steps_that_are_drawn_one_by_one_stand_still_too(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example tickets\nreduce forall Server $served\ngoto reach");
    const Stage *stage = session_stage(shell->session);
    Point first = {0, 0};
    for (Id step = 4; step <= stage->steps.count; step++) {
        Drawing d = step_picture(shell->arena, stage, step, (Focus){.kind = FOCUS_BEST},
                                 session_look(shell->session));
        const DrawingItem *from = item_named(&d, "idle_t0"), *to = item_named(&d, "target");
        ASSUME(from && to);
        Point between = box_between(from->box.centre, to->box.centre).size;
        if (step == 4) first = between;
        assert_true(point_distance(first, between) < 1e-6);
    }
}

static void clutter_counts_what_is_in_the_way(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\na -> b : +1\nc -> d : -1\nreduce reach A b");
    Scene scene = stage_end(shell, "input");
    const Point centres[] = {{0, 0}, {400, 400}, {0, 400}, {400, 0}};
    EACH(i, scene.nodes)
        scene.nodes.at[i].box.centre = centres[i];
    EACH(i, scene.edges) {
        SceneEdge *edge = &scene.edges.at[i];
        edge->curve = curve_line(shell->arena, centres[edge->from], centres[edge->to]);
        edge->label.centre = (Point){200, 400.0 * i};
    }
    assert_int_equal(clutter_of(&scene).crossings, 1);
    assert_int_equal(clutter_of(&scene).collisions, 0);
    scene.edges.at[0].label.centre = (Point){100, 300};
    assert_int_equal(clutter_of(&scene).collisions, 1);
}

static void names_are_typeset_and_tex_has_greek_and_cyrillic(void **state) {
    Arena *arena = ((Shell *)*state)->arena;
    static const char *const names[][2] = {
        {"q_hat", HAT(ITALIC("q"))},
        {"l12'", ITALIC("l") "₁₂′"},
        {"up_t1_2_c3", "(up,\u00A0" ITALIC("t") "₁,\u00A02)₃"},
        {"left_g1_2'_t0_hat2", "left((" HAT(ITALIC("g")) "₁:2′,\u00A0" ITALIC("t") "₀)²)"},
        {"right_turn'", "right_turn'"},
        {"x_4", ITALIC("x") "₌₄"},
        {"q_t", "q_t"},
        {"_t1", "_t1"},
        {"a_c1", "a_c1"},
        {"'", "'"}};
    for (size_t i = 0; i < LENGTH(names); i++)
        assert_string_equal(name_label(arena, names[i][0]), names[i][1]);
    assert_string_equal(prose_notation(arena, "a up_hat _hat a_hatch `a` 2^O(|A|^4)"),
                        "a " HAT("up") " _hat a_hatch " ITALIC("a") " 2" RAISED("O(|A|⁴)"));
    Stretches hats = label_marked(arena, "00" HAT("00") "\n0", 100, false);
    assert_int_equal(hats.count, 1);
    assert_true(fabs(hats.at[0].box.centre.x - 56) < 1e-6 && hats.at[0].box.centre.y < -50);
    Text tex = {.arena = arena};
    add_tex(&tex, format(arena, "%s" HAT("up") "άЖжb", name_label(arena, "q1_hat'")));
    assert_string_equal(tex.bytes, "$\\hat{q}_{1}'$$\\widehat{\\mbox{up}}$\\ensuremath{\\acute{\\alpha}}"
                                   "\\floecyrillic{17}\\floecyrillic{25}b");
}

static void the_last_resort_needs_no_graphviz(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example six\nreduce exists Six $drops\ngoto gadget");
    const Stage *stage = session_stage(shell->session);
    Excerpt all = excerpt_of(shell->arena, stage, (Focus){.kind = FOCUS_ALL}, 1, stage->steps.count);
    Scene bare = scene_of(shell->arena, stage, &all, within_a_slide(shell)), scene = laid_out_in_rows(&bare);
    Drawing d = scene_drawn(shell->arena, &scene, (Instant){.step = stage->steps.count, .fresh = 1});
    assert_sound(&d);
    assert_non_null(item_named(&d, "g1_out"));
}

static bool never_end(const void *context, FILE *out) {
    (void)out;
    (void)context;
    for (volatile bool going = true; going;)
        continue;
    return true;
}

static bool die(const void *context, FILE *out) {
    (void)context;
    fputs("half", out);
    return raise(SIGKILL) == 0;
}

static bool goes_on(void *polls, const char *bytes, size_t size) {
    (void)bytes;
    (void)size;
    return !polls || ++*(int *)polls < 3;
}

static void a_child_that_hangs_or_dies_is_only_a_failure(void **state) {
    (void)state;
    int polls = 0;
    assert_false(run_in_child((ChildJob){never_end, NULL, 0.05, {goes_on, NULL}}));
    assert_false(run_in_child((ChildJob){die, NULL, 1000, {goes_on, NULL}}));
    assert_false(run_in_child((ChildJob){never_end, NULL, 1000, {goes_on, &polls}}));
    assert_int_equal(polls, 3);
    assert_true(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
}

static void a_board_lights_one_state_and_one_label_of_a_shared_arrow(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> q : +1 | -1\nq -> p\nreduce reach A q");
    const Scene *board = question_board(shell->arena, &session_stage(shell->session)->question, (Ids){0},
                                        (Point){400, 200}, session_look(shell->session));
    Drawing lit = board_drawn(shell->arena, board, 1, 1), dark = board_drawn(shell->arena, board, NONE, NONE),
            both = {.arena = shell->arena};
    assert_stands_still(&dark, &lit);
    EACH(i, lit.items) {
        const DrawingItem *item = &lit.items.at[i];
        const char *title = item->subject ? item->subject->title : "";
        assert_int_equal(item->style == STYLE_LIT_STATE, same(title, "q"));
        assert_int_equal(item->style == STYLE_LIT_EDGE, same(title, "p->q"));
        if (same(title, "p->q"))
            assert_true(starts_with(item->label, "+1") && strstr(item->label, WARM("−1")));
    }
    assert_true(draw_fitted(&both, &lit, (Box){{0, 0}, {100, 100}}, "left") < 1);
    assert_true(draw_fitted(&both, &lit, (Box){{900, 0}, {900, 900}}, "right") == 1);
    assert_sound(&both);
    assert_true(item_named(&both, "left-q") && item_named(&both, "right-q"));
}

static void the_notation_is_the_papers_but_not_inside_quotes(void **state) {
    Arena *arena = ((Shell *)*state)->arena;
    assert_string_equal(notation(arena, "freeze(r) (!sep6 & sep_12 -> \"a & _\" | _)"),
                        "↓ᵣ (¬#₆ ∧ #₋₁₂ → \"a & _\" ∨ □)");
    assert_string_equal(notation(arena, "freeze(y) <=y"), "↓" ITALIC("y") " ≤" ITALIC("y"));
    assert_string_equal(prose_notation(arena, "A two-way step of -1 in |A|, at last!"),
                        "A two-way step of −1 in |A|, at last!");
    assert_string_equal(number_label(arena, -1234567), "−1,234,567");
    assert_string_equal(label_of(arena, "a\x1B\xF8\n\uFFFF", 9), "a<U+001B>\uFFFD<U+000A><U+FFFF>");
    assert_string_equal(label_of(arena, "ééé", 2), "éé…");
    Text tex = {.arena = arena};
    add_tex(&tex, BOLD("#₋₆") "\n[状");
    assert_string_equal(tex.bytes, "\\textbf{\\#\\textsubscript{\\textendash{}6}}\\\\{[}{[}U+72B6{]}");
}

static void wrapped_text_fits_its_width(void **state) {
    Arena *arena = ((Shell *)*state)->arena;
    const char *text = "some " BOLD("bold words") " and averyveryverylongwordwithoutanyspace ↓ at the end";
    for (int width = 60; width < 400; width += 7) {
        Point whole = label_size(label_wrapped(arena, text, 20, width, NONE), 20);
        Point cut = label_size(label_wrapped(arena, text, 20, width, 2), 20);
        assert_true(whole.x <= width && cut.x <= width && cut.y <= 2 * 20 * LINE_HEIGHT);
    }
}

static void a_condensed_run_keeps_true_steps_and_values(void **state) {
    Shell *shell = *state;
    shell_run(shell,
              "oca A\na -> b : +3\nb -> a : -1\na -> c : =x\nc -> c : -1\nc -> d : =0\nreach A[x=90] d");
    const Outcome *outcome = shell->session->state.plotted;
    const Run *run = outcome->answer.run;
    Waypoints way =
        waypoints_of(shell->arena, outcome->question.automaton, &outcome->answer, MOST_STEPS_IN_FULL);
    assert_in_range(way.points.count, 5, 10);
    assert_int_equal(number_clamped(LAST(way.points).step), run->visits.count - 1);
    EACH(i, way.points) {
        Visit visit = run->visits.at[number_clamped(way.points.at[i].step)];
        assert_int_equal(number_clamped(way.points.at[i].value), visit.value);
        assert_int_equal(way.points.at[i].state, visit.state);
    }
}

static void a_label_keeps_away_from_other_arrows(void **state) {
    Shell *shell = *state;
    Scene scene = {.arena = shell->arena};
    PUSH(shell->arena, scene.edges,
         (SceneEdge){.curve = curve_line(shell->arena, (Point){0, 0}, (Point){300, 0})});
    PUSH(shell->arena, scene.edges,
         (SceneEdge){.curve = curve_line(shell->arena, (Point){150, -90}, (Point){150, 90})});
    assert_true(label_doubt(&scene, scene.edges.at, (Box){{130, -18}, {30, 28}}) > 0.75);
    assert_true(label_doubt(&scene, scene.edges.at, (Box){{75, -18}, {30, 28}}) <= 0);
}

static void what_would_be_too_small_is_shown_in_pieces(void **state) {
    Shell *shell = *state;
    shell_run(shell,
              "pta L\nclock c, d\na -> b : d = 2 reset d\nb -> e : c = x & d = 1\nreduce reach L e\n"
              "goto clocks\nfollow\nstep 5\ndraw follow.svg\nclose\nclose\n"
              "pta T\nclock c, d\na -> b : c <= 2 reset d\nb -> a : d >= 1 reset c\nb -> e : c > 4 & d < 1\n"
              "a -> e : c < 1 & d > 5\ninvariant b : d <= 3\nreach T e\nproof\nstep\ndraw proof.svg");
    assert_contains(get_file(shell, "follow.svg"), "2 of 8 states");
    assert_contains(get_file(shell, "proof.svg"), "<title>a_c0</title>");
    assert_lacks(get_file(shell, "proof.svg"), "<title>reset4</title>");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_frames_of_every_stage_are_sound_and_stand_still),
        SHELL_TEST(so_are_those_of_random_gadgets),
        SHELL_TEST(the_gadget_is_a_symmetric_ladder_even_in_a_large_stage),
        SHELL_TEST(a_long_chain_is_folded_to_fit_a_slide),
        SHELL_TEST(a_long_copy_fits_a_slide_with_its_panel),
        SHELL_TEST(every_stage_can_be_read_and_only_a_large_one_is_cut),
        SHELL_TEST(steps_that_are_drawn_one_by_one_stand_still_too),
        SHELL_TEST(a_label_keeps_away_from_other_arrows),
        SHELL_TEST(what_would_be_too_small_is_shown_in_pieces),
        SHELL_TEST(clutter_counts_what_is_in_the_way),
        SHELL_TEST(names_are_typeset_and_tex_has_greek_and_cyrillic),
        SHELL_TEST(the_last_resort_needs_no_graphviz),
        SHELL_TEST(a_child_that_hangs_or_dies_is_only_a_failure),
        SHELL_TEST(a_board_lights_one_state_and_one_label_of_a_shared_arrow),
        SHELL_TEST(the_notation_is_the_papers_but_not_inside_quotes),
        SHELL_TEST(wrapped_text_fits_its_width),
        SHELL_TEST(a_condensed_run_keeps_true_steps_and_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
