#include "repl/terminal/prompt.h"

#include <errno.h>
#include <fcntl.h>
#include <langinfo.h>
#include <limits.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

enum { HISTORY_LINES = 5000, LONGEST_HISTORY_LINE = 10000 };

/* Signal handlers and readline's callbacks take no context. */
static volatile sig_atomic_t interrupted, resized, continued, terminated;
static struct {
    Floe *floe;
    const Terminal *terminal;
    pid_t process;
    char history[PATH_MAX]; /* Empty if there is no place for it. */
    char *line;
    bool has_line;
    const char *const *offers; /* What is left of the completion under way. */
} shell;

static void note_signal(int number) {
    if (number == SIGWINCH)
        resized = 1;
    else if (number == SIGCONT)
        continued = 1;
    else
        interrupted = 1;
    if (number == SIGTERM || number == SIGHUP) terminated = 1;
}

static void handle(int number, void (*handler)(int)) {
    bool restarts = number == SIGWINCH || number == SIGCONT || number == SIGTSTP;
    struct sigaction action = {.sa_handler = handler, .sa_flags = restarts ? SA_RESTART : 0};
    sigaction(number, &action, NULL);
}

/* Does what the signal would have done, with the terminal restored as by readline's own handlers. A child has
 * no say over the terminal. */
static void give_way(int number) {
    int error = errno;
    if (getpid() == shell.process) {
        bool editing = RL_ISSTATE(RL_STATE_TERMPREPPED);
        const char *wipe = editing && number != SIGTSTP     ? "\n"
                           : shell.terminal->progress_shown ? WIPE_PROGRESS
                                                            : "";
        if (editing) rl_deprep_terminal();
        (void)!write(STDERR_FILENO, wipe, strlen(wipe));
    }
    sigset_t own;
    sigemptyset(&own);
    sigaddset(&own, number);
    handle(number, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &own, NULL);
    raise(number);
    handle(number, give_way);
    continued = 1;
    errno = error;
}

