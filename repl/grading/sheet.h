/* The script of checks by which homework is marked. */
#pragma once

#include "repl/session/command.h"

/* The `expect` lines from one `check` to the next. */
typedef struct {
    const char *name;
    double worth;
} NamedCheck;

typedef struct {
    Script script;
    VEC(NamedCheck) named;
} Sheet;

/* A slip in the checks would cost the whole class its marks, so what can be seen beforehand is an error. */
Sheet read_sheet(Call *call, Script script);

/* Of a statement, without running it; NULL for what is no command. */
const Command *command_of(const Session *session, Arena *arena, Statement statement);

void run_check(Call *call);
