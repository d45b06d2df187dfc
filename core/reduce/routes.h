/* The ways through the reductions. A walk records one of them, and a plain query runs it unrecorded. */
#pragma once

#include "core/reduce/record/reduction.h"

enum { MOST_STAGES = 16 };

typedef struct {
    const char *word;   /* What follows `reduce`. Without one, this is the route of a query, */
    unsigned kinds;     /* for the kinds of automaton whose bits are set. */
    Ask ask;            /* With a word: the question that comes after it, */
    const char *sample; /* or else a name that its file could have. */
    const Reduction *stages[MOST_STAGES];
} Route;

/* Ends with a row that has no stage. */
extern const Route routes[];

/* NULL if there is none. */
const Route *route_named(const char *word);

/* For a kind of automaton that has none, the row without a stage. */
const Route *route_of_query(const Question *question);

/* Fills in the stages that this question needs, starting with the input, and gives their number. */
Id route_plan(Arena *arena, const Route *route, const Question *question, const Reduction *plan[MOST_STAGES]);

/* Every kind of stage, once. */
typedef VEC(const Reduction *) Reductions;
Reductions routes_reductions(Arena *arena);

/* Follows a query's route, without what only the proof needs, until the question is about a counter automaton
 * and is `reach`, or `buchi` if that is the goal. The parameters are the query's own and then those that were
 * added. For `forall`, a witness there is a counterexample. If the formula is not flat, only yes counts. */
const Stage *route_reduce(Arena *arena, const Question *question, Ask goal, bool recorded);

/* The plain query: the solver's answer at the end of that, with its witness carried back. */
Answer route_solve(Arena *arena, const Question *question);
