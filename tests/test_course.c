/* The built-in lessons as a learner meets them, the commands that move through a lesson, and progress. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/base/unicode.h"
#include "core/course/marking/exercise.h"
#include "core/course/practice/practice.h"
#include "repl/lessons/catalogue.h"
#include "repl/session/files.h"
#include "repl/session/journal.h"
#include "tests/support/testing.h"

enum { COLUMNS = 79, ROWS = 23 }; /* The prompt takes the 24th. */

static const char *type(Shell *shell, const char *lines) {
    if (!shell_type(shell, lines)) fail_msg("%s\n%s%s", lines, shell->out, shell->err);
    return shell->out;
}

static const char *sample(Shell *shell, const char *name) {
    return get_file(shell, format(shell->arena, "%s/tests/stored/%s", shell->root, name));
}

static void assert_fits_a_screen(Arena *arena, const char *page) {
    unsigned rows = 0;
    for (const char *line = strchr(page, '['); line && *line; line += strcspn(line, "\n") + 1, rows++)
        if (string_width(substring(arena, line, strcspn(line, "\n"))) > COLUMNS)
            fail_msg("too wide:\n%s", page);
    if (rows > ROWS) fail_msg("%u rows are too many:\n%s", rows, page);
}

/* What a learner types to finish the page. */
static const char *way_through(Arena *arena, const Lesson *lesson, Id number) {
    const Page *page = &lesson->pages.at[number];
    if (page->kind == TASK_TRY) return page->subject.text;
    if (page->solution.text) return page->solution.text;
    Exercise exercise = exercise_of(arena, lesson, number);
    return exercise_solution(&exercise);
}

static void play_page(Shell *shell, const Lesson *lesson, Id number) {
    const Page *page = &lesson->pages.at[number];
    if (page->kind != TASK_TRY && (!page->hints.count || !page->mistakes.count))
        fail_msg("%s needs a hint and a wrong answer", page->title.text);
    EACH(i, page->mistakes) {
        assert_true(*page->mistakes.at[i].because);
        assert_contains(type(shell, page->mistakes.at[i].script.text), "Not yet.");
        assert_contains(shell->out, page->mistakes.at[i].because);
        assert_false(shell->session->state.course->done);
    }
    type(shell, way_through(shell->arena, lesson, number));
    assert_string_equal(shell->err, "");
    if (!shell->session->state.course->done) fail_msg("%s:\n%s", page->title.text, shell->out);
}

static void every_lesson_plays_through_both_ways(void **state) {
    Shell *shell = *state;
    Courses courses = builtin_courses(shell->arena);
    assert_int_equal(courses.count, 22);
    EACH(i, courses) {
        Lesson lesson = read_lesson(shell->arena, courses.at[i].script.text);
        Ids kinds = {0};
        EACH(j, lesson.pages) {
            shell->terminal.console.width = COLUMNS;
            assert_fits_a_screen(shell->arena, type(shell, j ? "continue" : "lesson"));
            assert_contains(shell->out, format(shell->arena, "[%s %u/", courses.at[i].name, j + 1));
            assert_lacks(shell->out, "Put back");
            assert_string_equal(shell->err, "");
            shell->terminal.console.width = 0;
            play_page(shell, &lesson, j);
            if (lesson.pages.at[j].kind != TASK_TRY) ids_add(shell->arena, &kinds, lesson.pages.at[j].kind);
        }
        assert_true(kinds.count >= 3);
        assert_contains(type(shell, "continue"),
                        i + 1 < courses.count ? "Next: `lesson " : "the whole course");
    }
    shell->terminal.console.width = COLUMNS;
    assert_lacks(type(shell, "lessons"), " of ");
    assert_fits_a_screen(shell->arena, format(shell->arena, "[%s", shell->out));
    assert_contains(shell_fail(shell, "lesson"), "finished every lesson");
}

