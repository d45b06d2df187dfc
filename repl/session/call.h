/* One command while it runs. It reads its arguments from `r`, fails by `reject` or `give_up`, and says what
 * it has to say here. The host hears that only if it succeeds. */
#pragma once

#include "core/syntax/reader.h"
#include "core/syntax/source.h"
#include "repl/reply/data.h"
#include "repl/reply/grid.h"
#include "repl/reply/spans.h"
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
    VEC(FloeBlock) said;
    Data data;
    bool has_data;
};

/* Calls one of the host's functions. */
#define HOST(call, function, ...) ((call)->session->host.function((call)->session->host.context, __VA_ARGS__))

/* Adds a block of any kind but a table. Spaces at the start of the text are its indent. */
void say_block(Call *call, FloeBlockKind kind, const char *lead, const char *format, ...) PRINTF(4);
#define say(call, ...) say_block(call, FLOE_PROSE, NULL, __VA_ARGS__)
#define say_item(call, ...) say_block(call, FLOE_ITEM, NULL, __VA_ARGS__)
#define say_verbatim(call, ...) say_block(call, FLOE_CODE, NULL, __VA_ARGS__)
#define say_verdict(call, verdict, ...) say_block(call, FLOE_VERDICT, verdict_word(verdict), __VA_ARGS__)
#define suggest(call, ...) say_block(call, FLOE_NEXT, NULL, __VA_ARGS__)
void say_grid(Call *call, const Grid *grid);

/* How many entries of a listing are in sight beside `others` lines; `otherwise` if the host cannot tell. */
Id call_room(const Call *call, Id others, Id otherwise);

/* The rest of a command that takes a number of steps: 1 if there is none. */
int64_t read_count(Call *call, const char *fix);

/* The command that the user gave: this one, or the outermost that runs it. */
const Call *call_typed(const Call *call);

/* Whether to say what only somebody at the prompt wants to hear. */
bool call_echoes(const Call *call);

/* The reply's fields; NULL unless the host wants data. Such a host takes them in the place of what is said.
 */
Data *call_data(Call *call);

/* Replies with what has been said so far, for a command that goes on to run a script. */
void call_flush(Call *call);

/* Replies with the reader's warnings now, before work that may take long. */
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
 * The question is copied. */
Outcome *outcome_new(Call *call, Arena *arena, const Question *question, Answer answer, const ValueSet *set);

/* The same, as the last answer: the one for `expect` and `plot`. */
Outcome *call_answered(Call *call, Arena *arena, const Question *question, Answer answer,
                       const ValueSet *set);
