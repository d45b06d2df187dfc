/* The log of definitions, and the workspace that is built from it. */
#include "core/syntax/definitions.h"

#include <string.h>

#include "repl/session/call.h"

static Workspace *rebuild(Arena *arena, const Definition *last) {
    Strings texts = {.count = last ? (Id)last->count : 0};
    texts.at = NEW(arena, const char *, texts.count);
    for (; last; last = last->earlier)
        texts.at[last->count - 1] = last->text;
    return workspace_built(arena, texts);
}

const Workspace *call_workspace(Call *call) {
    Session *session = call->session;
    if (session->workspace && session->built_from == session->state.definitions) return session->workspace;
    session_drop_workspace(session);
    session->workspace = rebuild(call->arena, session->state.definitions);
    session->built_from = session->state.definitions;
    arena_adopt(session->arena, session->workspace->arena);
    return session->workspace;
}

static void record(Call *call, const char *text) {
    Session *session = call->session;
    const Call *typed = call_typed(call);
    const Definition *earlier = session->state.definitions;
    const Automaton *current = workspace_current_draft(session->workspace);
    Definition d = {.earlier = earlier,
                    .text = string_copy(session->log, text),
                    .count = earlier ? earlier->count + 1 : 1,
                    .command = typed->number,
                    .statement = call->number};
    const char *cause = typed->r->text + typed->word.begin;
    d.cause = earlier && earlier->command == d.command ? earlier->cause
              : cause == text                          ? d.text
                                                       : string_copy(session->log, cause);
    if (current)
        d.current = earlier && earlier->current && same(earlier->current, current->name)
                        ? earlier->current
                        : string_copy(session->log, current->name);
    session->state.definitions = session->built_from = COPY(session->log, Definition, &d, 1);
    session->state.undone = NULL;
}

static void carry_out(Call *call, Reader *r) {
    call_workspace(call);
    const char *text = r->text + peek(r).span.begin;
    call->session->changing = true;
    read_definition(r, call->session->workspace);
    record(call, text);
    call->session->changing = false;
}

void run_definition(Call *call) {
    *call->r = (Reader){.arena = call->arena, .text = call->r->text, .at = call->word.begin};
    carry_out(call, call->r);
}

void define(Call *call, const char *definitions) {
    const Script *blamed = call->blamed;
    Script script = {.name = "definition"};
    Source source = {.text = definitions, .length = strlen(definitions)};
    for (Statement statement; source_next(&source, &statement);) {
        Arena *scratch = arena_open(call->arena);
        Reader r = {.arena = scratch, .text = substring(scratch, statement.text, statement.length)};
        script.text = r.text;
        script.length = statement.length;
        call->blamed = COPY(scratch, Script, &script, 1);
        if (peek(&r).kind != T_END) carry_out(call, &r);
        call->blamed = blamed;
        EACH(i, r.remarks)
            if (r.remarks.at[i].kind == REMARK_NOTICE)
                remark(call->r, REMARK_NOTICE, call->word, NULL, "%s", r.remarks.at[i].message);
        arena_close(scratch);
    }
}
