#include "repl/lessons/course.h"

#include <string.h>

#include "core/course/marking/build.h"
#include "core/syntax/print.h"
#include "repl/lessons/alterations.h"
#include "repl/lessons/building.h"
#include "repl/lessons/lesson_commands.h"
#include "repl/lessons/progress.h"
#include "repl/lessons/prose.h"
#include "repl/lessons/work.h"
#include "repl/pictures/live.h"
#include "repl/session/command.h"

Lesson lesson_of(Call *call, const Script *script) {
    call->blamed = COPY(call->arena, Script, script, 1);
    Lesson lesson = read_lesson(call->arena, script->text);
    call->blamed = NULL;
    return lesson;
}

bool learner_has_defined(const SessionState *state) {
    return state->course->worked || state->definitions != state->course->prepared;
}

const char *course_command(Arena *arena, const Course *course) {
    const char *path = course->script.path;
    if (course->topic) return course->label;
    return format(arena, "lesson %s",
                  !path               ? course->name
                  : strchr(path, ' ') ? quoted_text(arena, path)
                                      : path);
}

bool call_is_a_lessons(const Call *call) {
    for (const Call *around = call->outer; call->command && around; around = around->outer)
        if (around->command && (around->command->opens_lesson || around->command->needs == NEEDS_LESSON))
            return true;
    return false;
}

void forbid_inside_lesson(const Call *call) {
    if (call_is_a_lessons(call))
        reject(call->arena->budget, call->word, "remove this line from the lesson",
               "a lesson's own commands cannot steer the course");
}

Lesson open_lesson(Call *call) {
    forbid_inside_lesson(call);
    return lesson_of(call, &call->session->state.course->script);
}

Exercise open_exercise(Call *call) {
    const Course *course = call->session->state.course;
    const Lesson *lesson = COPY(call->arena, Lesson, (Lesson[]){open_lesson(call)}, 1);
    call->blamed = &course->script;
    Exercise exercise = exercise_of(call->arena, lesson, course->page);
    call->blamed = NULL;
    return exercise;
}

Course *course_edit(Call *call) {
    Course *course = COPY(call->session->log, Course, call->session->state.course, 1);
    call->session->state.course = course;
    return course;
}

void open_walk_at(Call *call, const Exercise *exercise, Id step) {
    Prediction p = exercise->prediction;
    run_lesson_commands(call,
                        format(call->arena, "reduce %s\ngoto %s%s", p.query, p.stage->reduction->name,
                               step == NONE ? "" : format(call->arena, " %u\nback", step)),
                        false);
}

Exercise exercise_in_turn(const Exercise *exercise, Id step) {
    Exercise e = *exercise;
    if (e.page->kind == TASK_BUILD) e.prediction.first = e.prediction.last = step;
    return e;
}

Passage solution_of(const Exercise *exercise, Lesson *lesson) {
    *lesson = *exercise->lesson;
    if (exercise->page->solution.text) return exercise->page->solution;
    lesson->text = exercise_solution(exercise);
    return (Passage){lesson->text, {0, strlen(lesson->text)}, 1};
}

void say_task(Call *call, const Exercise *exercise) {
    const Page *page = exercise->page;
    say_prose(call, page->kind == TASK_TRY ? WARY("Try it.") : WARY("Exercise."), page->task.text);
    if (page->kind == TASK_TRY) {
        say_commands(call, exercise->lesson, page->subject);
        return;
    }
    Strings items = exercise_items(exercise);
    EACH(i, items)
        say_prose_item(call, items.at[i]);
    if (page->kind == TASK_BUILD) {
        say_step_task(call, exercise->prediction.stage, call->session->state.course->step, "answer");
        return;
    }
    say_aside(call, format(call->arena, "Reply with %s. Stuck? `hint`.", reply_form(exercise)));
    if (page->kind == TASK_VERDICT) suggest(call, "answer yes");
    if (page->kind == TASK_VERDICT) suggest(call, "answer no");
    if (exercise->name) suggest(call, "answer");
    if (page->kind == TASK_BREAK) suggest(call, "show " FAULTY_NAME);
    if (page->kind == TASK_CARRY || page->kind == TASK_STEP) suggest(call, "show");
    suggest(call, "hint");
}

static void say_heading(Call *call, const Lesson *lesson) {
    const Course *course = call->session->state.course;
    const char *place =
        course->topic ? "" : format(call->arena, " %u/%u", course->page + 1, lesson->pages.count);
    say(call, "%s", "");
    say_item(call, STRONG("[%s%s] %s"), course->label, place, lesson->pages.at[course->page].title.text);
}

