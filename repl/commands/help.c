#include "repl/commands/help.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "core/base/suggest.h"
#include "core/base/version.h"
#include "repl/commands/glossary.h"
#include "repl/session/command.h"

enum { MARKDOWN_WIDTH = 110 };

static void say_overview(Call *call) {
    Grid grid = {.arena = call->arena, .alignment = "ll"};
    Text words = {.arena = call->arena};
    for (const CommandGroup *group = call->session->commands; group->title; group++) {
        for (const Command *command = group->commands; command->word; command++) {
            text_separate(&words, "  ");
            text_put(&words, command->word);
        }
        if (group[1].title && same(group->title, group[1].title)) continue;
        grid_row(&grid, format(call->arena, STRONG("%s"), group->title), text_string(&words));
        words = (Text){.arena = call->arena};
    }
    say_grid(call, &grid);
    say(call, "`help COMMAND` explains one, with an example. `help formula` has the operators, and `help "
              "terms` lists the terms of the theory that `help` explains too. `lesson` starts the course.");
    suggest(call, "help terms");
}

static void say_usage(Call *call, const Command *command) {
    Strings usage = split(call->arena, command->usage, "\n"), help = split(call->arena, command->help, "\n"),
            example = split(call->arena, command->example, "\n");
    EACH(i, usage)
        say_item(call, STRONG("%s"), usage.at[i]);
    say(call, "  %s", command->summary);
    EACH(i, help)
        say_block(call, help.at[i][0] == '-' ? FLOE_ITEM : FLOE_PROSE, NULL, "  %s", help.at[i]);
    say(call, "  " QUIET("For example:"));
    EACH(i, example)
        say_block(call, FLOE_COMMAND, NULL, "    %s", example.at[i]);
}

static const char *markdown_of(Arena *arena, const char *prose) {
    Text text = {.arena = arena};
    bool in_code = false;
    for (; *prose; prose++) {
        in_code ^= *prose == '`';
        text_add(&text, !in_code && strchr("<_*[$", *prose) ? "\\%c" : "%c", *prose);
    }
    return text_string(&text);
}

static void add_markdown(Text *page, const Command *command) {
    Arena *arena = page->arena;
    Strings usage = split(arena, command->usage, "\n"), help = split(arena, command->help, "\n"),
            example = split(arena, command->example, "\n");
    text_add(page, "\n### `%s`: %s\n\n", command->word, markdown_of(arena, command->summary));
    EACH(i, usage)
        text_add(page, "    %s\n", usage.at[i]);
    EACH(i, help) {
        bool item = help.at[i][0] == '-';
        text_put(page, item && i && help.at[i - 1][0] == '-' ? "" : "\n");
        const char *text = markdown_of(arena, help.at[i]);
        for (size_t indent = 0, length; *text;
             text += length + strspn(text + length, " "), indent = item ? 2 : 0) {
            length = line_length(text, indent, item ? 2 : 0, MARKDOWN_WIDTH);
            text_add(page, "%*s%.*s\n", (int)indent, "", (int)length, text);
        }
    }
    text_put(page, "\nFor example:\n\n");
    EACH(i, example)
        text_add(page, "    %s\n", example.at[i]);
}

static void say_reference(Call *call) {
    Text page = {.arena = call->arena};
    text_put(&page, "<!-- " FLOE_MARK
                    ", from its command table: `make transcripts` writes it again. -->\n# Commands\n\n"
                    "`help COMMAND` prints the same in the shell. [The language](language.md) has what all "
                    "commands share.\n");
    for (const CommandGroup *group = call->session->commands; group->title; group++) {
        if (group == call->session->commands || !same(group->title, group[-1].title))
            text_add(&page, "\n## %s\n", group->title);
        for (const Command *command = group->commands; command->word; command++)
            add_markdown(&page, command);
    }
    say_verbatim(call, "%s", page.bytes);
}

void add_help_topics(Arena *arena, Strings *topics) {
    Reductions stages = routes_reductions(arena);
    EACH(i, stages)
        PUSH(arena, *topics, stages.at[i]->name);
    Glossary terms = glossary(arena);
    EACH(i, terms)
        EACH(j, terms.at[i].names)
            if (is_plain_name(terms.at[i].names.at[j])) PUSH(arena, *topics, terms.at[i].names.at[j]);
}

/* A word can be several commands, a stage and a term as well. */
static void say_topic(Call *call, const char *word) {
    for (const CommandGroup *group = call->session->commands; group->title; group++)
        for (const Command *command = group->commands; command->word; command++)
            if (same_ignoring_case(command->word, word)) say_usage(call, command);
    Reductions stages = routes_reductions(call->arena);
    EACH(i, stages) {
        const Reduction *info = stages.at[i];
        if (!same_ignoring_case(info->name, word)) continue;
        say_item(call, STRONG("The stage %s") ": %s%s%s%s", info->name, info->title, *info->paper ? " (" : "",
                 info->paper, *info->paper ? ")" : "");
        say(call, "  %s", info->purpose);
    }
}

/* The command that goes with a notion. */
static const char *main_topic(const char *word) {
    static const char *const notions[][2] = {{"transition", "->"},    {"transitions", "->"},
                                             {"formulas", "formula"}, {"freeze", "formula"},
                                             {"ltl", "formula"},      {"→", "->"}};
    for (size_t i = 0; i < LENGTH(notions); i++)
        if (same_ignoring_case(word, notions[i][0])) return notions[i][1];
    return word;
}

static int by_alphabet(const void *a, const void *b) {
    return strcasecmp(*(const char *const *)a, *(const char *const *)b);
}

static void say_all_terms(Call *call) {
    Glossary terms = glossary(call->arena);
    Strings names = {0};
    EACH(i, terms)
        PUSH(call->arena, names, terms.at[i].names.at[0]);
    if (names.count) qsort(names.at, names.count, sizeof *names.at, by_alphabet);
    EACH(i, names)
        names.at[i] = format(call->arena, TERM("%s"), names.at[i]);
    say(call, "`help TERM` explains each of these, with an example:");
    say(call, "  %s", joined(call->arena, names, ", ", NONE));
}

static _Noreturn void reject_topic(Call *call, const char *topic, Span span) {
    Arena *arena = call->arena;
    Table names = command_words(call);
    Glossary terms = glossary(arena);
    EACH(i, terms)
        EACH(j, terms.at[i].names)
            name_add(arena, &names, terms.at[i].names.at[j]);
    const char *meant = closest_name(&names, topic);
    if (!meant) meant = command_meant(call, topic);
    reject(arena->budget, span,
           meant ? format(arena, "did you mean `help %s`?", meant)
                 : "`help` alone lists the commands, and `help terms` the terms",
           "there is no such command, stage or term");
}

void run_help(Call *call) {
    Reader *r = call->r;
    Text words = {.arena = call->arena};
    Span span = NOWHERE;
    for (Token word; (word = take_raw(r)).kind != T_END;
         span = span.begin == SIZE_MAX ? word.span : span_since(r, span)) {
        text_separate(&words, " ");
        text_put(&words, word.name);
    }
    const char *topic = text_string(&words);
    const Command *command = command_find(call->session, main_topic(topic));
    Glossary terms = terms_called(call->arena, topic);
    if (!*topic) say_overview(call);
    if (same_ignoring_case(topic, "markdown")) say_reference(call);
    if (same_ignoring_case(topic, "terms") || same_ignoring_case(topic, "glossary")) say_all_terms(call);
    say_topic(call, command ? command->word : topic);
    EACH(i, terms)
        say_term(call, &terms.at[i]);
    if (!call->said.count) reject_topic(call, topic, span);
}
