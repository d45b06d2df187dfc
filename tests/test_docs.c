/* The manual tells the truth: its transcripts, links, paths and tables, and the examples in `help`.
 *
 * A transcript is a ```console block. A line with a prompt is typed, a line `$ COMMAND` goes to the system's
 * shell, and in the output a line `...` stands for any lines. With FLOE_REWRITE set, output that does not fit
 * is replaced. */
#include <ctype.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/reduce/routes.h"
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

static Strings manual_pages(Shell *shell) {
    Strings pages = {0};
    glob_t found;
    assert_int_equal(glob(format(shell->arena, "%s/docs/*.md", shell->root), 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++)
        PUSH(shell->arena, pages, string_copy(shell->arena, found.gl_pathv[i]));
    globfree(&found);
    PUSH(shell->arena, pages, format(shell->arena, "%s/README.md", shell->root));
    return pages;
}

static void every_transcript_is_what_floe_prints(void **state) {
    Shell *shell = *state;
    Strings pages = manual_pages(shell);
    unsigned commands = 0;
    EACH(i, pages) {
        Text page = {.arena = shell->arena};
        bool inside = false;
        start_afresh(shell, format(shell->arena, "page%u", i));
        for (const char *line = get_file(shell, pages.at[i]); *line;) {
            if (starts_with(line, "```")) inside = starts_with(line, "```console");
            if (inside && prompt_of(line)) {
                line = replay(shell, line, &page);
                commands++;
            } else {
                text_bytes(&page, line, (size_t)(after_line(line) - line));
                line = after_line(line);
            }
        }
        hold_page(shell, pages.at[i], text_string(&page));
    }
    assert_true(commands > 0);
}

/* A page without its fenced blocks. */
static const char *prose_of(Shell *shell, const char *path) {
    Strings parts = split(shell->arena, get_file(shell, path), "```");
    Text prose = {.arena = shell->arena};
    for (Id i = 0; i < parts.count; i += 2)
        text_put(&prose, parts.at[i]);
    return text_string(&prose);
}

/* GitHub makes an anchor of a heading's letters, digits and hyphens, with a hyphen for each space. */
static bool has_anchor(Shell *shell, const char *path, const char *anchor) {
    for (const char *line = prose_of(shell, path); *line; line = after_line(line)) {
        if (*line != '#') continue;
        Text made = {.arena = shell->arena};
        for (const char *at = line + strspn(line, "# "); *at && *at != '\n'; at++)
            if (isalnum((unsigned char)*at) || *at & 0x80 || strchr(" -_", *at))
                text_add(&made, "%c", *at == ' ' ? '-' : tolower((unsigned char)*at));
        if (same(text_string(&made), anchor)) return true;
    }
    return false;
}

static void every_link_leads_somewhere_and_the_readme_to_every_page(void **state) {
    Shell *shell = *state;
    Arena *arena = shell->arena;
    Strings pages = manual_pages(shell);
    EACH(i, pages) {
        const char *page = pages.at[i];
        for (const char *at = prose_of(shell, page); (at = strstr(at, "]("));) {
            at += 2;
            const char *link = substring(arena, at, strcspn(at, ")")), *anchor = strchr(link, '#');
            if (strstr(link, "://")) continue;
            const char *path =
                anchor == link ? page : path_beside(arena, page, substring(arena, link, strcspn(link, "#")));
            if (access(path, R_OK) != 0 || (anchor && !has_anchor(shell, path, anchor + 1)))
                fail_msg("%s links to %s, which is not there", page, link);
        }
        if (page != LAST(pages))
            assert_contains(get_file(shell, LAST(pages)), format(arena, "(docs%s)", strrchr(page, '/')));
    }
}

/* What `find` prints in the project's folder. */
static const char *find_in_project(Shell *shell, const char *arguments) {
    Finished found = run_process(shell, format(shell->arena, "cd '%s' && find %s", shell->root, arguments));
    assert_int_equal(found.status, 0);
    return found.output;
}

static bool is_source_path(const char *code) {
    static const char *const folders[] = {"core/", "viz/", "repl/", "tests/", "lessons/", "docs/", ".ci/"};
    const char *ending = strrchr(code, '.');
    if (strpbrk(code, " \n*")) return false;
    for (size_t i = 0; i < LENGTH(folders); i++)
        if (starts_with(code, folders[i])) return true;
    return ending && ending > code && (same(ending, ".c") || same(ending, ".h") || same(ending, ".ts"));
}

/* A page may leave out the start of a path. */
static void every_source_path_in_the_manual_exists(void **state) {
    Shell *shell = *state;
    const char *tree = find_in_project(shell, "./core ./viz ./repl ./tests ./lessons ./docs ./.ci");
    Strings pages = manual_pages(shell);
    unsigned paths = 0;
    EACH(i, pages) {
        Strings parts = split(shell->arena, prose_of(shell, pages.at[i]), "`");
        EACH(j, parts) {
            if (!is_source_path(parts.at[j])) continue;
            paths++;
            const char *end = strrchr(parts.at[j], '\0')[-1] == '/' ? "" : "\n";
            if (!strstr(tree, format(shell->arena, "/%s%s", parts.at[j], end)))
                fail_msg("%s names %s, which is not there", pages.at[i], parts.at[j]);
        }
    }
    assert_true(paths > 0);
}

static void the_manual_has_every_folder_stage_and_part(void **state) {
    Shell *shell = *state;
    Arena *arena = shell->arena;
    const char *map = get_file(shell, format(arena, "%s/docs/architecture.md", shell->root)),
               *table = get_file(shell, format(arena, "%s/docs/following.md", shell->root));
    Strings folders = split(arena, find_in_project(shell, "./core ./viz ./repl -type d"), "\n");
    EACH(i, folders)
        assert_contains(map, format(arena, "`%s`", strrchr(folders.at[i], '/') + 1));
    Reductions stages = routes_reductions(arena);
    EACH(i, stages) {
        assert_contains(table, format(arena, "`%s`", stages.at[i]->name));
        for (const ConstructionPart *part = stages.at[i]->parts; part && part->name; part++)
            assert_contains(table, format(arena, "`%s`", part->name));
    }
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
        SHELL_TEST(every_link_leads_somewhere_and_the_readme_to_every_page),
        SHELL_TEST(every_source_path_in_the_manual_exists),
        SHELL_TEST(the_manual_has_every_folder_stage_and_part),
        SHELL_TEST(the_reference_is_the_command_table),
        SHELL_TEST(help_finds_the_arrow_however_it_is_typed),
        SHELL_TEST(every_command_has_help_whose_example_runs),
        SHELL_TEST(what_an_example_suggests_runs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
