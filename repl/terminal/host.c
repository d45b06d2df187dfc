#include "repl/terminal/host.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "repl/terminal/child.h"

enum { NARROWEST = 30, WIDEST = 100 };

static bool is_set(const char *variable) {
    const char *value = getenv(variable);
    return value && *value;
}

static bool takes_escapes(int descriptor) {
    const char *kind = getenv("TERM");
    return isatty(descriptor) && kind && *kind && strcmp(kind, "dumb") != 0;
}

Terminal terminal_standard(void) {
    Terminal terminal = {.console = {.out = stdout, .err = stderr}, .progress = takes_escapes(STDERR_FILENO)};
    terminal.console.colour_out = !is_set("NO_COLOR") && takes_escapes(STDOUT_FILENO);
    terminal.console.colour_err = !is_set("NO_COLOR") && terminal.progress;
    terminal_measure(&terminal);
    return terminal;
}

void terminal_measure(Terminal *terminal) {
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0) return;
    unsigned width = size.ws_col ? size.ws_col - 1U : 79;
    terminal->console.width = width < NARROWEST ? NARROWEST : width > WIDEST ? WIDEST : width;
}

static unsigned rows(void *host) {
    struct winsize size;
    return ((Terminal *)host)->console.out == stdout && ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0
               ? size.ws_row
               : 0;
}

/* The cursor stays at the line's start, so that all of it can be wiped even after a narrower window has
 * wrapped it. */
static void show_progress(void *host, const char *line) {
    Terminal *terminal = host;
    struct winsize size;
    char text[300];
    snprintf(text, sizeof text, "%s (Ctrl-C stops)", line);
    terminal->progress_shown = true;
    fprintf(terminal->console.err, WIPE_PROGRESS "%.*s\r",
            ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col - 1 : 79, text);
    fflush(terminal->console.err);
}

/* The ^C that the terminal echoed is wiped like a progress line. */
void terminal_end_progress(Terminal *terminal) {
    if (!terminal->progress_shown && !(terminal->progress && terminal->stop && *terminal->stop)) return;
    fputs(WIPE_PROGRESS, terminal->console.err);
    fflush(terminal->console.err);
    terminal->progress_shown = false;
}

static bool print_reply(void *host, const FloeReply *reply) {
    Terminal *terminal = host;
    FILE *out = terminal->console.out;
    if (out && ferror(out)) return false;
    terminal_end_progress(terminal);
    if (terminal->at_prompt) terminal_measure(terminal);
    floe_print(&terminal->console, reply);
    if (!out || !ferror(out)) return true;
    /* A reader that has seen enough closes the pipe, and wants to hear no more. */
    if (errno != EPIPE) fprintf(stderr, "floe: cannot write the output: %s\n", strerror(errno));
    return false;
}

static double now(void *host) {
    (void)host;
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

/* NULL where there is no desktop. */
static const char *opener(void) {
    const char *browser = getenv("BROWSER");
    if (browser && *browser && !strpbrk(browser, ": %")) return browser;
    if (is_set("DISPLAY") || is_set("WAYLAND_DISPLAY")) return "xdg-open";
    return access("/System/Library", F_OK) == 0 ? "open" : NULL;
}

/* The browser is a grandchild in a session of its own: it is not waited for, and Ctrl-C does not reach it. */
static bool browse(void *host, const char *path) {
    const char *program = ((Terminal *)host)->at_prompt ? opener() : NULL;
    if (!program) return false;
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        if (setsid() < 0 || fork() != 0) _exit(0);
        child_detach();
        execlp(program, program, path, (char *)NULL);
        _exit(1);
    }
    return child > 0 && waitpid(child, NULL, 0) > 0;
}

FloeHost terminal_host(Terminal *terminal) {
    struct timespec time;
    clock_gettime(CLOCK_REALTIME, &time);
    snprintf(terminal->id, sizeof terminal->id, "%lld.%09ld-%ld", (long long)time.tv_sec, time.tv_nsec,
             (long)getpid());
    FloeHost host = {.context = terminal,
                     .id = terminal->id,
                     .wants_data = terminal->console.json,
                     .listen = print_reply,
                     .progress = terminal->progress ? show_progress : NULL,
                     .rows = rows,
                     .now = now,
                     .stop = terminal->stop,
                     .browse = browse,
                     .graphviz = host_graphviz};
    host_files(&host);
    return host;
}
