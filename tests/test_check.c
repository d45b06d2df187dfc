/* The checks of core/check, which must turn down whatever has been spoiled. */

#include "core/ask/decide.h"
#include "core/check/check.h"
#include "core/check/claims.h"
#include "core/proof/wording.h"
#include "core/sets/read_set.h"
#include "tests/support/brute.h"
#include "tests/support/testing.h"

static const Condition *random_condition(Arena *arena, Random *random, unsigned depth) {
    if (depth && random_below(random, 4)) {
        const Condition *left = random_condition(arena, random, depth - 1),
                        *right = random_condition(arena, random, depth - 1);
        return condition_pair(arena, random_below(random, 3) ? C_AND : C_OR, left, right);
    }
    Id x = random_below(random, 3), y = random_below(random, 3);
    int64_t constant = random_below(random, 5);
    if (x == y) y = NONE;
    if (random_below(random, 2)) return condition_compare(arena, x, y, 1 + random_below(random, 6), constant);
    const Condition *residue = condition_residue(arena, x, y, 2 + random_below(random, 3), constant);
    return random_below(random, 3) ? residue : condition_not(arena, residue);
}

static bool bears_out(const Claim claims[2], const int64_t values[3]) {
    int64_t shifted[] = {values[0] + claims[1].shift, values[1], values[2]};
    return condition_holds(claims[0].condition, values) && !condition_holds(claims[1].condition, shifted);
}

static void claims_have_an_example_exactly_if_counting_finds_one(void **state) {
    Shell *shell = *state;
    unsigned outcomes[2] = {0};
    for (uint64_t seed = 0; seed < 400; seed++) {
        Arena *arena = arena_open(shell->arena);
        Random random = {seed};
        Claim claims[2] = {{.condition = random_condition(arena, &random, 3)}};
        claims[0].condition =
            condition_pair(arena, C_AND, claims[0].condition, random_condition(arena, &random, 3));
        claims[1] = (Claim){random_condition(arena, &random, 2), true, 0};
        claims[1].shift = random_below(&random, 3);
        const int64_t *example = claims_example(arena, claims, 2, 3);
        outcomes[example != NULL]++;
        if (example) assert_true(bears_out(claims, example) && LESSER(example[0], example[1]) >= 0);
        Values values = {.at = (int64_t[3]){0}, .count = 3};
        for (bool more = !example; more; more = next_values(values, 17))
            if (bears_out(claims, values.at)) fail_msg("seed %" PRIu64, seed);
        arena_close(arena);
    }
    assert_true(outcomes[false] > 100 && outcomes[true] > 100);
}

static const Condition *condition_from(Shell *shell, const Table *variables, const char *text) {
    return read_set(&(Reader){.arena = shell->arena, .text = text}, variables)->exact;
}

static void claims_with_large_numbers_are_decided(void **state) {
    Shell *shell = *state;
    static const struct {
        const char *text;
        bool possible;
    } cases[] = {
        {"x mod 1000000007 = 5 & x mod 998244353 = 6", true},
        {"x mod 1000000007 = 5 & x mod 998244353 = 6 & x < 1000000000000", false},
        {"x mod 1000000000 = 1 & y mod 1000000000 = 5 & x < y & y < x + 4", false},
        {"x mod 6 = 0 & y mod 6 = 0 & (x - y) mod 1000000000 != 0 & x < y + 6 & y < x + 6", false},
        {"x mod 1000000000 != 0 & x mod 1000000000 != 1 & x < 1000000000", true},
        {"x mod 3 != 0 & x mod 3 != 1 & x mod 3 != 2", false},
        {"x mod 5 = 0 & y mod 7 = 0 & y < x & x < y + 3 & x < 15", false},
        {"x mod 5 = 0 & y mod 7 = 0 & y < x & x < y + 3 & x < 16", true},
        {"x = y + 1000000000000000000 & y > 1000000000000000000", true},
    };
    for (size_t i = 0; i < LENGTH(cases); i++) {
        const Condition *c = condition_from(shell, NULL, cases[i].text);
        const int64_t *example = claims_example(shell->arena, &(Claim){.condition = c}, 1, 2);
        if (cases[i].possible ? !example || !condition_holds(c, example) : example != NULL)
            fail_msg("%s", cases[i].text);
    }
}

/* The conditions are those of up, down and done. */
static const char *fault_of(Shell *shell, const Question *question, const char *up, const char *down,
                            const char *done) {
    Table variables = invariant_variables(shell->arena, question);
    const Condition *conditions[] = {condition_from(shell, &variables, up),
                                     condition_from(shell, &variables, down),
                                     condition_from(shell, &variables, done)};
    Breach breach = invariant_breach(shell->arena, question, conditions);
    return breach.kind ? breach_text(shell->arena, question, conditions, breach) : "none";
}

