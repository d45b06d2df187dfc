#include "repl/lessons/alterations.h"

#include "repl/lessons/lesson_commands.h"
#include "repl/lessons/objects.h"

static bool is_to_be_built(const Lesson *lesson, Id pages, const char *name) {
    for (Id i = 0; i < pages; i++) {
        const Page *page = &lesson->pages.at[i];
        if (page->kind == TASK_AUTOMATON && same(page->subject.text, name)) return true;
    }
    return false;
}

/* What is `given` and not `present`, or not in that form. An automaton that the learner was asked to build or
 * mend on the first `pages` pages is meant to differ. */
static Objects altered(Arena *arena, const Lesson *lesson, Id pages, Objects given, Objects present) {
    Objects found = {0};
    EACH(i, given.names) {
        const char *name = name_of(&given.names, i), *now = objects_find(&present, name);
        if (!now || (!same(now, given.definitions.at[i]) && !is_to_be_built(lesson, pages, name)))
            objects_add(arena, &found, &given, i);
    }
    return found;
}

const char *altered_objects(Call *call, const Exercise *exercise) {
    Arena *arena = call->arena;
    Id pages = call->session->state.course->page + 1;
    Objects given = objects_of(arena, lesson_workspace(arena, exercise->lesson, pages, false)),
            found = altered(arena, exercise->lesson, pages, given, objects_of(arena, call_workspace(call)));
    return objects_text(arena, &found);
}

const char *restore_earlier_pages(Call *call, const Lesson *lesson, Id page) {
    Arena *arena = call->arena;
    const Workspace *earlier = lesson_workspace(arena, lesson, page, false);
    Objects given = objects_of(arena, earlier), present = objects_of(arena, call_workspace(call)),
            found = altered(arena, lesson, page, given, present),
            coming = objects_of(arena, lesson_workspace(arena, lesson, page + 1, false));
    define_silently(call, objects_script(arena, &found, workspace_current(earlier)));
    EACH(i, coming.names) {
        const char *name = name_of(&coming.names, i), *now = objects_find(&present, name);
        if (now && !objects_find(&given, name) && !same(now, coming.definitions.at[i]))
            objects_add(arena, &found, &coming, i);
    }
    return objects_text(arena, &found);
}