/* A learner may resume at any page, with nothing of the earlier ones in the workspace. */
static void every_page_stands_alone(void **state) {
    Shell *shell = *state;
    Courses courses = builtin_courses(shell->arena);
    EACH(i, courses) {
        Lesson lesson = read_lesson(shell->arena, courses.at[i].script.text);
        EACH(j, lesson.pages) {
            const Page *page = &lesson.pages.at[j];
            /* The one query that is there to stay unknown takes its time. */
            bool slow = page->kind == TASK_TRY && same(courses.at[i].name, "undecidable");
            type(shell, format(shell->arena, "lesson %s %u", courses.at[i].name, j + 1));
            if (!slow) type(shell, way_through(shell->arena, &lesson, j));
            assert_true(slow || shell->session->state.course->done);
        }
    }
}

static void a_lesson_keeps_its_number_when_others_come_between(void **state) {
    static const char *const names[] = {"counters",    "parameters", "freeze",      "flat", "product",
                                        "gadget",      "buchi",      "alternating", "np",   "hardness",
                                        "undecidable", "timed",      "values"};
    Shell *shell = *state;
    for (size_t i = 0; i < LENGTH(names); i++)
        assert_contains(type(shell, format(shell->arena, "lesson %zu", i + 1)),
                        format(shell->arena, "[%s 1/", names[i]));
    assert_contains(type(shell, "lesson 8C"), "[tables 1/");
    assert_contains(shell_fail(shell, "lesson 14"), "there is no lesson 14");
}

static void progress_on_a_page_that_has_changed_still_counts(void **state) {
    Shell *shell = *state;
    put_file(shell_state_path(shell, "progress"),
             "# Written by floe: progress, format 1\n"
             "solved \"undecidable\" \"Values as names\"\nsolved \"undecidable\" \"Catch a cheat\"\n");
    assert_contains(type(shell, "lessons"), "2 of ");
}

static void no_line_ends_inside_short_code_or_a_pair(void **state) {
    Shell *shell = *state;
    for (unsigned width = 30; width <= 80; width++) {
        Text text = {.arena = shell->arena};
        const char *rest =
            "From (up, 10) the run goes on to (down, 7), by (`up -> down : -3`), or by `take q`.";
        for (size_t indent = 0, length; *rest; rest += length + strspn(rest + length, " "), indent = 2) {
            length = line_length(rest, indent, 2, width);
            text_add(&text, "%*s%.*s\n", (int)indent, "", (int)length, rest);
        }
        static const char *const pieces[] = {"(up, 10)", "(down, 7),", "(`up -> down : -3`),", "`take q`."};
        for (size_t i = 0; i < LENGTH(pieces); i++)
            assert_contains(text.bytes, pieces[i]);
        for (const char *line = text.bytes; *line; line += strcspn(line, "\n") + 1)
            assert_true(strcspn(line, "\n") <= width);
        shell->terminal.console.width = width;
        assert_contains(shell_fail(shell, "step"), "`reduce reach A q`");
    }
}

static void a_lesson_leaves_the_users_work_alone(void **state) {
    Shell *shell = *state;
    type(shell, "oca Hill\nmine -> mine : +7\nset timeout 33\nreduce reach Hill mine");
    assert_lacks(type(shell, "lesson counters\nshow Hill"), "mine");
    type(shell, "delete Hill\nset timeout 5\npractice flat 1\nlesson flat\nleave");
    assert_contains(type(shell, "show Hill\nstages\nset"), "mine -> mine : +7");
    assert_contains(shell->out, "33");
    assert_contains(type(shell, "undo"), "undone: mine -> mine : +7");
    assert_contains(shell_fail(shell, "answer yes"), "no lesson is open");
}

static void an_exercise_is_about_the_lessons_own_automaton(void **state) {
    Shell *shell = *state;
    assert_contains(type(shell, "lesson counters 2\nstart -> done\nanswer start done"), "no such transition");
    assert_contains(shell->out, "You have changed Hill");
    assert_contains(type(shell, "simulate Hill\ntake done\nanswer"), "not one of Hill as the lesson has it");
    assert_lacks(type(shell, "page\nshow Hill"), "start -> done");
    assert_contains(type(shell, "simulate Hill\ntake up up down down down down done"),
                    "`answer` hands this run in");
    assert_contains(type(shell, "answer"), "Right.");
    assert_contains(type(shell, "delete Hill\ncontinue\nshow Hill"), "Put back as the lesson has it: Hill");
}

