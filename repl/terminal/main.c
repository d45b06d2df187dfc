/* The command line. */
#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "repl/terminal/prompt.h"

enum {
    EXIT_USAGE = 2,
    GRADING_TIMEOUT = 10,
    CHUNK = 1 << 16,
    LARGEST_INPUT = 1 << 22,
    USUAL_STACK = 8 << 20
};

static const char usage[] =
    "usage: floe [OPTION]... [FILE | -e COMMAND]...\n"
    "       floe [--json] [--timeout SECONDS] [--feedback FOLDER] [--excel] --grade CHECKS FILE...\n"
    "\n"
    "A teaching shell for the paper \"The Complexity of Flat Freeze LTL\".\n"
    "Without arguments it opens the shell, where `help` lists the commands.\n"
    "\n"
    "  FILE               run a script; - is standard input\n"
    "  -e COMMAND         run a command, in order with the files\n"
    "  -i                 stay in the shell afterwards\n"
    "  --json             print one JSON object a line\n"
    "  --timeout SECONDS  limit each command's time (default 60; 0 for none)\n"
    "  --grade            mark each FILE by the `expect` lines of the script CHECKS\n"
    "  --feedback FOLDER  write a text for each FILE there, with the counterexamples\n"
    "  --excel            mark the CSV as UTF-8, so that Excel keeps its accents\n"
    "  --help, --version\n"
    "\n"
    "Exit status: 0 all ran, 1 an error or a failed `expect`, 2 wrong usage.\n";

typedef struct {
    const char **words; /* Files and commands, in order. */
    bool *is_command;
    size_t count;
    bool stay, grade, excel, commands;
    const char *feedback;
    double timeout;
    Terminal terminal;
} Options;

static bool same(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

static int misused(Options *o, const char *problem, const char *word) {
    char text[300];
    snprintf(text, sizeof text, "floe: %s%.200s\n`floe --help` shows the usage.", problem, word);
    floe_print(&(FloeConsole){.out = o->terminal.console.err},
               &(FloeReply){.blocks = &(FloeBlock){.kind = FLOE_CODE, .text = text}, .block_count = 1});
    return EXIT_USAGE;
}

static bool read_seconds(Options *o, const char *word) {
    char *end;
    o->timeout = strtod(word, &end);
    return end != word && !*end && o->timeout >= 0;
}

/* Gives the exit status if there is nothing more to do, and otherwise -1. */
static int read_options(Options *o, char **words) {
    for (bool only_files = false; *words; words++) {
        const char *word = *words;
        if (only_files || word[0] != '-' || !word[1]) {
            o->words[o->count++] = word;
        } else if ((same(word, "-e") || same(word, "--timeout") || same(word, "--feedback")) && !words[1]) {
            return misused(o, "something must follow ", word);
        } else if (same(word, "--feedback")) {
            o->feedback = *++words;
        } else if (same(word, "-e")) {
            o->commands = o->is_command[o->count] = true;
            o->words[o->count++] = *++words;
        } else if (same(word, "--timeout") || strncmp(word, "--timeout=", strlen("--timeout=")) == 0) {
            word = strchr(word, '=') ? strchr(word, '=') + 1 : *++words;
            if (!read_seconds(o, word)) return misused(o, "--timeout takes a number of seconds, not ", word);
        } else if (same(word, "--help") || same(word, "-h") || same(word, "--version")) {
            if (same(word, "--version"))
                printf("floe %s\n", floe_version());
            else
                fputs(usage, stdout);
            return EXIT_SUCCESS;
        } else {
            bool *flag = same(word, "--")        ? &only_files
                         : same(word, "-i")      ? &o->stay
                         : same(word, "--json")  ? &o->terminal.console.json
                         : same(word, "--excel") ? &o->excel
                         : same(word, "--grade") ? &o->grade
                                                 : NULL;
            if (!flag) return misused(o, "there is no option ", word);
            *flag = true;
        }
    }
    if (o->grade && (o->count < 2 || o->commands || o->stay))
        return misused(o, "--grade takes a script of checks and then the files to mark", "");
    if (!o->grade && (o->feedback || o->excel))
        return misused(o, "only --grade takes ", o->excel ? "--excel" : "--feedback");
    if (o->excel && o->terminal.console.json)
        return misused(o, "--excel is for CSV, and does not go with ", "--json");
    return -1;
}

/* Runs standard input while it arrives, so that a program can wait for one answer before it asks again. A
 * command that is still open is scanned anew with each piece, so then the pieces are larger. */
static FloeResult run_standard_input(Floe *floe) {
    static char bytes[LARGEST_INPUT];
    FloeResult result = {0};
    for (ssize_t got = 1; got && !result.failed && !result.quit;) {
        size_t size = 0;
        do {
            got = read(STDIN_FILENO, bytes + size, CHUNK);
            if (got < 0 && errno != EINTR) {
                fprintf(stderr, "floe: error: cannot read stdin: %s\n", strerror(errno));
                return (FloeResult){.failed = true};
            }
            size += got > 0 ? (size_t)got : 0;
        } while (got > 0 && result.waiting && size + CHUNK <= sizeof bytes &&
                 poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, 10) > 0);
        result =
            floe_eval(floe, (FloeInput){.name = "stdin", .bytes = bytes, .size = size, .goes_on = got != 0});
    }
    return result;
}

