/* All that the rest of floe knows about a kind of stage. Each lemma's file ends with one of these, and
 * routes.c lists them. What is left out takes the usual way. */
#pragma once

#include "core/reduce/record/lockstep.h"
#include "core/reduce/record/telling.h"

/* What a stage is built from, and what becomes of it. */
typedef enum {
    ROLE_LINK,     /* From the stage before, whose question it settles. A route's last link gets solved. */
    ROLE_DRAFT,    /* The first half of the link after it, with which it shares its parent and its run. */
    ROLE_VIEW,     /* From the last link. Nothing rests on it. */
    ROLE_EVIDENCE, /* From the last link and its answer, which it proves. */
    ROLE_ANSWER,   /* From the last link and its answer. It has the input's question again. */
} StageRole;

/* What the question will be like at some point of a route, as far as that is known without building. */
typedef struct {
    const Question *input;
    Ask ask;
    bool timed, succinct, constants; /* It has clocks; an update beyond ±1; a constant other than 0. */
    bool stuck;                      /* The proof goes no further. */
} Forecast;

struct Reduction {
    const char *name;
    const char *paper;   /* Such as "Lemma 4.5"; may be empty. */
    const char *title;   /* A few words. */
    const char *claim;   /* The lemma in plain words; or NULL. */
    const char *purpose; /* What the stage is for, to be read before its first step. */

    StageRole role;
    /* Whether the question needs this stage. If so, the forecast becomes that for the stage's own. */
    bool (*applies)(Arena *arena, Forecast *forecast);
    bool undecidable; /* The walk solves its input instead, and carries the witness forwards. */
    bool proof_only;  /* A link that the solver can do without. */

    /* For the first reduction of a route that starts from a file: the input stage. Errors are located in
     * `text`. */
    const Stage *(*read)(Arena *arena, const char *text);
    /* Starts with `stage_begin` or `stage_begin_copy`. */
    void (*build)(Stage *stage);
    bool sweeps;       /* It goes through the counter's levels, and no size foretells how long that takes. */
    bool formula_only; /* The automaton stays as it is, so a picture shows the formula's tree. */
    bool keeps_states; /* It builds a new automaton, whose first states are the parent's. */

    /* Turn a listed, and a condensed, witness into one of the parent's. Without either, that takes the
     * completed transitions. Without the second, a condensed one is listed first. */
    Answer (*pull_back)(Arena *arena, const Stage *stage, Answer answer);
    LongRun *(*pull_back_long)(Arena *arena, const Stage *stage, const LongRun *run);

    /* The counterpart of any listed or timed run of the parent, as far as it goes; with a reason, if it knows
     * why that is no witness. Without it, each transition is mirrored (trail.h). Like the way back, it must
     * cope with a run that is no witness and with a part left out: the caller checks what comes of it. */
    Answer (*push)(Arena *arena, const Stage *stage, Answer answer);
    /* Puts the proof's own words into a beat that has general ones. The runs need not be listed. */
    void (*narrate)(Arena *arena, const Lockstep *lockstep, Beat *beat);
    /* In its place, for a counterpart that is no run, or is better told in larger pieces: adds all the beats.
     */
    void (*beats)(Arena *arena, Lockstep *lockstep);
    const ConstructionPart *parts; /* Ends with a row of zeros. `build` asks `stage_omits`. */

    /* The witness as this stage sees it, from a listed run; evidence has its own, and needs none. */
    void (*tell)(WitnessTelling *telling);
    Ids (*path)(Arena *arena, const Stage *stage, const Run *run); /* The transitions of `all` to light. */
    const Figure *(*witness_figure)(Arena *arena, const Stage *stage, const Answer *witness);
    /* With `read`: what a witness says about the file. */
    void (*read_back)(WitnessTelling *telling);

    /* What a picture of the step shows in the place of the automaton; or NULL. */
    const Figure *(*figure)(Arena *arena, const Stage *stage, Id step);
    struct {
        bool prose_lines;   /* The steps' lines are words, not formulas. */
        bool formula_notes; /* The states' notes are formulas, not words. */
        bool table_notes;   /* They are tables, with a semicolon between two lines. */
        bool letters;       /* A transition's text is letters of a word. */
        bool parent_groups; /* It keeps the parent's states, and so its groups. */
    } shown;
};

extern const Reduction input_reduction;
