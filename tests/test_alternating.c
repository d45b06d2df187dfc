/* `accepts` and `nonempty` against the Büchi game on a folded word. */
#include <string.h>

#include "core/ask/decide.h"
#include "core/course/marking/difference.h"
#include "core/trees/strategy.h"
#include "tests/support/brute.h"
#include "tests/support/testing.h"

static const char *random_goal(Arena *arena, Random *random, unsigned depth) {
    static const char *const moves[] = {"+1", "+1", "+1", "0", "-1", "-1"};
    unsigned sort = random_below(random, 12), state = random_below(random, 3);
    if (!sort) return "true";
    if (!depth || sort < 7)
        return format(arena, "(s%u,%s)", state, moves[random_below(random, LENGTH(moves))]);
    const char *left = random_goal(arena, random, depth - 1);
    return format(arena, "(%s %c %s)", left, sort < 10 ? '&' : '|', random_goal(arena, random, depth - 1));
}

static const char *random_a2a(Arena *arena, Random *random) {
    static const char *const letters[] = {"a", "b", "first?"};
    Text script = {.arena = arena};
    text_put(&script, "a2a T\nletters a, b\nstate s0, s1, s2\n");
    for (unsigned i = 0; i < 9; i++) {
        if (random_below(random, 10) < (i % 3 == 2 ? 3U : 9U))
            text_add(&script, "s%u -> %s : %s\n", i / 3, random_goal(arena, random, 2), letters[i % 3]);
        if (i % 3 == 0 && random_below(random, 2)) text_add(&script, "accept s%u\n", i / 3);
    }
    return script.bytes;
}

enum { LONGEST = 200 };

/* The word up to `length`, from where a move to the right falls back to `back`. */
typedef struct {
    const Automaton *a;
    Id letters[LONGEST];
    int length, back;
} Folding;

typedef struct {
    bool at[3][LONGEST];
} Spots;

static bool is_met(const Folding *f, const Goal *goal, int i, const Spots *good) {
    if (goal->kind == GOAL_AND) return is_met(f, goal->left, i, good) && is_met(f, goal->right, i, good);
    if (goal->kind == GOAL_OR) return is_met(f, goal->left, i, good) || is_met(f, goal->right, i, good);
    if (goal->kind != GOAL_MOVE) return goal->kind == GOAL_TRUE;
    i += goal->move;
    return i >= 0 && good->at[goal->state][i < f->length ? i : f->back];
}

static bool wins(const Automaton *a, Word word, int lead, int period) {
    Folding f = {.a = a, .back = (int)word.prefix.count + lead * (int)word.loop.count};
    f.length = f.back + period * (int)word.loop.count;
    assert_true(f.length <= LONGEST);
    for (Id i = 0; i < (Id)f.length; i++)
        f.letters[i] = i < word.prefix.count ? word.prefix.at[i]
                                             : word.loop.at[(i - word.prefix.count) % word.loop.count];
    Spots outer, inner;
    memset(&inner, true, sizeof inner);
    do {
        outer = inner;
        inner = (Spots){0};
        for (bool grown = true; grown;) {
            grown = false;
            for (int i = 0; i < f.length; i++)
                EACH(j, a->transitions) {
                    const Transition *t = &a->transitions.at[j];
                    if (inner.at[t->from][i] ||
                        (t->rule.letter == LETTER_FIRST ? i != 0 : t->rule.letter != f.letters[i]))
                        continue;
                    grown |= inner.at[t->from][i] =
                        is_met(&f, t->rule.goal, i, a->states.at[t->from].accepting ? &outer : &inner);
                }
        }
    } while (memcmp(&outer, &inner, sizeof inner) != 0);
    return inner.at[a->init][0];
}

/* Unknown where two foldings disagree. */
static Verdict by_the_game(const Automaton *a, Word word) {
    bool first = wins(a, word, 4, 6);
    return first != wins(a, word, 9, 12) ? VERDICT_UNKNOWN : first ? VERDICT_YES : VERDICT_NO;
}

static void acceptance_and_emptiness_agree_with_the_game(void **state) {
    Shell *shell = *state;
    static const char *const words[] = {"(a)", "(b)", "(a b)", "b (a)", "a a (b)", "b a (a b)"};
    unsigned answers[3] = {0};
    for (uint64_t seed = 0; seed < 150; seed++) {
        const char *script = random_a2a(shell->arena, &(Random){seed});
        Question question = shell_question(shell, format(shell->arena, "%snonempty T", script));
        Answer some = decide(shell->arena, &question);
        answers[some.verdict]++;
        if (some.word && by_the_game(question.automaton, *some.word) == VERDICT_NO) fail_msg("%s", script);
        for (size_t i = 0; i < LENGTH(words); i++) {
            Question one = shell_question(shell, format(shell->arena, "accepts T %s", words[i]));
            Verdict truth = by_the_game(one.automaton, one.word);
            if (truth && decide(shell->arena, &one).verdict != truth)
                fail_msg("%saccepts T %s", script, words[i]);
            if (truth == VERDICT_YES) assert_int_equal(some.verdict, VERDICT_YES);
        }
    }
    assert_true(!answers[VERDICT_UNKNOWN] && answers[VERDICT_YES] > 20 && answers[VERDICT_NO] > 20);
}

static bool children_meet(const RunTree *tree, const TreeVertex *v, const Goal *goal, bool child_is) {
    if (goal->left) {
        bool left = children_meet(tree, v, goal->left, child_is),
             right = children_meet(tree, v, goal->right, child_is);
        return goal->kind == GOAL_AND ? left && right : left || right;
    }
    if (goal->kind != GOAL_MOVE) return goal->kind == GOAL_TRUE;
    for (Id i = 0; i < v->children; i++) {
        TreeMove child = tree->vertices.at[v->first_child + i].at;
        if (child.state == goal->state && child.position == v->at.position + goal->move) return child_is;
    }
    return !child_is;
}

