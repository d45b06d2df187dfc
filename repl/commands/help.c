#include "repl/commands/help.h"

#include <string.h>

#include "core/base/version.h"
#include "repl/session/command.h"

enum { MARKDOWN_WIDTH = 110 };

static Strings lines_of(Arena *arena, const char *text) {
    Strings lines = {0};
    for (size_t length; text && *text; text += length + (text[length] == '\n')) {
        length = strcspn(text, "\n");
        PUSH(arena, lines, substring(arena, text, length));
    }
    return lines;
}

static void say_overview(Call *call) {
    Grid grid = {.arena = call->arena, .alignment = "ll"};
    for (const CommandGroup *group = call->session->commands; group->title; group++) {
        Text words = {.arena = call->arena};
        for (const Command *command = group->commands; command->word; command++) {
            text_separate(&words, "  ");
            text_put(&words, command->word);
        }
        grid_row(&grid, format(call->arena, STRONG("%s"), group->title), text_string(&words));
    }
    say_grid(call, &grid);
    say(call, "`help COMMAND` explains one, with an example. `help formula` has the operators, and `help "
              "gadget` says what that stage of the proof is for.");
}

static void say_usage(Call *call, const Command *command) {
    Strings usage = lines_of(call->arena, command->usage), help = lines_of(call->arena, command->help),
            example = lines_of(call->arena, command->example);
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
    Strings usage = lines_of(arena, command->usage), help = lines_of(arena, command->help),
            example = lines_of(arena, command->example);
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
}

/* A word can be several commands, and a stage as well. */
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

/* The command under which a notion is explained. */
static const char *main_topic(const char *word) {
    static const char *const notions[][2] = {
        {"transition", "->"},    {"transitions", "->"},  {"formulas", "formula"}, {"freeze", "formula"},
        {"register", "formula"}, {"ltl", "formula"},     {"parameter", "oca"},    {"counter", "oca"},
        {"walk", "reduce"},      {"reduction", "reduce"}};
    for (size_t i = 0; i < LENGTH(notions); i++)
        if (same_ignoring_case(word, notions[i][0])) return notions[i][1];
    return word;
}

void run_help(Call *call) {
    Reader *r = call->r;
    if (peek(r).kind == T_END) {
        say_overview(call);
        return;
    }
    Token topic = peek(r).kind == T_ARROW
                      ? take(r)
                      : expect(r, T_NAME, "a command or a stage", "`help` lists the commands");
    expect_end(r, "`help` takes one word");
    topic.name = topic.name ? main_topic(topic.name) : "->";
    const Command *command = command_find(call->session, topic.name);
    if (is_word(topic, "markdown"))
        say_reference(call);
    else
        say_topic(call, command ? command->word : topic.name);
    if (call->said.count) return;
    const char *meant = command_meant(call, topic.name);
    reject(call->arena->budget, topic.span,
           meant ? format(call->arena, "did you mean `%s`?", meant) : "`help` alone lists the commands",
           "there is no such command or stage");
}
