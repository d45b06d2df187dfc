/* The commands that sheets of checks are written with, beside `expect`. */
#include "core/course/marking/exercise.h"
#include "core/syntax/definitions.h"
#include "core/syntax/read_formula.h"
#include "repl/grading/grade.h"
#include "repl/tell/answers.h"

enum { ROWS_OF_A_WITNESS = 16 };

static void run_test(Call *call) {
    Reader *r = call->r;
    Exercise subject = {.arena = call->arena, .given = (Workspace *)call_workspace(call)};
    if (take_if(r, T_DOLLAR))
        subject.formula = read_formula_name(r, subject.given);
    else
        subject.name =
            read_automaton_name(r, subject.given,
                                expect(r, T_NAME, "an automaton or a $formula", "as in `test A states 3`"))
                ->name;
    Mark mark = mark_test(&subject, r);
    Arena *arena = arena_open(call->arena);
    Answer answer = {.verdict = mark.kind == MARK_RIGHT   ? VERDICT_YES
                                : mark.kind == MARK_WRONG ? VERDICT_NO
                                                          : VERDICT_UNKNOWN,
                     .reason = *mark.reason ? string_copy(arena, mark.reason) : NULL};
    const Question nothing = {.ask = ASK_NOTHING};
    if (call_data(call)) data_answer(call_data(call), &nothing, &answer);
    say_verdict(call, answer.verdict, "%s", answer.reason ? answer.reason : "it passes this test");
    if (answer_has_witness(&mark.answer)) say_witness(call, &mark.question, &mark.answer, ROWS_OF_A_WITNESS);
    call_answered(call, arena, &nothing, answer, NULL);
}

const Command sheet_commands[] = {
    {.word = "check",
     .run = run_check,
     .usage = "check NAME [worth POINTS]",
     .summary = "name the checks that follow, and weigh them",
     .help =
         "In a script for `floe --grade`, the `expect` lines from here to the next `check` earn these points "
         "together, or nothing. Without `worth` it is one point. Elsewhere this only prints a heading.",
     .example = "example even\ncheck \"Even values\" worth 2\nsynth reach Even done\nexpect x mod 2 = 0"},
    {.word = "test",
     .run = run_test,
     .is_query = true,
     .first = OFFER_AUTOMATA | OFFER_FORMULAS,
     .later = OFFER_AUTOMATA | OFFER_STATES,
     .words = add_test_words,
     .usage = "test AUTOMATON TEST\ntest $FORMULA TEST",
     .summary = "does it pass one of the tests that lessons mark by?",
     .help = "TEST is anything that a lesson's @needs takes, such as `agrees A2A`, `states N`, `updates N`, "
             "`arriving SET "
             "for reach A q`, `means FORMULA` or `normal`. `no` comes with the reason, and `expect yes` "
             "makes a check of it.",
     .example = "example even\ntest Even updates 1\ntest $bounded normal"},
    {.word = "grade",
     .run = run_grade,
     .first = OFFER_FILES,
     .usage = "grade CHECKS\ngrade example",
     .summary = "mark the workspace by a script of checks",
     .help = "It marks what `save` would write, as `floe --grade` does, and changes nothing. `grade example` "
             "shows and uses two checks of the example even.",
     .example = "example even\ngrade example\ndone -> done\ngrade example"},
    {0},
};
