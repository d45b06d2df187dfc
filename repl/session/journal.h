/* The journal behind `resume`: each shell appends its definitions to a file of its own, command by command.
 * So does each visit to a lesson, once the learner has defined something in it.
 *
 * After the line "# Written by floe: journal, format 1" come records. A record is a line "@ KEPT SIZE" and
 * then SIZE bytes of definitions, which follow the first KEPT definitions so far. A record that was cut short
 * does not count. */
#pragma once

#include "repl/session/call.h"

/* From now on, the session keeps a journal. */
void journal_start(Call *call);

/* The path of the newest journal but the session's own, preferably of a shell that has ended; or NULL. */
const char *journal_latest(Call *call);

/* The paths of the journals of earlier visits to the open lesson, newest first. */
Strings journals_of_lesson(Call *call);

/* Whether the open lesson's workspace is in a journal, as it is now. */
bool journal_has_lesson(const Session *session);

/* The workspace with which the journal ends, and a script that builds it. */
Workspace *journal_workspace(Arena *arena, const char *journal);
const char *journal_replay(Arena *arena, const char *journal);
