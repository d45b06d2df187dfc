#include "repl/lessons/work.h"

#include <string.h>

#include "repl/lessons/lesson_commands.h"
#include "repl/lessons/objects.h"
#include "repl/lessons/prose.h"
#include "repl/session/files.h"
#include "repl/session/journal.h"

/* A lesson may go by a long path, so its journals go by a hash of that. */
static const char *journal_prefix(Arena *arena, const Course *course) {
    return format(arena, "lesson-%016" PRIx64 "-", string_hash(course->name ? course->name : course->label));
}

typedef struct {
    const char *text; /* Of the lesson: each start of one copies it anew. */
    Journal *journal;
} JournalledVisit;

/* NULL unless the session has begun one for the open lesson. */
static Journal *lesson_journal(const Session *session) {
    const JournalledVisit *visit = session->observers[OBSERVER_LESSON_JOURNAL].context;
    return visit && visit->text == session->state.course->script.text ? visit->journal : NULL;
}

void keep_lesson_journal(Call *call, const Call *finished, void *context) {
    (void)finished, (void)context;
    Session *session = call->session;
    const SessionState *state = &session->state;
    if (!state->course || !session->observers[OBSERVER_JOURNAL].after) return;
    if (!lesson_journal(session)) {
        if (!learner_has_defined(state)) return;
        session->budget.lenient = true;
        JournalledVisit visit = {state->course->script.text,
                                 journal_new(call, journal_prefix(call->arena, state->course))};
        session->observers[OBSERVER_LESSON_JOURNAL].context =
            COPY(session->arena, JournalledVisit, &visit, 1);
    }
    journal_update(call, lesson_journal(session), state->definitions);
}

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
        if (!empty && !same(name_of(&all.names, i), FAULTY_NAME) &&
            name_find(&versions.definitions, definitions) == NONE)
            objects_add(arena, &work, &all, i);
    }
    return work;
}

void say_what_becomes_of_work(Call *call) {
    const SessionState *state = &call->session->state;
    if (!state->course || !learner_has_defined(state)) return;
    Objects work = learners_work(call, call_workspace(call));
    if (!work.names.count) return;
    const Journal *journal = lesson_journal(call->session);
    const char *fate = journal && journal->written == state->definitions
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
    const char *journal = read_script(visit->call, arena, (FileName){.path = visit->path}).text;
    visit->work = learners_work(visit->call, journal_workspace(arena, journal));
}

/* Of the last visit that has any, and whose journal can be read. */
static Objects earlier_work(Call *call) {
    Strings paths = other_journals(call, journal_prefix(call->arena, call->session->state.course),
                                   lesson_journal(call->session));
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
