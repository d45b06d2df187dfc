/* Theorem 4.7: the .bench reader, the construction, and the tableau that it needs. */
#include "core/ask/decide.h"
#include "core/check/check.h"
#include "core/reduce/hardness/circuit.h"
#include "core/solve/solve.h"
#include "core/walk/without.h"
#include "tests/support/brute.h"
#include "tests/support/testing.h"

#define ENDS "INPUT(a)\nINPUT(b)\nOUTPUT(g)\n"

/* Literals as 2 * variable + sign. */
typedef struct {
    unsigned at[4][3];
} Clauses;

/* A gate for each literal, and the outputs before the gates that they read. */
static const char *circuit_for(Arena *arena, const Clauses *clauses, unsigned outputs) {
    Text text = {.arena = arena};
    for (unsigned i = 0; i < 4; i++)
        text_add(&text, "INPUT(in%u)\nnot%u = NOT(in%u)\n", i, i, i);
    for (unsigned bit = 0; bit < outputs; bit++) {
        text_add(&text, "OUTPUT(out%u)\nout%u = %s(never", bit, bit, bit % 2 ? "XOR" : "OR");
        for (unsigned k = 0; k < 12; k++)
            if (clauses->at[k / 3][k % 3] >> bit & 1) text_add(&text, ", is%u", k);
        text_put(&text, ")\n");
    }
    for (unsigned k = 0; k < 12; k++)
        for (unsigned i = 0; i < 4; i++)
            text_add(&text, "%s%s%u%s", i ? ", " : format(arena, "is%u = NOR(", k),
                     (k / 3 * 4 + k % 3) >> i & 1 ? "not" : "in", i, i == 3 ? ")\n" : "");
    text_put(&text, "never = XNOR(in0, not0)\n");
    return text.bytes;
}

static bool satisfies(const Clauses *clauses, int64_t x) {
    static const int64_t primes[] = {2, 3, 5, 7};
    for (unsigned c = 0; c < 4; c++) {
        bool holds = false;
        for (unsigned j = 0; j < 3; j++)
            holds |= (x % primes[clauses->at[c][j] / 2] == 0) != clauses->at[c][j] % 2;
        if (!holds) return false;
    }
    return true;
}

static Walk *walk_of(Shell *shell, const char *circuit) {
    return walk_open_file(arena_open(shell->arena), route_named("succinct"), circuit);
}

static void a_run_exists_exactly_if_the_clauses_can_be_satisfied(void **state) {
    Shell *shell = *state;
    unsigned answers[3] = {0};
    for (uint64_t seed = 0; seed < 12; seed++) {
        Random random = {seed};
        Clauses clauses;
        for (unsigned k = 0; k < 12; k++)
            clauses.at[k / 3][k % 3] =
                k % 3 && (seed || k % 3 == 1) ? clauses.at[k / 3][0] : random_below(&random, 8);
        bool satisfiable = false;
        for (int64_t x = 0; x < 210; x++)
            satisfiable |= satisfies(&clauses, x);
        Walk *walk = walk_of(shell, circuit_for(shell->arena, &clauses, 3));
        Answer answer = walk_answer(shell->arena, walk, 1);
        assert_int_equal(answer.verdict, satisfiable ? VERDICT_YES : VERDICT_NO);
        if (satisfiable) assert_true(satisfies(&clauses, answer.run->params.at[0]));
        answers[answer.verdict]++;
        arena_close(walk->arena);
    }
    assert_true(answers[VERDICT_YES] > 1 && answers[VERDICT_NO] > 1);
}

/* One clause, of one variable, which is true or false. */
static void the_search_finds_the_primes_of_the_table(void **state) {
    Shell *shell = *state;
    static const int64_t primes[] = {2, 3, 5, 7};
    for (unsigned v = 0; v < 4; v++) {
        const char *circuit =
            format(shell->arena, "INPUT(a) INPUT(b) OUTPUT(n0) OUTPUT(n%u) OUTPUT(n%u) n0 = gnd n1 = vdd",
                   v % 2, v / 2);
        const Stage *whole = walk_stage(shell->arena, walk_of(shell, circuit), 1);
        Question question =
            stage_without(shell->arena, whole, part_named(whole->reduction, "table"))->question;
        for (int64_t x = primes[v]; x <= primes[v] + 1; x++) {
            question.fixed = (Values){&x, 1, 1};
            assert_int_equal(decide(shell->arena, &question).verdict,
                             x == primes[v] ? VERDICT_YES : VERDICT_NO);
        }
    }
}

