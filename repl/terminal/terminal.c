#include "repl/terminal/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "core/base/unicode.h"
#include "core/base/version.h"
#include "core/syntax/print.h"
#include "repl/lessons/progress.h"
#include "repl/library/complete.h"
#include "repl/session/files.h"
#include "repl/session/journal.h"
#include "repl/session/script.h"

enum { HISTORY_LINES = 5000, LONGEST_HISTORY_LINE = 10000 };

/* Signal handlers and readline's callbacks take no context, so these are the only globals in floe. */
static volatile sig_atomic_t interrupted, resized, suspended, terminated;
static struct {
    Session *session;
    const char *history;
    char *line;
    bool has_line;
    char **offers; /* For the completion under way; readline frees them. */
    size_t offered;
    bool files;
} shell;

static void note_signal(int number) {
    if (number == SIGWINCH)
        resized = 1;
    else if (number == SIGTSTP)
        suspended = 1;
    else
        interrupted = 1;
    if (number == SIGTERM || number == SIGHUP) terminated = 1;
}

static void handle(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = number == SIGWINCH ? SA_RESTART : 0};
    sigaction(number, &action, NULL);
}

void terminal_catch_interrupts(Session *session) {
    session->budget.stop = &interrupted;
    handle(SIGINT, note_signal);
}

/* Readline takes the locale from the environment again, so that is what has to change. */
static void use_utf8(void) {
    if (setlocale(LC_CTYPE, "") && same(nl_langinfo(CODESET), "UTF-8")) return;
    const char *all = getenv("LC_ALL");
    setenv(all && *all ? "LC_ALL" : "LC_CTYPE", "C.UTF-8", 1);
    setlocale(LC_CTYPE, "");
}

typedef struct {
    const char *prefix;
    size_t start;
} Partial;

static void find_offers(Call *call, void *context) {
    const Partial *word = context;
    Offers offers = completions(call, substring(call->arena, rl_line_buffer, word->start), word->prefix);
    EACH(i, offers.names) {
        const char *name = printable(call->arena, offers.names.at[i]);
        offers.names.at[i] = rl_completion_quote_character ? name : name_text(call->arena, name);
    }
    shell.files = offers.files;
    shell.offers = calloc(offers.names.count + 1, sizeof *shell.offers);
    for (Id i = 0; shell.offers && i < offers.names.count; i++)
        shell.offers[i] = strdup(offers.names.at[i]);
}

static char *next_offer(const char *prefix, int state) {
    if (!state) shell.offered = 0;
    return shell.offers && shell.offers[shell.offered] ? shell.offers[shell.offered++] : ((void)prefix, NULL);
}

static void look_for_offers(const char *prefix, size_t start) {
    shell.offers = NULL;
    shell.files = false;
    run_unwritten(shell.session, "completion", find_offers, &(Partial){prefix, start});
}

/* Names come before files: a file is offered only where no name fits. */
static char **complete(const char *prefix, int start, int end) {
    (void)end;
    look_for_offers(prefix, (size_t)start);
    char **matches = rl_completion_matches(prefix, next_offer);
    free(shell.offers);
    rl_attempted_completion_over = matches || !shell.files;
    return matches;
}

/* A file's name may hold what would end any other word. */
static char *word_breaks(void) {
    static char in_names[] = " \t\n\"$()[],:<>=&|!+-", in_files[] = " \t\n\"$";
    size_t start = (size_t)rl_point;
    while (start && rl_line_buffer[start - 1] != ' ')
        start--;
    look_for_offers("\n", start);
    free(shell.offers);
    return shell.files ? in_files : in_names;
}

static void take_line(char *line) {
    shell.line = line;
    shell.has_line = true;
    rl_callback_handler_remove();
}

static void suspend(const sigset_t *open) {
    sigset_t blocked;
    suspended = 0;
    rl_deprep_terminal();
    handle(SIGTSTP, SIG_DFL);
    sigprocmask(SIG_SETMASK, open, &blocked);
    raise(SIGTSTP);
    sigprocmask(SIG_SETMASK, &blocked, NULL);
    handle(SIGTSTP, note_signal);
    rl_prep_terminal(1);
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

static void empty_bin(Budget *budget) {
    Arena *bin = budget->bin;
    budget->bin = NULL;
    while (bin && bin->children)
        arena_close(bin->children);
    budget->bin = bin;
}

/* NULL after Ctrl-C and at the end of the input. Signals get through only inside pselect, so none is missed.
 */
static char *read_line(const char *prompt) {
    static const int numbers[] = {SIGINT, SIGWINCH, SIGTSTP, SIGTERM, SIGHUP};
    sigset_t signals, open;
    sigemptyset(&signals);
    for (size_t i = 0; i < LENGTH(numbers); i++)
        sigaddset(&signals, numbers[i]);
    sigprocmask(SIG_BLOCK, &signals, &open);
    handle(SIGTSTP, note_signal);
    interrupted = terminated;
    shell.has_line = false;
    rl_callback_handler_install(prompt, take_line);
    empty_bin(&shell.session->budget);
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
        if (suspended) suspend(&open);
        if (resized) rl_resize_terminal();
        resized = 0;
    }
    handle(SIGTSTP, SIG_DFL);
    sigprocmask(SIG_SETMASK, &open, NULL);
    return shell.line;
}

