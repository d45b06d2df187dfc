/* Answers are marked by meaning: other right ones pass, and wrong ones get a true reason. */
#include <string.h>

#include "core/check/check.h"
#include "tests/support/brute.h"
#include "tests/support/lessons.h"

static void runs_are_followed_through_parallel_transitions(void **state) {
    Shell *shell = *state;
    pose(shell, "oca A\np -> p : +1 | +5\np -> q : =6\nq -> q : -1 | <9", "run reach A q");
    assert_marked("answer p, p -> p q", "Right.");
    assert_marked("answer p p q", "Step 2, from p to q, is blocked");
    assert_marked("answer q", "starts in the initial state");
    assert_marked("answer p p", "ends in p, not in q");
    assert_refused("answer p r", "there is no state r");
    assert_refused("answer", "no run by hand");
    assert_refused("answer p (q)", "expected a state");
}

static void a_loop_has_to_last_for_ever(void **state) {
    Shell *shell = *state;
    pose(shell, "oca A\np -> p : +1\np -> q : <x\nq -> p : +1\nq -> r : -1\nr -> q\nr -> s\ns -> s",
         "run buchi A q");
    assert_marked("answer [x = 9] (p q)", "a test in it fails sooner or later");
    assert_marked("answer x = 9: p p p (q r)", "loses 1");
    assert_marked("answer [9] p p p (q r)", "loses 1");
    assert_marked("answer [x = 9] p p q r (s)", "does not pass q");
    assert_marked("answer [x = 9] p p (q r s)", "The step that closes the loop goes from s to q");
    assert_refused("answer p (q)", "values of the parameters");
    assert_refused("answer [x = 1] p q", "`(`");
}

static void too_many_readings_are_undecided(void **state) {
    Shell *shell = *state;
    pose(shell, "oca A\np -> p : +1 | +2 | +3", "run buchi A p");
    assert_marked("answer p p p p p p p p p p (p)", "Undecided.");
    assert_marked("answer (p)", "Right.");
}

static bool some_path_fits(Arena *arena, const Question *question, Ids states, Ids path) {
    const Automaton *a = question->automaton;
    ASSUME(states.count);
    if (path.count + 1 == states.count)
        return !witness_fault(arena, question,
                              &(Answer){.run = run_along(arena, a, question->fixed, path, (Ids){0})});
    EACH(t, a->transitions) {
        const Transition *step = &a->transitions.at[t];
        if (step->from != states.at[path.count] || step->to != states.at[path.count + 1]) continue;
        Ids longer = ids_copy(arena, path);
        PUSH(arena, longer, t);
        if (some_path_fits(arena, question, states, longer)) return true;
    }
    return false;
}

static void random_runs_are_marked_as_the_replayer_would(void **state) {
    Shell *shell = *state;
    Random random = {7};
    unsigned right = 0, wrong = 0;
    for (unsigned i = 0; i < 40; i++) {
        const char *oca =
            random_oca(shell->arena, &random, (OcaShape){.states = 2, .succinct = true, .constants = true});
        pose(shell, oca, "run reach A q1");
        Question question = shell_question(shell, "reach A q1");
        for (unsigned j = 0; j < 8; j++) {
            Ids states = {0};
            Text reply = {.arena = shell->arena};
            for (unsigned k = 0, length = 2 + random_below(&random, 3); k < length; k++) {
                PUSH(shell->arena, states, k + 1 == length ? 1 : k ? random_below(&random, 2) : 0);
                text_add(&reply, " %s", question.automaton->states.at[LAST(states)].name);
            }
            bool fits = some_path_fits(shell->arena, &question, states, (Ids){0});
            assert_contains(shell_run(shell, "answer%s", reply.bytes), fits ? "Right." : "Not yet.");
            right += fits;
            wrong += !fits;
        }
    }
    assert_true(right > 20 && wrong > 20);
}

