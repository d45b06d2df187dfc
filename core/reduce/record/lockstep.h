/* Why a construction is right: a run of the parent and its counterpart, side by side. The origins in the
 * record say which moves belong together, so a reduction supplies only its sentences. */
#pragma once

#include "core/reduce/record/figure.h"
#include "core/reduce/record/stage.h"

typedef enum {
    BEAT_START,
    BEAT_MOVE,
    BEAT_END, /* Nothing moves. It says what the two runs have shown. */
} BeatKind;

/* Where one of the two runs stands. */
typedef struct {
    Id visit; /* In a run too long to list, the waypoint. May lie beyond the visits that a lasso lists. */
    Id state; /* NONE if there is nothing to point at. */
    Id transition;    /* Of the question's automaton, if the beat takes one; or NONE. */
    Number value;     /* Of the counter. */
    const char *text; /* "(q, 3)" */
} BeatPlace;

typedef struct {
    BeatKind kind;
    BeatPlace before, after;
    Origin origin; /* Of the transition that `after` takes. */
    Number move;   /* How many moves `after` has made, */
    bool leaps;    /* and whether that is several more than at the beat before. */
    bool wrong;    /* Here the runs part ways. */

    const char *part; /* Of the proof, as in "Lemma 4.5, Inc". */
    const char *text; /* A sentence or two. */

    /* All of this may be left out. */
    const char *gist;                 /* A few words for a table. */
    Strings lines;                    /* What the construction has to remember here: bits, obligations. */
    const char *mark;                 /* A word or a digit under the point of the plot. */
    const char *band;                 /* Neighbours with the same one share a ground in the plot. */
    Ids lit;                          /* Of a parent that has no run: further states to point at. */
    const Figure *figure;             /* What a picture shows in the place of the two runs. */
    const char *recalls;              /* The name of a value that the counter has to have again here, */
    Id stored;                        /* and the visit at which it had that. */
    Id draft_state, draft_transition; /* With `in_draft`; or NONE. */
} Beat;

typedef struct {
    const Stage *stage; /* `after` answers its question, and `before` its parent's. */
    bool in_draft;      /* It is told from the side of the stage's draft. */
    bool forwards;      /* `before` was given, and `after` made from it. */
    /* Each has a `reason` exactly if it is no witness, and then goes as far as it can. A parent that asks
     * nothing has no run. */
    Answer before, after;
    VEC(Beat) beats; /* Those of a long run leave moves out. */
} Lockstep;

/* For explanations: the transition that each run takes in the beat, in backquotes. */
const char *beat_old_move(Arena *arena, const Lockstep *lockstep, const Beat *beat);
const char *beat_new_move(Arena *arena, const Lockstep *lockstep, const Beat *beat);

/* Its part, without the lemma in front. */
const char *beat_part(const Lockstep *lockstep, const Beat *beat);

/* Something that a construction can be built without. */
typedef struct {
    const char *name;
    const char *purpose; /* What it is for: the rest of a sentence that starts with its name. */
    const char *instead; /* What the stage is like without it, as a sentence. */
    /* A small input on which leaving it out changes the answer: definitions, or the text of the route's file;
     * and what follows `reduce`. */
    const char *example, *query;
    const char *spare;            /* In their place, if there is no such input: why not. */
    const Reduction *const *then; /* If the harm is done only later: the stages up to there, and NULL. */
} ConstructionPart;