static void start_journal(Call *call, void *unused) {
    (void)unused;
    journal_start(call);
}

static void open_journalled_shell(Shell *shell) {
    shell_restart(shell);
    run_unwritten(shell->session, "test", start_journal, NULL);
}

static void without_a_journal_leaving_says_what_is_lost(void **state) {
    Shell *shell = *state;
    assert_lacks(type(shell, "lesson counters 4\npage\nleave"), "not kept");
    assert_lacks(type(shell, "lesson counters 4\np -> q\nundo\nleave"), "not kept");
    assert_lacks(type(shell, "lesson counters 7\nuse Hill\npage 1\nleave"), "not kept");
    assert_contains(type(shell, "lesson counters 4\np -> done : +41\nskip\nleave"),
                    "Your work on Mine is not kept");
    assert_contains(shell->out, "`save FILE`");
    assert_contains(type(shell, "lesson counters 4\np -> q\nlesson flat"), "not kept");
    assert_contains(type(shell, "lesson counters 3\nformula f = F a\nquit"), "Your work on $f is not kept");
}

static void work_in_a_lesson_comes_back_however_that_ends(void **state) {
    static const char *const endings[] = {"leave",        "lesson flat", "practice flat 1",
                                          "page 7\nskip", "quit",        ""};
    Shell *shell = *state;
    for (size_t i = 0; i < LENGTH(endings); i++) {
        open_journalled_shell(shell);
        const char *line = format(shell->arena, "p -> done : +%zu", i + 40);
        type(shell, format(shell->arena, "oca Own\nlesson counters 4\n%s\nformula f = F a\nskip\n%s", line,
                           endings[i]));
        if (*endings[i]) assert_contains(shell->out, "Your work on Mine and $f is kept");
        open_journalled_shell(shell);
        assert_lacks(type(shell, "resume\nlist"), "Mine");
        assert_contains(shell->out, "Own");
        assert_contains(type(shell, "lesson counters 4"), "`resume` brings back your work on Mine and $f.");
        assert_contains(type(shell, "resume\nshow\nshow $f"), line);
        assert_lacks(type(shell, "undo\nshow"), line);
    }
}

static void a_visit_without_work_hides_none(void **state) {
    Shell *shell = *state;
    open_journalled_shell(shell);
    type(shell,
         "lesson flat 7\nrush -> rush : +5\nlesson flat 5\nuse Server\npractice flat 3\nformula g = X a");
    assert_contains(type(shell, "skip"), "after `practice flat 3`, `resume`");
    assert_contains(shell_fail(shell, "resume"), "no earlier work in this lesson");
    assert_contains(type(shell, "lesson flat 7\nresume\nshow"), "rush -> rush : +5");
    assert_contains(type(shell, "practice flat 3\nresume\nshow $g"), "X a");
}

static void a_spoiled_journal_keeps_nobody_from_the_lesson(void **state) {
    Shell *shell = *state;
    put_file(shell_state_path(shell, "lesson-87c95941ec75cf30-0"),
             "# Written by floe: journal, format 1\n@ 0 19\noca Mine\np -> q\n\n\n\n");
    put_file(shell_state_path(shell, "lesson-87c95941ec75cf30-1"),
             "# Written by floe: journal, format 2\nsomething else\n");
    assert_contains(type(shell, "lesson counters 4\nresume\nshow"), "p -> q : 0");
}

static void a_page_that_replaces_the_learners_automaton_says_so(void **state) {
    Shell *shell = *state;
    assert_contains(type(shell, "lesson counters 2\noca Odd\nmine -> mine\nskip"),
                    "Put back as the lesson has it: Odd");
    assert_contains(type(shell, "undo\nshow Odd"), "mine -> mine");
}