static void run_parts(Call *call, const Lesson *lesson, const Page *page) {
    EACH(i, page->parts) {
        Part part = page->parts.at[i];
        const char *last_line = strrchr(part.passage.text, '\n');
        bool ends_in_a_table = last_line && last_line[1] == ' ';
        if (part.kind == PART_PROSE) say_prose(call, NULL, part.passage.text);
        if (part.kind == PART_PROSE && ends_in_a_table && i + 1 < page->parts.count &&
            page->parts.at[i + 1].kind == PART_SHOWN)
            say(call, "%s", "");
        if (part.kind != PART_SHOWN && part.kind != PART_QUIET) continue;
        Lines lines = lesson_lines(call, lesson, part.passage);
        EACH(j, lines)
            run_lesson_line(call, lines.at[j], part.kind == PART_SHOWN);
    }
}

static const Automaton *ends_of(Arena *arena, const Automaton *replaced) {
    Automaton *a = automaton_copy(arena, replaced);
    a->transitions.count = 0;
    return a;
}

/* The prompt names the automaton that the task is about, and one that is to be built is ready to be typed
 * into. */
static void focus_on_subject(Call *call, const Exercise *exercise) {
    const Automaton *asked = exercise->question.automaton;
    const char *name = asked ? asked->name : exercise->name;
    bool there = name && workspace_automaton(call_workspace(call), name);
    if (there || exercise->name)
        define_silently(call, format(call->arena, "%s %s", there ? "use" : kind_word(exercise->page->builds),
                                     name_text(call->arena, name)));
    Text text = {.arena = call->arena};
    if (exercise->replaced && !there) write_automaton(&text, ends_of(call->arena, exercise->replaced), name);
    if (exercise->omission)
        write_automaton(&text, exercise->omission->stage->question.automaton, FAULTY_NAME);
    if (text.length) define_silently(call, text.bytes);
    if (exercise->name || exercise->omission) {
        call->session->state.changed_last = CHANGED_WORKSPACE;
        call->session->state.exhibit = NULL;
    }
}

/* A host that keeps a picture in sight needs no word about it. */
static const char *picture_note(Call *call, const Exercise *exercise) {
    const Automaton *asked = exercise->question.automaton;
    bool pictured = asked && workspace_automaton(call_workspace(call), asked->name);
    EACH(i, exercise->page->parts)
        pictured |=
            exercise->page->parts.at[i].kind == PART_SHOWN || exercise->page->parts.at[i].kind == PART_QUIET;
    const char *command = pictured && !call->session->host.wants_drawing ? command_that_draws(call) : "";
    return *command ? format(call->arena, "(Picture: `view`, or `%s page.svg`.)", command) : NULL;
}

void course_turn_to(Call *call, Id number) {
    SessionState *state = &call->session->state;
    Course *course = course_edit(call);
    bool gradual = state->definitions && number <= course->page + 1;
    course->worked = learner_has_defined(state);
    course->page = number;
    course->hints = course->tried = 0;
    course->done = false;
    Exercise exercise = open_exercise(call);
    const Page *page = exercise.page;
    state->walk = NULL;
    state->simulation = NULL;
    state->exhibit = NULL;
    state->plotted = NULL;
    state->changed_last = CHANGED_WORKSPACE;
    Prediction p = exercise.prediction;
    course->step = page->kind == TASK_BUILD ? step_to_build(p.stage, p.first, p.last)
                   : p.first                ? p.first
                                            : NONE;
    const char *restored = restore_earlier_pages(call, exercise.lesson, number);
    if (gradual && *restored)
        say_aside(call, format(call->arena, "Put back as the lesson has it: %s. `undo` returns to yours.",
                               restored));
    say_heading(call, exercise.lesson);
    run_parts(call, exercise.lesson, page);
    focus_on_subject(call, &exercise);
    if (p.stage && !exercise.omission) open_walk_at(call, &exercise, course->step);
    /* The page's lines have each had their turn at the picture, as those of a script do. */
    call->session->statements++;
    const char *note = picture_note(call, &exercise);
    if (note)
        say_aside(call, note);
    else if (page->parts.count)
        say(call, "%s", "");
    say_task(call, &exercise);
    course_edit(call)->prepared = state->definitions;
    if (course->kept) progress_note(call, course->name, PROGRESS_AT, page->title.text);
}

