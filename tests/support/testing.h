/* What every test needs: cmocka, and a shell that runs inside the test. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "repl/library/commands.h"
#include "repl/library/library.h"
#include "repl/terminal/host.h"

/* A session in an empty folder of its own, which is also the working and the home directory. */
typedef struct {
    Floe *floe;
    Session *session;
    Terminal terminal;
    Budget budget;
    Arena *arena;     /* For the test's own use, without limits. */
    const char *root; /* The project's folder. */
    const char *folder;
    const char *out, *err; /* What the last script printed. */
} Shell;

int shell_setup(void **state);
int shell_teardown(void **state);

/* For a test function that starts with `Shell *shell = *state`. */
#define SHELL_TEST(test) cmocka_unit_test_setup_teardown(test, shell_setup, shell_teardown)

/* A new session in the same folder. */
void shell_restart(Shell *shell);

/* Gives what `run` makes the shell print, in `out` and `err`; or all in `out` if `mixed`. */
bool shell_capture(Shell *shell, bool mixed, FloeResult (*run)(Floe *floe, const void *context),
                   const void *context);

/* With --json from now on, or without. */
void shell_wants_json(Shell *shell, bool json);

/* The path of a file in the folder that floe keeps between runs. */
const char *shell_state_path(Shell *shell, const char *name);

/* Runs a script, called test.floe in errors. False if it stops at one. */
bool shell_try(Shell *shell, const char *script);

/* As if typed at the prompt. `shell_dialogue` gives output and errors together, as on a terminal. */
const char *shell_dialogue(Shell *shell, const char *lines);
bool shell_type(Shell *shell, const char *lines);

/* Runs a script that must succeed, and gives its standard output. */
const char *shell_run(Shell *shell, const char *format, ...) PRINTF(2);

/* The same with --json. */
const char *shell_json(Shell *shell, const char *format, ...) PRINTF(2);

/* Runs a script that must fail, and gives its standard error. */
const char *shell_fail(Shell *shell, const char *format, ...) PRINTF(2);

/* The last answer of a script that must succeed. */
Verdict shell_ask(Shell *shell, const char *format, ...) PRINTF(2);

/* The query on the last line of `script`, which has no newline after it; unanswered, in the shell's arena. */
Question shell_question(Shell *shell, const char *script);

void put_file(const char *path, const char *text);
const char *get_file(Shell *shell, const char *path); /* NULL if there is none. */

#define assert_contains(text, part) check_contains(text, part, true, __FILE__, __LINE__)
#define assert_lacks(text, part) check_contains(text, part, false, __FILE__, __LINE__)
void check_contains(const char *text, const char *part, bool wanted, const char *file, int line);