static void remember(char *lines) {
    for (char *rest, *line = strtok_r(lines, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        const HIST_ENTRY *last = history_get(history_base + history_length - 1);
        if (!line[strspn(line, " \t")] || strlen(line) > LONGEST_HISTORY_LINE ||
            (last && same(last->line, line)))
            continue;
        add_history(line);
        if (shell.history) append_history(1, shell.history);
    }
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

typedef struct {
    Arena *arena;
    Text text;
    const char *line;
    bool unfinished;
} Typing;

/* An empty line ends a command even if a bracket is still open, so that the error shows. */
static void add_line(Call *call, void *context) {
    Typing *typing = context;
    call->session->budget.lenient = true;
    if (!typing->arena) typing->text.arena = typing->arena = arena_open(call->session->arena);
    text_separate(&typing->text, "\n");
    text_put(&typing->text, source_decode(call->arena, typing->line, strlen(typing->line)).bytes);
    Source source = {.text = typing->text.bytes, .length = typing->text.length};
    Statement last = {0};
    while (source_next(&source, &last))
        typing->unfinished = last.unfinished && *typing->line;
}

static void read_and_run(Session *session) {
    Typing typing = {0};
    char name[80], prompt[100];
    session_prompt(session, name, sizeof name);
    snprintf(prompt, sizeof prompt, session->console.colour_out ? "\001\033[1m\002%s\001\033[0m\002" : "%s",
             name);
    bool whole;
    do {
        char *line = read_line(typing.unfinished ? "...> " : prompt);
        if (!line && !interrupted) fputs("\n", rl_outstream);
        session->quitting = terminated || (!line && !interrupted && !typing.unfinished);
        if (line) undouble_newlines(line);
        typing.line = line;
        whole = line && run_unwritten(session, "input", add_line, &typing);
        if (line) remember(line);
        free(line);
    } while (whole && typing.unfinished);
    console_measure(&session->console);
    if (whole)
        run_script(
            session,
            &(Script){
                .name = "input", .text = typing.text.bytes, .length = typing.text.length, .typed = true},
            NULL);
    else if (session->quitting && !terminated) /* Ctrl-D. */
        run_statement(session, &(Script){.name = "input", .typed = true},
                      (Statement){.text = "quit", .length = 4, .line = 1}, NULL);
    arena_close(typing.arena);
}

static void begin(Call *call, void *unused) {
    (void)unused;
    Session *session = call->session;
    shell.history = state_path(session->arena, "history");
    bool newcomer = !shell.history || access(shell.history, F_OK) != 0;
    if (shell.history) {
        int descriptor = open(shell.history, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
        if (descriptor >= 0) close(descriptor);
        read_history(shell.history);
        if (history_length > 2 * HISTORY_LINES) history_truncate_file(shell.history, HISTORY_LINES);
    }
    journal_start(call);
    session->budget.bin = arena_open(session->arena);
    if (session->console.json) return;
    if (newcomer) {
        say(call, STRONG("floe") " teaches the paper \"The Complexity of Flat Freeze LTL\", proof by proof.");
        say(call, "New here? Type " STRONG("lesson counters") " for the first lesson, about ten minutes.");
        say(call, "Or look around with `example` and `help`. Tab completes, and `quit` leaves.");
    } else {
        say(call, STRONG("floe " FLOE_VERSION) QUIET("  `help` lists the commands%s"),
            journal_latest(call) ? "; `resume` brings back your last work" : "");
        if (progress_was_made(call->arena))
            say(call, QUIET("`lessons` shows how far you are in the course."));
    }
}

void terminal_run(Session *session) {
    shell.session = session;
    session->at_prompt = true;
    interrupted = 0;
    use_utf8();
    rl_readline_name = "floe";
    rl_outstream = session->console.json || !isatty(STDOUT_FILENO) ? stderr : stdout;
    rl_catch_signals = rl_catch_sigwinch = 0;
    rl_attempted_completion_function = complete;
    rl_completion_word_break_hook = word_breaks;
    rl_completer_quote_characters = "\"";
    rl_filename_quote_characters = " #";
    handle(SIGWINCH, note_signal);
    handle(SIGTERM, note_signal);
    handle(SIGHUP, note_signal);
    using_history();
    run_unwritten(session, "floe", begin, NULL);
    while (!session->quitting && !ferror(stdout))
        read_and_run(session);
    session->budget.bin = NULL;
    clear_history();
}
