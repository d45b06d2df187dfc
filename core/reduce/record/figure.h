/* What a stage has to show that is no graph, as plain data. Texts are in floe's language. */
#pragma once

#include "core/trees/run_tree.h"

typedef struct {
    const char *letter;
    const char *above, *under; /* A number; and the table that sums up what lies to the left. May be NULL. */
    bool warm;                 /* It is a parameter. */
    bool lit, cut;             /* Its table is spoken of; it is cut out. */
} StripCell;

/* The start of a word. */
typedef struct {
    const char *name; /* Or NULL. */
    VEC(StripCell) cells;
} Strip;

/* A way through all of a strip but its last cell, on which it comes out. */
typedef struct {
    const char *entry;
    bool from_start; /* It starts on the first cell, and not on the last but one. */
    Ids turns;       /* The cells on which it turns or ends. */
    bool sketched;   /* These are not known. */
    Strings exits;   /* The states in which its branches come out. Without any, it succeeds inside. */
    const char *note;
} Excursion;

typedef struct {
    int64_t step, value;
} CutPoint;

/* A run from one cut to the next. */
typedef struct {
    VEC(CutPoint) points;
    const char *from, *to, *text;
    Id gap; /* The mark below it; NONE if it stays on one. */
} CutPiece;

typedef struct {
    Values marks;
    Strings names; /* By mark. */
    VEC(CutPiece) pieces;
} CutRun;

/* One of three: a tree at a moment; strips, of which the first may have excursions; or a run with cuts. */
typedef struct {
    const char *title; /* Of a witness. */
    const char *text;  /* A sentence to stand below it. */

    const RunTree *tree;
    Id moment;

    VEC(Strip) strips;
    bool sums_up; /* The only strip ends where the reading stands. */
    VEC(Excursion) excursions;

    const CutRun *run;
    Id pieces; /* How many have been cut off; NONE before the first cut. */
    bool piece_is_new;
} Figure;