Reply reply_at_hand(Call *call, Reader *r) {
    const Outcome *by_hand = call->session->state.simulation;
    Reply reply = {.r = r, .workspace = call_workspace(call)};
    if (by_hand && answer_has_witness(&by_hand->answer)) {
        reply.simulated = by_hand->question.automaton;
        reply.by_hand = by_hand->answer;
    }
    return reply;
}

void course_complete(Call *call, const Lesson *lesson, bool solved) {
    Course *course = course_edit(call);
    const Page *page = &lesson->pages.at[course->page];
    bool last = course->page + 1 == lesson->pages.count;
    course->done = true;
    if (page->then.text &&
        (!solved || page->kind == TASK_STEP || page->kind == TASK_REWRITE || page->kind >= TASK_BREAK))
        say(call, "%s", "");
    if (page->then.text) say_prose(call, NULL, page->then.text);
    say_aside(call, course->topic ? "`continue` makes another, and `leave` ends the practice."
                    : last        ? "Explore as you like; `continue` ends the lesson."
                                  : "Explore as you like; `continue` turns the page.");
    suggest(call, "continue");
    if (course->kept && solved) progress_note(call, course->name, PROGRESS_SOLVED, page->title.text);
    if (course->kept) progress_note(call, course->name, PROGRESS_AT, last ? "" : page[1].title.text);
}

static void notice_arrival(Call *call) {
    const Outcome *by_hand = call->session->state.simulation;
    Question question = open_exercise(call).question;
    const Answer *so_far = &by_hand->answer;
    Id end = answer_last_state(so_far);
    if (end == NONE) return;
    const char *name = by_hand->question.automaton->states.at[end].name;
    if (question.ask == ASK_REACH &&
        ids_find(question.targets, name_find(&question.automaton->state_names, name)) != NONE)
        say_aside(call, "You are there. `answer` hands this run in.");
}

/* Of a @try only the command counts, not its arguments: the learner is free to try a variation. */
static void watch_learner(Call *call, const Call *finished, void *unused) {
    (void)unused;
    const Course *course = call->session->state.course;
    if (call->session->quitting) say_what_becomes_of_work(call);
    if (!course || course->done || course != finished->before.course) return;
    Lesson lesson = open_lesson(call);
    const Page *page = &lesson.pages.at[course->page];
    if (page->kind == TASK_RUN && same(finished->command->word, "take")) notice_arrival(call);
    if (page->kind != TASK_TRY) return;
    Lines lines = lesson_lines(call, &lesson, page->subject);
    if (course->tried >= lines.count) return;
    Reader r = {.arena = call->arena, .text = lines.at[course->tried].passage.text};
    const Command *wanted = command_at(call->session, r);
    if (!wanted || !same(wanted->word, finished->command->word)) return;
    Id tried = ++course_edit(call)->tried;
    if (tried < lines.count)
        say_aside(call, format(call->arena, "Next: `%s`", lines.at[tried].passage.text));
    else
        course_complete(call, &lesson, false);
}

static const char *kept_string(Session *session, const char *string) {
    return string ? string_copy(session->log, string) : NULL;
}

void course_start(Call *call, Course course) {
    Session *session = call->session;
    const char **strings[] = {&course.script.name, &course.script.path, &course.script.text, &course.name,
                              &course.label};
    for (size_t i = 0; i < LENGTH(strings); i++)
        *strings[i] = kept_string(session, *strings[i]);
    session->observers[OBSERVER_LESSON].after = watch_learner;
    session->observers[OBSERVER_LESSON_JOURNAL].after = keep_lesson_journal;
    session_set_aside(session);
    session->state.course = COPY(session->log, Course, &course, 1);
    course_turn_to(call, course.page);
}

void practice_start(Call *call, const Topic *topic, uint64_t seed) {
    const char *text = practice_lesson(call->arena, topic, seed),
               *label = format(call->arena, "practice %s %" PRIu64, topic->name, seed);
    say_what_becomes_of_work(call);
    course_start(call, (Course){.script = {.name = label, .text = text, .length = strlen(text)},
                                .label = label,
                                .topic = topic,
                                .seed = seed});
    offer_earlier_work(call);
}

void practice_go_on(Call *call) {
    const Course *course = call->session->state.course;
    practice_start(call, course->topic, (course->seed + 1) % LARGEST_NUMBER);
}
