/* Every stage keeps the answer, every witness pulls back, and every step can be told, shown and traced. */
#include <stdlib.h>
#include <string.h>

#include "core/ask/decide.h"
#include "core/check/check.h"
#include "core/reduce/words/branches.h"
#include "core/syntax/print.h"
#include "tests/support/brute.h"
#include "tests/support/testing.h"

#define SIX "example six\nreduce exists Six $drops\n"

static const char *random_query(Shell *shell, Random *random, const char *word) {
    bool logic = !same(word, "reach") && !same(word, "buchi");
    unsigned states = 2 + random_below(random, logic ? 2 : 4), params = random_below(random, logic ? 2 : 3),
             extras = random_below(random, 8);
    const char *automaton =
        random_oca(shell->arena, random, (OcaShape){states, params, extras & 1, extras & 2});
    const char *instance = params && extras >= 6 ? "A[x=2]" : "A";
    if (!logic)
        return format(shell->arena, "%s%s %s q%u, q%u", automaton, word, instance, states - 1,
                      extras & 4 ? 1 : states - 1);
    const char *f = random_sentence(shell->arena, random, 3 + random_below(random, 4), true);
    return format(shell->arena, "%s%s %s %s%s", automaton, word, instance, same(word, "forall") ? "! " : "",
                  f);
}

/* Each stage's question is decided afresh, by the route of a plain query. */
static void check_stage(Arena *arena, Walk *walk, Id index, Verdict original, const char *script) {
    const Stage *stage = walk_stage(arena, walk, index);
    const Question *question = &stage->question;
    bool flipped = walk->stages[0]->question.ask == ASK_FORALL && question->ask != ASK_FORALL;
    Verdict wanted = flipped ? verdict_opposite(original) : original;
    if (same(stage->reduction->name, "words"))
        assert_int_equal(question->targets.count, wanted == VERDICT_YES);
    if (question->ask == ASK_NOTHING ||
        (question->ask == ASK_NONEMPTY && question->automaton->states.count > 40))
        return;
    if (decide(arena, question).verdict != wanted)
        fail_msg("%s changes the answer of\n%s", stage->reduction->name, script);
    if (index > walk->last_counter) return;
    Answer answer = walk_answer(arena, walk, index);
    assert_int_equal(answer.verdict, wanted);
    if (answer.run) assert_null(witness_fault(arena, question, &answer));
    assert_int_equal(answer.run != NULL, wanted == (question->ask == ASK_FORALL ? VERDICT_NO : VERDICT_YES));
}

static void hold_stages(Shell *shell, const char *word, const Route *route, uint64_t cases) {
    unsigned answers[3] = {0};
    for (uint64_t seed = 0; seed < cases; seed++) {
        const char *script = random_query(shell, &(Random){seed}, word);
        Question question = shell_question(shell, script);
        Arena *arena = arena_open(shell->arena);
        Verdict verdict = decide(arena, &question).verdict;
        answers[verdict]++;
        Walk *walk = walk_open(arena_open(arena), route, &question);
        EACH(i, *walk)
            check_stage(arena, walk, i, verdict, script);
        arena_close(arena);
    }
    assert_int_equal(answers[VERDICT_UNKNOWN], 0);
    assert_true(answers[VERDICT_YES] > cases / 10 && answers[VERDICT_NO] > cases / 10);
}

static void every_stage_keeps_the_answer_to_reach(void **state) {
    hold_stages(*state, "reach", NULL, 120);
}

static void every_stage_keeps_the_answer_to_buchi(void **state) {
    hold_stages(*state, "buchi", NULL, 80);
}

static void every_stage_keeps_the_answer_to_exists(void **state) {
    hold_stages(*state, "exists", NULL, 50);
}

static void every_stage_flips_the_answer_to_forall(void **state) {
    hold_stages(*state, "forall", NULL, 30);
}

