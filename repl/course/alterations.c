#include "repl/course/alterations.h"

#include <string.h>

#include "core/syntax/print.h"
#include "repl/course/prose.h"

enum { MOST_LINES_HANDED_BACK = 40 };

static bool is_learners_own(Arena *arena, const Lesson *lesson, Id pages, const char *name) {
    for (Id i = 0; i < pages; i++) {
        const Page *page = &lesson->pages.at[i];
        if (page->kind == TASK_AUTOMATON && same(page->subject.text, name_text(arena, name))) return true;
    }
    return false;
}

static const char *automaton_definitions(Arena *arena, const Automaton *a) {
    Text text = {.arena = arena};
    if (a) write_automaton(&text, a, a->name);
    return text_string(&text);
}

typedef struct {
    Strings names;
    Text repair; /* The definitions that put them right. */
} Differences;

/* What `given` has and `w` lacks, or has otherwise. An automaton that the learner was asked to build or mend
 * on the first `pages` pages is meant to differ. */
static Differences differences(Arena *arena, const Lesson *lesson, const Workspace *given, const Workspace *w,
                               Id pages) {
    Differences d = {.repair = {.arena = arena}};
    EACH(i, given->slots) {
        const Slot *slot = &given->slots.at[i];
        const char *name = name_of(&given->names, i), *shown = name_text(arena, name);
        const Automaton *a = workspace_automaton(w, name);
        const Formula *f = workspace_formula(w, name);
        const char *wanted = automaton_definitions(arena, slot->automaton);
        if (*wanted && !(a && is_learners_own(arena, lesson, pages, name)) &&
            !same(wanted, automaton_definitions(arena, a))) {
            PUSH(arena, d.names, shown);
            text_put(&d.repair, wanted);
        }
        wanted = slot->formula ? formula_text(arena, slot->formula) : NULL;
        if (wanted && (!f || !same(wanted, formula_text(arena, f)))) {
            PUSH(arena, d.names, format(arena, "$%s", shown));
            text_add(&d.repair, "formula %s = %s\n", shown, wanted);
        }
    }
    return d;
}

Strings altered_objects(Call *call, const Exercise *exercise) {
    Id pages = call->session->state.course->page + 1;
    const Workspace *given = lesson_workspace(call->arena, exercise->lesson, pages, false);
    return differences(call->arena, exercise->lesson, given, call_workspace(call), pages).names;
}

/* By now it is too late for `save`, so the lines themselves are handed back. */
void say_what_is_dropped(Call *call) {
    Arena *arena = call->arena;
    const Course *course = call->session->state.course;
    if (!course || call->session->state.definitions == course->prepared) return;
    Lesson lesson = open_lesson(call);
    const Workspace *given = lesson_workspace(arena, &lesson, course->page + 1, false);
    Differences d = differences(arena, &lesson, call_workspace(call), given, 0);
    if (!d.names.count) return;
    Strings lines = {0};
    for (const char *line = text_string(&d.repair); *line && lines.count <= MOST_LINES_HANDED_BACK;) {
        size_t length = strcspn(line, "\n");
        PUSH(arena, lines, substring(arena, line, length));
        line += length + (line[length] != '\0');
    }
    bool few = lines.count <= MOST_LINES_HANDED_BACK;
    say_prose(call, NULL,
              format(arena, "Your work on %s is not kept; next time, `save FILE` first.%s",
                     joined(arena, d.names, " and ", 4), few ? " To have it again, paste these lines:" : ""));
    for (Id i = 0; few && i < lines.count; i++)
        say_command(call, lines.at[i], false);
}

Strings restore_earlier_pages(Call *call, const Lesson *lesson, Id page) {
    const Workspace *given = lesson_workspace(call->arena, lesson, page, false);
    Differences d = differences(call->arena, lesson, given, call_workspace(call), page);
    const Automaton *current = workspace_current(given);
    if (current) text_add(&d.repair, "use %s\n", name_text(call->arena, current->name));
    define_silently(call, text_string(&d.repair));
    return d.names;
}
