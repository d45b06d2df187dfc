#include "repl/grading/sheet.h"

#include <stdlib.h>

#define FIX "write `check NAME`, or `check \"Two words\" worth 1.5`"

typedef struct {
    Reader reader;
    const Session *session;
    const Command *command;
} Glance;

static void find_command(void *context) {
    Glance *g = context;
    g->command = command_at(g->session, g->reader);
}

const Command *command_of(const Session *session, Arena *arena, Statement statement) {
    Arena *scratch = arena_open(arena);
    Glance g = {.reader = {.arena = scratch,
                           .text = substring(scratch, statement.text, statement.length),
                           .at = statement.start},
                .session = session};
    attempt_reading(scratch->budget, find_command, &g);
    arena_close(scratch);
    return g.command;
}

static NamedCheck read_check(Reader *r) {
    Token name = take_raw(r);
    if (name.kind == T_END) unexpected(r, "a name for the check", FIX);
    NamedCheck check = {name.name, 1};
    if (take_word(r, "worth")) {
        Token amount = take_raw(r);
        if (amount.kind == T_END) unexpected(r, "a number of points", FIX);
        char *end;
        check.worth = strtod(amount.name, &end);
        if (*end || !(check.worth >= 0 && check.worth <= 1e6))
            reject(r->arena->budget, amount.span, FIX, "expected a number of points, from 0 to 1000000");
    }
    expect_end(r, FIX);
    return check;
}

void run_check(Call *call) {
    NamedCheck check = read_check(call->r);
    say_item(call, STRONG("%s") " (%g)", check.name, check.worth);
}

Sheet read_sheet(Call *call, Script script) {
    Arena *arena = call->arena;
    Sheet sheet = {.script = script};
    Source source = {.text = sheet.script.text, .length = sheet.script.length};
    Span open = NOWHERE; /* The last `check`, until it has an `expect`. */
    bool expects = false;
    call->blamed = COPY(arena, Script, &sheet.script, 1);
    for (Statement statement; source_next(&source, &statement);) {
        const Command *command = command_of(call->session, arena, statement);
        if (command && same(command->word, "expect")) expects = true, open = NOWHERE;
        if (command && command->run != run_check) continue;
        size_t begin = (size_t)(statement.text - source.text);
        Arena *scratch = arena_open(arena);
        Reader r = {.arena = scratch,
                    .text = substring(scratch, source.text, begin + statement.length),
                    .at = begin + statement.start};
        if (!command && peek(&r).kind != T_END) unexpected(&r, "a command", "`help` in the shell lists them");
        if (command && open.begin != SIZE_MAX) break;
        if (command) {
            open = take(&r).span;
            if (expects && !sheet.named.count)
                reject(arena->budget, open, "put a `check` before that one too",
                       "an `expect` before this line belongs to no check");
            NamedCheck check = read_check(&r);
            PUSH(arena, sheet.named, (NamedCheck){string_copy(arena, check.name), check.worth});
        }
        arena_close(scratch);
    }
    if (open.begin != SIZE_MAX)
        reject(arena->budget, open, "follow it with a query and its `expect`", "this check expects nothing");
    call->blamed = NULL;
    if (!expects)
        reject(arena->budget, NOWHERE, "the checks come first: floe --grade CHECKS FILE...",
               "%s has no `expect` line, so there is nothing to mark by", shortened(arena, script.name, 200));
    return sheet;
}