/* Lemma 4.1, case 2, with chains of no test, of one and of several. */
static void a_run_that_only_climbs_is_found(void **state) {
    static const char *const loops[] = {"p -> p : +1", "p -> q : +1\nq -> p : >0", "p -> q : +1\nq -> p : >x",
                                        "p -> p : +1\np -> q : >x\nq -> r : >y\nr -> p : >3"};
    for (size_t i = 0; i < LENGTH(loops); i++)
        assert_int_equal(shell_ask(*state, "oca A\n%s\nreduce buchi A p\ngoto answer", loops[i]),
                         VERDICT_YES);
    assert_int_equal(shell_ask(*state, "oca A\nf -> f : >0\nreduce buchi A f\ngoto answer"), VERDICT_NO);
    assert_int_equal(shell_ask(*state, "oca A\nf -> g\nreduce buchi A f, g\ngoto answer"), VERDICT_NO);
}

static void the_chain_of_figure_2_has_a_state_for_each_parameter(void **state) {
    assert_lacks(shell_run(*state, "oca A\np -> p : +1 | =0 | >x\nreduce buchi A p\ngoto reach\nshow"),
                 "high2");
    assert_contains(((Shell *)*state)->out, "high1 -> target : >x");
}

static void registers_keep_the_answer(void **state) {
    hold_stages(*state, "exists", route_named("hardness"), 80);
}

/* Lemma 3.3, on one test at one value, where an error by one cannot hide. */
static void the_a2a_accepts_exactly_the_words_of_good_values(void **state) {
    Shell *shell = *state;
    static const char *const tests[] = {"<x", "=x", ">x", "<y", "=y", ">y", "<0", "=0", ">0"};
    for (size_t i = 0; i < 3 * LENGTH(tests); i++) {
        Question question = shell_question(
            shell, format(shell->arena,
                          "oca A\nparam x, y\nq0 -> q1 : +1\nq1 -> q2 : +1\nq%zu -> end : %s\nreach A end",
                          i % 3, tests[i / 3]));
        Walk *walk = walk_open(arena_open(shell->arena), NULL, &question);
        const Stage *a2a = walk_stage(shell->arena, walk, walk->last_counter + 1);
        Values values = zero_values(shell->arena, question.automaton);
        do {
            Question accepts = {.ask = ASK_ACCEPTS,
                                .automaton = a2a->question.automaton,
                                .word = parameter_word(shell->arena, values)};
            assert_int_equal(decide(shell->arena, &accepts).verdict == VERDICT_YES,
                             brute_force(shell->arena, &question, values));
        } while (next_values(values, 3));
    }
    shell_run(shell, "reduce reach A end\ngoto a2a\nkeep T\nclose");
    assert_int_equal(shell_ask(shell, "accepts T _ x y (_)"), VERDICT_YES);
    assert_int_equal(shell_ask(shell, "accepts T _ x (_)"), VERDICT_NO);
    assert_int_equal(shell_ask(shell, "accepts T _ x y _ x (_)"), VERDICT_NO);
    assert_int_equal(shell_ask(shell, "accepts T x _ y (_)"), VERDICT_NO);
}

