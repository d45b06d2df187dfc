/* The command line. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/base/version.h"
#include "repl/library/grade.h"
#include "repl/session/files.h"
#include "repl/session/script.h"
#include "repl/terminal/feed.h"
#include "repl/terminal/terminal.h"

enum { EXIT_USAGE = 2 };

static const char usage[] = "usage: floe [OPTION]... [FILE | -e COMMAND]...\n"
                            "       floe [--json] [--timeout SECONDS] --grade CHECKS FILE...\n"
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
                            "  --help, --version\n"
                            "\n"
                            "Exit status: 0 all ran, 1 an error or a failed `expect`, 2 wrong usage.\n";

typedef struct {
    const char **words; /* Files and commands, in order. */
    bool *is_command;
    size_t count;
    bool stay, grade, timed, commands;
    Console console;
    Settings settings;
} Options;

static int misused(Options *o, const char *problem, const char *word) {
    console_complain(&o->console, "floe: %s%.200s\n`floe --help` shows the usage.\n", problem, word);
    return EXIT_USAGE;
}

static bool read_seconds(Options *o, const char *word) {
    char *end;
    o->settings.timeout = strtod(word, &end);
    o->timed = true;
    return end != word && !*end && o->settings.timeout >= 0;
}

/* Gives the exit status if there is nothing more to do, and otherwise -1. */
static int read_options(Options *o, char **words) {
    for (bool only_files = false; *words; words++) {
        const char *word = *words;
        if (only_files || word[0] != '-' || !word[1]) {
            o->words[o->count++] = word;
        } else if ((same(word, "-e") || same(word, "--timeout")) && !words[1]) {
            return misused(o, "something must follow ", word);
        } else if (same(word, "-e")) {
            o->commands = o->is_command[o->count] = true;
            o->words[o->count++] = *++words;
        } else if (same(word, "--timeout") || starts_with(word, "--timeout=")) {
            word = strchr(word, '=') ? strchr(word, '=') + 1 : *++words;
            if (!read_seconds(o, word)) return misused(o, "--timeout takes a number of seconds, not ", word);
        } else if (same(word, "--help") || same(word, "-h") || same(word, "--version")) {
            console_print(&o->console, same(word, "--version") ? "floe " FLOE_VERSION "\n" : usage);
            return EXIT_SUCCESS;
        } else {
            bool *flag = same(word, "--")        ? &only_files
                         : same(word, "-i")      ? &o->stay
                         : same(word, "--json")  ? &o->console.json
                         : same(word, "--grade") ? &o->grade
                                                 : NULL;
            if (!flag) return misused(o, "there is no option ", word);
            *flag = true;
        }
    }
    if (o->grade && (o->count < 2 || o->commands || o->stay))
        return misused(o, "--grade takes a script of checks and then the files to mark", "");
    return -1;
}

typedef struct {
    const char *word;
    bool is_command;
    Arena *arena;
    Script script;
} Input;

static void read_input(Call *call, void *context) {
    Input *input = context;
    Arena *arena = input->arena = arena_open(call->session->arena);
    budget_start(arena->budget, 0); /* A pipe may take its time. */
    call->session->progress_due = 1e300;
    if (input->is_command) {
        Text text = source_decode(arena, input->word, strlen(input->word));
        input->script = (Script){.name = "-e", .text = text.bytes, .length = text.length};
    } else {
        input->script = read_script(arena, (FileName){.path = input->word});
    }
}

static bool run_input(Session *session, Input input) {
    if (!input.is_command && same(input.word, "-")) return run_feed(session);
    bool done =
        run_unwritten(session, "floe", read_input, &input) && run_script(session, &input.script, NULL);
    arena_close(input.arena);
    return done;
}

static int run(const Options *o) {
    Session *session = session_open(o->console, o->settings);
    if (!session) return EXIT_FAILURE;
    terminal_catch_interrupts(session);
    bool done = true, at_terminal = isatty(STDIN_FILENO);
    for (size_t i = 0; done && i < o->count; i++)
        done = run_input(session, (Input){.word = o->words[i], .is_command = o->is_command[i]});
    if ((o->stay || !o->count) && !session->quitting) {
        if (at_terminal) terminal_run(session);
        done = at_terminal || (done && run_input(session, (Input){.word = "-"}));
    }
    session_close(session);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int count, char **words) {
    /* A closed pipe and a file past its size limit are then failed writes like any other. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    Options o = {.words = calloc((size_t)count + 1, sizeof(char *)),
                 .is_command = calloc((size_t)count + 1, sizeof(bool)),
                 .console = console_standard(),
                 .settings = DEFAULT_SETTINGS};
    int status = o.words && o.is_command ? read_options(&o, words + (count > 0)) : EXIT_FAILURE;
    if (o.grade && !o.timed) o.settings.timeout = GRADING_TIMEOUT;
    if (status < 0) status = o.grade ? !grade(o.console, o.settings, o.words[0], o.words + 1) : run(&o);
    if (ferror(stdout)) status = EXIT_FAILURE;
    free(o.words);
    free(o.is_command);
    return status;
}