static void a_spoiled_proof_is_turned_down_with_the_step_and_the_values(void **state) {
    Shell *shell = *state;
    Question odd = shell_question(shell, "oca A\nup -> up : +2\nup -> down : =x\ndown -> down : -2\n"
                                         "down -> done : =1\nreach A done");
    const char *even = "counter mod 2 = 0";
    assert_string_equal(fault_of(shell, &odd, even, even, "false"), "none");
    assert_string_equal(fault_of(shell, &odd, "x > 0", even, "false"),
                        "a run can start in up with counter = 0, x = 0, and then `x > 0` does not hold");
    assert_string_equal(
        fault_of(shell, &odd, "true", even, "false"),
        "the condition of up allows counter = 1, x = 1; from there `up -> down : =x` leads to "
        "down with counter = 1, where `counter mod 2 = 0` does not hold");
    assert_contains(fault_of(shell, &odd, even, "counter != 1", "false"), "`down -> down : -2` leads");
    assert_contains(fault_of(shell, &odd, even, "true", "false"), "which was to be out of reach");
    assert_contains(fault_of(shell, &odd, even, even, "x > 7"), "not false: it allows counter = 0, x = 8");

    Question fixed = shell_question(shell, "reach A[x=3] done");
    assert_string_equal(fault_of(shell, &fixed, even, "false", "false"), "none");
    fixed = shell_question(shell, "reach A[x=4] done");
    assert_contains(fault_of(shell, &fixed, even, "false", "false"), "allows counter = 4;");
}

static void no_clause_of_a_random_proof_can_be_left_out(void **state) {
    Shell *shell = *state;
    unsigned spoiled = 0;
    for (uint64_t seed = 0; seed < 150; seed++) {
        const char *script =
            random_oca(shell->arena, &(Random){seed}, (OcaShape){5, 2, seed % 2, seed % 3 == 0});
        Question question = shell_question(shell, format(shell->arena, "%sreach A q4", script));
        const Condition **conditions = decide(shell->arena, &question).verdict == VERDICT_NO
                                           ? proof_of(shell->arena, &question).conditions
                                           : NULL;
        for (Id q = 0; conditions && q < 5; q++) {
            const Condition *needed = conditions[q];
            conditions[q] = condition_constant(true);
            spoiled += needed != conditions[q];
            if (needed != conditions[q] && !invariant_breach(shell->arena, &question, conditions).kind)
                fail_msg("%s", script);
            conditions[q] = needed;
        }
    }
    assert_true(spoiled > 100);
}

static const char *fault_after(Shell *shell, const Question *question, Answer answer) {
    const char *fault = witness_fault(shell->arena, question, &answer);
    return fault ? fault : "none";
}

/* Changes a copy of the answer's run, which is a `Type` called `run`. */
#define SPOILED(Type, field, change, part)                                                                   \
    do {                                                                                                     \
        Answer copy = answer_copy(shell->arena, &answer);                                                    \
        __typeof__(Type) *run = (void *)copy.field;                                                          \
        change;                                                                                              \
        assert_contains(fault_after(shell, &question, copy), part);                                          \
    } while (false)

static void a_spoiled_run_is_turned_down(void **state) {
    Shell *shell = *state;
    Question question = shell_question(shell, "example even\nreach Even[x=2] done");
    Answer answer = decide(shell->arena, &question);
    assert_string_equal(fault_after(shell, &question, answer), "none");
    SPOILED(Run, run, run->visits.at[0].value = 1, "does not start");
    SPOILED(Run, run, run->visits.at[2].value++, "step 2 cannot be taken");
    SPOILED(Run, run, run->visits.at[1].transition = 99, "step 1 cannot be taken");
    SPOILED(Run, run, run->params.at[0] = 4, "step 3 cannot be taken");
    SPOILED(Run, run, run->params.at[0] = -1, "negative");
    SPOILED(Run, run, run->params.count = 0, "every parameter");
    SPOILED(Run, run, run->visits.count--, "does not do what was asked");
    question.fixed.at[0] = 4;
    assert_contains(fault_after(shell, &question, answer), "ignores a fixed parameter");
    assert_contains(fault_after(shell, &question, (Answer){.verdict = VERDICT_YES}), "there is none");
}

static void a_spoiled_lasso_is_turned_down(void **state) {
    Shell *shell = *state;
    Question question = shell_question(shell, "oca A\np -> q : +1\nq -> p : <x\nq -> p : 0\nlabel q : a\n"
                                              "exists A[x=9] G F a");
    Answer answer = {.run = run_along(shell->arena, question.automaton, question.fixed, (Ids){0},
                                      (Ids){.at = (Id[]){0, 2}, .count = 2})};
    assert_string_equal(fault_after(shell, &question, answer), "none");
    SPOILED(Run, run, run->drift = 0, "does not close");
    SPOILED(Run, run, run->drift = -1, "sinks");
    SPOILED(Run, run, run->loop = 0, "does not do what was asked");
    SPOILED(Run, run, LAST(run->visits).transition = 1, "fails higher up");
    question = shell_question(shell, "exists A[x=9] F G a");
    assert_contains(fault_after(shell, &question, answer), "does not do what was asked");
}