static void primes_decide_sat_and_the_witness_is_a_model(void **state) {
    Shell *shell = *state;
    unsigned satisfiable = 0;
    for (uint64_t seed = 0; seed < 30; seed++) {
        Random random = {seed};
        unsigned clauses = 2 + random_below(&random, 8), models = 0xFF;
        Text cnf = {.arena = shell->arena};
        text_add(&cnf, "c a comment\np cnf 3 %u\n", clauses);
        for (unsigned j = 0; j < clauses; j++) {
            unsigned meeting = 0;
            for (unsigned k = 1 + random_below(&random, 3); k > 0; k--) {
                unsigned v = random_below(&random, 3), positive = random_below(&random, 2);
                text_add(&cnf, "%s%u%c", positive ? "" : "-", v + 1, " \n"[k % 2]);
                for (unsigned bits = 0; bits < 8; bits++)
                    meeting |= (unsigned)((bits >> v & 1) == positive) << bits;
            }
            text_put(&cnf, "0\n");
            models &= meeting;
        }
        put_file("f.cnf", format(shell->arena, "%s%%\n0\n", cnf.bytes));
        const char *assignment =
            strstr(shell_json(shell, "reduce sat f.cnf\ngoto primes\nwitness"), "\"assignment\":[");
        assert_int_equal(assignment != NULL, models != 0);
        if (!assignment) continue;
        unsigned bits = 0;
        char *next = strchr(assignment, '[');
        for (unsigned v = 0; v < 3; v++)
            bits |= (unsigned)(strtol(next + 1, &next, 10) > 0) << v;
        assert_true(models >> bits & 1);
        satisfiable++;
    }
    assert_in_range(satisfiable, 5, 25);
}

static void a_faulty_dimacs_file_is_blamed_at_its_line(void **state) {
    Shell *shell = *state;
    static const char *const cases[][2] = {{"p cnf 2 1\n1 x 0\n", "f.cnf:2:3: error: expected a literal"},
                                           {"p cnf 2 1\n1 3 0\n", "between -2 and 2"},
                                           {"p cnf 2 2\n1 0\n", "announces 2 clauses"},
                                           {"c nothing\n", "no formula"},
                                           {"p dnf 1 1\n", "expected `cnf`"}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        put_file("f.cnf", cases[i][0]);
        assert_contains(shell_fail(shell, "reduce sat f.cnf"), cases[i][1]);
    }
}

static void every_step_can_be_shown_and_taken_back(void **state) {
    Shell *shell = *state;
    static const char *const openings[] = {SIX,
                                           "example even\nreduce reach Even[x=30] done",
                                           "example even\nreduce reach Even[x=3] done",
                                           "example tick\nreduce reach Tick l1",
                                           "example even\nreduce hardness Even G F true",
                                           "oca A\np -> p : +1 | >2\nreduce buchi A p",
                                           "example tickets\nreduce forall Server $served",
                                           "example tickets\nreduce exists Server $served"};
    for (size_t i = 0; i < LENGTH(openings); i++) {
        shell_run(shell, "%s", openings[i]);
        Strings views = {0};
        do
            PUSH(shell->arena, views, shell_run(shell, "show"));
        while (!strstr(shell_run(shell, "step"), "The walk ends here"));
        assert_true(views.count > 2);
        for (; views.count; shell_run(shell, "back"))
            assert_string_equal(shell_run(shell, "show"), views.at[--views.count]);
        assert_contains(shell->out, "start of the walk");
    }
}

static void why_and_witness_work_at_every_stage(void **state) {
    Shell *shell = *state;
    for (uint64_t seed = 0; seed < 12; seed++) {
        const char *script = random_query(shell, &(Random){seed}, seed % 2 ? "exists" : "buchi"),
                   *query = strrchr(script, '\n') + 1;
        shell_run(shell, "%.*sreduce %s", (int)(query - script), script, query);
        const Walk *walk = shell->session->state.walk;
        EACH(i, *walk) {
            assert_true(strlen(shell_run(shell, "goto %s\nwitness", walk->plan[i]->name)) > 0);
            assert_contains(shell_run(shell, "why q0 in input\nwhy q0 -> q1 in input"), "of the input, A");
            const Automaton *a = walk->stages[i]->all;
            const char *told = shell_run(shell, "why %s", state_text(shell->arena, a, a->states.count - 1));
            assert_true(strstr(told, "of the input") || strstr(told, "The construction itself") ||
                        strstr(told, "It says:"));
        }
    }
}

