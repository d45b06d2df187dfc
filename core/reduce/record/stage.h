/* The record that a reduction leaves.
 *
 * A reduction runs once. Its output keeps every state and transition that it ever had, each with its origin
 * and the steps at which it came and went, so step k is a filter on the output. Stepping, `why`, highlighting
 * and witnesses all read this record, and a new reduction gets them for nothing.
 *
 * A plain query runs the same code unrecorded: no names, no steps, only what it takes to pull a witness back.
 */
#pragma once

#include "core/base/text.h"
#include "core/model/question.h"

enum { MOST_RECORDED_STATES = 200000, MOST_RECORDED_TRANSITIONS = 600000, MOST_STATES = 20000000 };

/* The state or transition of the parent's automaton that something was made for. Both may be NONE. */
typedef struct {
    Id state, transition;
    bool completes; /* For a transition: taking it counts as having taken `transition`. */
} Origin;

#define FROM_NOTHING ((Origin){NONE, NONE, false})
#define FROM_STATE(q) ((Origin){q, NONE, false})
#define FROM_TRANSITION(t) ((Origin){NONE, t, false})
#define COMPLETING(t) ((Origin){NONE, t, true})

/* Steps count from 1. What is taken over unchanged is born at 0; what stays has died at NONE. */
typedef struct {
    Origin origin;
    Id born, died;
} StageTrace;

typedef struct {
    const char *rule;  /* Such as "Lemma 4.5, Init". */
    const char *text;  /* A sentence or two. */
    Strings lines;     /* Formulas and tables, each to be set on a line of its own. */
    const char *aside; /* Where floe departs from the printed text, for a reader who has it open; or NULL. */
    const Formula *formula;
    Id states, transitions, params; /* How many exist once the step is done. */

    /* For its picture. All of this may be left out. */
    Ids marked, marked_in_draft;   /* The states that the text speaks of. */
    const char *mark;              /* A tag that `marked` keep from now on. */
    const char *branch;            /* The case of the proof to which it belongs. */
    const Formula *before, *after; /* The part of the formula that it rewrote. */
    const Formula *part, *whole;   /* The part of a formula that it is about. */
} Step;

typedef enum { GROUP_BOX, GROUP_LADDER } GroupKind;

/* States that belong together in a picture. A ladder lists: first delimiter, 1, 1', 2, 2', ..., last
 * delimiter. */
typedef struct {
    GroupKind kind;
    const char *name;
    Ids states;
    Id transition; /* Of the parent, which a ladder replaces. */
} Group;

static inline unsigned ladder_bits(const Group *ladder) {
    return ladder->states.count / 2 - 1;
}

/* `number` in `bits` digits, lowest first, as a ladder spells it. */
const char *ladder_block(Arena *arena, int64_t number, unsigned bits);

/* Where a picture puts a state. Small neighbours are 1 apart, and y goes down. */
typedef struct {
    double x, y;
} StageSpot;

typedef struct Reduction Reduction;
typedef struct Stage Stage;
struct Stage {
    Arena *arena;
    const Reduction *reduction;
    bool recorded;
    const Stage *parent;  /* Origins refer to the automaton of its question. */
    const Stage *draft;   /* Its first half, if that is a stage of its own. */
    const Answer *answer; /* To the last link's question, if the stage's role calls for it. */
    Id trail_ends;        /* If set, a run that is pushed into it simply stops after so many moves. */
    const char *omitted;  /* The part of the construction that is left out on purpose; or NULL. */
    Question question;    /* What the stage ends with. */
    Automaton *all;       /* Also has the transitions that died. */
    VEC(StageTrace) states, transitions;
    Ids kept; /* By transition of the question: its number in `all`. */
    VEC(Step) steps;
    VEC(Group) groups;
    Id first_hidden; /* States from here on lie inside gadgets. NONE if there are none. */
    Ids stands_at;   /* Of a diagram, by state: a state inside a gadget, if it occurs only there; or NONE. */
    Strings folds;   /* Of a folded stage: what its last transitions stand for. */
    const char *key; /* What a picture has to explain about its labels; or NULL. */
    const StageSpot *spots; /* By state, if it has a layout of its own, which leaves their labels out. */
    bool unrooted;          /* A diagram in which no state is the initial one. */
    const void *private;    /* For the reduction's own hooks, and for the stage that completes a draft. */
};

/* The stage that every walk and every query starts from. The question must outlive it. */
Stage *stage_input(Arena *arena, const Question *question, bool recorded);

