/* The library as a host sees it that does not listen, and so is handed its replies. */
#include <string.h>

#include "tests/support/testing.h"

static Floe *open_floe(Shell *shell, bool data) {
    FloeHost host = terminal_host(&shell->terminal);
    host.listen = NULL;
    host.wants_data = data;
    floe_close(shell->floe);
    return shell->floe = floe_open(host, -1);
}

static FloeResult type(Floe *floe, const char *line) {
    return floe_eval(floe, (FloeInput){"input", line, strlen(line), .typed = true});
}

static const FloeBlock *first_block(FloeResult result, FloeBlockKind kind) {
    for (const FloeReply *reply = result.reply; reply; reply = reply->next)
        for (size_t i = 0; i < reply->block_count; i++)
            if (reply->blocks[i].kind == kind) return &reply->blocks[i];
    return NULL;
}

static FloeBlock block_of(FloeResult result, FloeBlockKind kind) {
    const FloeBlock *block = first_block(result, kind);
    assert_non_null(block);
    return block ? *block : (FloeBlock){0};
}

static void a_reply_is_typed_blocks(void **state) {
    Floe *floe = open_floe(*state, false);
    FloeResult result = type(floe, "example even\nreach Even[x=2] done");
    assert_false(result.failed);
    assert_string_equal(block_of(result, FLOE_VERDICT).lead, "yes");
    assert_string_equal(block_of(result, FLOE_VERDICT).text, "done is reachable with x = 2");
    FloeBlock table = block_of(result, FLOE_TABLE);
    assert_true(table.row_count > 1 && table.rows[0].heading && !table.rows[1].heading);
    assert_string_equal(table.row_count ? table.rows[table.row_count - 1].cells[2] : "", "done");
    assert_non_null(first_block(type(floe, "reduce reach Even done"), FLOE_NEXT));
    assert_contains(block_of(type(floe, "step"), FLOE_STEP).lead, "unary 1/");
    assert_string_equal(floe_prompt(floe), "Even unary> ");
}

static void an_error_has_its_place_and_nothing_after_it_runs(void **state) {
    Floe *floe = open_floe(*state, false);
    FloeResult result = type(floe, "example even\nreach Even dome\noca Later");
    FloeBlock error = block_of(result, FLOE_ERROR);
    assert_true(result.failed);
    assert_string_equal(error.lead, "input:2:12");
    assert_string_equal(error.excerpt, "reach Even " BAD("dome"));
    assert_contains(error.fix, "done");
    assert_string_equal(floe_prompt(floe), "Even> ");
}

static void a_host_that_wants_data_gets_fields(void **state) {
    const FloeReply *reply = type(open_floe(*state, true), "example even\nreach Even[x=3] done").reply;
    assert_true(reply && reply->field_count && !reply->next);
    if (!reply || !reply->fields) return;
    assert_string_equal(reply->command, "reach");
    assert_string_equal(reply->fields[0].key, "answer");
    assert_string_equal(reply->fields[0].text, "no");
}

static void input_may_be_cut_anywhere(void **state) {
    static const char script[] = "oca Ä\r\np -> q : +1\r\nq -> q\r\nlabel q : a\r\nexists Ä (F\r\n a)";
    for (size_t cut = 0; cut < sizeof script; cut++) {
        Floe *floe = open_floe(*state, false);
        FloeResult result = floe_eval(floe, (FloeInput){"stdin", script, cut, .goes_on = true});
        assert_false(result.failed);
        assert_null(first_block(result, FLOE_VERDICT));
        result =
            floe_eval(floe, (FloeInput){"stdin", script + cut, sizeof script - 1 - cut, .goes_on = false});
        assert_string_equal(block_of(result, FLOE_VERDICT).lead, "yes");
    }
    assert_true(floe_is_unfinished("formula f = (a U"));
    assert_false(floe_is_unfinished("formula f = (a U\nb)"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_reply_is_typed_blocks),
        SHELL_TEST(an_error_has_its_place_and_nothing_after_it_runs),
        SHELL_TEST(a_host_that_wants_data_gets_fields),
        SHELL_TEST(input_may_be_cut_anywhere),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
