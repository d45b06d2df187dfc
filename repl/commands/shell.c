/* Settings, help, and the way out. */
#include <stdlib.h>

#include "repl/commands/help.h"
#include "repl/session/command.h"

static const char *const setting_names[] = {"timeout", "memory", "theme", "captions", "fold", "proofs"};
static const char *const themes[] = {"light", "dark", "print"}, *const switches[] = {"off", "on"};

enum { LEAST_MEGABYTES = 16, MOST_MEGABYTES = 1 << 24 };

static Id read_choice(Call *call, const char *const choices[], size_t count, const char *noun) {
    Table names = {0};
    for (size_t i = 0; i < count; i++) {
        if (take_word(call->r, choices[i])) return (Id)i;
        name_add(call->arena, &names, choices[i]);
    }
    return known_name(
        call->r, expect(call->r, T_NAME, format(call->arena, "a %s", noun), "`set` alone shows the settings"),
        &names, noun, "");
}

static double read_amount(Call *call, const char *what, double least, double most, const char *fix) {
    Token word = take_raw(call->r);
    if (word.kind == T_END) unexpected(call->r, what, fix);
    char *end;
    double amount = strtod(word.name, &end);
    if (*end || !(amount == 0 || (amount >= least && amount <= most)))
        reject(call->arena->budget, word.span, fix, "expected %s", what);
    return amount;
}

static void say_settings(Call *call) {
    const Settings *settings = &call->session->state.settings;
    Grid grid = {.arena = call->arena, .alignment = "lll"};
    grid_row(&grid, "timeout", format(call->arena, "%g", settings->timeout),
             QUIET("seconds for each command; 0 for no limit"));
    grid_row(&grid, "memory", format(call->arena, "%zu", settings->megabytes),
             QUIET("megabytes in all; 0 for no limit"));
    grid_row(&grid, "theme", themes[settings->theme], QUIET("of pictures: light, dark or print"));
    grid_row(&grid, "captions", switches[settings->captions], QUIET("in pictures: on or off"));
    grid_row(&grid, "fold", switches[settings->fold],
             QUIET("earlier stages' gadgets, in steps and pictures: on or off"));
    grid_row(&grid, "proofs", switches[settings->proofs],
             QUIET("check each no before it is printed: on or off"));
    say_grid(call, &grid);
}

static void run_set(Call *call) {
    Settings *settings = &call->session->state.settings;
    if (peek(call->r).kind == T_END) {
        say_settings(call);
        return;
    }
    const char *name = setting_names[read_choice(call, setting_names, LENGTH(setting_names), "setting")];
    if (same(name, "timeout"))
        settings->timeout =
            read_amount(call, "a number of seconds", 0, 1e18, "for example: set timeout 2.5; 0 is no limit");
    if (same(name, "memory"))
        settings->megabytes =
            (size_t)read_amount(call, "a number of megabytes, at least 16", LEAST_MEGABYTES, MOST_MEGABYTES,
                                "for example: set memory 4096; 0 is no limit");
    if (same(name, "theme")) settings->theme = read_choice(call, themes, LENGTH(themes), "theme");
    if (same(name, "fold")) settings->fold = read_choice(call, switches, LENGTH(switches), "choice");
    if (same(name, "captions")) settings->captions = read_choice(call, switches, LENGTH(switches), "choice");
    if (same(name, "proofs")) settings->proofs = read_choice(call, switches, LENGTH(switches), "choice");
    expect_end(call->r, NULL);
}

static void add_set_words(Arena *arena, Strings *words) {
    for (size_t i = 0; i < LENGTH(setting_names); i++)
        PUSH(arena, *words, setting_names[i]);
    for (size_t i = 0; i < LENGTH(themes); i++)
        PUSH(arena, *words, themes[i]);
    for (size_t i = 0; i < LENGTH(switches); i++)
        PUSH(arena, *words, switches[i]);
}

static void run_quit(Call *call) {
    expect_end(call->r, NULL);
    call->session->quitting = true;
}

const Command shell_commands[] = {
    {.word = "set",
     .run = run_set,
     .words = add_set_words,
     .usage = "set\nset timeout SECONDS\nset memory MEGABYTES\nset theme light|dark|print\nset captions "
              "on|off\nset fold on|off\n"
              "set proofs on|off",
     .summary = "show or change the settings",
     .help = "A query that runs out of time or memory answers `unknown`; any other command fails, and "
             "changes nothing. 0 lifts a limit. Alone, `set` says what each setting is for.",
     .example = "set timeout 5\nset"},
    {.word = "help",
     .run = run_help,
     .first = OFFER_COMMANDS,
     .words = add_help_topics,
     .usage = "help [COMMAND | STAGE | TERM]\nhelp terms",
     .summary = "list the commands, or explain a command, a stage or a term",
     .help = "`help markdown` prints all of it, as the manual's reference.",
     .example = "help reach\nhelp gadget\nhelp parameter word"},
    {.word = "quit",
     .run = run_quit,
     .usage = "quit",
     .summary = "leave the shell, or end the script",
     .help = "Ctrl-D does the same. `resume` brings the workspace back next time.",
     .example = "quit"},
    {0},
};