static FloeResult run_word(Floe *floe, const char *word, bool is_command) {
    if (is_command) return floe_eval(floe, (FloeInput){.name = "-e", .bytes = word, .size = strlen(word)});
    return same(word, "-") ? run_standard_input(floe) : floe_eval(floe, (FloeInput){.name = word});
}

static int run(Options *o) {
    if (!o->grade) catch_signals(&o->terminal);
    FloeHost host = terminal_host(&o->terminal);
    Floe *floe = floe_open(host, o->grade && o->timeout < 0 ? GRADING_TIMEOUT : o->timeout);
    if (!floe) return EXIT_FAILURE;
    if (o->excel) fputs("\xEF\xBB\xBF", stdout);
    FloeResult result =
        o->grade ? floe_grade(floe, (FloeGrading){o->words[0], o->words + 1, o->feedback}) : (FloeResult){0};
    for (size_t i = 0; !o->grade && !result.failed && !result.quit && i < o->count; i++)
        result = run_word(floe, o->words[i], o->is_command[i]);
    terminal_end_progress(&o->terminal);
    if ((o->stay || !o->count) && !result.quit) {
        bool at_terminal = isatty(STDIN_FILENO);
        if (at_terminal) run_prompt(floe, &o->terminal, host);
        result.failed = !at_terminal && (result.failed || run_standard_input(floe).failed);
    }
    terminal_end_progress(&o->terminal);
    floe_close(floe);
    return result.failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

typedef struct {
    Options *options;
    sigset_t signals;
    int status;
} Moved;

static void *run_moved(void *context) {
    Moved *moved = context;
    pthread_sigmask(SIG_SETMASK, &moved->signals, NULL);
    moved->status = run(moved->options);
    return NULL;
}

/* The limits on nesting count on the usual stack. With less, floe runs in a thread that has it, and that gets
 * all signals. */
static int run_with_room(Options *o) {
    struct rlimit stack;
    if (getrlimit(RLIMIT_STACK, &stack) != 0 || stack.rlim_cur >= USUAL_STACK - (64 << 10)) return run(o);
    Moved moved = {.options = o, .status = EXIT_FAILURE};
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &moved.signals);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, USUAL_STACK);
    pthread_t thread;
    int error = pthread_create(&thread, &attributes, run_moved, &moved);
    if (error)
        fprintf(stderr, "floe: the stack is under 8 MB, and no other can be had: %s\n", strerror(error));
    else
        pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    return moved.status;
}

int main(int count, char **words) {
    /* A closed pipe and a file past its size limit are then failed writes like any other. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    setvbuf(stderr, NULL, _IOLBF, 0);
    Options o = {.words = calloc((size_t)count + 1, sizeof(char *)),
                 .is_command = calloc((size_t)count + 1, sizeof(bool)),
                 .timeout = -1,
                 .terminal = terminal_standard()};
    int status = o.words && o.is_command ? read_options(&o, words + (count > 0)) : EXIT_FAILURE;
    if (status < 0) status = run_with_room(&o);
    if (fflush(stdout) != 0 || ferror(stdout)) status = EXIT_FAILURE;
    free(o.words);
    free(o.is_command);
    return status;
}