static void values_and_sets_are_held_against_the_engine(void **state) {
    const char *oca = "oca A\np -> p : +3\np -> q : =x\nq -> done : <y";
    Shell *shell = *state;
    pose(shell, oca, "values reach A done");
    assert_marked("answer y = 7, x = 6", "Right.");
    assert_marked("answer x = 3 & y = 3", "The only way there is from q, where always `counter = 3`");
    assert_marked("answer x = 1 y = 3", "from q, which no run gets to");
    assert_refused("answer x = 3", "expected a parameter");
    assert_refused("answer x = 3, x = 6", "has its value already");
    pose(shell, oca, "set reach A done");
    assert_marked("answer !(y <= x | x mod 3 = 1 | x mod 3 = 2)", "Right.");
    assert_marked("answer x mod 6 = 0 & x < y",
                  "too little. With x = 3, y = 4, A reaches done. Here is the run");
    assert_marked("answer x mod 3 = 0 & x < y & !(x = 3000 & y = 5000)", "With x = 3000, y = 5000");
    assert_refused("answer z = 1", "z");
}

static void a_prediction_may_differ_in_names_order_and_brackets(void **state) {
    const char *oca = "oca A\np -> q : +3\nq -> r : =x";
    Shell *shell = *state;
    pose(shell, oca, "step unary 1 of reach A r");
    assert_marked("answer u1_1 -> q : 1; p -> u1_2 : +1 ; u1_2 -> u1_1 : +1;", "Right.");
    assert_marked("answer \"a;b\" -> q : 1; p -> m : +1 ; m -> \"a;b\" : +1 # c; d", "Right.");
    assert_marked("answer p -> a : +1; a -> b : +1; b -> c : +1", "cannot get from (p, 0) to (q, 3)");
    assert_marked("answer p -> a : +1; a -> b : +1; b -> r : +1", "from (p, 0) to (");
    assert_marked("answer p -> a : +1, a -> b : +1, b -> q : +1", "Right.");
    assert_marked("answer p -> a : +1", "cannot get from (p, 0) to (q, 3)");
    assert_lacks(shell->out, "The step");
    assert_marked("answer p -> a : +2; a -> q : +1", "`p -> a : +2` changes the counter by more than 1");
    assert_marked("answer p -> q : =z", "no parameter z");
    assert_refused("answer p -> a : +1; a", "test.floe:1:21: error: expected a transition");
    pose(shell, "oca A\nq -> r : =x", "step a2a 2 of reach A r");
    assert_marked("answer h -> true | false : x; q -> ((h,+1) & true) & (r,0) : _", "Right.");
    assert_marked("answer h -> true : x; q -> (h,-1) & (r,0) : _", "your main branch can");
    assert_marked("answer h -> true : _; q -> (h,+1) & (r,0) : _", "your main branch can");
    assert_contains(shell->out, "letter number 2 in the state h, which has no rule for x");
    assert_marked("answer h -> true : x; q -> (h,+1) : _", "no branch goes on in r");
}

static void a_parameter_word_is_read_as_the_paper_does(void **state) {
    Shell *shell = *state;
    pose(shell, "oca A\nparam x, y\nstate q", "spelling A[x=1, y=1]");
    assert_marked("answer □ □ y x _ (_ _)", "Right.");
    assert_marked("answer x _ y (_)", "starts with `_`");
    assert_marked("answer _ _ x (y _)", "cannot stand in the bracket");
    assert_marked("answer _ _ x y x (_)", "x occurs twice");
    assert_marked("answer _ _ x (_)", "y is missing");
}

static void a_long_sequence_goes_on_in_the_next_row(void **state) {
    Shell *shell = *state;
    pose(shell, "formula all = G request",
         "formula\n@needs given $all means X X X X X X X X (serve & X G !serve)");
    assert_marked("answer false", "{request}\n              {request}");
}

static void formulas_are_compared_by_meaning(void **state) {
    Shell *shell = *state;
    pose(shell, "", "formula\n@needs means F freeze(r) G <=r");
    assert_marked("formula mine = G (=s | <s)\nanswer true U freeze(s) $mine", "Right.");
    assert_marked("answer freeze(r) G <=r", "fails on this sequence, but it should hold");
    assert_contains(shell_json(shell, "answer false"), "\"mark\":\"wrong\"");
    assert_refused("answer F =r", "r");
    pose(shell, "formula apart = G !(a & b)", "formula\n@needs given $apart means F a");
    assert_marked("answer F (a & !b)", "Right.");
    assert_marked("answer F !b", "holds on this sequence");
    pose(shell, "oca A\nq -> q", "rewrite tableau 1 of exists A X freeze(r) X >r");
    assert_marked("answer X (X >r & >=r & <=r)", "Right.");
    assert_marked("answer X X >r", "holds on this sequence, and should not (with r = ");
    assert_marked("answer X freeze(r) X >r", "has no freeze, and yours has 1");
}