static void answers_may_be_phrased_as_people_do(void **state) {
    Shell *shell = *state;
    put_file("v.lesson", "@lesson 1\n@title T\n@page P\n@quiet\noca A\np -> q : =3\n@task T\n@answer verdict "
                         "reach A q\n@solution answer no\n");
    assert_contains(type(shell, "lesson v.lesson\nanswer No."), "Right.");
    assert_lacks(shell->out, "your reason");
    assert_contains(type(shell, "answer n, it's always odd"), "cannot read your reason");
    assert_contains(type(shell, "answer yes because 1 + 4 = 5?"), "Not yet.");
    assert_contains(shell_fail(shell, "answer no or yes"), "expected the end");
    assert_contains(type(shell, "lesson buchi 2\nanswer x = 1 p p (f g)^w"), "Right.");
    assert_contains(type(shell, "answer [x = 1] p (f g)^omega."), "Not yet.");
    assert_contains(shell_fail(shell, "answer [x = 2] p p p (f g)"), "the task has x = 1");
    assert_contains(shell_fail(shell, "answer p p f g f g ..."), "what the dots stand for");
    assert_contains(type(shell, "page 6\nanswer f -> t; g -> t; t -> target : >=x"),
                    "to (target, 0), and should not");
}

static void hints_come_in_stages_and_the_solution_last(void **state) {
    Shell *shell = *state;
    assert_contains(type(shell, "lesson counters 2\nhint"), "Hint 1 of 2");
    assert_contains(type(shell, "page\nhint"), "Hint 2 of 2");
    assert_lacks(shell->out, "answer start up up down");
    assert_contains(type(shell, "hint"), "answer start up up down");
    assert_contains(shell_fail(shell, "continue"), "still open");
    assert_contains(type(shell, "skip\nhint"), "Hint 1 of 1");
}

static void commands_to_try_are_ticked_off_in_order(void **state) {
    Shell *shell = *state;
    assert_lacks(type(shell, "lesson counters\nshow\nreach Hill done"), "Next:");
    assert_contains(type(shell, "simulate Hill"), "Next: `take up`");
    assert_contains(shell_fail(shell, "answer yes"), "no exercise");
    assert_contains(type(shell, "take 1\ntake 1\ntake 1"), "turns the page");
}

static void a_script_that_fails_leaves_the_lesson_where_it_was(void **state) {
    Shell *shell = *state;
    put_file("bad.floe", "skip\nleave\nnonsense\n");
    type(shell, "lesson counters 2");
    shell_fail(shell, "load bad.floe");
    assert_contains(type(shell, "task"), "Find a run of Hill");
}

static void progress_outlives_the_shell(void **state) {
    Shell *shell = *state;
    type(shell, "lesson counters 2\nskip\nanswer up down test");
    shell_restart(shell);
    assert_contains(type(shell, "lessons"), "1 of 5");
    assert_contains(shell_json(shell, "lessons"),
                    "\"name\":\"counters\",\"title\":\"Counters and runs\",\"solved\":1");
    assert_contains(type(shell, "lesson"), "[counters 4/7]");
    assert_contains(type(shell, "page 7\nskip"), "You solved 1 of 5 exercises");
    assert_contains(type(shell, "lesson counters"), "[counters 2/7]");
}

static void two_shells_lose_none_of_each_others_progress(void **state) {
    Shell *shell = *state;
    type(shell, "lesson counters 3");
    Floe *first = shell->floe;
    shell->floe = floe_open(terminal_host(&shell->terminal), -1);
    type(shell, "lesson counters 6\nanswer (home home home home gate town)");
    floe_close(shell->floe);
    shell->floe = first;
    assert_contains(type(shell, "answer up down test\nlessons"), "2 of 5");
}

static void without_a_home_progress_lasts_for_the_shell(void **state) {
    Shell *shell = *state;
    unsetenv("HOME");
    type(shell, "lesson counters 3");
    assert_contains(shell->err, "only as long as this shell");
    assert_contains(type(shell, "answer up down test\nleave\nlessons"), "1 of 5");
    assert_string_equal(shell->err, "");
    setenv("HOME", shell->folder, 1);
    type(shell, "lesson counters");
    shell_restart(shell);
    assert_contains(type(shell, "lessons"), "1 of 5");
}

