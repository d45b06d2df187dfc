/* Lessons and practice. */
#include <string.h>

#include "core/course/practice/practice.h"
#include "repl/lessons/building.h"
#include "repl/lessons/catalogue.h"
#include "repl/lessons/commands/answering.h"
#include "repl/lessons/commands/rehearse.h"
#include "repl/lessons/progress.h"
#include "repl/lessons/prose.h"
#include "repl/lessons/work.h"
#include "repl/session/command.h"

enum { SEEDS_UNASKED = 100000 };

static Id read_page_number(Call *call, const Lesson *lesson, Id otherwise) {
    if (peek(call->r).kind == T_END) return otherwise;
    int64_t number = expect_number(call->r, "the number of a page", NULL);
    if (number < 1 || number > lesson->pages.count)
        reject(call->arena->budget, call->r->last, NULL, "this lesson has the pages 1 to %u",
               lesson->pages.count);
    expect_end(call->r, NULL);
    return (Id)number - 1;
}

/* After the end, that is the first exercise that was skipped. */
static Id page_to_resume(Progress progress, const Lesson *lesson) {
    if (progress.page < lesson->pages.count) return progress.page;
    EACH(i, lesson->pages)
        if (lesson->pages.at[i].kind != TASK_TRY && !progress.solved[i]) return i;
    return 0;
}

static Course chosen_course(Call *call) {
    Reader ahead = *call->r;
    if (take_raw(&ahead).kind != T_END) return read_course(call);
    const Course *course = course_to_take(call, NULL);
    if (!course)
        reject(call->arena->budget, call->word, "name one to take it again, or try `practice`",
               "you have finished every lesson");
    return *course;
}

static void run_lesson(Call *call) {
    forbid_inside_lesson(call);
    Course course = chosen_course(call);
    Lesson lesson = lesson_of(call, &course.script);
    course.page =
        read_page_number(call, &lesson, page_to_resume(progress_of(call, course.name, &lesson), &lesson));
    say_what_becomes_of_work(call);
    say_title(call, &lesson);
    say_aside(call, "Every command works here. `leave` returns to your own workspace.");
    course_start(call, course);
    offer_earlier_work(call);
}

static const Topic *topic_named(const char *name) {
    const Topic *topic = practice_topics;
    while (topic->name && !same_ignoring_case(topic->name, name))
        topic++;
    return topic;
}

static void run_practice(Call *call) {
    forbid_inside_lesson(call);
    Grid grid = {.arena = call->arena, .alignment = "ll"};
    Table names = {0};
    for (const Topic *topic = practice_topics; topic->name; topic++) {
        grid_row(&grid, format(call->arena, STRONG("practice %s"), topic->name), topic->summary);
        name_add(call->arena, &names, topic->name);
    }
    if (peek(call->r).kind == T_END) {
        say_grid(call, &grid);
        return;
    }
    Token name = expect(call->r, T_NAME, "a topic", "`practice` lists them");
    const Topic *topic = topic_named(name.name);
    if (!topic->name) known_name(call->r, name, &names, "topic", "");
    uint64_t seed =
        peek(call->r).kind == T_END
            ? (string_hash(call->session->host.id) + 997 * call->number) % SEEDS_UNASKED
            : (uint64_t)expect_number(call->r, "a seed", "any number will do, as in `practice flat 7`");
    expect_end(call->r, NULL);
    practice_start(call, topic, seed);
}

static void finish_lesson(Call *call, const Lesson *lesson) {
    Arena *arena = call->arena;
    const Course *course = call->session->state.course;
    Progress progress = progress_of(call, course->name, lesson);
    const Course *next = course->script.path ? NULL : course_to_take(call, course->name);
    bool all = progress.solved_count == progress.exercises;
    say_what_becomes_of_work(call);
    say_prose(
        call, format(arena, STRONG("End of \"%s\"."), lesson->title.text),
        format(arena, "You solved %u of %s%s%s. Your own workspace is back.", progress.solved_count,
               counted(arena, progress.exercises, "exercise"), progress_aids(arena, progress),
               all ? "" : format(arena, "; `%s` returns to the rest", course_command(call->arena, course))));
    if (next)
        say_prose(call, "Next:",
                  format(arena, "`%s`, %s.", course_command(call->arena, next),
                         lesson_of(call, &next->script).title.text));
    else if (all && !course->script.path)
        say_prose(call, NULL, "That was the whole course. `practice` makes fresh exercises without end.");
    session_take_back(call->session);
    progress_note(call, course->name, PROGRESS_AT, "");
}

static void turn_page(Call *call, bool skipping) {
    expect_end(call->r, NULL);
    const Course *course = call->session->state.course;
    Lesson lesson = open_lesson(call);
    if (!skipping && !course->done && lesson.pages.at[course->page].kind != TASK_TRY)
        reject(call->arena->budget, call->word,
               "`task` repeats it, `hint` helps, and `skip` leaves it for later",
               "this page's exercise is still open");
    if (course->topic)
        practice_go_on(call);
    else if (course->page + 1 < lesson.pages.count)
        course_turn_to(call, course->page + 1);
    else
        finish_lesson(call, &lesson);
}

static void run_continue(Call *call) {
    turn_page(call, false);
}

static void run_skip(Call *call) {
    turn_page(call, true);
}

static void run_task(Call *call) {
    expect_end(call->r, NULL);
    Exercise exercise = open_exercise(call);
    say_task(call, &exercise);
    say_aside(call, call->session->state.course->done ? "You have done this one: `continue` goes on."
                                                      : "`page` shows the whole page again.");
}

