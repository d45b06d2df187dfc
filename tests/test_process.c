/* floe as a process: its flags and exit statuses, and the shell on a real terminal. */
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "tests/support/process.h"

static void flags_and_exit_statuses_are_as_promised(void **state) {
    Shell *shell = *state;
    static const struct {
        const char *line;
        int status;
        const char *output;
    } cases[] = {
        {"floe a.floe -e 'state r' -e 'reach A r'", 0, "no: "},
        {"floe < a.floe", 0, ""},
        {"(cat a.floe; echo 'reach A q') | floe", 0, "yes: "},
        {"echo 'reach A q' | floe -i a.floe", 0, "yes: "},
        {"(cat a.floe; echo 'reach A q'; until [ -s out ]; do sleep .1; done) | timeout 20 floe >out; cat "
         "out",
         0, "yes: "},
        {"(cat a.floe; echo 'exists A (a'; sleep .2; printf '| b)\\nnon'; sleep .2; echo sense) | floe", 1,
         "stdin:5:1: error: there is no command nonsense"},
        {"printf '\\377\\376h\\0e\\0l\\0p\\0\\n\\0s\\0e\\0t\\0' | floe", 0, "timeout"},
        {"floe a.floe -e 'reach A q' -e 'expect no'", 1, "-e:1:8: error"},
        {"floe -e quit -e nonsense", 0, ""},
        {"floe --json a.floe -e 'reach A q'", 0,
         "{\"command\":\"reach\",\"answer\":\"yes\",\"params\":{},\"run\":[[\"p\",0],[\"q\",1]]}\n"},
        {"floe --timeout 2.5 -e set", 0, "2.5"},
        {"floe --timeout=soon", 2, "seconds"},
        {"floe --nonsense", 2, "--help"},
        {"floe -e", 2, "must follow"},
        {"floe --grade a.floe", 2, "--grade"},
        {"floe --help", 0, "usage: floe"},
        {"floe --version", 0, "floe 0."},
        {"floe nowhere.floe", 1, "cannot read nowhere.floe"},
        {"floe .", 1, "directory"},
        {"printf 'oca A\\0' | floe", 1, "not a text file"},
        {"floe -e help >/dev/full", 1, "No space left"},
        {"floe a.floe -e 'save /dev/full'", 1, "No space left"},
        {"yes 'help markdown' | head -n 100 | floe | head -c 4", 0, "<!--"},
        {"printf '# \\351\\nstate \\351 # \\351' >b.floe; floe a.floe b.floe", 0,
         "b.floe:2:7: warning: this is not UTF-8"},
        {"printf 'oca A\\nstate \"\\263\\363d\\274\"' | floe", 0, ":2:8: warning: this is not UTF-8"},
        {"printf 'oca A # \\351' | floe", 0, ""},
        {"printf '@page A\\nb\\0c' >a.lesson; floe -e 'lesson a.lesson'", 1, "not a text file"},
        {"mkfifo pipe; floe --timeout 0.1 -e 'load pipe'", 1, "time limit"},
        {"floe --timeout 0.1 -e 'save pipe'", 1, "time limit"},
        {"LC_ALL=de_DE.UTF-8 floe -e 'set timeout 0.5' -e set", 0, "0.5"}};
    put_file("a.floe", "oca A\np -> q : +1\n");
    for (size_t i = 0; i < LENGTH(cases); i++) {
        Finished finished = run_process(shell, cases[i].line);
        if (finished.status != cases[i].status)
            fail_msg("`%s` exits with %d: %s", cases[i].line, finished.status, finished.output);
        assert_contains(finished.output, cases[i].output);
        assert_lacks(finished.output, "\033");
        if (!*cases[i].output) assert_string_equal(finished.output, "");
    }
    assert_string_equal(run_process(shell, "yes 'help markdown' | head -n 100 | floe | head -c 4").output,
                        "<!--");
}

static void a_small_stack_holds_the_deepest_formula(void **state) {
    Shell *shell = *state;
    Text brackets = {.arena = shell->arena};
    for (unsigned i = 0; i < 4800; i++)
        text_put(&brackets, i < 2400 ? "(" : i == 2400 ? "a)" : ")");
    put_file("deep.floe", format(shell->arena, "flat %s\nflat (%s", brackets.bytes, brackets.bytes));
    Finished finished = run_process(shell, "ulimit -s 256; floe deep.floe");
    assert_int_equal(finished.status, 1);
    assert_contains(finished.output, "yes: ");
    assert_contains(finished.output, "never closed");
}