static void stored_progress_is_read_and_never_spoiled(void **state) {
    Shell *shell = *state;
    const char *path = shell_state_path(shell, "progress"),
               *newer = "# Written by floe: progress, format 2\n?\n";
    put_file(path, format(shell->arena, "%ssolved \"coun", sample(shell, "progress-1")));
    assert_contains(type(shell, "lesson counters"), "[counters 4/7]");
    assert_contains(type(shell, "page 3\nanswer up down test\nlessons"), "2 of 5");
    put_file(path, newer);
    assert_contains(type(shell, "lesson counters"), "[counters 1/7]");
    assert_contains(shell->err, "a newer floe");
    assert_string_equal(get_file(shell, path), newer);
}

static void a_lesson_in_a_file_runs_and_resumes(void **state) {
    Shell *shell = *state;
    put_file("my own.lesson", sample(shell, "lesson-1.lesson"));
    assert_contains(type(shell, "rehearse \"my own.lesson\""),
                    "14 pages run, 13 solutions accepted, 10 wrong");
    assert_null(get_file(shell, shell_state_path(shell, "progress")));
    assert_null(shell->session->state.course);
    assert_contains(type(shell, "lesson \"my own.lesson\""), "yes: done is reachable with x = 4");
    assert_lacks(type(shell, "list"), "hidden");
    assert_contains(type(shell, "continue\nanswer no\nleave"), "`lesson \"my own.lesson\"` resumes");
    shell_restart(shell);
    assert_contains(type(shell, "lesson \"./my own.lesson\""), "[my own 3/14]");
}

#define START "@lesson 1\n@title T\n@page P\n"
#define WITH_A START "@show\noca A\np -> q : +3\n@task T\n"

static void a_faulty_lesson_gets_a_located_error(void **state) {
    static const char *const cases[][2] = {
        {"", "f.lesson:1:1: error: this is not a lesson"},
        {"@lesson 2\n", "f.lesson:1:9: error: this floe knows only the lesson format 1"},
        {"@lesson 1\n@title T\n", "has no page"},
        {"@lesson 1\n@task T\n", "f.lesson:2:1: error: @task belongs on a page"},
        {START "@tsak T\n", "did you mean @task?"},
        {START "text\n", "f.lesson:3:7: error: this page gives the learner nothing to do"},
        {START "@task T\n@try list\n@page P\n", "f.lesson:6:7: error: an earlier page has this title"},
        {START "@task T\n@try list\n@hint H\n", "belongs to an exercise"},
        {START "@task T\n@answer guess\n", "f.lesson:5:9: error: there is no such kind"},
        {START "@task T\n@answer formula\n@solution answer a\n", "would take any answer"},
        {START "@task T\n@answer formula\n@needs meens a\n@solution answer a\n", "f.lesson:6:8"},
        {START "@show\noca A\np -> -> q\n@task T\n@try list\n", "f.lesson:6:6: error"},
        {START "@show\n\nreach B q\n@task T\n@try list\n", "f.lesson:6:7: error: there is no automaton B"},
        {START "@quiet lesson f.lesson\n@task T\n@try list\n", "cannot steer the course"},
        {START "@quiet leave\n@task T\n@try list\n", "cannot steer the course"},
        {WITH_A "@answer verdict reach A r\n@solution answer no\n",
         "f.lesson:8:25: error: there is no state r"},
        {WITH_A "@answer verdict reach A q\n", "has no solution"},
        {WITH_A "@answer set reach A q\n@solution answer true\n", "needs an open parameter"},
        {WITH_A "@answer step unary 9 of reach A q\n@solution answer\n", "has the steps 1 to 2"},
        {WITH_A "@answer step unary 2 of reach A q\n@solution answer\n", "adds no transition"},
    };
    Shell *shell = *state;
    for (size_t i = 0; i < LENGTH(cases); i++) {
        put_file("f.lesson", cases[i][0]);
        assert_contains(shell_fail(shell, "lesson f.lesson"), cases[i][1]);
        assert_null(shell->session->state.aside);
    }
    assert_contains(shell_fail(shell, "lesson countres"), "did you mean counters?");
    assert_contains(shell_fail(shell, "lesson counters 8"), "pages 1 to 7");
}

