/* What a run can do on one level of the counter, given summaries of its excursions below and above.
 *
 * A row is a set of states, each with a flag that says whether the way there can pass an accepting state.
 * A summary gives a row for each entry of a side: the states in which a run that enters there can first come
 * back. Rows are numbered, so that equal summaries are equal arrays. */
#pragma once

#include "core/solve/sweep/machine.h"

/* ROW_WIN: the run can reach a target, or go round through an accepting state, without coming back. */
enum { ROW_EMPTY, ROW_WIN };

/* What a move to one side does. With nothing set, it is blocked. */
typedef struct {
    const Id *summary; /* It comes back as this says. */
    bool plain;        /* It counts as a move within the level. */
    bool exit;         /* It leaves the level, and is recorded in the rows. */
} Way;

typedef struct Level Level;

Level *level_new(Arena *arena, const Machine *machine);

/* Forgets the last level. A test succeeds if its relation is among outcomes[its mark]. */
void level_begin(Level *level, const Relation outcomes[], Way down, Way up);

/* A vertex is a state, or a row standing for all of its states. Each is worked out when first asked about. */
Id level_row_vertex(const Level *level, Id row);
bool level_wins(Level *level, Id vertex);
Id level_exits(Level *level, Id vertex, bool with_flags);

/* Whether the work so far has looked at this entry of the summary below. */
bool level_entered(const Level *level, Id port);

/* Adds to useful[mark] the relation of each test that the work so far has followed on the way to a win. */
void level_useful_tests(const Level *level, Relation useful[]);

/* The part of a row from which this level wins. Only for a level without exits. */
Id level_winners(Level *level, Id row);

Id row_of_state(Level *level, Id state);

/* Appends a row's states, each as 2 * state + flag. */
void row_members(Arena *arena, const Level *level, Id row, Ids *members);

/* Whether `large` allows all that `small` does. */
bool row_within(const Level *level, Id small, Id large);