/* The same, recorded, with a step that puts the question into words. */
const Stage *stage_asked(Arena *arena, const Question *question);

/* The result lives in `arena`. It refers to `from` and `answer`, which must outlive it. */
const Stage *stage_build(Arena *arena, const Reduction *reduction, const Stage *from, const Answer *answer);

/* The same without one of the reduction's parts, or whole if that is NULL. Then it may well be wrong. */
const Stage *stage_build_without(Arena *arena, const Reduction *reduction, const Stage *from,
                                 const Answer *answer, const char *part);

static inline bool stage_omits(const Stage *stage, const char *part) {
    return stage->omitted && same(stage->omitted, part);
}

/* An empty automaton of this kind. An oca has the parent's parameters, and the question is the parent's so
 * far. */
void stage_begin(Stage *stage, Kind kind);

/* Starts from a copy of the parent's automaton, in which states and transitions keep their numbers. */
void stage_begin_copy(Stage *stage);

/* Refuses a stage that would be past the limits, before anything is built. */
void stage_predict(const Stage *stage, double states, double transitions);

/* Whatever is added or removed from now on belongs to this step. */
void stage_step(Stage *stage, const char *rule, const char *format, ...) PRINTF(3);
void stage_line(Stage *stage, const char *format, ...) PRINTF(2);

/* These do not even evaluate their arguments if nothing is recorded. */
#define STEP(stage, ...) ((stage)->recorded ? stage_step(stage, __VA_ARGS__) : (void)0)
#define LINE(stage, ...) ((stage)->recorded ? stage_line(stage, __VA_ARGS__) : (void)0)
#define NOTE(stage, field, value) ((stage)->recorded ? (void)(LAST((stage)->steps).field = (value)) : (void)0)
#define ASIDE(stage, text) NOTE(stage, aside, text)
#define MARK(stage, field, q)                                                                                \
    ((stage)->recorded ? ids_add((stage)->arena, &LAST((stage)->steps).field, q) : (void)0)
#define NAMED(stage, ...) ((stage)->recorded ? format((stage)->arena, __VA_ARGS__) : NULL)

/* A name that is taken gets primes. */
Id stage_state(Stage *stage, Origin origin, const char *name);
Id stage_param(Stage *stage, const char *name, int64_t fixed);
void stage_label(Stage *stage, Id state, const char *proposition);
Id stage_add(Stage *stage, Origin origin, Transition transition);
Id stage_op(Stage *stage, Origin origin, Id from, Op op, Id to);
void stage_remove(Stage *stage, Id transition);

/* Ends the last step, which sums the stage up and adds nothing. */
const Stage *stage_finish(Stage *stage);

/* For explanations: a state of the stage; a state and a transition of its parent. */
const char *own_state(const Stage *stage, Id q);
const char *old_state(const Stage *stage, Id q);
const char *old_transition(const Stage *stage, Id t);

/* Whether the state is one of the stage before, which this stage took over into an automaton of its own. */
bool is_carried_over(const Stage *stage, Id q);

/* The values that the stage's question fixes, as "x = 3, y = 0". */
const char *fixed_text(const Stage *stage);

/* How far a no to the stage's question goes: " with x = 3", " for all values, however large", or nothing. */
const char *for_which_values(const Stage *stage);

/* The stage as it stands after `step`. */
typedef struct {
    Question question;
    Ids kept; /* By transition: its number in the stage's `all`. */
} StageView;

StageView stage_view(Arena *arena, const Stage *stage, Id step);

/* Of a transition of the stage's question. */
static inline Origin stage_origin(const Stage *stage, Id transition) {
    return stage->transitions.at[stage->kept.at[transition]].origin;
}

/* The parent's transitions that these complete, and those that the visits [begin, end) of a run do. */
Ids stage_completed(Arena *arena, const Stage *stage, Ids transitions);
Ids stage_completed_in(Arena *arena, const Stage *stage, const Run *run, Id begin, Id end);

/* The usual ways back: the run of the parent that takes the completed transitions. Legs keep their numbers,
 * and may become empty. */
Answer pull_back_run(Arena *arena, const Stage *stage, Answer answer);
LongRun *pull_back_legs(Arena *arena, const Stage *stage, const LongRun *run);

/* The answer to the parent's question; one without a witness stays as it is. A condensed witness comes back
 * listed if it is short enough there. Fails with STATUS_TOO_LARGE if the parent needs a list, as a timed
 * automaton does, and it is not. */
Answer carry_back(Arena *arena, const Stage *stage, Answer answer);
