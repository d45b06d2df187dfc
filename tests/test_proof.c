/* `proof`: what it finds, how it is told, and the files and pictures that it gives. */
#include "core/ask/decide.h"
#include "core/proof/reachable.h"
#include "core/proof/steps.h"
#include "tests/support/brute.h"
#include "tests/support/testing.h"

#define ODD "example even\nreach Even[x=3] done\n"

static void proofs_are_as_short_as_a_person_would_write_them(void **state) {
    Shell *shell = *state;
    static const struct {
        const char *script, *claims;
    } cases[] = {
        {"p -> p : +2\np -> q : +1\nq -> q : -2\nq -> g : =0", "counter mod 2 = 0; counter mod 2 = 1; false"},
        /* The counter keeps to a remainder modulo 12, but its parity is enough. */
        {"p -> p : +12\np -> g : =1000000000001", "counter mod 2 = 0; false"},
        /* That the counter is 0 in p would call for a bound in q too. */
        {"p -> q : +2\nq -> p : -4\nq -> r : +2\nr -> g : =x\ng -> g : -2\ng -> h : =1",
         "counter mod 2 = 0; counter mod 2 = 0; counter mod 2 = 0; counter mod 2 = 0; false"},
        /* Nothing is said of the way to q. */
        {"p -> p : +6\np -> q : =x\nq -> q : +1\nq -> g : <x", "true; counter >= x; false"},
        /* That q is out of reach is the harder thing to show. */
        {"p -> p : +3 | +5\np -> q : =7\nq -> r : >x\nr -> g : <x", "true; true; counter >= x; false"},
        {"p -> q : <10\nq -> p : +1\np -> g : >10", "counter <= 10; counter < 10; false"},
        /* All that matters of the sums is the gap round the one that is tested for. */
        {"p -> p : +114 | +854\np -> g : =142", "counter = 0 | counter = 114 | counter > 227; false"},
        {"p -> p : +1\nq -> g : 0", "true; false; false"},
        {"p -> p : +1\np -> q : =x\nq -> q : +3\nq -> r : +1\nr -> g : =y\ng -> h : =x",
         "true; counter >= x; counter > x; counter > x; false"},
    };
    for (size_t i = 0; i < LENGTH(cases); i++) {
        Question question =
            shell_question(shell, format(shell->arena, "oca A\n%s\nreach A g", cases[i].script));
        question.targets.at[0] = question.automaton->states.count - 1;
        Proof proof = proof_of(shell->arena, &question);
        Text claims = {.arena = shell->arena};
        EACH(q, question.automaton->states) {
            text_separate(&claims, "; ");
            text_put(&claims, invariant_text(shell->arena, &proof.variables, proof.conditions[q]));
        }
        assert_string_equal(claims.bytes, cases[i].claims);
    }
}

/* proof_of checks what it finds, and fails otherwise. */
static void every_random_no_has_a_proof_that_can_be_told(void **state) {
    Shell *shell = *state;
    unsigned proved[3] = {0};
    for (uint64_t seed = 0; seed < 240; seed++) {
        Arena *arena = arena_open(shell->arena);
        Random random = {seed};
        const char *script = random_oca(arena, &random,
                                        (OcaShape){4, 1 + (seed % 3 == 0), seed % 2, seed % 5 == 0}),
                   *queries[] = {"reach A q3", "buchi A q3",
                                 format(arena, "exists A %s", random_sentence(arena, &random, 5, true))};
        Question question = shell_question(shell, format(arena, "%s%s", script, queries[seed % 3]));
        if (decide(arena, &question).verdict == VERDICT_NO) {
            Proof proof = proof_of(arena, &question);
            ProofSteps steps = proof_steps(arena, &proof);
            EACH(i, steps)
                assert_lacks(proof_step_text(arena, &proof, steps.at[i]), "true");
            proved[seed % 3]++;
        }
        arena_close(arena);
    }
    assert_true(proved[0] > 15 && proved[1] > 15 && proved[2] > 15);
}

typedef struct {
    Arena *arena;
    Question question;
    ReachableMethod method;
    Reachable *reachable;
} Attempted;

static void find_reachable(void *context) {
    Attempted *a = context;
    a->reachable = reachable_by(a->arena, &a->question, a->method, 10000);
}

