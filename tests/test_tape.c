/* Section 3's runs and pictures: trees under their words, tables, and cuts. */
#include <string.h>

#include "core/walk/follow.h"
#include "core/walk/without.h"
#include "tests/support/brute.h"
#include "tests/support/testing.h"
#include "viz/tape/figure.h"

#define EQ "oca Eq\nup -> up : +1\nup -> down : =x\ndown -> down : -1\ndown -> done : =0\n"

static void run_plays_the_tree_of_the_last_query(void **state) {
    Shell *shell = *state;
    assert_contains(shell_run(shell, "example neighbours\nnonempty Neighbours\nrun\nstep 100"),
                    "the word is accepted");
    assert_contains(shell_run(shell, "accepts Neighbours a b b (a b)\nrun\nstep 4"), "has no rule for that");
    shell_run(shell, "frames f\nslides s.html\nclose\nplot p.svg");
    assert_contains(get_file(shell, "p.svg"), "no rule for");
    assert_contains(shell_run(shell, "run Neighbours a b (a)"), "for ever, never accepting");
    assert_contains(shell_json(shell, "run Neighbours (a b)"), "\"end\":\"accepting loop\"");
    assert_contains(shell_fail(shell, "trace a"), "a2a");
    assert_contains(shell_fail(shell, "run Neighbours"), "needs a word");
}

static void a_tree_grows_by_hand(void **state) {
    Shell *shell = *state;
    const char *start = shell_run(
        shell, "a2a T\ns -> (s,+1) & ((t,0) | (t,-1)) : a\nt -> true : a\naccept s\nsimulate T (a)");
    assert_contains(start, "to (s, 1) and (t, -1)");
    assert_contains(shell_fail(shell, "take"), "2 choices");
    assert_contains(shell_run(shell, "take 2"), "Another one is");
    assert_contains(shell_fail(shell, "take 1"), "the run is over");
    assert_contains(shell_run(shell, "back\ntake 1 times 4\ndraw t.svg"), "the word is accepted");
    assert_contains(shell_run(shell, "witness"), "(t, 1)  true");
}

static void the_main_branch_is_the_run_both_ways(void **state) {
    Shell *shell = *state;
    const char *forwards =
        shell_run(shell, EQ "reach Eq[x=2] done\nreduce reach Eq done\ngoto a2a\nfollow\nstep 3");
    assert_contains(forwards, "`up -> down : =x` splits the run");
    assert_contains(shell_run(shell, "close\nkeep T\naccepts T _ _ x (_)\nfollow"), "carried backwards");
    assert_contains(shell->out, "(down, 1)  down at position 1");
    assert_contains(shell_run(shell, "close\naccepts T _ x _ x (_)\nfollow\ndraw a.svg"), "x occurs again");
    assert_contains(shell_run(shell, "close\naccepts T x (_)\nfollow\ndraw a.svg"), "does not start with _");
    assert_contains(shell_run(shell, "close\nrun Eq[x=1] up up down\nfollow"), "no witness");
}

/* Every tree of a witness is accepting, every cheat shows, and the figures of a stage have one size. */
static void walks_of_random_automata_can_be_shown(void **state) {
    Shell *shell = *state;
    unsigned cheats = 0;
    for (uint64_t seed = 1; seed <= 60; seed++) {
        const char *script = random_oca(shell->arena, &(Random){seed},
                                        (OcaShape){3, (unsigned)(seed % 3), false, seed % 4 == 0});
        shell_run(shell, "%sreduce reach A q2\ngoto a2a", script);
        Walk *walk = shell->session->state.walk;
        Arena *arena = arena_open(shell->session->held);
        const Stage *a2a = session_stage(shell->session);
        for (const ConstructionPart *part = a2a->reduction->parts; part->name; part++) {
            Omission o = omission_of(arena, a2a, part);
            bool wrong = false;
            EACH(i, o.lockstep.beats)
                wrong |= o.lockstep.beats.at[i].wrong;
            if (o.answer.verdict != o.original && (part->spare || !(wrong || o.lockstep.before.reason)))
                fail_msg("%swithout %s", script, part->name);
            cheats += wrong;
        }
        Lockstep l = walk_follow_witness(arena, walk, walk->last_counter + 1);
        if (l.beats.count) assert_int_equal(tree_failure(l.beats.at[0].figure->tree), NONE);
        for (Id index = walk->last_counter + 2; index + 1 < walk->count; index++) {
            const Stage *stage = walk_stage(arena, walk, index);
            double width = 0;
            EACH(i, stage->steps) {
                const Figure *f = stage->reduction->figure(arena, stage, i + 1);
                if (f && width <= 0) width = figure_drawn(arena, f).bounds.size.x;
                if (f) assert_float_equal(figure_drawn(arena, f).bounds.size.x, width, 0.01);
            }
        }
        arena_close(arena);
        shell_run(shell, "close");
    }
    assert_true(cheats > 10);
}

