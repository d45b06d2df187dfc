/* `help TERM`. */
#include <string.h>

#include "repl/commands/glossary.h"
#include "repl/session/builtin.h"
#include "tests/support/testing.h"

static void every_entry_has_a_meaning_and_an_example_that_runs(void **state) {
    Shell *shell = *state;
    Glossary terms = glossary(shell->arena);
    assert_true(terms.count > 60);
    EACH(i, terms) {
        const GlossaryEntry *term = &terms.at[i];
        assert_true(!term->example != !term->commands.count);
        EACH(j, term->names)
            assert_contains(shell_run(shell, "help %s", term->names.at[j]), term->meaning);
        shell_restart(shell);
        EACH(j, term->commands)
            shell_run(shell, "%s", term->commands.at[j]);
    }
}

/* So **bold** in a lesson is for terms, and not for stress. */
static void every_term_of_a_lesson_is_explained(void **state) {
    Shell *shell = *state;
    Text missing = {.arena = shell->arena};
    for (const BuiltinFile *file = builtin_files; file->path; file++) {
        Strings pieces = split(shell->arena, strstr(file->path, ".lesson") ? file->text : NULL, "**");
        for (Id i = 1; i < pieces.count; i += 2)
            if (!terms_called(shell->arena, pieces.at[i]).count)
                text_add(&missing, "%s: %s\n", file->path, pieces.at[i]);
    }
    assert_string_equal(text_string(&missing), "");
}

static void a_term_is_found_however_it_is_spelled(void **state) {
    Shell *shell = *state;
    static const char *const cases[][2] = {
        {"tables", "in place of walking back"},  {"Co-Flat", "its negation is flat"},
        {"coflat", "its negation is flat"},      {"buchi automata", "left to right"},
        {"\"parameter word\"", "infinite word"}, {"nexptime", "exponential time"}};
    for (size_t i = 0; i < LENGTH(cases); i++)
        assert_contains(shell_run(shell, "help %s", cases[i][0]), cases[i][1]);
    assert_contains(shell_fail(shell, "help excurson"), "did you mean `help excursion`?");
    assert_contains(shell_run(shell, "help terms"), "parameter word");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(every_entry_has_a_meaning_and_an_example_that_runs),
        SHELL_TEST(every_term_of_a_lesson_is_explained),
        SHELL_TEST(a_term_is_found_however_it_is_spelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