static void a_spoiled_condensed_run_is_turned_down(void **state) {
    Shell *shell = *state;
    Question question = shell_question(shell, "oca A\np -> p : +3\np -> q : =3000000000\nreach A q");
    Answer answer = decide(shell->arena, &question);
    assert_non_null(answer.long_run);
    SPOILED(LongRun, long_run, run->legs.at[0].times = number_plus(shell->arena, run->legs.at[0].times, 1),
            "cannot be taken");
    SPOILED(LongRun, long_run, run->legs.count--, "does not do what was asked");
    SPOILED(LongRun, long_run, run->loop = 0, "does not close");
}

static void a_spoiled_timed_run_is_turned_down(void **state) {
    Shell *shell = *state;
    Question question = shell_question(shell, "pta T\nclock c\na -> b : c = 2 reset c\nb -> d : c > 1\n"
                                              "invariant b : c <= 3\nreach T d");
    Answer answer = decide(shell->arena, &question);
    assert_string_equal(fault_after(shell, &question, answer), "none");
    SPOILED(TimedRun, timed_run, run->visits.at[0].ticks = 1, "does not start");
    SPOILED(TimedRun, timed_run, run->visits.at[1].ticks--, "step 1 cannot be taken");
    SPOILED(TimedRun, timed_run, run->visits.at[2].ticks = 6 * run->ticks_per_unit, "step 2 cannot be taken");
    SPOILED(TimedRun, timed_run, run->visits.count--, "does not do what was asked");
}

typedef struct {
    Arena *arena;
    Question question;
    Answer answer;
} Confirming;

static void run_confirm(void *context) {
    Confirming *c = context;
    confirm(c->arena, &c->question, &c->answer);
}

static bool is_confirmed(Shell *shell, const char *script, Answer answer) {
    Confirming c = {shell->arena, shell_question(shell, script), answer};
    return attempt(&shell->budget, run_confirm, &c) == STATUS_OK;
}

/* From each position a branch walks back to the start, and sees no accepting state on its way. */
static void a_wrong_word_or_verdict_is_turned_down(void **state) {
    Shell *shell = *state;
    Answer yes = {.verdict = VERDICT_YES}, no = {.verdict = VERDICT_NO};
    shell_run(shell, "a2a T\nletters a, b\naccept s\ns -> (s,+1) & (t,0) : a\nt -> (t,-1) : a\n"
                     "t -> true : first?\n");
    assert_true(is_confirmed(shell, "accepts T (a)", yes) && !is_confirmed(shell, "accepts T (a)", no));
    assert_true(is_confirmed(shell, "accepts T a (a b)", no) &&
                !is_confirmed(shell, "accepts T a (a b)", yes));
    for (Id letter = 0; letter < 2; letter++) {
        yes.word = &(Word){.loop = {.at = &letter, .count = 1}};
        assert_int_equal(is_confirmed(shell, "nonempty T", yes), letter == 0);
    }
}

/* From the right there are 2^24 ways to leave a position, and from the left one. */
static void a_word_that_is_too_much_for_the_check_is_said_to_be(void **state) {
    Shell *shell = *state;
    Text script = {.arena = shell->arena};
    text_put(&script, "a2a T\ns -> (t,+1) : a\nt -> true");
    for (int i = 0; i < 24; i++)
        text_add(&script, " & ((u%d,-1) | (v%d,-1))", i, i);
    assert_int_equal(shell_ask(shell, "%s : a\naccepts T (a)", script.bytes), VERDICT_NO);
    assert_contains(shell->err, "would take too long");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(claims_have_an_example_exactly_if_counting_finds_one),
        SHELL_TEST(claims_with_large_numbers_are_decided),
        SHELL_TEST(a_spoiled_proof_is_turned_down_with_the_step_and_the_values),
        SHELL_TEST(no_clause_of_a_random_proof_can_be_left_out),
        SHELL_TEST(a_spoiled_run_is_turned_down),
        SHELL_TEST(a_spoiled_lasso_is_turned_down),
        SHELL_TEST(a_spoiled_condensed_run_is_turned_down),
        SHELL_TEST(a_spoiled_timed_run_is_turned_down),
        SHELL_TEST(a_wrong_word_or_verdict_is_turned_down),
        SHELL_TEST(a_word_that_is_too_much_for_the_check_is_said_to_be),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
