#include "repl/lessons/lesson_commands.h"

#include <string.h>

#include "repl/lessons/prose.h"
#include "repl/session/script.h"

/* The inner command has reported its own error by the time that this one fails. */
static void run_inside(Call *call, const Script *script, Statement statement, bool heard) {
    Session *session = call->session;
    bool unheard = session->unheard;
    call_flush(call);
    session->unheard |= !heard;
    bool done = run_statement(session, script, statement, call);
    session->unheard = unheard;
    session->quitting = session->budget.lenient = false;
    if (!done)
        reject(&session->budget, call->word, NULL,
               "one of the lesson's own commands failed, so nothing has changed");
}

void run_lesson_commands(Call *call, const char *commands, bool heard) {
    Script script = {.name = "lesson", .text = commands, .length = strlen(commands)};
    Source source = {.text = script.text, .length = script.length};
    for (Statement statement; source_next(&source, &statement);)
        run_inside(call, &script, statement, heard);
}

void define_silently(Call *call, const char *definitions) {
    Id remarks = call->r->remarks.count;
    define(call, definitions);
    call->r->remarks.count = remarks;
}

Lines lesson_lines(Call *call, const Lesson *lesson, Passage passage) {
    call->blamed = &call->session->state.course->script;
    Lines lines = passage_lines(call->arena, lesson, passage);
    call->blamed = NULL;
    return lines;
}

void say_commands(Call *call, const Lesson *lesson, Passage passage) {
    Lines lines = lesson_lines(call, lesson, passage);
    EACH(i, lines)
        say_block(call, FLOE_COMMAND, NULL, "  %s", lines.at[i].passage.text);
}

void run_lesson_line(Call *call, Line line, bool shown) {
    if (shown && line.defines) say_verbatim(call, "  " ADDED("%s"), line.passage.text);
    if (shown && !line.defines) say_block(call, FLOE_COMMAND, ">", "%s", line.passage.text);
    if (!line.defines) {
        run_inside(call, &call->session->state.course->script, line.statement, shown);
        return;
    }
    SessionState before = call->session->state;
    define_silently(call, line.passage.text);
    session_note_changes(call->session, &before);
}