/* A long block is read with U in the place of X. Its automaton differs only in the labels. */
static void a_long_block_means_the_same(void **state) {
    Shell *shell = *state;
    const Stage *stage = walk_stage(
        shell->arena, walk_of(shell, "INPUT(a) INPUT(b) INPUT(c) OUTPUT(g) OUTPUT(c) g = NOT(c)"), 1);
    const Run *run = decide(shell->arena, &stage->question).run;
    BlockPlan plan = *(const BlockPlan *)stage->private;
    plan.numbered = true;
    Stage other = *stage;
    other.all = automaton_copy(shell->arena, stage->all);
    OWN(shell->arena, other.steps);
    for (Id bit = 0; bit < plan.first[BLOCK_FIELDS]; bit++)
        stage_label(&other, BLOCK_RUNGS + 2 * bit, bit_proposition(shell->arena, &plan, bit));
    circuit_add_formula(&other, &plan);
    assert_true(run_satisfies(shell->arena, other.all, run, other.question.formula));
    EACH(i, run->visits) {
        Visit *visit = &run->visits.at[i], kept = *visit;
        if (kept.state < BLOCK_RUNGS) continue;
        visit->state = BLOCK_RUNGS + ((kept.state - BLOCK_RUNGS) ^ 1);
        assert_int_equal(run_satisfies(shell->arena, other.all, run, other.question.formula),
                         run_satisfies(shell->arena, stage->all, run, stage->question.formula));
        *visit = kept;
    }
}

static void a_circuit_too_large_to_decide_is_walked(void **state) {
    Shell *shell = *state;
    Text text = {.arena = shell->arena};
    for (unsigned i = 0; i < 70; i++)
        text_add(&text, "INPUT(%u)\nOUTPUT(g%u)\ng%u = NAND(%u, %u)\n", i, i, i, i, (i + 1) % 70);
    put_file("large.bench", text.bytes);
    assert_contains(shell_run(shell, "reduce succinct large.bench"), "2^68 clauses over 2^69 variables");
    assert_contains(shell_run(shell, "goto circuit\nkeep K\nset timeout 0.2\nwitness"), "unknown");
}

static void files_are_read_as_they_come(void **state) {
    Shell *shell = *state;
    put_file("c.bench", "# c3\r\n\r\n23 = buff( 22 ) # last\r\ninput(1)\tInput(a[0])\r\n"
                        "OUTPUT(23)\r\nOUTPUT(1)\r\n22=xnor(1,\r\n a[0],1)\r\n\x1a");
    assert_contains(shell_run(shell, "reduce succinct c.bench"), "clause 0:  !v0 | !v1 | v0");
}

static void a_malformed_circuit_gets_a_located_error(void **state) {
    Shell *shell = *state;
    static const char *const faults[][2] = {
        {ENDS "g = AND(a, h)\nh = NOT(g)\n",
         "4:1: error: the circuit has a cycle: g depends on itself, through h"},
        {ENDS "g = AND(g, a)\n", "4:1: error: the circuit has a cycle"},
        {ENDS "g = MUX(a, b)\n", "4:5: error: there is no gate MUX"},
        {ENDS "g = AND(a, c)\n", "4:12: error: there is no signal c"},
        {ENDS, "3:8: error: there is no signal g"},
        {ENDS "g = dff(a)\n", "4:5: error: this is a flip-flop"},
        {ENDS "g = NOT(a, b)\n", "4:5: error: NOT takes one signal"},
        {ENDS "g = AND()\n", "4:9: error: expected a signal"},
        {ENDS "g = AND(a, b\nh = NOT(a)\n", "4:12: error: expected `,` or `)`"},
        {ENDS "a = NOT(b)\n", "4:1: error: a is defined twice"},
        {ENDS "g\x1b = NOT(b)\n", "4:2: error: unexpected character U+001B"},
        {"INPUT(a)\nOUTPUT(a)\n", "1:7: error: the circuit has too few inputs"},
        {"", "1:1: error: the circuit has too few inputs"},
        {"INPUT(a)\nINPUT(b)\n", "2:7: error: the circuit has inputs, but no output"},
        {"p cnf 1 1\n", "1:1: error: expected INPUT"},
    };
    for (size_t i = 0; i < LENGTH(faults); i++) {
        put_file("c.bench", faults[i][0]);
        assert_contains(shell_fail(shell, "reduce succinct c.bench"),
                        format(shell->arena, "c.bench:%s", faults[i][1]));
    }
}

