/* The open lesson, and moving through it. */
#pragma once

#include "core/course/marking/exercise.h"
#include "core/course/practice/practice.h"
#include "repl/session/call.h"

/* It lives in the session's log and never changes: a command that moves on makes a new one. */
typedef struct Course {
    Script script;      /* The lesson's text. */
    const char *name;   /* What `lesson` takes: a built-in name or a file's full path. */
    const char *label;  /* In the heading of each page. */
    bool kept;          /* Whether progress is recorded. */
    const Topic *topic; /* Of practice, or NULL. */
    uint64_t seed;      /* Likewise. */
    Id page;            /* From 0. */
    Id hints, tried;    /* How many hints were given, and how many commands of a @try typed. */
    Id step;            /* Of a stage that is being built: the one that is asked for. */
    bool done;
    const Definition *prepared; /* The definitions as the page left them; any others are the learner's. */
    bool worked;                /* Whether the learner had defined something before that. */
} Course;

/* Since the open lesson was started. */
bool learner_has_defined(const SessionState *state);

/* The command that starts it. */
const char *course_command(Arena *arena, const Course *course);

/* The lesson of a script, with errors located in it. */
Lesson lesson_of(Call *call, const Script *script);

/* The open lesson's exercise. Fails inside a lesson's own commands, which must not steer the lesson. */
Exercise open_exercise(Call *call);
Lesson open_lesson(Call *call);
bool call_is_a_lessons(const Call *call);
void forbid_inside_lesson(const Call *call);

/* A copy of the open course that the command may change. */
Course *course_edit(Call *call);

/* Sets the user's workspace aside and shows the course's page. The course's strings are copied. */
void course_start(Call *call, Course course);

/* The same for the exercise that this seed gives. */
void practice_start(Call *call, const Topic *topic, uint64_t seed);
void practice_go_on(Call *call);

/* Shows a page, with the lesson's objects as that page expects them. */
void course_turn_to(Call *call, Id number);

/* What `r` reads, with the shell's workspace and its run by hand. */
Reply reply_at_hand(Call *call, Reader *r);

/* The exercise as it is marked now: of a stage to build, only the step that is asked for. */
Exercise exercise_in_turn(const Exercise *exercise, Id step);

/* The page's own solution, or floe's. The passage belongs to `*lesson`. */
Passage solution_of(const Exercise *exercise, Lesson *lesson);

/* The task is done: says what follows, and records it. */
void course_complete(Call *call, const Lesson *lesson, bool solved);

/* What the task is, and how to go about it. */
void say_task(Call *call, const Exercise *exercise);

/* Opens the exercise's walk, without a word: just before this step, or if that is NONE at the stage's end. */
void open_walk_at(Call *call, const Exercise *exercise, Id step);