/* In a run the children meet a rule. In a refutation no rule can be met without one of them. */
static bool is_sound(const RunTree *tree, const TreeVertex *v) {
    if (v->end == BRANCH_CUT || (v->end && v->end != BRANCH_JOINS && branch_fails(v->end) != tree->refutes))
        return false;
    if (v->twin != NONE) return tree->vertices.at[v->twin].at.state == v->at.state;
    if (v->at.position < 0) return true;
    bool met = false;
    EACH(i, tree->a->transitions) {
        const Transition *t = &tree->a->transitions.at[i];
        if (t->from == v->at.state &&
            rule_fits(t, word_letter(&tree->word, (Id)v->at.position), (Id)v->at.position))
            met |= children_meet(tree, v, t->rule.goal, !tree->refutes);
    }
    return met != tree->refutes;
}

static void the_tree_on_a_word_is_a_run_or_a_refutation(void **state) {
    Shell *shell = *state;
    static const char *const words[] = {"(a)", "(a b)", "a a (b)", "b a (a a b)"};
    unsigned ends[BRANCH_BAD_LOOP + 1] = {0};
    for (uint64_t seed = 0; seed < 300; seed++) {
        const char *script = random_a2a(shell->arena, &(Random){seed});
        shell_run(shell, "%s", script);
        for (size_t i = 0; i < LENGTH(words); i++) {
            Question one = shell_question(shell, format(shell->arena, "accepts T %s", words[i]));
            const RunTree *tree = tree_on_word(shell->arena, one.automaton, &one.word);
            bool sound = tree->refutes == (decide(shell->arena, &one).verdict == VERDICT_NO);
            EACH(v, tree->vertices) {
                sound &= is_sound(tree, &tree->vertices.at[v]);
                ends[tree->vertices.at[v].end]++;
            }
            if (!sound) fail_msg("%srun T %s", script, words[i]);
        }
    }
    assert_true(ends[BRANCH_GOOD_LOOP] > 50 && ends[BRANCH_BAD_LOOP] > 20 && ends[BRANCH_JOINS] > 20);
}

static void the_walk_has_the_answer_and_a_run_on_its_word(void **state) {
    Shell *shell = *state;
    for (uint64_t seed = 0; seed < 60; seed++) {
        const char *script = random_a2a(shell->arena, &(Random){seed});
        Verdict verdict = shell_ask(shell, "%snonempty T", script);
        assert_contains(shell_run(shell, "reduce nonempty T\ngoto words"),
                        verdict == VERDICT_YES ? "An accepting state lies on a cycle" : "No accepting state");
        if (verdict == VERDICT_YES)
            assert_contains(shell_run(shell, "follow witness\nclose"), "can repeat for ever");
        assert_int_equal(shell_ask(shell, "goto answer\nclose"), verdict);
    }
}

static Verdict verdict_on(Arena *arena, const Automaton *a, Word word) {
    return decide(arena, &(Question){.ask = ASK_ACCEPTS, .automaton = a, .word = word}).verdict;
}

static void a_difference_has_the_words_of_one_and_not_the_other(void **state) {
    Shell *shell = *state;
    static const char *const words[] = {"(a)", "(b)", "(a b)", "b (a)", "a a (b)", "b a (a b)"};
    unsigned exact = 0, ranked = 0, members = 0;
    for (uint64_t seed = 0; seed < 150; seed++) {
        Arena *arena = arena_open(shell->arena);
        Random random = {seed};
        const char *first = random_a2a(arena, &random), *second = random_a2a(arena, &random);
        for (char *left; seed % 2 && (left = strstr(second, "-1"));) /* Ranks matter most one way. */
            *left = '+';
        const Automaton *a = shell_question(shell, format(arena, "%snonempty T", first)).automaton,
                        *b = shell_question(shell, format(arena, "%snonempty T", second)).automaton;
        Difference d = a2a_difference(arena, a, b, &a->letters);
        exact += d.exact;
        ranked += d.exact && d.automaton->states.count > 9;
        for (size_t i = 0; i < LENGTH(words); i++) {
            Word word = shell_question(shell, format(arena, "accepts T %s", words[i])).word;
            bool wanted =
                verdict_on(arena, a, word) == VERDICT_YES && verdict_on(arena, b, word) == VERDICT_NO;
            Verdict found = verdict_on(arena, d.automaton, word);
            members += wanted;
            if (found != (wanted ? VERDICT_YES : VERDICT_NO) && (d.exact || found != VERDICT_NO))
                fail_msg("%s%s%s", first, second, words[i]);
        }
        arena_close(arena);
    }
    assert_true(exact > 80 && ranked > 5 && members > 100);
}

static void a_branch_fails_off_the_left_end_or_without_acceptance(void **state) {
    assert_int_equal(shell_ask(*state, "a2a T\ns -> (t,-1) : a\nt -> true : a\nnonempty T"), VERDICT_NO);
    assert_int_equal(shell_ask(*state, "a2a T\ns -> (s,0) : a\nnonempty T"), VERDICT_NO);
    assert_int_equal(shell_ask(*state, "accept s\nnonempty T"), VERDICT_YES);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(acceptance_and_emptiness_agree_with_the_game),
        SHELL_TEST(the_tree_on_a_word_is_a_run_or_a_refutation),
        SHELL_TEST(the_walk_has_the_answer_and_a_run_on_its_word),
        SHELL_TEST(a_difference_has_the_words_of_one_and_not_the_other),
        SHELL_TEST(a_branch_fails_off_the_left_end_or_without_acceptance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