static void each_method_gives_an_invariant_and_only_without_a_run(void **state) {
    Shell *shell = *state;
    unsigned proved[REACHABLE_EXACT] = {0};
    for (uint64_t seed = 0; seed < 400; seed++) {
        const char *script =
            random_oca(shell->arena, &(Random){seed / 4}, (OcaShape){5, 2, true, seed % 8 < 4});
        Attempted a = {arena_open(shell->arena),
                       shell_question(shell, format(shell->arena, "%sreach A q4", script)),
                       (ReachableMethod)(seed % 4), NULL};
        if (attempt_within(&shell->budget, 100000, find_reachable, &a) && a.reachable) {
            Values values = zero_values(a.arena, a.question.automaton);
            do
                assert_false(brute_force(a.arena, &a.question, values));
            while (next_values(values, 5));
            assert_int_equal(invariant_breach(a.arena, &a.question, a.reachable->known).kind, BREACH_NONE);
            proved[a.method]++;
        }
        arena_close(a.arena);
    }
    assert_true(proved[REACHABLE_HULLS] > 15);
    assert_true(proved[REACHABLE_SIGNS] >= proved[REACHABLE_HULLS] &&
                proved[REACHABLE_BACKWARDS] >= proved[REACHABLE_HULLS]);
}

/* One hull for m would hold x. */
static void the_counter_may_be_on_either_side_of_a_parameter(void **state) {
    Question question =
        shell_question(*state, "oca A\np -> p : +1\np -> m : <x | >x\nm -> g : =x\nreach A g");
    Arena *arena = ((Shell *)*state)->arena;
    assert_null(reachable_by(arena, &question, REACHABLE_HULLS, 0));
    assert_non_null(reachable_by(arena, &question, REACHABLE_SIGNS, 0));
    assert_non_null(reachable_by(arena, &question, REACHABLE_BACKWARDS, 0));
}

static void prove(void *context) {
    Attempted *a = context;
    proof_of(a->arena, &a->question);
}

static void a_wrong_no_gets_no_proof(void **state) {
    Shell *shell = *state;
    static const char *const scripts[] = {"example even\nreach Even done", "buchi Even up",
                                          "oca A\np -> q : +5\nq -> p : -5\nbuchi A q", "exists A G true"};
    for (size_t i = 0; i < LENGTH(scripts); i++) {
        Attempted wrong = {shell->arena, .question = shell_question(shell, scripts[i])};
        assert_int_equal(attempt(&shell->budget, prove, &wrong), STATUS_INTERNAL);
    }
}

static void a_plain_no_gives_a_short_reason_and_a_proof_the_rest(void **state) {
    Shell *shell = *state;
    assert_contains(shell_run(shell, ODD),
                    "in down the counter is odd, so `down -> done : =0` is never taken");
    const char *told = shell_run(shell, "proof");
    assert_contains(told, "No run gets to done with x = 3");
    assert_contains(told, "down -> done : =0  the counter is odd, so it is not 0");
    assert_lacks(told, "trust");
    assert_contains(shell_run(shell, "step 3"),
                    "In down the counter is odd. So after `down -> down : -2` the counter is odd");
    assert_contains(shell_run(shell, "step 9"), "every transition keeps them");
    shell_run(shell, "expect no");
    told = shell_json(shell, "proof");
    assert_contains(told,
                    "\"counter\":\"counter\",\"invariant\":{\"up\":{\"text\":\"true\",\"smtlib\":\"true\"},"
                    "\"down\":{\"text\":\"counter mod 2 = 1\",\"smtlib\":\"(= (mod counter 2) 1)\"}");
    assert_contains(told, "\"targets\":[\"done\"]");
}

static void a_proof_names_what_it_takes_on_trust(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> p : +1\np -> q : =x\nq -> q : -7\nlabel q : a");
    assert_contains(shell_run(shell, "buchi A q\nproof"), "Lemma 4.1");
    assert_contains(shell_run(shell, "forall A G !a\nproof"), "Lemma 4.3: a run that breaks");
    assert_contains(shell_run(shell, "exists A G freeze(r) X <r\nproof"), "is not flat, but");
    assert_contains(shell_run(shell, "pta T\nclock c\na -> b : c > x\nb -> g : c < x\nreach T g\nproof"),
                    "Proposition 6.2");
    assert_contains(shell_run(shell, "equiv G F a, F G a\nproof"), "The first formula holds on the sequence");
    assert_contains(shell_run(shell, "equiv X freeze(r) X >r, X freeze(s) X !<=s & (a | !a)\nproof"),
                    "all sequences");
}

