/* Automata of every kind. They share states and transitions, so that editing, stepping, `why` and drawing are
 * written once; the kind says what a transition carries. */
#pragma once

#include "core/base/graph.h"
#include "core/base/table.h"

#define LARGEST_NUMBER INT64_C(1000000000000000000)

/* The highest counter value in a listed run. One more update cannot make it wrap round. */
#define HIGHEST_VALUE (8 * LARGEST_NUMBER)

typedef enum {
    KIND_OCA,     /* Definition 2.1. */
    KIND_PTA,     /* Definition 6.1, with invariants. */
    KIND_A2A,     /* Definition 3.1. */
    KIND_MINSKY,  /* A two-counter machine: minsky.h. */
    KIND_DIAGRAM, /* Only to be looked at: a tableau, a certificate. */
} Kind;

/* The outcomes that a comparison allows, as a set: `<=` is REL_LESS | REL_EQUAL. */
typedef uint32_t Relation;
enum { REL_LESS = 1, REL_EQUAL = 2, REL_GREATER = 4, REL_ANY = 7 };

/* No test, but the update +x, which Theorem 4.7 shows in order to replace it. No question has one. */
enum { REL_ADD = 8 };

/* An update by `value` if the relation is empty. Otherwise a test with a single outcome, against the
 * parameter or, if that is NONE, against `value`. */
typedef struct {
    Relation relation;
    Id param;
    int64_t value;
} Op;

/* clock ~ param + offset, or clock ~ offset if the parameter is NONE. Any other bound is in `linear`; the
 * reductions and solvers never meet one, as core/ranges puts values in first. */
typedef struct {
    Id clock, param;
    Relation relation;
    int64_t offset;
    const struct Linear *linear;
} ClockTest;

typedef VEC(ClockTest) Guard;

typedef struct {
    Guard guard;
    Ids resets;
} Timing;

typedef enum { GOAL_TRUE, GOAL_FALSE, GOAL_MOVE, GOAL_AND, GOAL_OR } GoalKind;

/* A positive Boolean formula over (state, move). */
typedef struct Goal {
    GoalKind kind;
    Id state;
    int move;
    const struct Goal *left, *right;
} Goal;

#define LETTER_FIRST (NONE - 1) /* The test `first?`. */

typedef struct {
    Id from, to; /* An a2a's rule has no `to`. */
    union {
        Op op;
        const Timing *timing;
        struct {
            Id letter;
            const Goal *goal;
        } rule;
        const char *text;
    };
} Transition;

typedef struct {
    const char *name;  /* NULL in a construction that nobody will look at. */
    const char *note;  /* What a generated state stands for. */
    const char *shown; /* What a picture calls it, if not by its name. */
    const char *tag;   /* What a picture writes beside it, after its labels. */
    Ids labels;
    Guard invariant;
    bool accepting; /* In an a2a. */
} State;

typedef struct {
    Kind kind;
    const char *name;
    VEC(State) states;
    VEC(Transition) transitions;
    Id init; /* Meaningless while there is no state. */
    Table state_names, params, props, clocks, letters;
    /* Of a pta that was imported and not edited since: the IMITATOR model's text, in pieces, and the name of
     * its automaton if it has only one. A copy has neither. */
    Strings source;
    const char *source_automaton;
} Automaton;

Automaton *automaton_new(Arena *arena, Kind kind, const char *name);
Automaton *automaton_copy(Arena *arena, const Automaton *a);

/* "oca", "pta", "a2a", "minsky" or "diagram". */
const char *kind_word(Kind kind);

/* The same for a sentence. */
static inline const char *kind_noun(Kind kind) {
    return kind == KIND_MINSKY ? "two-counter machine" : kind_word(kind);
}

/* The state of that name, which is added if it is new. An automaton names all of its states or none. */
Id automaton_state(Arena *arena, Automaton *a, const char *name);

/* The transitions as arcs, tagged with their numbers. A rule gives an arc for each of its moves. */
Graph automaton_graph(Arena *arena, const Automaton *a);

/* Of an a2a. */
Ids automaton_accepting(Arena *arena, const Automaton *a);

/* Whether some update is beyond ±1. */
bool automaton_is_succinct(const Automaton *a);

/* The largest constant that a test mentions, or -1. */
int64_t automaton_largest_constant(const Automaton *a);

static inline Op op_update(int64_t by) {
    return (Op){.param = NONE, .value = by};
}

static inline Op op_test(Relation relation, Id param) {
    return (Op){.relation = relation, .param = param};
}

static inline Op op_test_constant(Relation relation, int64_t constant) {
    return (Op){.relation = relation, .param = NONE, .value = constant};
}

static inline bool op_is_large(Op op) {
    return !op.relation && (op.value > 1 || op.value < -1);
}

/* What it adds to the counter. */
static inline int64_t op_effect(Op op) {
    return op.relation ? 0 : op.value;
}

/* Whether it can be taken at every value above one at which it can. */
static inline bool op_works_higher_up(Op op) {
    return !op.relation || op.relation == REL_GREATER;
}

static inline Relation compare(int64_t a, int64_t b) {
    return a < b ? REL_LESS : a == b ? REL_EQUAL : REL_GREATER;
}

/* a ~ b says the same as b ~' a. */
static inline Relation relation_mirrored(Relation relation) {
    return (relation & REL_EQUAL) | (relation & REL_LESS ? REL_GREATER : 0) |
           (relation & REL_GREATER ? REL_LESS : 0);
}

const Goal *goal_constant(bool truth);
const Goal *goal_move(Arena *arena, Id state, int move);
const Goal *goal_join(Arena *arena, GoalKind kind, const Goal *left, const Goal *right);

/* A copy with its states renumbered, unless `renumbered` is NULL. A move to NONE becomes false. */
const Goal *goal_copy(Arena *arena, const Goal *goal, const Id renumbered[]);

/* Adds the states that a transition leads to. */
void transition_targets(Arena *arena, Kind kind, const Transition *t, Ids *targets);
