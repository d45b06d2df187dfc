/* A run of an a2a on a word is a tree (Definition 3.1). This is a finite part of one that says all: a branch
 * stops where it begins to repeat itself, or comes to what another has dealt with. */
#pragma once

#include "core/model/question.h"

typedef enum {
    BRANCH_GOES_ON,
    BRANCH_OPEN, /* Its rule is still to be chosen. */
    BRANCH_TRUE,
    BRANCH_GOOD_LOOP, /* From its twin on, it repeats for ever through an accepting state. */
    BRANCH_JOINS,     /* Its twin, on another branch, has the same state and position. */
    BRANCH_CUT,       /* The tree is too large to go on. */
    /* The others fail. */
    BRANCH_FALSE,
    BRANCH_STUCK,
    BRANCH_FALLS, /* Off the word, to position -1. */
    BRANCH_BAD_LOOP,
} BranchEnd;

typedef struct {
    Id state;
    int32_t position;
    bool main; /* It follows a given run, so it is not stopped where it repeats. */
} TreeMove;

typedef VEC(TreeMove) TreeMoves;

/* What a vertex does. Without a move, its branch ends as `end` says. */
typedef struct {
    Id rule; /* NONE if there is none, or a refutation has to answer several. */
    TreeMoves moves;
    BranchEnd end;
} TreeChoice;

typedef struct {
    TreeMove at;
    Id parent, depth, first_child, children;
    Id rule, twin;
    BranchEnd end;
    Id moment; /* At which it is played; NONE if growth stopped before its turn. */

    /* For a picture. All of this may be left out. */
    bool minor;                /* A helper, which needs no name. */
    bool leaps;                /* Moves before it are left out. */
    const char *note;          /* On how its branch ends, in the place of the usual words. */
    const char *margin, *step; /* What it stands for, and what led there. */
} TreeVertex;

typedef struct {
    const Automaton *a;
    Word word;
    /* Instead of a run, it is the proof that there is none: a vertex has a failing child for each choice. */
    bool refutes;
    bool counts; /* It plays a counter automaton: letter 0 is _, and stands for a value. */
    VEC(TreeVertex) vertices;
    Ids order; /* Depth first. A vertex's moment is its place here, unless the tree's maker changes that. */
} RunTree;

typedef struct {
    TreeChoice (*choose)(void *context, const RunTree *tree, Id vertex);
    void *context;
    /* From this position on, a shift by the period changes nothing, not even which branches can succeed. */
    Id steady, period;
    Verdict wanted; /* If it is known, a branch that repeats further right stops only if it bears that out. */
    bool joins;
    Id most; /* Vertices. */
} TreePlan;

/* Stops at a choice that is BRANCH_OPEN. */
void tree_grow(Arena *arena, RunTree *tree, TreePlan plan);

Id word_letter(const Word *word, Id position);

static inline bool rule_fits(const Transition *rule, Id letter, Id position) {
    return rule->rule.letter == letter || (rule->rule.letter == LETTER_FIRST && !position);
}

static inline bool branch_fails(BranchEnd end) {
    return end >= BRANCH_FALSE;
}

/* By state; each arc is tagged with a rule. */
Graph rules_by_state(Arena *arena, const Automaton *a);

/* Every way to go on from a state and a position: a rule, and one side of each of its disjunctions. */
typedef VEC(TreeChoice) TreeChoices;
TreeChoices tree_choices(Arena *arena, const RunTree *tree, const Graph *rules, TreeMove from);

/* The first vertex, depth first, at which a branch fails; or NONE. */
Id tree_failure(const RunTree *tree);
