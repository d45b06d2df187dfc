/* A run as a user names it, by its states: `p p (q r)`, where the bracket repeats for ever, and `(q, 3)` is a
 * state with its counter value or, in a pta, with the time at which it is entered. */
#pragma once

#include "core/model/question.h"
#include "core/syntax/reader.h"

/* The rest of the command, as the one checked run of the question's automaton that it names. */
Answer read_run(Reader *r, const Question *question);

/* ---- The parts of that. */

typedef struct {
    Id state;
    bool valued;
    Fraction value;
    int64_t second; /* In a two-counter machine, (q, a, b). */
    Span span;
} PathStop;

typedef struct {
    VEC(PathStop) stops;
    Id loop; /* The first stop in the bracket, or NONE. */
} RunPath;

/* Reads at least one stop, up to the end of the command. If the run must be `infinite`, so must the path. */
RunPath read_path(Reader *r, const Automaton *a, bool infinite, const char *fix);

/* What is wrong with a path, in words that can follow "error: ". */
typedef struct {
    const char *message, *fix;
    Span span;
} PathFault;

/* Parallel transitions can make several runs of one path. These differ in their counter values. */
typedef struct {
    VEC(const Run *) runs;
    PathFault fault; /* If there is none. */
    bool too_many;   /* The fault is only that floe gave up. */
} PathRuns;

/* The runs of the question's oca along the path. Open parameters get the lowest values that fit. Unless
 * `every` one is wanted, some are left out, but never so that only one of several is left. */
PathRuns path_runs(Arena *arena, const Question *question, RunPath path, bool every);

/* The one run of an oca. Rejects a path that has none, or several. */
const Run *path_run(Arena *arena, const Question *question, RunPath path);

/* A run of a pta. Open times and values are chosen to fit. Rejects a path that has none. */
const TimedRun *path_timed_run(Arena *arena, const Question *question, RunPath path);

/* The one run of a two-counter machine. Rejects a path that has none, or a step that could be two. */
const Run *path_minsky_run(Arena *arena, const Automaton *machine, RunPath path);

/* Whether they differ at most in their names, so that a run of one is a run of the other. */
bool automata_alike(Arena *arena, const Automaton *a, const Automaton *b);

/* "step 2, from p to q," for the move that leads to a stop. */
const char *path_step_text(Arena *arena, const Automaton *a, RunPath path, Id stop);

/* Without a message unless the path starts elsewhere than a run does. */
PathFault path_start_fault(Arena *arena, const Automaton *a, RunPath path);

/* For a move that no transition makes. */
PathFault path_gap_fault(Arena *arena, const Automaton *a, RunPath path, Id stop);

/* The stop at any place, going round the bracket. */
PathStop path_stop(RunPath path, Id place);