static void a_table_is_drawn_as_excursions_that_exist(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca Z\nu -> u : +1\nu -> d : =x\nd -> d : -1\nd -> r : =0\nr -> r : +1\nr -> f : "
                     ">x\nreduce reach Z[x=3] f\ngoto words");
    const Stage *words = session_stage(shell->session);
    unsigned turns = 0;
    for (Id step = 3; step < words->steps.count; step++) {
        const Figure *f = words->reduction->figure(shell->arena, words, step);
        EACH(i, f->excursions) {
            assert_false(f->excursions.at[i].sketched);
            turns += f->excursions.at[i].turns.count;
        }
    }
    assert_true(turns > 0);
    assert_contains(shell_run(shell, "why w1"), "It says:\n    a run first gets here in u");
}

static void a_cut_between_equal_tables_leaves_a_good_word(void **state) {
    Shell *shell = *state;
    const char *cut = shell_run(
        shell, "example even\nreach Even[x=4000] done\nreduce reach Even done\ngoto words\nfollow\nframes f");
    assert_contains(cut, "x = 4000");
    const char *value =
        strstr(cut, "The target is reachable with x = ") + strlen("The target is reachable with x = ");
    assert_int_equal(value[1], '.');
    assert_int_equal(shell_ask(shell, "close\nreach Even[x=%c] done", *value), VERDICT_YES);
    assert_contains(shell_run(shell, "follow witness\nstep 6"), "the cut");
    assert_contains(shell_fail(shell, "close\nwithout"), "no parts");
}

static void long_runs_are_condensed(void **state) {
    Shell *shell = *state;
    shell_run(shell,
              EQ "reach Eq[x=20000] done\nreduce reach Eq done\ngoto a2a\nfollow\nstep 1000\ndraw tape.svg");
    assert_contains(get_file(shell, "tape.svg"), "20,000");
    assert_true(strlen(get_file(shell, "tape.svg")) < 60000);
    shell_run(shell, "close\nreduce reach Eq[x=1000000000000] done\ngoto certificate\ndraw cuts.svg");
    assert_contains(get_file(shell, "cuts.svg"), "999,999,999,999 levels");
}

static void a_summary_says_what_comes_back(void **state) {
    Shell *shell = *state;
    assert_contains(shell_json(shell, "example echo\nreduce nonempty Echo\nstages"),
                    "[\"input\",\"words\",\"answer\"]");
    assert_contains(shell_run(shell, "goto words\nwhy m2"), "m2 = going left, seek comes back as ahead");
    assert_contains(shell_run(shell, "witness\nframes f\nslides s.tex\ndraw witness w.svg"), "then for ever");
    assert_contains(shell_run(shell, "accepts Echo b (a)\nfollow"), "the word is rejected");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(run_plays_the_tree_of_the_last_query),
        SHELL_TEST(a_tree_grows_by_hand),
        SHELL_TEST(the_main_branch_is_the_run_both_ways),
        SHELL_TEST(walks_of_random_automata_can_be_shown),
        SHELL_TEST(a_table_is_drawn_as_excursions_that_exist),
        SHELL_TEST(a_cut_between_equal_tables_leaves_a_good_word),
        SHELL_TEST(long_runs_are_condensed),
        SHELL_TEST(a_summary_says_what_comes_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
