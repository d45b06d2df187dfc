#include "repl/lessons/commands/rehearse.h"

#include "core/course/marking/build.h"
#include "repl/lessons/catalogue.h"
#include "repl/lessons/lesson_commands.h"

static Mark hand_in(Call *call, const Exercise *exercise, Reader r) {
    Exercise e = *exercise;
    Reply reply = reply_at_hand(call, &r);
    call->blamed = &call->session->state.course->script;
    if (!take_word(&r, "answer")) unexpected(&r, "`answer`", "the last line hands the answer in");
    Mark mark = mark_reply(&e, &reply);
    call->blamed = NULL;
    return mark;
}

/* Each line answers one step. The mark is that of the first that is not right. */
static Mark play_building(Call *call, const Exercise *exercise, const Lesson *lesson, Lines lines) {
    Prediction p = exercise->prediction;
    Id step = call->session->state.course->step;
    for (Id i = 0; i < lines.count && step != NONE; i++, step = step_to_build(p.stage, step + 1, p.last)) {
        Exercise in_turn = exercise_in_turn(exercise, step);
        Mark mark = hand_in(call, &in_turn, passage_reader(call->arena, lesson, lines.at[i].passage));
        if (mark.kind != MARK_RIGHT) return mark;
    }
    return step == NONE ? (Mark){.kind = MARK_RIGHT, .reason = ""}
                        : (Mark){.reason = "it leaves steps to build"};
}

/* Reads the reply off the passage's last line, after running the lines before it. Without a text, the
 * passage is floe's own solution. */
static Mark play(Call *call, Passage passage) {
    Exercise exercise = open_exercise(call);
    Lesson lesson = *exercise.lesson;
    if (!passage.text) passage = solution_of(&exercise, &lesson);
    Lines lines = lesson_lines(call, &lesson, passage);
    if (exercise.page->kind == TASK_BUILD) return play_building(call, &exercise, &lesson, lines);
    Id commands = lines.count - (lines.count && exercise.page->kind != TASK_TRY);
    for (Id i = 0; i < commands; i++)
        run_lesson_line(call, lines.at[i], false);
    if (exercise.page->kind == TASK_TRY) return (Mark){.kind = MARK_RIGHT, .reason = ""};
    return hand_in(call, &exercise,
                   passage_reader(call->arena, &lesson, lines.count ? LAST(lines).passage : passage));
}

static _Noreturn void reject_passage(Call *call, Passage passage, const char *problem, const Mark *mark) {
    call->blamed = &call->session->state.course->script;
    reject(call->arena->budget, passage.span, *mark->reason ? mark->reason : NULL, "%s", problem);
}

static void rehearse_mistake(Call *call, Mistake mistake) {
    Mark mark = play(call, mistake.script);
    if (mark.kind != MARK_WRONG)
        reject_passage(call, mistake.script, "this @wrong is not turned down", &mark);
    if (!mark_fits_mistake(call->arena, &mark, &mistake))
        reject_passage(call, mistake.script, "this @wrong gets another reason than its @because", &mark);
}

/* Each attempt starts from nothing, as a learner who resumes at this page would. */
static void rehearse_page(Call *call, Course course, const Page *page) {
    for (Id i = 0; i <= page->mistakes.count; i++) {
        course_start(call, course);
        if (i < page->mistakes.count) rehearse_mistake(call, page->mistakes.at[i]);
    }
    Mark mark = play(call, page->kind == TASK_TRY ? page->subject : page->solution);
    if (mark.kind != MARK_RIGHT)
        reject_passage(call, page->solution.text ? page->solution : page->subject,
                       "this @solution is not accepted", &mark);
}

typedef struct {
    Call *call;
    Course course;
    const Lesson *lesson;
} Rehearsal;

static void rehearse(void *context) {
    Rehearsal *r = context;
    for (; r->course.page < r->lesson->pages.count; r->course.page++)
        rehearse_page(r->call, r->course, &r->lesson->pages.at[r->course.page]);
}

void run_rehearse(Call *call) {
    Session *session = call->session;
    forbid_inside_lesson(call);
    Course course = read_course(call);
    expect_end(call->r, NULL);
    Lesson lesson = lesson_of(call, &course.script);
    course.kept = false;
    session->unheard = true;
    Status status = attempt(&session->budget, rehearse, &(Rehearsal){call, course, &lesson});
    session->unheard = false;
    if (status != STATUS_OK) pass_on(&session->budget);
    session->state = call->before;
    call->said.count = 0;
    Id exercises = 0, mistakes = 0;
    EACH(i, lesson.pages) {
        exercises += lesson.pages.at[i].kind != TASK_TRY;
        mistakes += lesson.pages.at[i].mistakes.count;
    }
    say(call, GOOD("In order:") " %s run, %s accepted, %s turned down.",
        counted(call->arena, lesson.pages.count, "page"), counted(call->arena, exercises, "solution"),
        counted(call->arena, mistakes, "wrong answer"));
}