static void every_name_that_a_walk_makes_up_can_be_asked_about(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> q : +2\nq -> p : >x | =1\nreduce exists A F freeze(r) X >r\ngoto gadget 3");
    assert_contains(shell_fail(shell, "why Lambda"), "up to this step");
    assert_contains(shell_run(shell, "goto a2a\nwhy Lambda"), "Lambda = sep2 | bit0 | bit1");
    assert_contains(shell_run(shell, "why $last2"), "(Lemma 4.5, Counter: Fin)");
    assert_contains(shell_run(shell, "show $Exit2"), "G (first2 -> F last2)");
    assert_contains(shell_run(shell, "show Lambda"), "sep2 | bit0 | bit1");
    assert_contains(shell_run(shell, "formula Lambda = mine\nshow Lambda"), "mine");
    assert_contains(shell_run(shell, "why x"), "a parameter of the input");
    assert_contains(shell_run(shell, "why r"), "introduced in product, step 1");
    assert_contains(shell_run(shell, "why y"), "introduced in reach, step 1");
    assert_contains(shell_run(shell, "why x_1"), "fixed to 1");
    assert_lacks(shell_run(shell, "why p_t0"), "added in a2a");
}

static void a_step_claims_no_more_than_the_question_asks(void **state) {
    Shell *shell = *state;
    assert_contains(shell_run(shell, "example even\nreduce reach Even[x=3] done"), "with x = 3");
    assert_contains(shell_run(shell, "goto words"), "out of reach with x = 3.");
    assert_contains(shell_run(shell, "goto certificate"), "No run gets to done with x = 3.");
    assert_contains(shell_run(shell, "goto answer"), "out of reach with x = 3.");
    assert_contains(shell_run(shell, "goto a2a"), "that include the fixed ones");
    assert_contains(shell_run(shell, "oca A\np -> q : <x\nq -> r : =y\nreduce reach A[x=0] r"),
                    "of the open parameters");
    assert_contains(shell_run(shell, "goto answer"), "with x = 0, whatever the other values are.");
    assert_lacks(shell_run(shell, "reduce exists A true\ngoto tableau 2"), "simply stays");
    assert_contains(shell_run(shell, "oca A\np -> p\np -> q\nreduce exists A true\ngoto product 2"),
                    "unless that leads to a dead end");
    assert_contains(shell_run(shell, "reduce forall Even G freeze(r) F >r\nnext"),
                    "The negated formula is flat");
}

static void the_gadget_is_figure_3_and_counts_as_in_figure_4(void **state) {
    Shell *shell = *state;
    assert_contains(shell_run(shell, SIX "goto gadget"), "10 states, 18 transitions");
    assert_contains(shell_run(shell, "witness"), "p #6 100 #6 010 #6 110 #6 001 #6 101 #6 011 #6 q");
    assert_contains(shell_run(shell, "why p -> q"), "In gadget (Lemma 4.5) it becomes 8 states");
    assert_contains(shell_run(shell, "goto product\nwhy g1_2_t7"), "made for the transition p -> q : +6");
    assert_contains(shell_json(shell, "label q : bit0, sep6\nreduce exists Six F bit0\ngoto gadget\nshow"),
                    "\"g1_in\":[\"sep6'\"]");
}

static void the_run_tree_has_a_branch_for_each_parameter_and_test(void **state) {
    const char *tree =
        shell_run(*state, "oca A\np -> q : +1\nq -> r : =x\nreduce reach A r\ngoto a2a\nwitness");
    assert_contains(tree, "_ _ x (_)");
    assert_contains(tree, "& (search_x, 1) > (search_x, 2) > (seen_x, 3) > (seen_x, 4)  for ever");
    assert_contains(tree, "& (present_x, 2)  true");
    assert_contains(tree, "(r, 1)  true: the target");
}

