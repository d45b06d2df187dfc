/* Two-counter machines, and the walk of Theorems 5.1 and 5.2. */
#include "core/ask/decide.h"
#include "core/walk/walk.h"
#include "tests/support/brute.h"
#include "tests/support/testing.h"

#define DOUBLE "example double\n"

enum { STATES = 5 };

/* It need not be deterministic. The target is l5. */
static const char *random_machine(Arena *arena, uint64_t seed) {
    static const char *const words[] = {"inc", "dec", "zero"};
    Random random = {seed};
    Text text = {.arena = arena};
    text_put(&text, "minsky M\nstate l0, l5\n");
    for (unsigned i = 0; i < 2 * STATES; i++) {
        unsigned to = random_below(&random, STATES + 1), word = random_below(&random, 3);
        text_add(&text, "l%u -> l%u : %s %c\n", i / 2, to, words[word], "ab"[random_below(&random, 2)]);
    }
    return text.bytes;
}

static bool halts_within(const Question *question, Id state, int64_t a, int64_t b, unsigned steps) {
    if (state == question->targets.at[0]) return true;
    EACH(i, question->automaton->transitions) {
        Transition t = question->automaton->transitions.at[i];
        int64_t after = (t.op.param ? b : a) + t.op.value;
        if (steps && t.from == state && (t.op.value ? after >= 0 : after == 0) &&
            halts_within(question, t.to, t.op.param ? a : after, t.op.param ? after : b, steps - 1))
            return true;
    }
    return false;
}

static void reach_agrees_with_brute_force(void **state) {
    Shell *shell = *state;
    unsigned answers[3] = {0};
    for (uint64_t seed = 0; seed < 60; seed++) {
        const char *script = format(shell->arena, "%sreach M l5", random_machine(shell->arena, seed));
        Question question = shell_question(shell, script);
        shell->budget.most_spent = shell->budget.spent + 30000000;
        Answer answer = decide(shell->arena, &question);
        shell->budget.most_spent = 0;
        answers[answer.verdict]++;
        bool is_short = answer.run && answer.run->visits.count <= 13;
        if (is_short != halts_within(&question, 0, 0, 0, 12)) fail_msg("%s", script);
    }
    assert_true(answers[VERDICT_YES] > 10 && answers[VERDICT_NO] > 10);
}

static void no_says_what_proves_it_and_unknown_says_why(void **state) {
    Shell *shell = *state;
    assert_contains(shell_run(shell, "minsky M\np -> q : inc a\nq -> r : zero a\nreach M r"),
                    "2 configurations");
    assert_contains(shell_run(shell,
                              "minsky M\np -> q : inc a\nq -> p : inc a\np -> r : dec a\nr -> s : dec a\n"
                              "s -> r : dec a\nr -> odd : zero a\nreach M odd\nexpect no"),
                    "modulo 2");
    /* a = b throughout, which no remainder shows. */
    assert_contains(shell_run(shell,
                              "minsky M\np -> q : inc a\nq -> p : inc b\np -> r : dec a\nr -> p : dec b\n"
                              "p -> s : zero a\ns -> odd : dec b\nreach M odd\nexpect unknown"),
                    "undecidable");
}

static void both_stages_keep_the_answer_and_a_short_run_is_found(void **state) {
    Shell *shell = *state;
    unsigned found = 0;
    for (uint64_t seed = 0; seed < 40; seed++) {
        const char *script = format(shell->arena, "%sreach M l5", random_machine(shell->arena, seed));
        Question question = shell_question(shell, script);
        bool halts = halts_within(&question, 0, 0, 0, 10);
        Walk *walk = walk_open(arena_open(shell->arena), NULL, &question);
        for (Id i = 1; i <= 2; i++) {
            const Question *asked = &walk_stage(shell->arena, walk, i)->question;
            assert_true(formula_blame(asked->formula, i == 2).freeze);
            assert_null(formula_blame(asked->formula, i == 1).freeze);
            budget_start(&shell->budget, 0);
            shell->budget.most_spent = shell->budget.spent + (halts ? 20000000 : 300000);
            Answer answer = decide(shell->arena, asked);
            shell->budget.most_spent = 0;
            if (halts) assert_int_equal(answer.verdict, i == 1 ? VERDICT_YES : VERDICT_NO);
            if (answer.run) assert_int_equal(walk_answer(shell->arena, walk, i).verdict, answer.verdict);
            found += answer.run != NULL;
        }
    }
    assert_true(found > 20);
}

