/* Exercises, marked by meaning. An exercise is about the lesson's own objects, whatever the learner has done
 * to the copies in the shell. */
#pragma once

#include "core/course/lesson.h"
#include "core/model/workspace.h"
#include "core/syntax/source.h"
#include "core/walk/without.h"

typedef struct {
    Statement statement; /* Its line is the lesson's. */
    Passage passage;
    bool defines;
} Line;

typedef VEC(Line) Lines;

/* The commands of a passage, without empty lines and comments. */
Lines passage_lines(Arena *arena, const Lesson *lesson, Passage passage);

/* What the first `pages` pages define. The span of an error is in the lesson. */
Workspace *lesson_workspace(Arena *arena, const Lesson *lesson, Id pages, bool with_secrets);

/* A stage of a walk, and the steps of it that the learner has to foresee, if any. */
typedef struct {
    const Stage *stage;
    Id first, last;
    const char *query; /* What follows `reduce`. */
} Prediction;

typedef struct {
    Arena *arena;
    const Lesson *lesson;
    const Page *page;
    Workspace *given;
    Question question;         /* Asks nothing if it is `flat`, or if the kind of task has no query. */
    const char *name;          /* Of the automaton to build. */
    const Formula *formula;    /* The one that was handed in, if any. */
    Prediction prediction;     /* Without a stage unless the task is about one. */
    const Automaton *replaced; /* To design: the transition that the gadget stands for. */
    const Omission *omission;  /* To break. */
    Answer run;                /* To carry; or the one that was handed in. */
    bool backwards;
    Id level; /* Whose table is asked for. */
} Exercise;

/* What the shell calls the automaton of a stage that is to be broken. */
#define FAULTY_NAME "Faulty"

/* Reads the page's @answer. The span of an error is in the lesson. */
Exercise exercise_of(Arena *arena, const Lesson *lesson, Id page);

/* What the learner hands in. */
typedef struct {
    Reader *r; /* After the word `answer`. */
    const Workspace *workspace;
    const Automaton *simulated; /* With `by_hand`, the open run by hand; or NULL. */
    Answer by_hand;
} Reply;

typedef enum { MARK_UNDECIDED, MARK_RIGHT, MARK_WRONG } MarkKind;

typedef struct {
    MarkKind kind;
    const char *reason; /* Whole sentences; may be empty for a right answer. */
    const char *advice; /* The lesson's own, or NULL. */
    const char
        *difference;   /* From the construction's text, or NULL. Not told, but a @because may quote it. */
    Question question; /* With `answer`, a witness that bears the reason out, if there is one. */
    Answer answer;
    Id ahead;          /* In building: the further steps that a right answer has done as well. */
    Lockstep lockstep; /* The answer's run beside its counterpart, if it has beats. */
} Mark;

/* A reply that cannot be read is rejected, with a span in its own text. What floe cannot decide is never
 * marked wrong. */
Mark mark_reply(Exercise *exercise, const Reply *reply);

/* The same for any marking, such as that of a step outside a lesson. */
Mark mark_guarded(Arena *arena, Mark (*marker)(void *context), void *context);

/* Whether the mark has the reason that the lesson expects for this wrong answer. */
bool mark_fits_mistake(Arena *arena, const Mark *mark, const Mistake *mistake);

/* One test as @needs has them, which `r` reads, on the automaton `name` in `given` or on the `formula`. */
Mark mark_test(const Exercise *subject, Reader *r);
void add_test_words(Arena *arena, Strings *words);

/* How to reply, such as "`answer yes` or `answer no`". */
const char *reply_form(const Exercise *exercise);

/* What follows the page's own words for the task, as items: the steps to order, the run to carry. */
Strings exercise_items(const Exercise *exercise);

/* The lines of a solution, for a page that has none of its own. */
const char *exercise_solution(const Exercise *exercise);

/* Whether a few tries would find the answer. */
bool exercise_can_be_guessed(const Exercise *exercise);

/* A witness, and its counterpart in a stage, as a learner would type them. */
const char *run_as_typed(Arena *arena, const Question *question, const Answer *answer);
const char *counterpart_as_typed(Arena *arena, const Stage *stage, const Answer *old);