enum { PATIENCE = 20000 }; /* Milliseconds; only a failing test waits this long. */

typedef struct {
    Shell *shell;
    pid_t process;
    int descriptor;
} Pseudoterminal;

/* Types the keys, and gives what is shown up to `last`, after `first` has been. */
static const char *type(Pseudoterminal *t, const char *keys, const char *first, const char *last) {
    assert_int_equal(write(t->descriptor, keys, strlen(keys)), strlen(keys));
    Text seen = {.arena = t->shell->arena};
    for (const char *found;
         !(found = strstr(text_string(&seen), first)) || !strstr(found + strlen(first), last);) {
        char chunk[4096];
        ssize_t size = poll(&(struct pollfd){.fd = t->descriptor, .events = POLLIN}, 1, PATIENCE) > 0
                           ? read(t->descriptor, chunk, sizeof chunk)
                           : 0;
        if (size <= 0)
            fail_msg("after `%s`, no `%s` and `%s` in: %s", keys, first, last, text_string(&seen));
        else
            text_bytes(&seen, chunk, (size_t)size);
    }
    return seen.bytes;
}

static Pseudoterminal open_terminal(Shell *shell, const char *home) {
    Pseudoterminal t = {.shell = shell, .descriptor = posix_openpt(O_RDWR | O_NOCTTY)};
    assert_true(t.descriptor >= 0 && grantpt(t.descriptor) == 0 && unlockpt(t.descriptor) == 0);
    const char *binary = getenv("FLOE"), *environment[] = {format(shell->arena, "HOME=%s", home),
                                                           "TERM=xterm", "LC_ALL=C", "NO_COLOR=1", NULL};
    t.process = fork();
    if (!t.process && binary) {
        setsid();
        /* A job in the background inherits these as ignored, which a terminal's shell does not. */
        signal(SIGINT, SIG_DFL);
        signal(SIGQUIT, SIG_DFL);
        int own = open(ptsname(t.descriptor), O_RDWR);
        close(t.descriptor);
        ioctl(own, TIOCSWINSZ, &(struct winsize){.ws_row = 24, .ws_col = 80});
        for (int stream = 0; stream < 3; stream++)
            dup2(own, stream);
        execle(binary, "floe", (char *)NULL, environment);
    }
    if (!t.process) _exit(127);
    type(&t, "", "", "floe> ");
    return t;
}

static void kill_terminal(const Pseudoterminal *t) {
    kill(t->process, SIGKILL);
    waitpid(t->process, NULL, 0);
    close(t->descriptor);
}

static void leave(Pseudoterminal *t) {
    int status = -1;
    type(t, "\004", "", "\n");
    waitpid(t->process, &status, 0);
    close(t->descriptor);
    assert_int_equal(status, 0);
}

static void the_prompt_completes_continues_and_takes_a_paste(void **state) {
    Pseudoterminal t = open_terminal(*state, ((Shell *)*state)->folder);
    type(&t, "\033[200~oca Even\r\nstart → \"the end\" : \\\r\n+1\r\n\033[201~\r",
         "new state start (initial)", "Even> ");
    type(&t, "reac\tEv\tth\t\r", "yes: ", "Even> ");
    type(&t, "formula f = (a U\r", "", "...> ");
    type(&t, "b)\r", "$f is a U b", "Even> ");
    type(&t, "formula h = (a & # first\r", "", "...> ");
    type(&t, "\"#\") \\\r", "", "...> ");
    type(&t, "| c\r", "$h is", "Even> ");
    type(&t, "\033[A", "", "formula h = (a & \"#\") | c");
    type(&t, "\r", "$h is", "Even> ");
    type(&t, "formula g = (a\r", "", "...> ");
    type(&t, "\r", "never closed", "Even> ");
    put_file("my-file.floe", "state loaded\n");
    type(&t, "load my-f\t\r", "3 states", "Even> ");
    type(&t, "reduce reach Even loaded\r", "", "Even input> ");
    type(&t, "goto a2\t\r", "Lemma 3.3", "Even a2a> ");
    leave(&t);
}