static void a_machine_is_edited_saved_and_undone(void **state) {
    Shell *shell = *state;
    shell_run(shell, "minsky M\np -> q : INC(A) | dec b\np -> q : inc a\nq -> r : zero b\nr -> p : inc b\n"
                     "delete p -> q : dec b\ndelete r -> p\ndelete state r\nundo\nsave m.floe");
    shell_restart(shell);
    assert_contains(shell_json(shell, "load m.floe\nshow M"),
                    "\"transitions\":[[\"p\",\"inc a\",\"q\"],[\"q\",\"zero b\",\"r\"]]");
    assert_contains(shell_json(shell, "reach M r"), "\"run\":[[\"p\",0,0],[\"q\",1,0],[\"r\",1,0]]");
}

static void runs_are_named_and_taken_by_hand(void **state) {
    Shell *shell = *state;
    assert_contains(shell_run(shell, DOUBLE "simulate Double\ntake q, r, s\nback"),
                    "in r with a = 0 and b = 0");
    assert_contains(shell_fail(shell, "simulate Double p q\ntake done"), "a is 1");
    assert_contains(shell_fail(shell, "run Double p q done"), "`zero a` fails as a is 1");
    assert_contains(shell_fail(shell, "run Double p (q r s)"), "has an end");
    assert_contains(shell_fail(shell, "p -> q : inc b\nrun Double p q"), "(q, 1, 0) or (q, 0, 1)");
    assert_contains(shell_run(shell, "run Double p (q, 0, 1) done\nrun\nstep 2"),
                    "The test holds: a = 0 and b = 1.");
}

static void what_does_not_apply_says_why(void **state) {
    Shell *shell = *state;
    static const char *const refusals[][2] = {
        {"p -> q : inc c", "called a and b"},
        {"p -> q : +1", "inc, dec or zero"},
        {"p -> q", "inc, dec or zero"},
        {"p -> q : inc a, dec b", "one instruction"},
        {"label p : a", "two-counter machine"},
        {"param x", "two-counter machine"},
        {"buchi Double p", "ask it reach"},
        {"exists Double true", "ask it reach"},
        {"nonempty Double", "ask it reach"},
        {"synth reach Double done", "no parameters"},
        {"export Double m.imi", "two-counter machine"},
        {"reach Double done\nexport m.smt2", "has two"},
        {"state lost\nreach Double lost\nproof", "has two"},
    };
    for (size_t i = 0; i < LENGTH(refusals); i++)
        assert_contains(shell_fail(shell, DOUBLE "%s", refusals[i][0]), refusals[i][1]);
}

static void each_part_is_needed(void **state) {
    Shell *shell = *state;
    static const char *const cheats[] = {"Memory_a", "Memory_b", "refreeze", "start"};
    shell_run(shell, DOUBLE "reduce reach Double done\ngoto memory");
    assert_contains(shell_run(shell, "follow"), "goes to fetch a");
    for (size_t i = 0; i < LENGTH(cheats); i++)
        assert_contains(
            shell_run(shell, "close\nreduce reach Double done\ngoto memory\nwithout %s example", cheats[i]),
            "The run cheats: it claims");
    assert_contains(shell_run(shell, "back\nwithout drift"), "a run is lost");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(reach_agrees_with_brute_force),
        SHELL_TEST(no_says_what_proves_it_and_unknown_says_why),
        SHELL_TEST(both_stages_keep_the_answer_and_a_short_run_is_found),
        SHELL_TEST(a_machine_is_edited_saved_and_undone),
        SHELL_TEST(runs_are_named_and_taken_by_hand),
        SHELL_TEST(what_does_not_apply_says_why),
        SHELL_TEST(each_part_is_needed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
