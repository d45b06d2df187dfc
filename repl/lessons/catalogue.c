#include "repl/lessons/catalogue.h"

#include <string.h>

#include "core/base/suggest.h"
#include "repl/lessons/progress.h"
#include "repl/lessons/prose.h"
#include "repl/session/builtin.h"
#include "repl/session/files.h"

/* 04-flat.lesson is called flat, and lessons are taken in the order of these files. */
Courses builtin_courses(Arena *arena) {
    Courses courses = {0};
    for (const BuiltinFile *file = builtin_files; file->path; file++) {
        if (strchr(file->path, '/')) continue;
        const char *start = strchr(file->path, '-') + 1;
        const char *name = substring(arena, start, strcspn(start, "."));
        Script script = {.name = file->path, .text = file->text, .length = strlen(file->text)};
        PUSH(arena, courses, (Course){.script = script, .name = name, .label = name, .kept = true});
    }
    return courses;
}

/* That of 05b-tableau.lesson is 5b. A letter lets a lesson come between two others, which keep their numbers.
 */
static const char *lesson_number(Arena *arena, const Course *course) {
    const char *start = course->script.name + strspn(course->script.name, "0");
    return substring(arena, start, strcspn(start, "-"));
}

void add_lesson_names(Arena *arena, Strings *names) {
    Courses courses = builtin_courses(arena);
    EACH(i, courses)
        PUSH(arena, *names, courses.at[i].name);
}

static Course file_course(Call *call, FileName file) {
    Course course = {.script = read_script(call, call->arena, file), .kept = true};
    if (strlen(course.script.text) < course.script.length)
        reject(call->arena->budget, file.span, "save the lesson as plain text, in UTF-8",
               "this is not a text file: it holds the character U+0000");
    const char *slash = strrchr(file.path, '/'), *base = slash ? slash + 1 : file.path;
    course.name = string_copy(call->arena, HOST(call, look, file.path).full_path);
    course.label = shortened(call->arena, substring(call->arena, base, strcspn(base, ".")), 30);
    return course;
}

Course read_course(Call *call) {
    Arena *arena = call->arena;
    FileName file = take_input_name(call, "`lessons` lists the built-in ones");
    Courses courses = builtin_courses(arena);
    Table names = {0};
    EACH(i, courses) {
        if (same_ignoring_case(file.typed, courses.at[i].name) ||
            same_ignoring_case(file.typed, lesson_number(arena, &courses.at[i])))
            return courses.at[i];
        name_add(arena, &names, courses.at[i].name);
    }
    if (strpbrk(file.typed, "./") || HOST(call, look, file.path).kind) return file_course(call, file);
    const char *close = closest_name(&names, file.typed);
    reject(arena->budget, file.span,
           close ? format(arena, "did you mean %s?", close) : "`lessons` lists them", "there is no lesson %s",
           shortened(arena, file.typed, 60));
}

static bool is_finished(Progress progress, const Lesson *lesson) {
    return progress.exercises ? progress.solved_count == progress.exercises
                              : progress.page == lesson->pages.count;
}

const Course *course_to_take(Call *call, const char *after) {
    Courses courses = builtin_courses(call->arena);
    Id first = 0;
    EACH(i, courses)
        if (after && same(courses.at[i].name, after)) first = i + 1;
    EACH(i, courses) {
        const Course *course = &courses.at[(first + i) % courses.count];
        Lesson lesson = lesson_of(call, &course->script);
        if ((!after || !same(course->name, after)) &&
            !is_finished(progress_of(call, course->name, &lesson), &lesson))
            return course;
    }
    return NULL;
}

void say_title(Call *call, const Lesson *lesson) {
    say_item(call, STRONG("%s") "%s", lesson->title.text,
             lesson->about.text ? format(call->arena, " (%s)", lesson->about.text) : "");
}

static void say_pages(Call *call, const Course *course) {
    static const char *const solved[PROGRESS_KINDS] = {
        [PROGRESS_SOLVED] = GOOD("solved"),
        [PROGRESS_GUESSED] = WARY("solved after a wrong guess"),
        [PROGRESS_SHOWN] = WARY("solved with the solution shown")};
    Arena *arena = call->arena;
    Lesson lesson = lesson_of(call, &course->script);
    Progress progress = progress_of(call, course->name, &lesson);
    say_title(call, &lesson);
    Grid grid = {.arena = arena, .alignment = "rll"};
    EACH(i, lesson.pages)
        grid_row(&grid, format(arena, "%s%u", progress.started && i == progress.page ? "> " : "", i + 1),
                 lesson.pages.at[i].title.text,
                 progress.solved[i]                    ? solved[progress.aid[i]]
                 : lesson.pages.at[i].kind != TASK_TRY ? "exercise"
                                                       : "");
    say_grid(call, &grid);
}

static void add_data_entry(Data *data, const Course *course, const Lesson *lesson, Progress progress) {
    data_open(data, NULL, '{');
    data_string(data, "name", course->name);
    data_string(data, "title", lesson->title.text);
    data_number(data, "solved", progress.solved_count);
    data_number(data, "exercises", progress.exercises);
    data_number(data, "shown", progress.shown);
    data_number(data, "guessed", progress.guessed);
    data_close(data, '}');
}

static void say_catalogue(Call *call) {
    Arena *arena = call->arena;
    Courses courses = builtin_courses(arena);
    Grid grid = {.arena = arena, .alignment = "lllll"};
    Data *data = call_data(call);
    bool aided = false;
    if (data) data_open(data, "lessons", '[');
    EACH(i, courses) {
        const Course *course = &courses.at[i];
        Lesson lesson = lesson_of(call, &course->script);
        Progress progress = progress_of(call, course->name, &lesson);
        aided |= is_finished(progress, &lesson) && progress.shown + progress.guessed;
        if (data) add_data_entry(data, course, &lesson, progress);
        grid_row(&grid, lesson_number(arena, course), format(arena, STRONG("%s"), course->name),
                 lesson.title.text, format(arena, QUIET("%s"), lesson.about.text ? lesson.about.text : ""),
                 is_finished(progress, &lesson)
                     ? (progress.shown + progress.guessed ? WARY("done*") : GOOD("done"))
                 : progress.started
                     ? format(arena, WARY("%u of %u"), progress.solved_count, progress.exercises)
                     : "");
    }
    if (data) data_close(data, ']');
    say_grid(call, &grid);
    /* A screen has room for one more line. */
    say_aside(call, aided ? "* In part after a wrong guess, or with the solution shown."
                          : "`lesson NAME` opens one; `lessons NAME` lists its pages. See also `practice`.");
}

void run_lessons(Call *call) {
    Reader ahead = *call->r;
    if (take_raw(&ahead).kind == T_END) {
        say_catalogue(call);
        return;
    }
    Course course = read_course(call);
    expect_end(call->r, NULL);
    say_pages(call, &course);
}