static void a_rehearsal_finds_what_the_author_got_wrong(void **state) {
    static const char *const cases[][2] = {
        {"@solution answer no\n", "f.lesson:9:11: error: this @solution is not accepted"},
        {"@solution answer maybe\n", "f.lesson:9:18: error: expected yes or no"},
        {"@solution list\n", "expected `answer`"},
        {"@solution answer yes\n@wrong answer yes\n", "is not turned down"},
        {"@solution answer yes\n@wrong answer no\n@because it is late\n", "another reason"},
    };
    Shell *shell = *state;
    for (size_t i = 0; i < LENGTH(cases); i++) {
        put_file("f.lesson", format(shell->arena, WITH_A "@answer verdict reach A q\n%s", cases[i][0]));
        assert_contains(shell_fail(shell, "rehearse f.lesson"), cases[i][1]);
        assert_null(shell->session->state.aside);
    }
}

static void practice_is_fresh_repeatable_and_solvable(void **state) {
    enum { SEEDS = 24 };
    Shell *shell = *state;
    for (const Topic *topic = practice_topics; topic->name; topic++) {
        Table texts = {0};
        unsigned affirmed = 0;
        type(shell, format(shell->arena, "practice %s 0", topic->name));
        for (uint64_t seed = 0; seed < SEEDS; seed++) {
            const char *text = practice_lesson(shell->arena, topic, seed);
            assert_string_equal(text, shell->session->state.course->script.text);
            name_add(shell->arena, &texts, text);
            const char *solution = read_lesson(shell->arena, text).pages.at[0].solution.text;
            affirmed += same(solution, "answer yes");
            if (same(topic->name, "values")) assert_lacks(type(shell, "answer true\nanswer false"), "Right");
            if (same(topic->name, "normal"))
                assert_lacks(type(shell, "answer $f\nanswer a\nanswer true"), "Right");
            assert_contains(type(shell, solution), "Right.");
            shell->terminal.console.width = COLUMNS;
            assert_fits_a_screen(shell->arena, type(shell, "continue"));
            shell->terminal.console.width = 0;
        }
        assert_true(texts.count >= SEEDS - 2);
        if (same(topic->name, "flat")) assert_in_range(affirmed, SEEDS / 4, SEEDS - SEEDS / 4);
    }
    assert_null(get_file(shell, shell_state_path(shell, "progress")));
    assert_contains(shell_fail(shell, "practice falt"), "did you mean flat?");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(every_lesson_plays_through_both_ways),
        SHELL_TEST(every_page_stands_alone),
        SHELL_TEST(a_lesson_keeps_its_number_when_others_come_between),
        SHELL_TEST(progress_on_a_page_that_has_changed_still_counts),
        SHELL_TEST(no_line_ends_inside_short_code_or_a_pair),
        SHELL_TEST(a_lesson_leaves_the_users_work_alone),
        SHELL_TEST(an_exercise_is_about_the_lessons_own_automaton),
        SHELL_TEST(without_a_journal_leaving_says_what_is_lost),
        SHELL_TEST(work_in_a_lesson_comes_back_however_that_ends),
        SHELL_TEST(a_visit_without_work_hides_none),
        SHELL_TEST(a_spoiled_journal_keeps_nobody_from_the_lesson),
        SHELL_TEST(a_page_that_replaces_the_learners_automaton_says_so),
        SHELL_TEST(answers_may_be_phrased_as_people_do),
        SHELL_TEST(hints_come_in_stages_and_the_solution_last),
        SHELL_TEST(commands_to_try_are_ticked_off_in_order),
        SHELL_TEST(a_script_that_fails_leaves_the_lesson_where_it_was),
        SHELL_TEST(progress_outlives_the_shell),
        SHELL_TEST(two_shells_lose_none_of_each_others_progress),
        SHELL_TEST(without_a_home_progress_lasts_for_the_shell),
        SHELL_TEST(stored_progress_is_read_and_never_spoiled),
        SHELL_TEST(a_lesson_in_a_file_runs_and_resumes),
        SHELL_TEST(a_faulty_lesson_gets_a_located_error),
        SHELL_TEST(a_rehearsal_finds_what_the_author_got_wrong),
        SHELL_TEST(practice_is_fresh_repeatable_and_solvable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
