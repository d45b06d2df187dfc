/* Constructions with a part left out. */
#include "core/check/check.h"
#include "core/runs/waypoints.h"
#include "core/walk/without.h"
#include "tests/support/brute.h"
#include "tests/support/regions.h"
#include "tests/support/testing.h"

#define SHORT "oca A\np -> q : +6\nq -> r : =5\nr -> r\nlabel r : bad\nreduce exists A F bad\ngoto gadget\n"

/* A cheat is a witness that stands for none, and a lost run a witness whose counterpart is none. */
static bool is_shown(Arena *arena, const Omission *o) {
    const Lockstep *l = &o->lockstep;
    if (!l->beats.count || !LAST(l->beats).wrong) return false;
    if (!answer_has_run(&l->after)) return true;
    return (o->answer.verdict == VERDICT_YES) == !witness_fault(arena, &o->stage->question, &l->after);
}

static void each_example_changes_the_answer(void **state) {
    Shell *shell = *state;
    Arena *arena = shell->arena;
    Reductions all = routes_reductions(arena);
    EACH(i, all)
        for (const ConstructionPart *part = all.at[i]->parts; part && part->name; part++) {
            assert_true(!part->example != !part->spare);
            if (!part->example) continue;
            Omission o = omission_of(arena, example_stage(arena, all.at[i], part), part);
            if (!o.original || o.answer.verdict != verdict_opposite(o.original) || !is_shown(arena, &o))
                fail_msg("%s without %s", all.at[i]->name, part->name);
        }
}

/* Gives how many parts change the answer. */
static unsigned break_everything(Shell *shell, const char *script) {
    shell_run(shell, "%s", script);
    Walk *walk = shell->session->state.walk;
    unsigned changes = 0;
    for (Id i = 1; i <= walk->last_counter; i++)
        for (const ConstructionPart *part = walk->plan[i]->parts; part && part->name; part++) {
            Arena *arena = arena_open(shell->session->held);
            Omission o = omission_of(arena, walk_stage(arena, walk, i), part);
            bool changed = o.original && o.answer.verdict == verdict_opposite(o.original);
            if (changed && (part->spare || !is_shown(arena, &o)))
                fail_msg("%s without %s:\n%s", walk->plan[i]->name, part->name, script);
            changes += changed;
            arena_close(arena);
        }
    shell_run(shell, "close\ndelete A\n");
    return changes;
}

static void any_part_can_be_left_out_of_a_random_walk(void **state) {
    Shell *shell = *state;
    Arena *arena = shell->arena;
    unsigned changes = 0;
    for (uint64_t seed = 1; seed <= 90; seed++) {
        Random random = {seed};
        OcaShape shape = {2 + random_below(&random, 2), random_below(&random, 2), seed % 5 == 0,
                          seed % 7 < 3};
        const char *a = seed % 6 == 5 ? random_pta(arena, &random, random_pta_shape(&random))
                                      : random_oca(arena, &random, shape),
                   *f = random_sentence(arena, &random, 3, true);
        const char *queries[] = {"reach A q1",
                                 "buchi A q1",
                                 format(arena, "exists A %s", f),
                                 format(arena, "forall A !(%s)", f),
                                 format(arena, "hardness A %s", f),
                                 "reach A l1"};
        changes += break_everything(shell, format(arena, "%sreduce %s\n", a, queries[seed % 6]));
    }
    assert_true(changes > 15);
}

static void the_cheat_is_shown_up_to_where_it_goes_wrong(void **state) {
    Shell *shell = *state;
    shell_run(shell, SHORT);
    const char *told = shell_run(shell, "without fin");
    assert_contains(told, "Fin asks that the count has come to 6, but it stands at 5");
    assert_contains(told, "`q -> r : =5` is blocked: the counter is 6");
    assert_contains(shell_json(shell, "without Inc"),
                    "\"part\":\"Inc\",\"original\":\"no\",\"answer\":\"yes\"");
    assert_contains(shell_run(shell, "without Exit"), "Exit is redundant");
}

static void back_puts_the_part_in_again(void **state) {
    Shell *shell = *state;
    shell_run(shell, SHORT);
    const char *whole = string_copy(shell->arena, shell_json(shell, "show"));
    shell_run(shell, "without Fin\ndraw cheat.svg\nback\nwithout Exit\ndraw same.svg\nback\n");
    assert_null(shell->session->state.exhibit);
    assert_string_equal(shell_json(shell, "show"), whole);
}

static void an_input_is_offered_if_nothing_changes(void **state) {
    Shell *shell = *state;
    assert_contains(shell_run(shell, "oca A\nf -> f\nreduce buchi A f\ngoto reach\nwithout case2"),
                    "reduce buchi Tiny f");
    assert_contains(shell_run(shell, "without case2 example"), "turns from yes into no");
    assert_contains(shell_fail(shell, "show Tiny"), "Tiny");
}

static void mistakes_name_the_parts(void **state) {
    Shell *shell = *state;
    assert_contains(shell_fail(shell, "without Fin"), "reduce");
    assert_contains(shell_fail(shell, SHORT "without Fine"), "it has Init, Fin, Inc, Exit and translation");
    assert_contains(shell_fail(shell, "without Fin Inc"), "one part");
    assert_contains(shell_fail(shell, "without Exit example"), "redundant");
    assert_contains(shell_fail(shell, "goto input\nwithout"), "`goto gadget`");
    assert_contains(shell_run(shell, "goto tableau\nwithout"), "acceptance");
}

static void show_lists_the_stage_without_the_part(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\nf -> g : +1\ng -> f : -1\nreduce buchi A f\ngoto reach\nwithout s");
    const char *shown = shell_run(shell, "show");
    assert_contains(shown, "reach, without s");
    assert_contains(shown, "f -> f_hat : =y");
    assert_contains(shell_run(shell, "back\nshow"), "f -> s : =y");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(each_example_changes_the_answer),
        SHELL_TEST(any_part_can_be_left_out_of_a_random_walk),
        SHELL_TEST(the_cheat_is_shown_up_to_where_it_goes_wrong),
        SHELL_TEST(back_puts_the_part_in_again),
        SHELL_TEST(an_input_is_offered_if_nothing_changes),
        SHELL_TEST(mistakes_name_the_parts),
        SHELL_TEST(show_lists_the_stage_without_the_part),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
