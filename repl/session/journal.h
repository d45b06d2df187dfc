/* The journal behind `resume`: each shell appends its definitions to a file of its own, command by command.
 * So does each visit to a lesson, once the learner has defined something in it.
 *
 * After the line "# Written by floe: journal, format 1" come records. A record is a line "@ KEPT SIZE" and
 * then SIZE bytes of definitions, which follow the first KEPT definitions so far. A record that was cut short
 * does not count. */
#pragma once

#include "repl/session/call.h"

typedef struct {
    const char *prefix; /* Of the names of all journals of its workspace. */
    const char *path;   /* NULL if there is no place for one. */
    const Definition *written;
    bool begun; /* Not before the first definition, so that an idle shell hides no other's work. */
    bool warned;
} Journal;

/* From now on, the session keeps a journal. */
void journal_start(Call *call);

/* The path of the newest journal but the session's own, preferably of a shell that has ended; or NULL. */
const char *journal_latest(Call *call);

/* For another workspace. It lasts as long as the session. */
Journal *journal_new(Call *call, const char *prefix);
void journal_update(Call *call, Journal *journal, const Definition *now);

/* The paths of the journals with this prefix, newest first. `own` is left out, and may be NULL. */
Strings other_journals(Call *call, const char *prefix, const Journal *own);

/* The workspace with which the journal ends, and a script that builds it. */
Workspace *journal_workspace(Arena *arena, const char *journal);
const char *journal_replay(Arena *arena, const char *journal);
