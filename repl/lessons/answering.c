#include "repl/lessons/answering.h"

#include "repl/lessons/alterations.h"
#include "repl/lessons/lesson_commands.h"
#include "repl/lessons/prose.h"
#include "repl/tell/answers.h"

enum { ROWS_OF_A_WITNESS = 10 };

static Exercise exercise_at_hand(Call *call) {
    Exercise exercise = open_exercise(call);
    if (exercise.page->kind == TASK_TRY)
        reject(call->arena->budget, call->word, "`task` shows what to type, and `continue` turns the page",
               "this page has no exercise, only commands to try");
    return exercise;
}

static void say_mark(Call *call, const Mark *mark) {
    static const char *const leads[] = {WARY("Undecided."), GOOD("Right."), BAD("Not yet.")};
    say_prose(call, leads[mark->kind], mark->reason);
    if (answer_has_witness(&mark->answer))
        say_witness(call, &mark->question, &mark->answer, ROWS_OF_A_WITNESS);
    if (mark->advice && *mark->advice) say_prose(call, NULL, mark->advice);
    if (mark->kind == MARK_UNDECIDED)
        say_aside(call,
                  "That does not make it wrong. Put it another way, compare it with the solution after the "
                  "last `hint`, or `skip` the page.");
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
    if (!p.stage || p.first != p.last || exercise->page->kind == TASK_STATES ||
        call->session->host.wants_data || *altered_objects(call, exercise))
        return;
    open_prediction(call, exercise);
    run_lesson_commands(call, "step", true);
}

void run_answer(Call *call) {
    static const char *const words[] = {"undecided", "right", "wrong"};
    Exercise exercise = exercise_at_hand(call);
    Reply reply = reply_at_hand(call, call->r);
    Mark mark = mark_reply(&exercise, &reply);
    call->session->budget.lenient = true;
    say_mark(call, &mark);
    if (mark.kind == MARK_WRONG && exercise.question.automaton) warn_of_alterations(call, &exercise);
    if (mark.kind == MARK_RIGHT) {
        show_predicted_step(call, &exercise);
        course_complete(call, exercise.lesson, true);
    }
    Data *data = call_data(call);
    if (!data) return;
    data_string(data, "mark", words[mark.kind]);
    data_prose(data, "text");
}

void run_hint(Call *call) {
    expect_end(call->r, NULL);
    Exercise exercise = exercise_at_hand(call);
    const Page *page = exercise.page;
    Id given = call->session->state.course->hints, count = page->hints.count;
    if (given >= count) {
        say(call, WARY("Solution.") " Type it in, or a better one of your own:");
        say_commands(call, exercise.lesson, page->solution);
        return;
    }
    course_edit(call)->hints++;
    say_prose(call, format(call->arena, WARY("Hint %u of %u."), given + 1, count), page->hints.at[given]);
    if (given + 1 == count) say_aside(call, "One more `hint` shows the solution.");
}
