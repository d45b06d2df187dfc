/* Lessons, and their reader. The format is in docs/lessons.md. */
#pragma once

#include "core/syntax/reader.h"

enum { LESSON_FORMAT = 1, LONGEST_LESSON = 1 << 20 };

/* A piece of the lesson's text, without the blanks around it. */
typedef struct {
    const char *text; /* NULL if the lesson has no such piece. */
    Span span;
    size_t line;
} Passage;

typedef enum {
    PART_PROSE,
    PART_SHOWN,  /* Commands that the learner sees, with their output. */
    PART_QUIET,  /* Commands that run unseen. */
    PART_SECRET, /* Definitions for the marking alone. */
} PartKind;

typedef struct {
    PartKind kind;
    Passage passage;
} Part;

typedef enum {
    TASK_TRY, /* Commands to type. Every other kind is an exercise. */
    TASK_VERDICT,
    TASK_VALUES,
    TASK_LEAST,
    TASK_SET,
    TASK_RUN,
    TASK_WORD,
    TASK_SPELLING,
    TASK_FORMULA,
    TASK_AUTOMATON,
    TASK_STEP,
    TASK_STATES,
    TASK_REWRITE,
    TASK_ORDER,
    TASK_INVARIANT,
    TASK_TABLE,
    TASK_CUTS,
    TASK_DESIGN,
    TASK_BREAK,
    TASK_CARRY,
    TASK_BUILD,
    TASK_KINDS,
} TaskKind;

typedef struct {
    Passage test;
    const char *advice; /* For an answer that fails the test; may be empty. */
} Requirement;

typedef struct {
    Passage script;
    const char *because; /* Part of the reason that it must get; may be empty. */
    const char *advice;  /* For any answer that gets that reason; or NULL. */
} Mistake;

/* A step of a proof that is to be put in order. */
typedef struct {
    const char *text;
    Ids after; /* The earlier claims that it rests on. */
    bool is_false;
    const char *because; /* Why it is. */
} PageClaim;

typedef struct {
    Passage title;         /* No two pages share one: progress is kept under it. */
    Strings former_titles; /* Progress under these counts too. */
    VEC(Part) parts;
    Passage task;
    TaskKind kind;
    Kind builds;     /* With TASK_AUTOMATON. */
    Passage subject; /* The commands to try, or what follows the kind in @answer. */
    VEC(Requirement) needs;
    VEC(PageClaim) claims;
    Table claim_names;
    Passage given; /* The run to carry. */
    Strings hints;
    Passage solution; /* Some kinds may leave it to exercise_solution. */
    VEC(Mistake) mistakes;
    Passage then; /* Prose for when the task is done. */
} Page;

typedef struct {
    const char *text;
    Passage title, about;
    VEC(Page) pages; /* At least one. */
} Lesson;

/* Reads the structure only: commands and queries stay text. The span of an error is in `text`, which must
 * outlive the result. */
Lesson read_lesson(Arena *arena, const char *text);

/* A reader of the passage, whose spans are in the lesson's text. */
Reader passage_reader(Arena *arena, const Lesson *lesson, Passage passage);

/* Prose as paragraphs. One that starts with a space is a single line, to be set as it is. An empty one
 * stands for a gap. */
Strings prose_paragraphs(Arena *arena, const char *prose);