void catch_signals(Terminal *terminal) {
    static const int others[] = {SIGTSTP, SIGQUIT, SIGTERM, SIGHUP,  SIGALRM, SIGVTALRM,
                                 SIGPROF, SIGXCPU, SIGUSR1, SIGUSR2, SIGABRT, SIGSEGV,
                                 SIGBUS,  SIGILL,  SIGFPE,  SIGTRAP, SIGSYS};
    shell.terminal = terminal;
    shell.process = getpid();
    terminal->stop = &interrupted;
    handle(SIGINT, note_signal);
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        struct sigaction before;
        if (sigaction(others[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            handle(others[i], give_way);
    }
}

/* Readline takes the locale from the environment again, so that is what has to change. */
static void use_utf8(void) {
    if (setlocale(LC_CTYPE, "") && strcmp(nl_langinfo(CODESET), "UTF-8") == 0) return;
    const char *all = getenv("LC_ALL");
    setenv(all && *all ? "LC_ALL" : "LC_CTYPE", setlocale(LC_CTYPE, "C.UTF-8") ? "C.UTF-8" : "en_US.UTF-8",
           1);
    setlocale(LC_CTYPE, "");
}

static FloeOffers offers_at(int start, const char *prefix) {
    char *before = strndup(rl_line_buffer, (size_t)start);
    FloeOffers offers =
        floe_complete(shell.floe, before ? before : "", prefix, rl_completion_quote_character);
    free(before);
    return offers;
}

static char *next_offer(const char *prefix, int state) {
    (void)prefix, (void)state;
    return *shell.offers ? strdup(*shell.offers++) : NULL;
}

/* Names come before files: a file is offered only where no name fits. */
static char **complete(const char *prefix, int start, int end) {
    (void)end;
    FloeOffers offers = offers_at(start, prefix);
    shell.offers = offers.words;
    char **matches = rl_completion_matches(prefix, next_offer);
    rl_attempted_completion_over = matches || !offers.files;
    return matches;
}

/* A file's name may hold what would end any other word. */
static char *word_breaks(void) {
    static char in_names[] = " \t\n\"$()[],:<>=&|!+-", in_files[] = " \t\n\"$";
    int start = rl_point;
    while (start && rl_line_buffer[start - 1] != ' ')
        start--;
    return offers_at(start, "\n").files ? in_files : in_names;
}

static void take_line(char *line) {
    shell.line = line;
    shell.has_line = true;
    rl_callback_handler_remove();
}

/* While floe was stopped, the system's shell has had the terminal. */
static void take_terminal_back(void) {
    continued = 0;
    rl_deprep_terminal();
    rl_prep_terminal(1);
    rl_reset_screen_size();
    rl_forced_update_display();
}

static void drop_line(void) {
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_point = rl_end;
    rl_redisplay();
    rl_replace_line("", 1);
    fputs("^C\n", rl_outstream);
    take_line(NULL);
}

/* NULL after Ctrl-C and at the end of the input. Signals get through only inside pselect, so none is missed.
 */
static char *read_line(const char *prompt) {
    static const int numbers[] = {SIGINT, SIGWINCH, SIGTSTP, SIGCONT, SIGTERM, SIGHUP};
    sigset_t signals, open;
    sigemptyset(&signals);
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
        sigaddset(&signals, numbers[i]);
    pthread_sigmask(SIG_BLOCK, &signals, &open);
    interrupted = terminated;
    shell.has_line = false;
    if (resized || continued) rl_reset_screen_size();
    resized = continued = 0;
    rl_callback_handler_install(prompt, take_line);
    floe_tidy(shell.floe);
    while (!shell.has_line) {
        fd_set input;
        FD_ZERO(&input);
        FD_SET(STDIN_FILENO, &input);
        int ready = interrupted ? 0 : pselect(STDIN_FILENO + 1, &input, NULL, NULL, NULL, &open);
        if (ready < 0 && errno != EINTR)
            take_line(NULL);
        else if (interrupted)
            drop_line();
        else if (ready > 0)
            rl_callback_read_char();
        if (shell.has_line) break;
        if (continued) take_terminal_back();
        if (resized) rl_resize_terminal();
        resized = 0;
    }
    pthread_sigmask(SIG_SETMASK, &open, NULL);
    return shell.line;
}

static void remember(const char *typed) {
    char *lines = strdup(typed);
    if (!lines) return;
    floe_join_lines(lines);
    for (char *rest, *line = strtok_r(lines, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        const HIST_ENTRY *last = history_get(history_base + history_length - 1);
        if (!line[strspn(line, " \t")] || strlen(line) > LONGEST_HISTORY_LINE ||
            (last && strcmp(last->line, line) == 0))
            continue;
        add_history(line);
        if (*shell.history) append_history(1, shell.history);
    }
    free(lines);
}

/* Readline turns each CR of a paste into LF, so CRLF arrives as an empty line after every line. */
static void undouble_newlines(char *text) {
    for (const char *c = text; (c = strchr(c, '\n')); c += 2)
        if (c[1] != '\n') return;
    char *to = text;
    for (; *text; text += *text == '\n' ? 2 : 1)
        *to++ = *text;
    *to = '\0';
}

/* Frees both. NULL if either is, or there is no memory. */
static char *joined_lines(char *text, char *line) {
    size_t size = text && line ? strlen(text) + strlen(line) + 2 : 0;
    char *both = size ? malloc(size) : NULL;
    if (both) snprintf(both, size, "%s\n%s", text, line);
    free(text);
    free(line);
    return both;
}

/* An empty line ends a command even if a bracket is still open, so that the error shows. False at the end. */
static bool read_and_run(Terminal *terminal) {
    char prompt[100], *text = NULL;
    snprintf(prompt, sizeof prompt, terminal->console.colour_out ? "\001\033[1m\002%s\001\033[0m\002" : "%s",
             floe_prompt(shell.floe));
    for (bool first = true, more = true; more; first = false) {
        char *line = read_line(first ? prompt : "...> ");
        if (!line && !interrupted) fputs("\n", rl_outstream);
        if (!line && !interrupted && first) { /* Ctrl-D. */
            floe_eval(shell.floe, (FloeInput){"input", "quit", strlen("quit"), .typed = true});
            return false;
        }
        if (line) undouble_newlines(line);
        if (!line && text) remember(text);
        more = line && *line;
        text = first ? line : joined_lines(text, line);
        more = more && text && floe_is_unfinished(text);
    }
    if (text) remember(text);
    terminal_measure(terminal);
    bool quit = text && floe_eval(shell.floe, (FloeInput){"input", text, strlen(text), .typed = true}).quit;
    terminal_end_progress(terminal);
    free(text);
    return !quit && !terminated;
}

/* Gives whether there was none. */
static bool open_history(const char *folder) {
    if (!folder) return true;
    snprintf(shell.history, sizeof shell.history, "%s/history", folder);
    bool fresh = access(shell.history, F_OK) != 0;
    int descriptor = open(shell.history, O_WRONLY | O_CREAT | O_CLOEXEC | O_NONBLOCK, 0600);
    if (descriptor >= 0) close(descriptor);
    struct stat found;
    if (stat(shell.history, &found) != 0 || !S_ISREG(found.st_mode)) {
        *shell.history = '\0'; /* Readline would wait for a pipe. */
        return fresh;
    }
    read_history(shell.history);
    if (history_length > 2 * HISTORY_LINES) history_truncate_file(shell.history, HISTORY_LINES);
    return fresh;
}

void run_prompt(Floe *floe, Terminal *terminal, FloeHost host) {
    shell.floe = floe;
    terminal->at_prompt = true;
    interrupted = 0;
    use_utf8();
    rl_readline_name = "floe";
    rl_outstream = terminal->console.json || !isatty(STDOUT_FILENO) ? stderr : stdout;
    rl_catch_signals = rl_catch_sigwinch = 0;
    rl_attempted_completion_function = complete;
    rl_completion_word_break_hook = word_breaks;
    rl_completer_quote_characters = "\"";
    rl_filename_quote_characters = " #";
    handle(SIGWINCH, note_signal);
    handle(SIGCONT, note_signal);
    handle(SIGTERM, note_signal);
    handle(SIGHUP, note_signal);
    using_history();
    floe_begin(floe, open_history(host.folder(host.context, true)));
    while (read_and_run(terminal))
        continue;
    clear_history();
}