static void the_walk_shows_the_change_and_goes_on_to_registers(void **state) {
    Shell *shell = *state;
    assert_contains(shell_run(shell, "reduce succinct example"), "clause 3:  !v3 | !v2 | !v1");
    assert_contains(shell_json(shell, "witness"), "\"assignment\":[");
    assert_contains(shell_run(shell, "goto circuit 7"), "- climb -> head : +x");
    assert_contains(shell_run(shell, "follow\nstep 3\ndraw block.svg\nclose"),
                    "Every clause has a true literal");
    assert_contains(shell_json(shell, "reduce hardness\nstages"), "[\"input\",\"circuit\",\"registers\"]");
    assert_contains(shell_run(shell, "witness"), "checked against every clause");
    assert_int_equal(shell_ask(shell, "goto registers\nfollow\nclose\nkeep K\nexists K $K"), VERDICT_YES);
    assert_contains(shell_fail(shell, "reduce hardness"), "cannot go on");
}

static void each_conjunct_is_needed(void **state) {
    Shell *shell = *state;
    shell_run(shell, "reduce succinct example\ngoto circuit");
    for (const ConstructionPart *part = route_named("succinct")->stages[0]->parts; part->example; part++)
        assert_contains(shell_run(shell, "without %s example\nback", part->name), "misses clause");
}

static const char *choices_of_next(Arena *arena, Random *random, unsigned depth) {
    static const char *const atoms[] = {"a", "b", "!a", "!b"}, *const prefixes[] = {"X",   "X", "X X",
                                                                                    "X F", "G", "!"},
                             *const joins[] = {"|", "|", "&", "<->", "U"};
    if (!depth) return atoms[random_below(random, LENGTH(atoms))];
    const char *left = choices_of_next(arena, random, depth - 1),
               *right = choices_of_next(arena, random, random_below(random, depth));
    const char *prefix = prefixes[random_below(random, LENGTH(prefixes))];
    return format(arena, "(%s %s %s X %s)", prefix, left, joins[random_below(random, LENGTH(joins))], right);
}

/* A recorded tableau branches at once. */
static void putting_a_choice_off_changes_no_answer(void **state) {
    Shell *shell = *state;
    unsigned answers[3] = {0};
    for (uint64_t seed = 0; seed < 150; seed++) {
        Random random = {seed};
        const char *automaton = random_oca(shell->arena, &random, (OcaShape){.states = 3}),
                   *script = format(shell->arena, "%sexists A %s %s", automaton, seed % 2 ? "G" : "G F",
                                    choices_of_next(shell->arena, &random, 2 + (seed % 3 == 0)));
        Question question = shell_question(shell, script);
        Arena *arena = arena_open(shell->arena);
        Verdict verdict = decide(arena, &question).verdict;
        if (verdict !=
            solve_counter(arena, &route_reduce(arena, &question, ASK_BUCHI, true)->question).verdict)
            fail_msg("%s", script);
        answers[verdict]++;
        arena_close(arena);
    }
    assert_true(answers[VERDICT_YES] > 20 && answers[VERDICT_NO] > 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_run_exists_exactly_if_the_clauses_can_be_satisfied),
        SHELL_TEST(the_search_finds_the_primes_of_the_table),
        SHELL_TEST(a_long_block_means_the_same),
        SHELL_TEST(a_circuit_too_large_to_decide_is_walked),
        SHELL_TEST(files_are_read_as_they_come),
        SHELL_TEST(a_malformed_circuit_gets_a_located_error),
        SHELL_TEST(the_walk_shows_the_change_and_goes_on_to_registers),
        SHELL_TEST(each_conjunct_is_needed),
        SHELL_TEST(putting_a_choice_off_changes_no_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
