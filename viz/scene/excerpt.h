/* The part of a stage that a picture shows. */
#pragma once

#include "core/reduce/record/reduction.h"

typedef enum {
    FOCUS_BEST,    /* Everything if that can be read, and otherwise what lies near the step. */
    FOCUS_ALL,     /* Everything, however roughly. */
    FOCUS_STEP,    /* What the steps add and speak of, and little else. */
    FOCUS_AROUND,  /* `state` and the transitions that touch it. */
    FOCUS_WITNESS, /* `state` and `transitions`. */
} FocusKind;

typedef struct {
    FocusKind kind;
    Id state;
    Ids transitions; /* By their numbers in the stage's `all`. */
    Id most;         /* Of states, if that is less than the kind allows; or 0. */
} Focus;

typedef struct {
    bool *state, *transition;
    Id states;          /* How many of them. */
    bool *cut;          /* By state: it has transitions that are left out. */
    const char *remark; /* What a reader must know about that; NULL if nothing is left out. */
    bool bare;          /* Without a legend or a remark. */
} Excerpt;

/* Chooses among what exists at some step from `first` to `last`. */
Excerpt excerpt_of(Arena *arena, const Stage *stage, Focus focus, Id first, Id last);
