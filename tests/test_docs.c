/* The manual tells the truth: its transcripts, its reference, and the examples in `help` and `example`.
 *
 * A transcript is a ```console block. A line with a prompt is typed, a line `$ COMMAND` goes to the system's
 * shell, and in the output a line `...` stands for any lines. With FLOE_REWRITE set, output that does not fit
 * is replaced. */
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "repl/session/builtin.h"
#include "repl/session/command.h"
#include "repl/session/files.h"
#include "tests/support/process.h"
#include "tests/support/testing.h"

static const char *after_line(const char *text) {
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

static bool fits(const char *pattern, const char *text) {
    if (starts_with(pattern, "...\n"))
        return fits(pattern + 4, text) || (*text && fits(pattern, after_line(text)));
    if (!*pattern || !*text) return !*pattern && !*text;
    return strncmp(pattern, text, (size_t)(after_line(pattern) - pattern)) == 0 &&
           fits(after_line(pattern), after_line(text));
}

/* The size of the prompt that the line starts with, or 0. */
static size_t prompt_of(const char *line) {
    Statement statement = {0};
    if (starts_with(line, "$ ")) return 2;
    if (*line != ' ') source_next(&(Source){.text = line, .length = strcspn(line, "\n")}, &statement);
    return statement.start && line[statement.start] == ' ' ? statement.start + 1 : 0;
}

static const char *type_line(Shell *shell, const char *line) {
    shell->terminal.console.width = 79;
    return shell_dialogue(shell, line);
}

/* Adds what the page should say for the command at `line`, and gives the line after its output. */
static const char *replay(Shell *shell, const char *line, Text *page) {
    const char *command =
                   substring(shell->arena, line + prompt_of(line), strcspn(line, "\n") - prompt_of(line)),
               *end = after_line(line);
    const char *prompt = *line == '$' ? "$ " : string_copy(shell->arena, floe_prompt(shell->floe));
    while (*end && !starts_with(end, "```") && !prompt_of(end))
        end = after_line(end);
    const char *written = substring(shell->arena, after_line(line), (size_t)(end - after_line(line)));
    const char *output = *line == '$' ? run_process(shell, command).output : type_line(shell, command);
    text_add(page, "%s%s\n%s", prompt, command, fits(written, output) ? written : output);
    return end;
}

static void start_afresh(Shell *shell, const char *folder) {
    shell_restart(shell);
    folder = format(shell->arena, "%s/%s", shell->folder, folder);
    assert_true(shell->session->host.make_folder(NULL, folder) == 0 && chdir(folder) == 0);
    setenv("HOME", folder, 1);
    assert_int_equal(symlink(format(shell->arena, "%s/lessons", shell->root), "lessons"), 0);
}

static void hold_page(Shell *shell, const char *path, const char *wanted) {
    const char *text = get_file(shell, path);
    if (text && same(text, wanted)) return;
    if (getenv("FLOE_REWRITE")) {
        put_file(path, wanted);
        return;
    }
    while (text && *text && strncmp(text, wanted, (size_t)(after_line(text) - text)) == 0) {
        text = after_line(text);
        wanted = after_line(wanted);
    }
    fail_msg("%s is out of date; `make transcripts` rewrites it. It says\n%.300s\nand should say\n%.300s",
             path, text ? text : "nothing", wanted);
}

static void every_transcript_is_what_floe_prints(void **state) {
    Shell *shell = *state;
    glob_t pages;
    assert_int_equal(glob(format(shell->arena, "%s/docs/*.md", shell->root), 0, NULL, &pages), 0);
    glob(format(shell->arena, "%s/README.md", shell->root), GLOB_APPEND, NULL, &pages);
    unsigned commands = 0;
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        Text page = {.arena = shell->arena};
        bool inside = false;
        start_afresh(shell, format(shell->arena, "page%zu", i));
        for (const char *line = get_file(shell, pages.gl_pathv[i]); *line;) {
            if (starts_with(line, "```")) inside = starts_with(line, "```console");
            if (inside && prompt_of(line)) {
                line = replay(shell, line, &page);
                commands++;
            } else {
                text_bytes(&page, line, (size_t)(after_line(line) - line));
                line = after_line(line);
            }
        }
        hold_page(shell, pages.gl_pathv[i], text_string(&page));
    }
    globfree(&pages);
    assert_true(commands > 0);
}

static void the_reference_is_the_command_table(void **state) {
    Shell *shell = *state;
    hold_page(shell, format(shell->arena, "%s/docs/reference.md", shell->root),
              shell_run(shell, "help markdown"));
}

static void help_finds_the_arrow_however_it_is_typed(void **state) {
    Shell *shell = *state;
    static const char *const lines[] = {"help->", "HELP  -> # how?", "? ->", "help \xE2\x86\x92",
                                        "help transition"};
    for (size_t i = 0; i < LENGTH(lines); i++)
        assert_contains(shell_run(shell, "%s", lines[i]), "add a transition");
    assert_contains(shell_run(shell, "oca A\nhelp -> q\nshow"), "help -> q : 0");
    assert_contains(shell_run(shell, "help register"), "freeze(r)");
}

static void every_command_has_help_whose_example_runs(void **state) {
    Shell *shell = *state;
    unsigned count = 0;
    for (const CommandGroup *group = command_groups; group->title; group++)
        for (const Command *command = group->commands; command->word; command++) {
            start_afresh(shell, format(shell->arena, "help%u", count++));
            put_file(shell_state_path(shell, "journal-0-0"),
                     get_file(shell, format(shell->arena, "%s/tests/stored/journal-1", shell->root)));
            assert_contains(shell_run(shell, "help %s", command->word), command->summary);
            assert_contains(shell_run(shell, "help"), command->word);
            shell_run(shell, "%s", command->example);
            assert_lacks(shell->err, "warning");
        }
}

static void what_an_example_suggests_runs(void **state) {
    Shell *shell = *state;
    for (const BuiltinFile *file = builtin_files; file->path; file++) {
        if (!starts_with(file->path, "examples/")) continue;
        const char *name = strchr(file->path, '/') + 1;
        shell_restart(shell);
        assert_true(shell_type(shell, format(shell->arena, "example %.*s", (int)strcspn(name, "."), name)));
        assert_contains(shell->out, "try: ");
        for (const char *line = file->text; (line = strstr(line, "# try: ")); line++)
            shell_run(shell, "%.*s", (int)strcspn(line, "\n") - 7, line + 7);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(every_transcript_is_what_floe_prints),
        SHELL_TEST(the_reference_is_the_command_table),
        SHELL_TEST(help_finds_the_arrow_however_it_is_typed),
        SHELL_TEST(every_command_has_help_whose_example_runs),
        SHELL_TEST(what_an_example_suggests_runs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
