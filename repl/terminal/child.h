/* Runs work in a process of its own. Graphviz ignores signals, leaks, and ends the process on some errors; in
 * a child, none of that can reach the shell. */
#pragma once

#include "repl/floe.h"

/* For a process that has just been forked: it loses the shell's standard streams, and what the shell has done
 * to its signal mask and to SIGPIPE. */
void child_detach(void);

typedef struct {
    bool (*task)(const void *context, FILE *out); /* Says whether it succeeded. */
    const void *context;
    double seconds;
    FloeSink output;
} ChildJob;

/* The child is killed when the sink says so, after `seconds` of processor time, or after several times that
 * on the clock; so a busy machine seldom changes a picture. */
bool run_in_child(ChildJob job);
