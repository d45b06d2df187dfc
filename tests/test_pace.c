/* The tour of a walk, and steps with the gadgets folded. */
#include <stdlib.h>
#include <string.h>

#include "core/reduce/record/folding.h"
#include "tests/support/testing.h"

#define TWO                                                                                                  \
    "oca Two\np -> q : +2\nq -> p : -1\nq -> q : =x\nlabel q : done\n"                                       \
    "reduce exists Two G F done & F freeze(r) X F >r"

static void a_tour_shows_each_kind_of_rule_and_counts_the_rest(void **state) {
    Shell *shell = *state;
    assert_contains(shell_run(shell, TWO), "Two");
    const SessionState *now = &shell->session->state;
    Table shown = {0};
    Id stops = 0, passed = 0, all = 0;
    for (; now->at.stage + 1 < now->walk->count; stops++) {
        const char *said = shell_run(shell, "tour"), *passing = strstr(said, "Passing ");
        const Stage *stage = session_stage(shell->session);
        Id known = shown.count,
           kind =
               name_add(shell->arena, &shown,
                        format(shell->arena, "%u %s", now->at.stage, stage->steps.at[now->at.step - 1].rule));
        assert_true(kind == known || now->at.step == stage->steps.count);
        if (passing) passed += (Id)strtoul(passing + strlen("Passing "), NULL, 10);
    }
    for (Id i = 1; i < now->walk->count; i++) {
        const Stage *stage = now->walk->stages[i];
        all += stage->steps.count;
        EACH(j, stage->steps)
            assert_int_not_equal(name_find(&shown, format(shell->arena, "%u %s", i, stage->steps.at[j].rule)),
                                 NONE);
    }
    assert_in_range(stops, 35, 45);
    assert_int_equal(stops + passed, all);
}

static void a_tour_goes_back_the_way_it_came(void **state) {
    Shell *shell = *state;
    Position way[30];
    const Position *at = &shell->session->state.at;
    shell_run(shell, TWO);
    for (size_t i = 0; i < LENGTH(way); i++) {
        way[i] = *at;
        shell_run(shell, "tour");
    }
    for (size_t i = LENGTH(way); i--;) {
        shell_run(shell, "tour back");
        assert_memory_equal(at, &way[i], sizeof *at);
    }
    shell_run(shell, "tour 25\ntour back 12");
    assert_memory_equal(at, &way[13], sizeof *at);
}

static void a_stage_opens_with_its_lemma(void **state) {
    Shell *shell = *state;
    shell_run(shell, TWO "\ngoto normal");
    assert_contains(shell_run(shell, "tour"), "can be turned into one");
}

/* "p>q:+6" for each fold. */
static const char *folds_of(Shell *shell, const char *name) {
    shell_run(shell, "goto %s", name);
    const Stage *folded = stage_folded(shell->arena, session_stage(shell->session));
    const Automaton *a = folded->all;
    Text text = {.arena = shell->arena};
    EACH(i, folded->folds) {
        Transition t = a->transitions.at[a->transitions.count - folded->folds.count + i];
        text_add(&text, "%s>%s:%s;", a->states.at[t.from].name, a->states.at[t.to].name, folded->folds.at[i]);
    }
    return text_string(&text);
}

static void folding_gives_the_large_updates_back(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example six\nreduce exists Six $drops");
    assert_string_equal(folds_of(shell, "gadget"), "");
    assert_string_equal(folds_of(shell, "tableau"), "t0>t26:{} (waits), +6;");
    assert_string_equal(folds_of(shell, "product"), "p_t0>q_t26:+6;");
    shell_run(shell, "oca A\np -> q : +3\nq -> p : -2\nreduce buchi A q");
    assert_string_equal(folds_of(shell, "reach"), "p>q:+3;q>p:-2;s>p_hat:-2;p_hat>q_hat:+3;q_hat>p_hat:-2;");
}

static void folded_steps_pass_the_inside_of_a_gadget(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example six\nreduce exists Six $drops\nset fold on\ngoto product 2");
    assert_contains(shell_run(shell, "step"), "From q_t26,");
    assert_contains(shell_run(shell, "back"), "From p_t0,");
    shell_run(shell, "goto reach\ndraw a.svg\nset fold off\ndraw b.svg\ngoto product 2");
    assert_lacks(get_file(shell, "a.svg"), "<title>g1_");
    assert_contains(get_file(shell, "a.svg"), "<title>p_t0-&gt;q_t26</title>");
    assert_contains(get_file(shell, "b.svg"), "<title>g1_");
    assert_contains(shell_run(shell, "step"), "From g1_in_t1,");
}

static void the_pictures_of_a_tour_are_folded_and_narrow(void **state) {
    Shell *shell = *state;
    shell_run(shell,
              "oca A\np -> q : +2\nq -> p : -1\nlabel q : a\nreduce exists A F (a & freeze(r) X F =r)");
    assert_contains(shell_run(shell, "goto tableau 7\ndraw whole.svg"), "} + Counter");
    shell_run(shell, "tour\ndraw tour.svg\ngoto tableau\ndraw goto.svg\ngoto reach 6\ntour\ndraw reach.svg");
    assert_contains(get_file(shell, "tour.svg"), "<title>t0-&gt;t8</title>");
    assert_lacks(get_file(shell, "tour.svg"), "<title>t1</title>");
    assert_contains(get_file(shell, "goto.svg"), "<title>t1</title>");
    assert_contains(get_file(shell, "reach.svg"), "9 of 17 states");
}

static void clauses_and_the_freeze_to_blame_are_shown(void **state) {
    Shell *shell = *state;
    put_file("a.cnf", "p cnf 2 2\n1 -2 0\n2 0\n");
    assert_contains(shell_run(shell, "reduce sat a.cnf"), "clause 0:  v1 | !v2");
    const char *said =
        shell_run(shell, "oca A\np -> p : +1\nreduce exists A F freeze(s) X >s & G freeze(r) X >r\nnext");
    assert_contains(said, "the freeze   freeze(r) X >r");
    assert_contains(said, "repeats in   G freeze(r) X >r");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_tour_shows_each_kind_of_rule_and_counts_the_rest),
        SHELL_TEST(the_pictures_of_a_tour_are_folded_and_narrow),
        SHELL_TEST(a_tour_goes_back_the_way_it_came),
        SHELL_TEST(a_stage_opens_with_its_lemma),
        SHELL_TEST(folding_gives_the_large_updates_back),
        SHELL_TEST(folded_steps_pass_the_inside_of_a_gadget),
        SHELL_TEST(clauses_and_the_freeze_to_blame_are_shown),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
