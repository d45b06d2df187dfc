/* All that outlasts a command.
 *
 * What a command can change is one value, the State, and whatever that points to never changes. So a command
 * that fails is undone by putting the old value back, however far it had got. */
#pragma once

#include "core/model/workspace.h"
#include "core/walk/walk.h"
#include "repl/floe.h"
#include "viz/drawing/look.h"

typedef struct Call Call;
typedef struct CommandGroup CommandGroup;
typedef struct Exhibit Exhibit;
typedef struct ValueSet ValueSet;

typedef enum { THEME_LIGHT, THEME_DARK, THEME_PRINT } Theme;

typedef struct {
    double timeout;   /* Seconds for each command; 0 for no limit. */
    size_t megabytes; /* 0 for no limit. */
    Theme theme;
    bool captions;
    bool fold;   /* The gadgets of earlier stages, in steps and pictures. */
    bool proofs; /* Every answer without a witness gets a checked proof. */
} Settings;

#define DEFAULT_SETTINGS ((Settings){.timeout = 60, .megabytes = 2048, .captions = true})

/* A definition, and through `earlier` all those before it. Replaying them builds the workspace. */
typedef struct Definition {
    const struct Definition *earlier;
    const char *text;
    const char *cause;           /* The typed command that it belongs to, which `undo` takes back whole. */
    const char *current;         /* The name of the current automaton afterwards, or NULL. */
    uint64_t count;              /* With itself. */
    uint64_t command, statement; /* Which typed command made it, and which statement within that. */
} Definition;

typedef struct Undone {
    const Definition *definitions;
    const struct Undone *next;
} Undone;

/* The answer to a query, or a run by hand. It shares nothing with the workspace. */
typedef struct {
    Arena *arena;
    Question question; /* Has no automaton after a query about formulas. */
    Answer answer;
    const ValueSet *set;                   /* After `synth`. */
    const struct Equivalence *equivalence; /* After `equiv`. */
    Ids choices;                           /* Of a run by hand of an a2a, whose word is in the question. */
} Outcome;

typedef struct {
    Id stage, step; /* A place in the walk's plan, and a step of that stage, from 1. */
} Position;

typedef struct SessionState {
    Settings settings;
    const Definition *definitions;
    const Undone *undone;
    Walk *walk;
    Position at;
    bool toured;               /* It was `tour` that led there. */
    const Outcome *answered;   /* What `expect` looks at. */
    const Outcome *plotted;    /* The last witness, set or run by hand. */
    const Outcome *simulation; /* The open run by hand. */
    const Outcome *run;        /* The current run: the last witness, run by hand or `run`. */
    const Exhibit *exhibit;
    Id moment;                                                           /* Of the exhibit. */
    enum { CHANGED_STEP, CHANGED_WORKSPACE, CHANGED_PLOT } changed_last; /* What a live picture shows. */
    const struct SessionState *aside;   /* The user's own state, while a lesson has the shell. */
    const struct Course *course;        /* The open lesson, and the place in it. It lives in the log. */
    const struct LecturePiece *lecture; /* The last piece of the deck that is being assembled. */
    const Look *look;                   /* While a slide of it is drawn: how. */
} SessionState;

/* How each piece begins. Through its state's `lecture` it has those before it. It lives in the log. */
typedef struct LecturePiece {
    SessionState state;
    Id count; /* With itself. */
} LecturePiece;

/* Runs after each typed command that succeeds. If it fails, that is only a warning. */
typedef struct {
    void (*after)(Call *call, const Call *finished, void *context); /* May be NULL. */
    void *context;
} Observer;

typedef enum {
    OBSERVER_JOURNAL,
    OBSERVER_LESSON_JOURNAL,
    OBSERVER_VIEW,
    OBSERVER_LESSON,
    OBSERVER_DRAWING,
    OBSERVERS
} ObserverKind;

typedef struct {
    FloeHost host;
    const CommandGroup *commands;
    Budget budget;
    Arena *arena; /* Lasts as long as the session. */
    Arena *held;  /* Its children last as long as a state points into them. */
    Arena *log;   /* The definitions. A command that fails rewinds it. */
    Arena *kept;  /* What the host may look at until its next call. */
    const FloeReply *replies, **last_reply;
    SessionState state;
    Workspace *workspace; /* A cache of what `built_from` defines, or NULL. */
    bool changing;        /* A definition is under way, so the cache cannot be trusted. */
    const Definition *built_from;
    Observer observers[OBSERVERS];
    uint64_t statements;
    double began, progress_due; /* Of the typed command that is running. */
    bool unheard;               /* Only diagnostics get through. */
    bool deaf;                  /* The host listens no more. */
    bool quitting;
} Session;

/* NULL if there is no memory. */
Session *session_open(FloeHost host, const CommandGroup *commands, Settings settings);
void session_close(Session *session);

/* Hands a reply to the host, or keeps a copy for one that does not listen. It cannot fail. */
void session_reply(Session *session, FloeReply reply);

/* Keeps `arena`, of a walk or an outcome, for as long as the state points to that. */
void session_hold(Session *session, Arena *arena);

/* Frees what neither the state nor a running command, `running` or one around it, could go back to. */
void session_release(Session *session, const Call *running);

/* Gives a lesson an empty workspace, and afterwards gives the user's own back, with its walk and its undo. */
void session_set_aside(Session *session);
void session_take_back(Session *session);

/* After the cached workspace was left half changed. */
void session_drop_workspace(Session *session);

/* Whether the walk, or the place in it, is another. */
bool has_stepped(const SessionState *old, const SessionState *now);

/* Keeps `changed_last` true after a command that began in the state `old`, and closes an exhibit that it has
 * left behind. */
void session_note_changes(Session *session, const SessionState *old);

/* The stage at which the open walk stands. */
const Stage *session_stage(const Session *session);

/* Of a built stage that the open walk has come to: all of its steps, unless it stands there. */
Id steps_taken(const SessionState *state, Id stage);
