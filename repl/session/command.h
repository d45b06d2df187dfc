/* The command table. One row feeds dispatch, `help`, completion and the manual's reference. */
#pragma once

#include "repl/session/call.h"

/* Of several rows with one word, the one with the last need that is met runs. */
typedef enum { NEEDS_NOTHING, NEEDS_LESSON, NEEDS_WALK, NEEDS_SIMULATION, NEEDS_EXHIBIT } Need;

/* What Tab offers for an argument. States, parameters and labels are those of the automaton that the line
 * names, or else of the walk's stage or the current automaton. */
enum {
    OFFER_AUTOMATA = 1 << 0,
    OFFER_FORMULAS = 1 << 1,
    OFFER_STATES = 1 << 2,
    OFFER_PARAMS = 1 << 3,
    OFFER_LABELS = 1 << 4,
    OFFER_CLOCKS = 1 << 5,
    OFFER_LETTERS = 1 << 6,
    OFFER_STAGES = 1 << 7,
    OFFER_FILES = 1 << 8,
    OFFER_QUERY = 1 << 9, /* The rest of the line is a query of its own. */
    OFFER_COMMANDS = 1 << 10,
    OFFER_CONSTRUCTION = 1 << 11, /* The parts of the stage that can be left out. */
};

struct Command {
    const char *word;
    void (*run)(Call *call); /* Starts after the word. */
    Need needs;
    bool is_query; /* If it fails, no last answer is left. */
    bool opens_lesson;
    unsigned first, later;                       /* Offers for the first argument, and for the others. */
    void (*words)(Arena *arena, Strings *words); /* Adds further offers; may be NULL. */
    const char *usage;                           /* One form a line. */
    const char *summary;                         /* Half a line. */
    const char *help;                            /* Paragraphs, one a line. */
    const char *example; /* A script that runs alone in an empty folder; the tests run it. */
};

/* A session's groups end with one of zeros. */
struct CommandGroup {
    const char *title;
    const Command *commands; /* Ends with a row of zeros. */
};

/* The row for a word: one whose need is met if there is one. NULL if the word is no command. */
const Command *command_find(const Session *session, const char *word);

/* The row for the line that `r` is about to read, or NULL. A line whose second token is `->` is a transition,
 * unless it ends there and starts with a command. */
const Command *command_at(const Session *session, Reader r);

bool command_is_ready(const Session *session, const Command *command);

/* The command that a word which is none probably stands for, or NULL. */
const char *command_meant(const Call *call, const char *word);

/* Every command's word, once. */
Table command_words(const Call *call);
