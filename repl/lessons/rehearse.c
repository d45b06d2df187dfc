#include "repl/lessons/rehearse.h"

#include <string.h>

#include "repl/lessons/catalogue.h"
#include "repl/lessons/lesson_commands.h"

/* Reads the reply off the passage's last line, after running the lines before it. */
static Mark play(Call *call, Passage passage) {
    const Course *course = call->session->state.course;
    Exercise exercise = open_exercise(call);
    Lines lines = lesson_lines(call, exercise.lesson, passage);
    Id commands = lines.count - (lines.count && exercise.page->kind != TASK_TRY);
    for (Id i = 0; i < commands; i++)
        run_lesson_line(call, lines.at[i], false);
    if (exercise.page->kind == TASK_TRY) return (Mark){.kind = MARK_RIGHT, .reason = ""};
    Reader r = passage_reader(call->arena, exercise.lesson, lines.count ? LAST(lines).passage : passage);
    Reply reply = reply_at_hand(call, &r);
    call->blamed = &course->script;
    if (!take_word(&r, "answer")) unexpected(&r, "`answer`", "the last line hands the answer in");
    Mark mark = mark_reply(&exercise, &reply);
    call->blamed = NULL;
    return mark;
}

static _Noreturn void reject_passage(Call *call, Passage passage, const char *problem, const Mark *mark) {
    call->blamed = &call->session->state.course->script;
    reject(call->arena->budget, passage.span, *mark->reason ? mark->reason : NULL, "%s", problem);
}

static void rehearse_mistake(Call *call, Mistake mistake) {
    Mark mark = play(call, mistake.script);
    if (mark.kind != MARK_WRONG)
        reject_passage(call, mistake.script, "this @wrong is not turned down", &mark);
    Strings because = prose_paragraphs(call->arena, mistake.because);
    if (because.count && !strstr(mark.reason, because.at[0]))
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
        reject_passage(call, page->solution, "this @solution is not accepted", &mark);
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