static void a_long_piece_of_the_certificate_is_checked_by_squaring(void **state) {
    assert_contains(shell_run(*state, "example even\nreduce reach Even[x=100] done\ngoto certificate 3"),
                    "all 99 levels are covered");
    assert_contains(shell_run(*state, "reduce reach Even[x=1000000000000] done\ngoto certificate 3"),
                    "all 999,999,999,999 levels are covered");
    assert_contains(shell_run(*state, "witness"), "crosses down, to (down, 0)");
    assert_int_equal(shell_ask(*state, "goto answer"), VERDICT_YES);
}

static void a_condensed_witness_is_carried_back_through_a_whole_walk(void **state) {
    static const char *const questions[] = {
        "p -> p : +1\np -> q : =1000000000\nq -> q : -1\nq -> f : =0\nf -> p\nreduce buchi A f",
        "p -> p : +1\np -> f : >1000000000\nf -> f : +1\nreduce buchi A f",
        "p -> p : +2\np -> q : =1000000000\nq -> q : +1\nlabel q : a\nreduce exists A F freeze(r) X a"};
    for (size_t i = 0; i < LENGTH(questions); i++) {
        assert_int_equal(shell_ask(*state, "oca A\n%s\ngoto answer", questions[i]), VERDICT_YES);
        assert_contains(shell_run(*state, "goto reach\nwitness"), "1000000000");
    }
    assert_contains(
        shell_run(*state,
                  "pta P\nclock c\nl -> m : c = x & c >= 1000000000000\nreduce reach P m\ngoto answer"),
        "m is reachable with x = 1000000000000");
}

#define COINS "oca A\np -> p : +1009\np -> q\nq -> q : -1013\nq -> r : =1\n"

static void a_walk_takes_a_chain_as_one_update(void **state) {
    Shell *shell = *state;
    assert_int_equal(shell_ask(shell, COINS "reduce reach A r\ngoto answer"), VERDICT_YES);
    assert_contains(shell_run(shell, "goto certificate"), "after 510,555 steps");
    for (uint64_t seed = 0; seed < 40; seed++) {
        Random random = {seed};
        Text script = {.arena = shell->arena};
        text_put(&script, "oca A\n");
        for (unsigned q = 0; q < 3; q++)
            text_add(&script, "q%u -> q%u : %+d\nq%u -> q%u : %+d\n", q, q + 1,
                     (int)random_below(&random, 90) - 40, random_below(&random, 4), random_below(&random, 4),
                     (int)random_below(&random, 90) - 50);
        text_add(&script, "q3 -> f : =%u\nreach A f", random_below(&random, 50));
        Question question = shell_question(shell, script.bytes);
        Arena *arena = arena_open(shell->arena);
        assert_int_equal(walk_answer(arena, walk_open(arena_open(arena), NULL, &question), 0).verdict,
                         decide(arena, &question).verdict);
        arena_close(arena);
    }
}

static void the_certificate_cuts_a_long_loop_wherever_it_meets_a_mark(void **state) {
    assert_contains(
        shell_run(
            *state,
            "oca A\np -> q : +50\nq -> p : -49\np -> r : =1000000000000\nreduce reach A r\ngoto certificate"),
        "after 99,000,000,000,001 steps. Its certificate is just 3 marks and 102 cuts");
}

static void registers_give_a_condensed_witness_its_values(void **state) {
    assert_contains(
        shell_run(*state,
                  "oca A\np -> p : +7\np -> q : >1000000000000\nq -> s : =x\ns -> t : <y\nt -> s : -1\n"
                  "s -> r : =0\nr -> r\nlabel r : a\nreduce hardness A F a\nwitness"),
        "with x = 1000000000006, y = 1000000000007");
}

static void what_is_extracted_or_kept_gives_the_answer(void **state) {
    Shell *shell = *state;
    shell_run(shell,
              "example tickets\nreduce forall Server $served\ngoto product\nextract p.floe\ngoto normal");
    const char *question = shell_run(shell, "keep B");
    assert_string_equal(question, "exists B $B\n");
    assert_int_equal(shell_ask(shell, "%s", question), VERDICT_YES);
    assert_contains(shell_fail(shell, "goto tableau\nextract t.floe"),
                    "no automaton that a query could ask about");
    assert_int_equal(shell_ask(shell, "goto answer"), VERDICT_NO);
    shell_restart(shell);
    assert_int_equal(shell_ask(shell, "load p.floe"), VERDICT_YES);
}

