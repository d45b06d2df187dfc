/* Formulas along a run, and the reasons that are given. */
#include <string.h>

#include "core/check/check.h"
#include "core/runs/trace.h"
#include "repl/session/exhibit.h"
#include "tests/support/brute.h"
#include "tests/support/testing.h"

#define FAR "oca D\np -> q : +%s\nq -> u : -%s\nu -> v : +3\nv -> u : -1\nlabel v : b\nrun D p q (u v)\n"

static void the_truth_is_given_at_each_position_as_the_run_was_written(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> p : +1\np -> q\nq -> r : +1\nr -> q\nlabel p : a\nrun A p p (q r)\n");
    assert_string_equal(shell_json(shell, "trace a"),
                        "{\"command\":\"trace\",\"answer\":\"yes\",\"truth\":[true,true,false,false]}\n");
    assert_contains(shell_json(shell, "trace freeze(r) X =r\nexpect no"), "[false,true,false,true]");
    assert_int_equal(shell_ask(shell, "trace G freeze(r) F >r"), VERDICT_YES);
}

static void a_counterexample_is_traced_to_where_it_goes_wrong(void **state) {
    Shell *shell = *state;
    assert_contains(shell_dialogue(shell, "example tickets\nforall Server $served\n"), "`trace`");
    const char *out = shell_run(shell, "trace\nexpect no\ndraw t.tex\nframes f");
    assert_contains(out, "r = 1 is frozen at step 1");
    assert_contains(out, "`serve & =r` fails at every step from there on");
    assert_contains(get_file(shell, "t.tex"), "$r$}\\textbf{ = 1}");
    assert_non_null(get_file(shell, "f/trace-0006.svg"));
    assert_contains(shell_run(shell, "step 4"), "the state asked has this label");
}

static void a_walk_traces_its_own_witness(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example even\nbuchi Even up\nexample six\nreduce exists Six $drops\n");
    assert_contains(shell_run(shell, "trace\ndraw t.svg"), "yes: the formula holds on this run of Six");
}

static void a_far_register_is_not_climbed_up_to(void **state) {
    Shell *shell = *state;
    shell_run(shell, FAR, "1000000000000", "1000000000000");
    assert_contains(shell_run(shell, "trace X freeze(r) X (<r U (b & >r))\ndraw far.svg"),
                    "`<r` holds at steps 2 to 1000000000000, and `b & >r` holds at step 1000000000001");
}

static void what_cannot_be_traced_says_what_to_do(void **state) {
    Shell *shell = *state;
    assert_contains(shell_fail(shell, "trace F a"), "there is no run to trace");
    assert_contains(shell_fail(shell, "example even\nreach Even done\ntrace F a"),
                    "repeat for ever, in a bracket");
    assert_contains(shell_fail(shell, "example tick\nreach Tick l1\ntrace F a"), "one of a pta");
    assert_contains(shell_fail(shell, "run Even (up)\ntrace"), "came without a formula");
    assert_contains(shell_fail(shell, "trace F =r"), "error");
    assert_contains(shell_fail(shell, "forall Even true\ntrace"), "the last answer came without a run");
}

static void a_run_too_long_to_list_still_gets_its_verdict(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example even\ndone -> done\nlabel done : d\nbuchi Even[x=1000000000000] done\n");
    assert_int_equal(shell_ask(shell, "trace F G d"), VERDICT_YES);
    assert_int_equal(shell_ask(shell, "trace G !d"), VERDICT_NO);
}

