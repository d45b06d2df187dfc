#include "repl/lessons/work.h"

#include <string.h>

#include "repl/lessons/lesson_commands.h"
#include "repl/lessons/objects.h"
#include "repl/lessons/prose.h"
#include "repl/session/files.h"
#include "repl/session/journal.h"

typedef struct {
    Arena *arena;
    const Lesson *lesson;
    Table definitions;
} Versions;

static void gather_versions(void *context) {
    Versions *v = context;
    EACH(page, v->lesson->pages) {
        Arena *scratch = arena_open(v->arena);
        Objects given = objects_of(scratch, lesson_workspace(scratch, v->lesson, page + 1, false));
        EACH(i, given.definitions)
            name_add(v->arena, &v->definitions, given.definitions.at[i]);
        arena_close(scratch);
    }
}

/* The objects of `w` that no page has in this form, but for automata that are still empty. A faulty page is
 * reported when the learner gets to it, not here. */
static Objects learners_work(Call *call, const Workspace *w) {
    Arena *arena = call->arena;
    Lesson lesson = open_lesson(call);
    Versions versions = {.arena = arena, .lesson = &lesson};
    attempt_reading(arena->budget, gather_versions, &versions);
    Objects all = objects_of(arena, w), work = {0};
    EACH(i, all.names) {
        const char *definitions = all.definitions.at[i];
        bool empty = *name_of(&all.names, i) != '$' && !strchr(definitions, '\n')[1];
        if (!empty && name_find(&versions.definitions, definitions) == NONE)
            objects_add(arena, &work, &all, i);
    }
    return work;
}

void say_what_becomes_of_work(Call *call) {
    const SessionState *state = &call->session->state;
    if (!state->course || !learner_has_defined(state)) return;
    Objects work = learners_work(call, call_workspace(call));
    if (!work.names.count) return;
    const char *fate = journal_has_lesson(call->session)
                           ? format(call->arena, "kept: after `%s`, `resume` brings it back",
                                    course_command(call->arena, state->course))
                           : "not kept; next time, `save FILE` first";
    say_prose(call, NULL,
              format(call->arena, "Your work on %s is %s.", objects_text(call->arena, &work), fate));
}

typedef struct {
    Call *call;
    const char *path;
    Objects work;
} EarlierVisit;

static void read_visit(void *context) {
    EarlierVisit *visit = context;
    Arena *arena = visit->call->arena;
    const char *journal = read_script(arena, (FileName){.path = visit->path}).text;
    visit->work = learners_work(visit->call, journal_workspace(arena, journal));
}

/* Of the last visit that has any, and whose journal can be read. */
static Objects earlier_work(Call *call) {
    Strings paths = journals_of_lesson(call);
    EarlierVisit visit = {.call = call};
    for (Id i = 0; i < paths.count && !visit.work.names.count; i++) {
        visit.path = paths.at[i];
        attempt_reading(call->arena->budget, read_visit, &visit);
    }
    return visit.work;
}

void offer_earlier_work(Call *call) {
    if (!call_echoes(call)) return;
    Objects work = earlier_work(call);
    if (work.names.count)
        say_prose(
            call, NULL,
            format(call->arena, "`resume` brings back your work on %s.", objects_text(call->arena, &work)));
}

void resume_earlier_work(Call *call) {
    forbid_inside_lesson(call);
    Objects work = earlier_work(call);
    if (!work.names.count)
        reject(call->arena->budget, call->word,
               "for the workspace of the last shell, `leave` the lesson first",
               "there is no earlier work in this lesson to resume");
    const char *script = objects_script(call->arena, &work, workspace_current(call_workspace(call)));
    define_silently(call, script);
    remark(call->r, REMARK_ECHO, call->word, NULL, "back as you left it: %s (`undo` takes that back)",
           objects_text(call->arena, &work));
}
