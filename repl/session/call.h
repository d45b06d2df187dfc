/* One command while it runs. It reads its arguments from `r`, fails by `reject` or `give_up`, and says what
 * it has to say here. That is printed only if it succeeds. */
#pragma once

#include "core/syntax/reader.h"
#include "core/syntax/source.h"
#include "repl/reply/json.h"
#include "repl/session/session.h"

typedef struct Command Command;

/* Where commands come from. */
typedef struct {
    const char *name; /* As errors give it. */
    const char *path; /* Of a file, which `load` and `import` are relative to; or NULL. */
    const char *text; /* Decoded, with a NUL at `length`. */
    size_t length;
    bool typed; /* At the prompt: definitions are echoed. */
} Script;

struct Call {
    Session *session;
    Arena *arena; /* Closed when the command ends. */
    Reader *r;
    const Command *command;
    Span word;
    const Script *script;
    Statement statement;
    const Call *outer; /* The command that runs this one's script, or NULL. */
    SessionState before;
    uint64_t number;      /* Among the session's statements. */
    const Script *blamed; /* While this is set, the span of an error is in that text. */
    Text said, json;
};

/* A paragraph, wrapped to the terminal; leading spaces indent all of it. It may use the styles of console.h.
 */
void say(Call *call, const char *format, ...) PRINTF(2);

/* As `say`, for an entry of a list or a formula: further lines are indented more. */
void say_item(Call *call, const char *format, ...) PRINTF(2);

/* Lines that must not be wrapped. A newline is added unless the text ends in one. */
void say_verbatim(Call *call, const char *format, ...) PRINTF(2);

/* The command that the user gave: this one, or the outermost that runs it. */
const Call *call_typed(const Call *call);

/* Whether to say what only somebody at the prompt wants to hear. */
bool call_echoes(const Call *call);

/* NULL without --json. Otherwise the command's open object, which has "command" already, and is printed in
 * the place of what is said. A command that says something and never asks for this gets {"command": ...,
 * "text": ...}. */
Text *call_json(Call *call);

/* Prints what has been said so far, for a command that goes on to run a script. */
void call_flush(Call *call);

/* Prints the reader's warnings now, before work that may take long. */
void call_flush_remarks(Call *call);

/* Runs a task that may stop at bad input, which is then no error. Any other failure is passed on. */
void attempt_reading(Budget *budget, Task *task, void *context);

/* The workspace. Only `define` and `run_definition` may change it. */
const Workspace *call_workspace(Call *call);

/* Carries out lines of definitions, so that `undo` takes them back with the command. */
void define(Call *call, const char *definitions);

/* The command that is itself a definition. */
void run_definition(Call *call);

/* Makes an outcome in `arena`, which the session then holds. The answer and the set must live in there.
 * The question is copied if there is a witness or a set. */
Outcome *outcome_new(Call *call, Arena *arena, const Question *question, Answer answer, const ValueSet *set);

/* The same, as the last answer: the one for `expect` and `plot`. */
void call_answered(Call *call, Arena *arena, const Question *question, Answer answer, const ValueSet *set);
