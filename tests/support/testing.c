#include "tests/support/testing.h"

#include <ftw.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/syntax/read_question.h"

int shell_setup(void **state) {
    char root[PATH_MAX], folder[] = "/tmp/floe-test-XXXXXX";
    if (!getcwd(root, sizeof root) || !mkdtemp(folder) || chdir(folder) != 0) return -1;
    Shell *shell = *state = calloc(1, sizeof *shell);
    shell->arena = arena_root(&shell->budget);
    shell->root = string_copy(shell->arena, root);
    shell->folder = string_copy(shell->arena, folder);
    setenv("HOME", folder, 1);
    unsetenv("XDG_STATE_HOME");
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
    shell_restart(shell);
    return 0;
}

static int remove_entry(const char *path, const struct stat *found, int kind, struct FTW *place) {
    (void)found, (void)kind, (void)place;
    return remove(path);
}

int shell_teardown(void **state) {
    Shell *shell = *state;
    floe_close(shell->floe);
    int failed = chdir(shell->root) || nftw(shell->folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    arena_close(shell->arena);
    free(shell);
    return -failed;
}

void shell_restart(Shell *shell) {
    if (shell->floe) floe_close(shell->floe);
    shell->terminal = (Terminal){0};
    shell->floe = floe_open(terminal_host(&shell->terminal), -1);
    shell->session = shell->floe->session;
    shell->budget.clock = shell->session->host.now;
}

void shell_wants_json(Shell *shell, bool json) {
    shell->terminal.console.json = shell->session->host.wants_data = json;
}

const char *shell_state_path(Shell *shell, const char *name) {
    return format(shell->arena, "%s/%s", shell->session->host.folder(&shell->terminal, true), name);
}

bool shell_capture(Shell *shell, bool mixed, FloeResult (*run)(Floe *floe, const void *context),
                   const void *context) {
    FloeConsole *console = &shell->terminal.console;
    char *out = NULL, *err = NULL;
    size_t out_size, err_size;
    FILE *errors = open_memstream(&err, &err_size);
    console->out = open_memstream(&out, &out_size);
    console->err = mixed ? console->out : errors;
    bool done = !run(shell->floe, context).failed;
    fclose(console->out);
    fclose(errors);
    console->out = console->err = NULL;
    shell->out = string_copy(shell->arena, out);
    shell->err = string_copy(shell->arena, err);
    free(out);
    free(err);
    return done;
}

static FloeResult evaluate(Floe *floe, const void *input) {
    return floe_eval(floe, *(const FloeInput *)input);
}

static bool run_captured(Shell *shell, const char *text, bool typed) {
    return shell_capture(shell, false, evaluate,
                         &(FloeInput){typed ? "input" : "test.floe", text, strlen(text), .typed = typed});
}

const char *shell_dialogue(Shell *shell, const char *lines) {
    shell_capture(shell, true, evaluate, &(FloeInput){"input", lines, strlen(lines), .typed = true});
    return shell->out;
}

bool shell_try(Shell *shell, const char *script) {
    return run_captured(shell, script, false);
}

bool shell_type(Shell *shell, const char *lines) {
    return run_captured(shell, lines, true);
}

static void run_expecting(Shell *shell, bool success, const char *format, va_list arguments) {
    const char *script = format_list(shell->arena, format, arguments);
    if (shell_try(shell, script) == success) return;
    fprintf(stderr, "This script should %s:\n%.3000s\n%s%s", success ? "run" : "fail", script, shell->out,
            shell->err);
    fail();
}

#define RUN_EXPECTING(success)                                                                               \
    va_list arguments;                                                                                       \
    va_start(arguments, format);                                                                             \
    run_expecting(shell, success, format, arguments);                                                        \
    va_end(arguments)

const char *shell_run(Shell *shell, const char *format, ...) {
    RUN_EXPECTING(true);
    return shell->out;
}

const char *shell_json(Shell *shell, const char *format, ...) {
    shell_wants_json(shell, true);
    RUN_EXPECTING(true);
    shell_wants_json(shell, false);
    return shell->out;
}

const char *shell_fail(Shell *shell, const char *format, ...) {
    RUN_EXPECTING(false);
    return shell->err;
}

Verdict shell_ask(Shell *shell, const char *format, ...) {
    shell->session->state.answered = NULL;
    RUN_EXPECTING(true);
    const Outcome *answered = shell->session->state.answered;
    assert_non_null(answered);
    return answered ? answered->answer.verdict : VERDICT_UNKNOWN;
}

typedef struct {
    Shell *shell;
    const char *line;
    Question question;
} Reading;

static void read_last_line(Call *call, void *context) {
    Reading *reading = context;
    Reader r = {.arena = call->arena, .text = reading->line};
    Question question = read_question(&r, call_workspace(call), ask_of(take(&r)));
    reading->question = question_copy(reading->shell->arena, &question);
}

Question shell_question(Shell *shell, const char *script) {
    const char *newline = strrchr(script, '\n');
    Reading reading = {.shell = shell, .line = newline ? newline + 1 : script};
    shell_run(shell, "%.*s", (int)(reading.line - script), script);
    if (!run_unwritten(shell->session, "question", read_last_line, &reading))
        fail_msg("%s: %s", reading.line, shell->session->budget.error.message);
    return reading.question;
}

void put_file(const char *path, const char *text) {
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    if (!file) return;
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

const char *get_file(Shell *shell, const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) return NULL;
    Text text = {.arena = shell->arena};
    char chunk[4096];
    for (size_t size; (size = fread(chunk, 1, sizeof chunk, file));)
        text_bytes(&text, chunk, size);
    fclose(file);
    return text_string(&text);
}

void check_contains(const char *text, const char *part, bool wanted, const char *file, int line) {
    if (text && (strstr(text, part) != NULL) == wanted) return;
    fprintf(stderr, "%s `%s` in:\n%.6000s\n", wanted ? "No" : "Unwanted", part, text ? text : "(nothing)");
    _fail(file, line);
}
