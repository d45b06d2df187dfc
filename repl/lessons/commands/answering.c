#include "repl/lessons/commands/answering.h"

#include "core/course/marking/build.h"
#include "repl/lessons/alterations.h"
#include "repl/lessons/building.h"
#include "repl/lessons/lesson_commands.h"
#include "repl/lessons/progress.h"
#include "repl/lessons/prose.h"
#include "repl/lessons/verdicts.h"
#include "repl/walk/steps.h"

static Exercise exercise_at_hand(Call *call) {
    Exercise exercise = open_exercise(call);
    if (exercise.page->kind == TASK_TRY)
        reject(call->arena->budget, call->word, "`task` shows what to type, and `continue` turns the page",
               "this page has no exercise, only commands to try");
    return exercise;
}

static void warn_of_alterations(Call *call, const Exercise *exercise) {
    const char *altered = altered_objects(call, exercise);
    if (*altered)
        say_aside(
            call,
            format(call->arena,
                   "You have changed %s, but the exercise is about the lesson's own. `page` puts that back.",
                   altered));
}

/* The walk may have been moved or closed, and it rests on the workspace, which may have been changed. */
static void show_predicted_step(Call *call, const Exercise *exercise) {
    Prediction p = exercise->prediction;
    if (!p.first || p.first != p.last || exercise->page->kind == TASK_STATES ||
        call->session->host.wants_data || *altered_objects(call, exercise))
        return;
    open_walk_at(call, exercise, p.first);
    run_lesson_commands(call, "step", true);
}

static void note_aid(Call *call, const Exercise *exercise, ProgressKind kind) {
    const Course *course = call->session->state.course;
    if (course->kept && !course->done) progress_note(call, course->name, kind, exercise->page->title.text);
}

/* Tells the step that was asked for, and goes on to the next one; or with `rest`, to the end. The walk comes
 * first, as its commands would cut the reply in two. */
static void go_on_building(Call *call, const Exercise *exercise, const Mark *mark, bool rest) {
    Prediction p = exercise->prediction;
    Course *course = course_edit(call);
    Id asked = course->step, step = asked + (mark ? mark->ahead : 0),
       next = rest ? NONE : step_to_build(p.stage, step + 1, p.last);
    if (next != NONE) course->step = next;
    course->hints = LESSER(course->hints, exercise->page->hints.count);
    if (!*altered_objects(call, exercise))
        open_walk_at(call, exercise, next != NONE ? next : p.last < p.stage->steps.count ? p.last + 1 : NONE);
    if (mark) say_mark(call, mark);
    for (; asked < step; asked++)
        say_step(call, p.stage, asked);
    say_step(call, p.stage, rest ? p.last : step);
    if (!rest) say_up_to_task(call, p.stage, step + 1, p.last, "answer");
    if (next == NONE) course_complete(call, exercise->lesson, true);
}

/* Trying again would only be the other answer. */
static void give_away(Call *call, const Exercise *exercise) {
    say(call, "The solution was:");
    say_commands(call, exercise->lesson, exercise->page->solution);
    say(call, "Here is a fresh one.");
}

void run_answer(Call *call) {
    const Course *course = call->session->state.course;
    Exercise exercise = exercise_at_hand(call), in_turn = exercise_in_turn(&exercise, course->step);
    Reply reply = reply_at_hand(call, call->r);
    Mark mark = mark_reply(&in_turn, &reply);
    call->session->budget.lenient = true;
    if (mark.kind == MARK_RIGHT && exercise.page->kind == TASK_BUILD) {
        go_on_building(call, &exercise, &mark, false);
        data_mark(call, &mark);
        return;
    }
    say_mark(call, &mark);
    if (mark.kind == MARK_UNDECIDED)
        say_aside(call,
                  "That does not make it wrong. Put it another way, compare it with the solution after the "
                  "last `hint`, or `skip` the page.");
    if (mark.kind == MARK_WRONG && exercise.question.automaton) warn_of_alterations(call, &exercise);
    if (exercise.page->kind == TASK_CARRY && mark.answer.verdict && call->session->state.walk)
        suggest(call, "follow");
    if (mark.kind == MARK_RIGHT) {
        show_predicted_step(call, &exercise);
        course_complete(call, exercise.lesson, true);
    }
    bool guessed = mark.kind == MARK_WRONG && exercise_can_be_guessed(&exercise) && !course->done;
    if (guessed) note_aid(call, &exercise, PROGRESS_GUESSED);
    if (guessed && course->topic) give_away(call, &exercise);
    data_mark(call, &mark);
    if (!guessed || !course->topic) return;
    call->session->budget.lenient = false;
    practice_go_on(call);
}

/* A stage to build has a further hint, and a solution, for each step. */
void run_hint(Call *call) {
    expect_end(call->r, NULL);
    Exercise exercise = exercise_at_hand(call);
    const Page *page = exercise.page;
    const Stage *stage = page->kind == TASK_BUILD ? exercise.prediction.stage : NULL;
    const Course *course = call->session->state.course;
    Id given = course->hints, count = page->hints.count + (stage != NULL);
    if (given >= count) {
        Lesson lesson;
        say(call, WARY("Solution.") " Type it in, or a better one of your own:");
        if (stage)
            say_block(call, FLOE_COMMAND, NULL, "  answer %s",
                      step_solution(call->arena, stage, course->step));
        else
            say_commands(call, &lesson, solution_of(&exercise, &lesson));
        note_aid(call, &exercise, PROGRESS_SHOWN);
        return;
    }
    course_edit(call)->hints++;
    say_prose(call, format(call->arena, WARY("Hint %u of %u."), given + 1, count),
              given < page->hints.count ? page->hints.at[given]
                                        : step_hint(call->arena, stage, course->step));
    if (given + 1 == count) say_aside(call, "One more `hint` shows the solution.");
}

void run_build(Call *call) {
    const Course *course = call->session->state.course;
    if (!course || course->done || call_is_a_lessons(call) ||
        open_lesson(call).pages.at[course->page].kind != TASK_BUILD) {
        build_in_walk(call);
        return;
    }
    Exercise exercise = open_exercise(call);
    BuildWish wish = read_build_wish(call->r);
    if (wish == BUILD_ASK) say_step_task(call, exercise.prediction.stage, course->step, "answer");
    if (wish == BUILD_HINT) run_hint(call);
    if (wish == BUILD_REPLY) run_answer(call);
    if (wish != BUILD_STEP && wish != BUILD_REST) return;
    note_aid(call, &exercise, PROGRESS_SHOWN);
    go_on_building(call, &exercise, NULL, wish == BUILD_REST);
}