static void a_stage_past_the_limit_is_refused_with_its_size(void **state) {
    Shell *shell = *state;
    assert_contains(shell_fail(shell, "oca A\np -> q : +1000000000000\nreduce reach A q\nstep"),
                    "1,000,000,000,001 states");
    assert_int_equal(shell->session->state.at.stage, 0);
    assert_contains(shell_run(shell, "stages"), "too large");
    assert_contains(shell_fail(shell, "oca A\np -> q : <300000\nreduce reach A q\ngoto a2a"),
                    "`goto words` passes it");
    assert_contains(shell_run(shell, "goto words 1\nback"), "constants");
    assert_contains(shell_fail(shell, "oca A\np -> p : +1000000000\nreduce exists A G true\ngoto tableau"),
                    "31,000,000,001 states just to count through the gadget for p -> p : +1000000000");
    assert_int_equal(
        shell_ask(
            shell,
            "oca A\np -> p\np -> q\nq -> q : +1000000000\nlabel q : a\nreduce exists A G !a\ngoto answer"),
        VERDICT_YES);
}

static void a_large_stage_comes_in_pages(void **state) {
    Shell *shell = *state;
    assert_contains(shell_run(shell, "oca A\np -> q : +300\nreduce reach A q\nstep"), "more transitions");
    assert_contains(shell_run(shell, "show page 2"), "Page 2 of 10");
    assert_lacks(shell_run(shell, "show around u1_7"), "u1_9");
    assert_contains(shell->out, "u1_6 -> u1_7");
    assert_contains(shell_fail(shell, "show page 11"), "only 10 pages");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(every_stage_keeps_the_answer_to_reach),
        SHELL_TEST(every_stage_keeps_the_answer_to_buchi),
        SHELL_TEST(every_stage_keeps_the_answer_to_exists),
        SHELL_TEST(every_stage_flips_the_answer_to_forall),
        SHELL_TEST(a_run_that_only_climbs_is_found),
        SHELL_TEST(the_chain_of_figure_2_has_a_state_for_each_parameter),
        SHELL_TEST(registers_keep_the_answer),
        SHELL_TEST(the_a2a_accepts_exactly_the_words_of_good_values),
        SHELL_TEST(primes_decide_sat_and_the_witness_is_a_model),
        SHELL_TEST(a_faulty_dimacs_file_is_blamed_at_its_line),
        SHELL_TEST(every_step_can_be_shown_and_taken_back),
        SHELL_TEST(why_and_witness_work_at_every_stage),
        SHELL_TEST(every_name_that_a_walk_makes_up_can_be_asked_about),
        SHELL_TEST(a_step_claims_no_more_than_the_question_asks),
        SHELL_TEST(the_gadget_is_figure_3_and_counts_as_in_figure_4),
        SHELL_TEST(the_run_tree_has_a_branch_for_each_parameter_and_test),
        SHELL_TEST(a_long_piece_of_the_certificate_is_checked_by_squaring),
        SHELL_TEST(a_condensed_witness_is_carried_back_through_a_whole_walk),
        SHELL_TEST(a_walk_takes_a_chain_as_one_update),
        SHELL_TEST(the_certificate_cuts_a_long_loop_wherever_it_meets_a_mark),
        SHELL_TEST(registers_give_a_condensed_witness_its_values),
        SHELL_TEST(what_is_extracted_or_kept_gives_the_answer),
        SHELL_TEST(a_stage_past_the_limit_is_refused_with_its_size),
        SHELL_TEST(a_large_stage_comes_in_pages),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
