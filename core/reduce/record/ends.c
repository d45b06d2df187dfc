/* The two ends of a walk: the question as it was asked, and its answer. */
#include "core/reduce/record/reduction.h"
#include "core/syntax/print.h"

const Stage *stage_asked(Arena *arena, const Question *question) {
    Stage *s = stage_input(arena, question, true);
    const Automaton *a = question->automaton;
    const char *name = name_text(arena, a->name), *targets = targets_text(arena, question, "one of ", 6);
    const char *values = !question_leaves_any_open(question)
                             ? ""
                             : format(arena,
                                      question->ask == ASK_FORALL ? ", whatever the %sparameters are"
                                                                  : ", for some values of the %sparameters",
                                      question_fixes_any(question) ? "open " : "");
    if (question->ask == ASK_REACH)
        stage_step(s, "the question", "Can %s reach %s%s?", name, targets, values);
    else if (question->ask == ASK_NONEMPTY)
        stage_step(s, "the question", "Does %s accept some word?", name);
    else if (question->ask == ASK_BUCHI)
        stage_step(s, "the question", "Can %s visit %s infinitely often%s?", name, targets, values);
    else
        stage_step(s, "the question", "Does %s infinite run of %s satisfy the formula%s?",
                   question->ask == ASK_EXISTS ? "some" : "every", name, values);
    return stage_finish(s);
}

const Reduction input_reduction = {
    .name = "input",
    .paper = "",
    .title = "the question as asked",
    .purpose =
        "Each stage turns the question into another kind of question, whose answer settles the one before.",
};

static void conclude(Stage *s) {
    const Stage *solved = s->parent;
    while (s->parent->parent)
        s->parent = s->parent->parent;
    stage_begin_copy(s);
    s->question = s->parent->question;
    bool found = s->answer->verdict == VERDICT_YES, universal = s->question.ask == ASK_FORALL;
    const char *last = solved->reduction->name;
    if (s->question.ask == ASK_NONEMPTY)
        stage_step(
            s, "the answer",
            found
                ? "The letters on the way to an accepting cycle, and round it, are a word of your automaton."
                : "The Büchi automaton has no accepting cycle, so your automaton accepts no word.");
    else if (found && solved->parent)
        stage_step(s, "the answer",
                   "In the stage %s the target is reachable. Carried back stage by stage, and checked in "
                   "each, that run becomes %s.",
                   last,
                   universal ? "one of your automaton on which the formula fails"
                             : "a witness in your own automaton");
    else if (found)
        stage_step(s, "the answer", "A run reaches the target, and has been checked against your automaton.");
    else
        stage_step(s, "the answer", "In the stage %s the target is out of reach%s.%s", last,
                   for_which_values(solved),
                   universal        ? " So no run breaks the formula."
                   : solved->parent ? " So the question has no witness either."
                                    : "");
}

const Reduction answer_reduction = {
    .name = "answer",
    .paper = "",
    .title = "back to the question",
    .purpose =
        "Each stage's answer settles the one before, and a witness can be carried back through all of them.",
    .role = ROLE_ANSWER,
    .build = conclude,
};