/* No run is bounded and never repeats a value, but on some automata that takes a counting argument. */
static void what_cannot_be_decided_is_not_wrong(void **state) {
    Shell *shell = *state;
    pose(shell, "", "oca A\n@needs no exists A G freeze(r) X G !=r & F freeze(s) G <=s");
    assert_marked("oca A\nq -> q : +1 | -1\nset timeout 0.2\nanswer", "Undecided.");
    assert_lacks(shell->out, "Not yet");
    assert_marked("set timeout 0\ndelete q -> q : -1\nanswer", "Right.");
}

static void a_built_automaton_may_lack_anything(void **state) {
    Shell *shell = *state;
    pose(shell, "", "oca A\n@needs exactly x = 1 for reach A done\n@needs no exists A F bad\nSome advice.");
    assert_marked("answer", "A is still empty");
    assert_marked("delete A\nanswer\noca A", "Start one with `oca A`");
    assert_marked("p -> q : +1\nanswer", "there is no state done in A");
    assert_marked("q -> done : =y\nanswer", "A has no parameter x");
    assert_marked("param x\nanswer", "Not yet. With y = ");
    assert_marked("oca A\np -> q : +1\nq -> done : =x\nanswer A", "No state of A is labelled bad");
    assert_contains(shell->out, "Some advice.");
    assert_marked("label p : bad\nanswer", "Right.");
    assert_marked("a2a A\ndone -> true : a\nanswer", "no oca called A");
    assert_refused("answer p -> q", "line by line");
}

#define ONLY_A "a2a T\nletters a, b\naccept s\ns -> (s,+1) : a"
#define OFTEN_B "a2a T\ninit s\naccept t\ns -> (s,+1) : a\ns -> (t,+1) : b\nt -> (s,+1) : a\nt -> (t,+1) : b"

static void an_a2a_is_compared_on_all_words(void **state) {
    Shell *shell = *state;
    pose(shell, ONLY_A, "a2a U\n@needs agrees T");
    shell_run(shell, "accept u0");
    for (unsigned i = 0; i < 12; i++)
        shell_run(shell, "u%u -> (u%u,+1) : a", i, (i + 1) % 12);
    assert_marked("answer", "Right.");
    assert_marked("u0 -> true : c\nanswer", "Right.");
    assert_marked("u11 -> true : b\nanswer", "U accepts `a a a a a a a a a a a b");
    assert_marked("a2a U\nu -> (u,+1) : a\nanswer",
                  "U does not accept `(a)`, but it should. It has no accepting state");
    assert_marked("a2a U\nu -> (u,+1) & (v,-1) : a\nanswer", "falls off the left end");
    pose(shell, OFTEN_B, "a2a U\n@needs agrees T");
    assert_marked("accept u\nu -> (u,+1) & (f,0) : a, b\nf -> (f,+1) : a\nf -> true : b\nanswer", "Right.");
    assert_marked("accept f\nanswer", "U accepts `(a)`, and should not");
    assert_marked("a2a U\ninit s\naccept t\ns -> (s,+1) : a\ns -> (t,0) : b\nt -> (s,+1) : b\nanswer",
                  "Right.");
    assert_marked("s -> (s,0) : a\nanswer", "Undecided.");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(runs_are_followed_through_parallel_transitions),
        SHELL_TEST(a_loop_has_to_last_for_ever),
        SHELL_TEST(too_many_readings_are_undecided),
        SHELL_TEST(random_runs_are_marked_as_the_replayer_would),
        SHELL_TEST(values_and_sets_are_held_against_the_engine),
        SHELL_TEST(a_prediction_may_differ_in_names_order_and_brackets),
        SHELL_TEST(a_parameter_word_is_read_as_the_paper_does),
        SHELL_TEST(formulas_are_compared_by_meaning),
        SHELL_TEST(a_long_sequence_goes_on_in_the_next_row),
        SHELL_TEST(what_cannot_be_decided_is_not_wrong),
        SHELL_TEST(a_built_automaton_may_lack_anything),
        SHELL_TEST(an_a2a_is_compared_on_all_words),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