/* Definition 2.2 as it stands, looking so far ahead that a small run has long settled. */
static bool plainly(Arena *arena, const RunTrace *t, const Formula *f, uint64_t i,
                    const RunRegisters *registers) {
    Visit here = run_at(arena->budget, t->run, i);
    switch (f->kind) {
    case F_TRUE: return true;
    case F_FALSE: return false;
    case F_PROP:
        return ids_find(t->a->states.at[here.state].labels, name_find(&t->a->props, f->name)) != NONE;
    case F_COMPARE:
        while (!same(registers->name, f->name))
            registers = registers->outer;
        return compare(here.value, registers->value) & f->relation;
    case F_NOT: return !plainly(arena, t, f->left, i, registers);
    case F_NEXT: return plainly(arena, t, f->left, i + 1, registers);
    case F_FREEZE: return plainly(arena, t, f->left, i, &(RunRegisters){f->name, here.value, i, registers});
    default: break;
    }
    bool left = plainly(arena, t, f->left, i, registers),
         right = f->right && plainly(arena, t, f->right, i, registers);
    if (f->kind >= F_AND)
        return (bool[]){left && right, left || right, left != right, !left || right,
                        left == right}[f->kind - F_AND];
    bool until = operator_awaits(f);
    for (uint64_t j = i; j < i + 30; j++) {
        if (plainly(arena, t, f->right ? f->right : f->left, j, registers) == until) return until;
        if (f->right && plainly(arena, t, f->left, j, registers) != until) return !until;
    }
    return f->kind == F_WEAK_UNTIL || f->kind == F_RELEASE || f->kind == F_ALWAYS;
}

static void every_cell_and_every_claim_is_true(void **state) {
    Shell *shell = *state;
    Arena *arena = shell->arena;
    Random random = {13};
    static const char *const runs[] = {"p q (u v)", "(p q u v w)", "p q u v (w w)", "p (q u v w p)"};
    shell_run(shell,
              "oca A\np -> q : +4\nq -> u : -3\nu -> v : +2\nv -> u : -1\nv -> w\nw -> w\nw -> p : -3\n"
              "label q : a\nlabel v : a, b\nlabel w : b\n");
    for (unsigned round = 0; round < 200; round++) {
        const char *sentence = random_sentence(arena, &random, 3 + round % 4, false);
        shell_run(shell, "run A %s", runs[round % LENGTH(runs)]);
        Question question = shell_question(shell, format(arena, "exists A %s", sentence));
        const RunTrace *t =
            trace_of(arena, question.automaton, shell->session->state.run->answer.run, question.formula);
        TraceTable table = trace_table(arena, t, 30, 12);
        assert_int_equal(table.rows.count, t->rows.count);
        EACH(i, table.rows)
            EACH(j, table.positions) {
                TraceRow row = t->rows.at[table.rows.at[i]];
                if (!table.cells[i][j]) continue;
                assert_int_equal(table.cells[i][j] == CELL_HOLDS,
                                 plainly(arena, t, row.formula, table.positions.at[j], row.registers));
            }
        EACH(i, t->claims) {
            TraceClaim claim = t->claims.at[i];
            TraceRow row = t->rows.at[claim.row];
            for (uint64_t j = claim.first; j <= LESSER(claim.last, claim.first + 12); j++)
                assert_int_equal(plainly(arena, t, row.formula, j, row.registers), claim.truth);
        }
    }
}

static void a_wide_table_goes_on_below_itself(void **state) {
    Shell *shell = *state;
    shell_run(shell, "oca A\np -> p : +1\np -> q : =12\nq -> q\nlabel q : done\nexists A F done");
    shell->terminal.console.width = 50;
    Strings lines = split(shell->arena, shell_run(shell, "trace"), "\n");
    int headings = 0;
    EACH(i, lines) {
        assert_true(strlen(lines.at[i]) <= 50);
        headings += starts_with(lines.at[i], "  step ");
    }
    assert_int_equal(headings, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_truth_is_given_at_each_position_as_the_run_was_written),
        SHELL_TEST(a_counterexample_is_traced_to_where_it_goes_wrong),
        SHELL_TEST(a_walk_traces_its_own_witness),
        SHELL_TEST(a_far_register_is_not_climbed_up_to),
        SHELL_TEST(what_cannot_be_traced_says_what_to_do),
        SHELL_TEST(a_run_too_long_to_list_still_gets_its_verdict),
        SHELL_TEST(every_cell_and_every_claim_is_true),
        SHELL_TEST(a_wide_table_goes_on_below_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