static void run_page(Call *call) {
    Lesson lesson = open_lesson(call);
    const Course *before = call->session->state.course;
    Id page = read_page_number(call, &lesson, before->page);
    course_turn_to(call, page);
    if (page != before->page) return;
    Course *course = course_edit(call);
    course->hints = before->hints;
    course->done = before->done;
}

static void run_leave(Call *call) {
    expect_end(call->r, NULL);
    forbid_inside_lesson(call);
    const Course *course = call->session->state.course;
    say_what_becomes_of_work(call);
    say_prose(call, "Your own workspace is back.",
              course->topic
                  ? ""
                  : format(call->arena, "`%s` resumes the lesson.", course_command(call->arena, course)));
    session_take_back(call->session);
}

static void add_topic_names(Arena *arena, Strings *names) {
    for (const Topic *topic = practice_topics; topic->name; topic++)
        PUSH(arena, *names, topic->name);
}

#define SECOND_PAGE "lesson counters 2\n"

const Command course_commands[] = {
    {.word = "lessons",
     .run = run_lessons,
     .opens_lesson = true,
     .first = OFFER_FILES,
     .words = add_lesson_names,
     .usage = "lessons [NAME | FILE]",
     .summary = "list the lessons and your progress, or one lesson's pages",
     .example = "lessons\nlessons counters"},
    {.word = "lesson",
     .run = run_lesson,
     .opens_lesson = true,
     .first = OFFER_FILES,
     .words = add_lesson_names,
     .usage = "lesson [NAME | FILE] [PAGE]",
     .summary = "start or resume a lesson",
     .help =
         "Without a name it is the first that you have not finished. A lesson has a workspace of its own, in "
         "which every command works; yours comes back when it ends, or with `leave`. Each page ends with "
         "commands to try or with an exercise to `answer`. Your progress is kept between runs.",
     .example = "lesson counters"},
    {.word = "practice",
     .run = run_practice,
     .opens_lesson = true,
     .words = add_topic_names,
     .usage = "practice [TOPIC [SEED]]",
     .summary = "list the topics, or get fresh exercises on one",
     .help = "They work like a lesson's, and `continue` makes the next; so does a wrong guess. In one "
             "release of floe, the same seed "
             "gives the same exercise.",
     .example = "practice\npractice flat 7"},
    {.word = "answer",
     .run = run_answer,
     .needs = NEEDS_LESSON,
     .first = OFFER_STATES | OFFER_LABELS | OFFER_PARAMS | OFFER_LETTERS,
     .later = OFFER_STATES | OFFER_LABELS | OFFER_PARAMS | OFFER_LETTERS,
     .usage = "answer [REPLY]",
     .summary = "hand in your answer to the exercise",
     .help =
         "The exercise says what to reply with. An answer is marked by what it means, so any right one is "
         "accepted. A wrong one gets a reason and costs nothing; one that floe cannot decide is called "
         "undecided.",
     .example = SECOND_PAGE "answer start up up down down down down done"},
    {.word = "build",
     .run = run_build,
     .needs = NEEDS_WALK,
     .words = add_build_words,
     .usage = "build\nbuild TRANSITION; ...\nbuild hint | step | rest",
     .summary = "build the walk's next steps by hand",
     .help =
         "Alone, it says what the next step is about, and floe takes those that add no transition. Hand in "
         "the step's transitions after `build`, with `;` between them. If they differ from the "
         "construction's, "
         "floe says what breaks, or that they work as well; either way the walk goes on with its own.\n"
         "`build hint` explains the step, `build step` does it for you, and `build rest` does the rest of "
         "the "
         "stage. At the end of a stage, `build` starts on the next.",
     .example = "oca A\nf -> g : +1\ng -> f : -1\nreduce buchi A f\nbuild\nbuild f -> s : =y\nbuild "
                "hint\nbuild rest"},
    {.word = "hint",
     .run = run_hint,
     .needs = NEEDS_LESSON,
     .usage = "hint",
     .summary = "get the next hint, and after the last the solution",
     .example = SECOND_PAGE "hint"},
    {.word = "task",
     .run = run_task,
     .needs = NEEDS_LESSON,
     .usage = "task",
     .summary = "repeat what there is to do",
     .example = SECOND_PAGE "task"},
    {.word = "continue",
     .run = run_continue,
     .needs = NEEDS_LESSON,
     .usage = "continue",
     .summary = "turn the page",
     .example = "lesson counters 1\ncontinue"},
    {.word = "skip",
     .run = run_skip,
     .needs = NEEDS_LESSON,
     .usage = "skip",
     .summary = "turn the page, and leave its exercise for later",
     .example = SECOND_PAGE "skip"},
    {.word = "page",
     .run = run_page,
     .needs = NEEDS_LESSON,
     .usage = "page [N]",
     .summary = "show this page afresh, or go to another",
     .help = "The lesson's automata and formulas are put back as the page has them; `undo` returns to yours.",
     .example = SECOND_PAGE "page 1"},
    {.word = "leave",
     .run = run_leave,
     .needs = NEEDS_LESSON,
     .usage = "leave",
     .summary = "leave the lesson, and get your own workspace back",
     .help = "Your place in the lesson is kept, and `resume` inside it brings back what you defined there.",
     .example = "lesson counters\nleave"},
    {.word = "rehearse",
     .run = run_rehearse,
     .opens_lesson = true,
     .first = OFFER_FILES,
     .words = add_lesson_names,
     .usage = "rehearse NAME | FILE",
     .summary = "check a lesson that you are writing",
     .help = "It runs every page unseen, and fails unless each solution is accepted and each wrong answer is "
             "turned "
             "down for its reason. Your workspace and progress stay as they are.",
     .example = "rehearse counters"},
    {0},
};
