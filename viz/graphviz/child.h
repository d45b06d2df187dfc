/* Runs work in a process of its own. Graphviz ignores signals, leaks, and ends the process on some errors; in
 * a child, none of that can reach the shell. */
#pragma once

#include <stdio.h>

#include "core/base/text.h"

/* For a process that has just been forked: it loses the shell's standard streams, and what the shell has done
 * to its signal mask and to SIGPIPE. */
void child_detach(void);

/* Writes its result to `out`, and says whether it succeeded. It must not use an arena. */
typedef bool ChildTask(const void *context, FILE *out);

typedef enum { CHILD_DONE, CHILD_FAILED, CHILD_LATE } ChildEnd;

/* Adds what the task writes to `output`. The child is killed when the budget runs out, after `seconds` of
 * processor time, or after three times that on the clock; so a busy machine seldom changes a picture. */
ChildEnd run_in_child(ChildTask *task, const void *context, double seconds, Text *output);