static void ctrl_d_in_a_lesson_loses_nothing(void **state) {
    Shell *shell = *state;
    Pseudoterminal t = open_terminal(shell, shell->folder);
    type(&t, "lesson counters 4\r", "", "Mine> ");
    type(&t, "p -> done : +41\r", "new state p", "Mine> ");
    type(&t, "\004", "Your work on Mine is kept", "back.");
    kill_terminal(&t);
    t = open_terminal(shell, shell->folder);
    type(&t, "lesson\r", "brings back your work on Mine", "Mine> ");
    type(&t, "resume\r", "back as you left it", "Mine> ");
    type(&t, "show\r", "p -> done : +41", "Mine> ");
    kill_terminal(&t);
}

static void ctrl_c_drops_the_line_or_stops_the_command(void **state) {
    Shell *shell = *state;
    Text hard = {.arena = shell->arena}, formula = {.arena = shell->arena};
    for (unsigned i = 0; i < 30; i++) {
        text_add(&formula, " & F (p%u & X X X p%u)", i, (i + 1) % 30);
        text_add(&hard, "hub -> s%u\ns%u -> hub : +1\nlabel s%u : p%u\ns%u -> s%u\n", i, i, i, i, i, i);
    }
    put_file("hard.floe", format(shell->arena, "oca A\n%sformula f = true%s\n", hard.bytes, formula.bytes));
    Pseudoterminal t = open_terminal(shell, shell->folder);
    type(&t, "nonsense", "", "nonsense");
    assert_lacks(type(&t, "\003", "^C", "floe> "), "error");
    type(&t, "load hard.floe\r", "", "A> ");
    type(&t, "exists A $f\r", "", "(Ctrl-C stops)");
    ioctl(t.descriptor, TIOCSWINSZ, &(struct winsize){.ws_row = 24, .ws_col = 60});
    const char *stopped = type(&t, "\003", "unknown: stopped by Ctrl-C", "A> ");
    stopped = format(shell->arena, "%s%s", stopped, type(&t, "rea", "", "rea"));
    assert_lacks(strstr(stopped, "A> ") + 1, "A> ");
    type(&t, "ch A s3\r", "yes: ", "A> ");
    leave(&t);
}

static void a_fatal_signal_leaves_the_terminal_as_it_was(void **state) {
    static const int numbers[] = {SIGQUIT, SIGTERM, SIGUSR1, SIGALRM};
    for (size_t i = 0; i < LENGTH(numbers); i++) {
        Pseudoterminal t = open_terminal(*state, ((Shell *)*state)->folder);
        kill(t.process, numbers[i]);
        type(&t, "", "", "\033[?2004l");
        waitpid(t.process, NULL, 0);
        struct termios mode = {0};
        tcgetattr(t.descriptor, &mode);
        assert_int_equal(mode.c_lflag & (ICANON | ECHO), ICANON | ECHO);
        close(t.descriptor);
    }
    struct stat found;
    assert_int_equal(stat(".local/state/floe", &found), 0);
    assert_int_equal(found.st_mode & 0777, 0700);
}

static void two_shells_and_a_kill_lose_nothing(void **state) {
    Shell *shell = *state;
    Pseudoterminal killed = open_terminal(shell, shell->folder), other = open_terminal(shell, shell->folder);
    type(&killed, "oca Mine\r", "", "Mine> ");
    type(&killed, "p -> q : +1\r", "new state q", "Mine> ");
    type(&other, "oca Other\r", "", "Other> ");
    kill_terminal(&killed);
    Pseudoterminal next = open_terminal(shell, shell->folder);
    type(&next, "\033[A\033[A", "", "p -> q : +1");
    assert_lacks(type(&next, "\025resume\r", "2 states", "Mine> "), "Other");
    leave(&next);
    leave(&other);
}

static void without_a_home_the_shell_warns_once_and_works(void **state) {
    Pseudoterminal t = open_terminal(*state, "/nowhere/at/all");
    type(&t, "oca A\r", "warning: `resume` will not have", "A> ");
    assert_lacks(type(&t, "p -> q\r", "new state", "A> "), "warning");
    leave(&t);
    assert_int_not_equal(access("/nowhere", F_OK), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(flags_and_exit_statuses_are_as_promised),
        SHELL_TEST(the_prompt_completes_continues_and_takes_a_paste),
        SHELL_TEST(ctrl_d_in_a_lesson_loses_nothing),
        SHELL_TEST(ctrl_c_drops_the_line_or_stops_the_command),
        SHELL_TEST(a_fatal_signal_leaves_the_terminal_as_it_was),
        SHELL_TEST(a_small_stack_holds_the_deepest_formula),
        SHELL_TEST(two_shells_and_a_kill_lose_nothing),
        SHELL_TEST(without_a_home_the_shell_warns_once_and_works),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