static void ranges_and_bounds_beyond_the_paper_have_proofs_too(void **state) {
    Shell *shell = *state;
    assert_contains(shell_run(shell, "oca A\np -> p : +5\np -> g : =x\nreach A[x=6..9] g\nproof"),
                    "x is above 5 and below 10");
    assert_contains(
        shell_run(shell, "pta U\nclock c\na -> b : c >= x + 1/2\nb -> g : c <= x\nreach U g\nproof"),
        "multiplied by 2");
    assert_contains(shell_fail(shell, "export u.smt2"), "its bounds are not whole");
    shell_run(
        shell,
        "pta T\nclock c, d\na -> b : c >= x & d <= y reset c\nb -> g : d < 2 & c > 1\nreach T[x=2..4] g");
    assert_contains(shell_run(shell, "proof"), "most lenient");
    assert_lacks(shell->out, "x = 2");
    assert_contains(shell_run(shell, "oca N\np -> q : >x\np -> p : +1\nq -> r : <2\nr -> r\nlabel r : a\n"
                                     "exists N[x=1..3] F a & G freeze(r) X >=r\nexpect no\nproof"),
                    "is not flat");
}

static void a_plain_no_names_what_is_never_taken_behind_a_reduction_too(void **state) {
    Shell *shell = *state;
    assert_contains(
        shell_run(shell, "oca A\np -> p : +10\np -> q : =x\nq -> q\nlabel q : a\nreach A[x=1..9] q"),
        "x is above 0 and below 10, so `p -> q : =x` is never taken");
    assert_contains(shell_run(shell, "forall A[x=3] G !a"),
                    "in p_t0 the counter is even, so `p_t0 -> q_t0 : =x`");
    assert_contains(shell_run(shell, "pta T\nclock c\na -> b : c = x & c < 3\nb -> g : c < x\nreach T g"),
                    "needs `b -> g : c < x`, which");
    assert_contains(shell_run(shell, "reach T[x=4..9] g"), "needs `a -> b : c = x & c < 3`, which");
}

static void a_property_has_a_proof_where_its_states_are_never_reached(void **state) {
    Shell *shell = *state;
    shell_run(shell, "import example as M");
    assert_contains(shell_run(shell, "verify M[p=0..3] EF(loc[gate] = late)\nexpect no\nproof"),
                    "bears out EF(");
    assert_contains(shell_fail(shell, "verify M AGnot(loc[gate] = late)\nproof"),
                    "`verify M[p = 0] AGnot(loc[gate] = late)`");
    assert_contains(shell_run(shell, "verify M[p = 0] AGnot(loc[gate] = late)\nproof"), "breaks AGnot(");
    assert_contains(shell_fail(shell, "verify M[p=4..5] AGnot(loc[gate] = late)\nproof"), "for all values");
}

static void several_comparisons_are_told_as_a_list_of_values(void **state) {
    assert_contains(shell_run(*state, "oca A\np -> p : +3 | +5\np -> g : =7\nreach A g"),
                    "the counter is 0, 3, 5, 6 or at least 8");
}

static void a_proof_is_of_the_automaton_as_it_was_asked_about(void **state) {
    assert_contains(shell_run(*state, ODD "down -> down : -1\nproof"),
                    "down -> done : =0  the counter is odd");
}

static void a_parameter_may_be_called_counter(void **state) {
    const char *told =
        shell_json(*state, "oca A\np -> p : +1\np -> q : >counter\nq -> g : <counter\nreach A g\nproof");
    assert_contains(told, "\"counter\":\"counter'\"");
    assert_contains(told, "(>= |counter'| counter)");
}

static void proof_says_why_there_is_none(void **state) {
    Shell *shell = *state;
    assert_contains(shell_fail(shell, "proof"), "no answer to prove");
    assert_contains(shell_fail(shell, "example even\nreach Even done\nproof"), "has a witness");
    assert_contains(shell_fail(shell, "synth reach Even done\nproof"), "`reach Even[x = 1] done`");
    assert_contains(shell_fail(shell, "flat F a\nproof"), "has no invariant");
    assert_contains(shell_fail(shell, ODD "proof odd.svg"), "ending in .smt2");
}

