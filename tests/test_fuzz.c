/* Replays the inputs in tests/fuzz: the fuzzers' seeds, and what they have found. */
#include <glob.h>
#include <string.h>
#include <unistd.h>

#include "tests/support/fuzzing.h"
#include "tests/support/testing.h"

static Status replay(const FuzzedReader *reader, const char *bytes, size_t size, const char *name) {
    Error error;
    Status status = fuzz_one(reader, bytes, size, &error);
    if (status == STATUS_INTERNAL) fail_msg("%s: %s", name, error.message);
    return status;
}

static void every_kept_input_is_read_or_refused(void **state) {
    Shell *shell = *state;
    for (const FuzzedReader *reader = fuzzed_readers; reader->name; reader++) {
        glob_t found;
        assert_int_equal(
            glob(format(shell->arena, "%s/tests/fuzz/%s/*", shell->root, reader->name), 0, NULL, &found), 0);
        unsigned accepted = 0;
        for (size_t i = 0; i < found.gl_pathc; i++) {
            const char *input = get_file(shell, found.gl_pathv[i]);
            accepted += replay(reader, input, strlen(input), found.gl_pathv[i]) == STATUS_OK;
        }
        globfree(&found);
        if (!accepted) fail_msg("no seed for %s is good input", reader->name);
    }
}

static void a_fuzzed_script_writes_no_file(void **state) {
    (void)state;
    const char *script = "example even\nsave a.floe\nEven> SAVE a.floe\ndraw Even a.floe.dot\nreduce reach "
                         "Even done\nextract a.floe\n";
    assert_string_equal(fuzzed_readers[0].name, "script");
    assert_int_equal(replay(&fuzzed_readers[0], script, strlen(script), "script"), STATUS_OK);
    assert_int_not_equal(access("a.floe", F_OK), 0);
    assert_int_not_equal(access("a.floe.dot", F_OK), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(every_kept_input_is_read_or_refused),
        SHELL_TEST(a_fuzzed_script_writes_no_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
