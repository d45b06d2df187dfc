/* Runs commands, one after the other, each whole or not at all. */
#pragma once

#include "repl/session/call.h"

/* Runs what is left in `source` of the script, up to its first error, which is reported; then the result is
 * false. `outer` is the command that asks for this, or NULL. If that command fails later, all of it is
 * undone. */
bool run_source(Session *session, const Script *script, Source *source, Call *outer);

/* One statement of a script. If it fails, session->budget.error says why, and it has been reported. */
bool run_statement(Session *session, const Script *script, Statement statement, Call *outer);

/* As run_source for the whole script of a file: a failure is an error of `call` too, at `name`. */
void run_nested(Call *call, const Script *script, Span name);

/* Runs `run` as a command that no line stands for. A failure is reported under `name`. */
bool run_unwritten(Session *session, const char *name, void (*run)(Call *call, void *context), void *context);