/* For the set T of Lemma 4.1, these updates would have to be unfolded. */
static void a_proof_past_the_limits_leaves_the_answer_standing(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> p : +3000001\np -> q : =x\nq -> q : -3000002\nbuchi A q\nexpect no");
    assert_lacks(shell->err, "checked proof");
    assert_contains(shell_fail(shell, "proof"), "the proof is too large");
    shell_run(shell, "expect no\nset proofs on\nbuchi A q\nexpect no");
    assert_contains(shell->err, "there is no checked proof");
    shell_run(shell, "synth buchi A q\nexpect no");
    assert_contains(shell->err, "there is no checked proof");
    shell_run(shell, "example six\nforall Six G true\nexpect yes");
    assert_lacks(shell->err, "checked proof");
}

static void files_for_solvers_keep_names_in_comments(void **state) {
    Shell *shell = *state;
    shell_run(
        shell,
        "oca A\n\"(exit)\" -> and : =\"or\"\nand -> g : <\"or\"\nreach A g\nproof p.smt2\nexport h.smt2");
    const char *proof = get_file(shell, "p.smt2"), *horn = get_file(shell, "h.smt2");
    assert_contains(proof, "(define-fun s1 ((c Int) (p1 Int)) Bool (>= c p1)) ; and\n");
    assert_contains(proof, "(assert (and (s1 c p1) (< c p1) (not (s2 c p1)))) (check-sat)");
    assert_contains(horn, "; \"(exit)\"\n");
    assert_contains(horn, "(=> (s2 c p1) false)");
    assert_contains(shell_fail(shell, "buchi A g\nexport h.smt2"), "has to be a `reach`");
}

static void the_certificate_of_a_no_is_its_proof(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example even\nreduce reach Even[x=3] done\ngoto words");
    assert_contains(shell_run(shell, "step"), "in down: the counter is odd");
    assert_contains(shell_run(shell, "step 4"), "`down -> done : =0` is never taken");
    shell_run(shell, "goto certificate\ndraw odd.svg");
    assert_contains(get_file(shell, "odd.svg"), "counter is odd");
    assert_contains(shell_run(shell, "goto answer\nproof"), "the counter is odd");
}

static void a_long_proof_is_cut_unless_all_is_asked_for(void **state) {
    Shell *shell = *state;
    Text chain = {.arena = shell->arena};
    for (int i = 0; i < 40; i++)
        text_add(&chain, "q%d -> q%d : +1\n", i, i + 1);
    assert_contains(shell_run(shell, "oca A\n%sq40 -> g : >40\nreach A g\nproof", chain.bytes),
                    "17 further claims");
    assert_lacks(shell->out, "q39");
    assert_contains(shell_run(shell, "proof all"), "q39");
}

static void the_picture_has_the_claims_at_the_states(void **state) {
    Shell *shell = *state;
    shell_run(shell, ODD "proof\ndraw odd.svg\nframes odd");
    assert_contains(get_file(shell, "odd.svg"), "counter is odd");
    assert_contains(get_file(shell, "odd.svg"), ">never<");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(proofs_are_as_short_as_a_person_would_write_them),
        SHELL_TEST(every_random_no_has_a_proof_that_can_be_told),
        SHELL_TEST(each_method_gives_an_invariant_and_only_without_a_run),
        SHELL_TEST(the_counter_may_be_on_either_side_of_a_parameter),
        SHELL_TEST(a_wrong_no_gets_no_proof),
        SHELL_TEST(a_plain_no_gives_a_short_reason_and_a_proof_the_rest),
        SHELL_TEST(a_proof_names_what_it_takes_on_trust),
        SHELL_TEST(ranges_and_bounds_beyond_the_paper_have_proofs_too),
        SHELL_TEST(a_plain_no_names_what_is_never_taken_behind_a_reduction_too),
        SHELL_TEST(a_property_has_a_proof_where_its_states_are_never_reached),
        SHELL_TEST(several_comparisons_are_told_as_a_list_of_values),
        SHELL_TEST(a_proof_is_of_the_automaton_as_it_was_asked_about),
        SHELL_TEST(a_parameter_may_be_called_counter),
        SHELL_TEST(proof_says_why_there_is_none),
        SHELL_TEST(a_proof_past_the_limits_leaves_the_answer_standing),
        SHELL_TEST(files_for_solvers_keep_names_in_comments),
        SHELL_TEST(the_certificate_of_a_no_is_its_proof),
        SHELL_TEST(a_long_proof_is_cut_unless_all_is_asked_for),
        SHELL_TEST(the_picture_has_the_claims_at_the_states),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
